// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/** Writes a {@link Dictionary} in two passes: one counts what the other codes. */
final class DictionaryWriter {
  private final SpooledTerms terms;
  private final int size;
  private final int shift;
  private final ByteModel.Writer model = new ByteModel.Writer(Dictionary.CONTEXTS);
  private final MonotoneArray.Writer pointers;
  private final long[] signposts;

  /** The terms that wait for the next anchor, and the bytes that each shares with the next. */
  private final BytesRefBuilder[] held;

  private final int[] sharedWithNext;
  private int heldCount;

  /** The codes of the steps down, each above the five bits of its length. */
  private int[] reversed = new int[0];

  private int reversedCount;

  /** Null in the first pass. */
  private @Nullable BitOutput bits;

  private int appended;

  private DictionaryWriter(SpooledTerms terms, int shift, PartWriter out) {
    this.terms = terms;
    this.size = terms.size();
    this.shift = shift;
    pointers = new MonotoneArray.Writer(out);
    signposts = new long[((size - 1) >> (2 * shift)) + 1];
    held = new BytesRefBuilder[(1 << shift) >> 1];
    Arrays.setAll(held, k -> new BytesRefBuilder());
    sharedWithNext = new int[held.length];
  }

  static void write(SpooledTerms terms, int shift, PartWriter out) throws IOException {
    DictionaryWriter writer = new DictionaryWriter(terms, shift, out);
    writer.pass(null);
    out.number(shift);
    writer.model.writeModel(out);
    out.part(writer::pass);
    writer.pointers.finish();
    PackedArray.write(out, writer.signposts.length, k -> writer.signposts[k]);
  }

  private void pass(@Nullable BitOutput target) throws IOException {
    bits = target;
    terms.forEach(this::add);
  }

  private void add(int ordinal, BytesRef term, BytesRef last, int shared) throws IOException {
    if (heldCount > 0) {
      sharedWithNext[heldCount - 1] = shared;
    }
    int anchor = Dictionary.bucket(ordinal, size, shift) << shift;
    if (ordinal < anchor) {
      held[heldCount++].copyBytes(term);
    } else if (ordinal > anchor) {
      step(false, last, term, shared);
    } else {
      stepDown(term);
      if (bits != null) {
        pointers.add(bits.size());
      }
      if ((ordinal & ((1 << (2 * shift)) - 1)) == 0) {
        signposts[ordinal >> (2 * shift)] = Dictionary.prefix(term);
      }
      suffix(false, Dictionary.FIRST, term, 0);
    }
  }

  private void stepDown(BytesRef anchor) throws IOException {
    appended = anchor.length;
    for (BytesRef from = anchor; heldCount > 0; from = held[heldCount].get()) {
      heldCount--;
      step(true, from, held[heldCount].get(), sharedWithNext[heldCount]);
    }
    while (bits != null && reversedCount > 0) {
      int code = reversed[--reversedCount];
      bits.write(Integer.reverse(code >>> 5) >>> -(code & 31), code & 31);
    }
  }

  private void step(boolean down, BytesRef from, BytesRef to, int kept) throws IOException {
    int drop = from.length - kept;
    put(down, Dictionary.dropContext(down, appended), Math.min(drop, Dictionary.END));
    if (drop >= Dictionary.END && bits != null) {
      emit(down, drop << 5 | Dictionary.LONG_DROP_BITS, bits);
    }
    suffix(down, Dictionary.suffixContext(down, from, kept), to, kept);
  }

  private void suffix(boolean down, int firstContext, BytesRef term, int kept) throws IOException {
    int context = firstContext;
    for (int k = kept; k < term.length; k++) {
      put(down, context, term.bytes[k] & 0xFF);
      context = term.bytes[k] & 0xFF;
    }
    put(down, context, Dictionary.END);
    appended = term.length - kept;
  }

  private void put(boolean down, int context, int value) throws IOException {
    if (bits == null) {
      model.count(context, value);
    } else {
      emit(down, model.code(context, value), bits);
    }
  }

  private void emit(boolean down, int code, BitOutput out) throws IOException {
    if (down) {
      reversed = ArrayUtil.grow(reversed, reversedCount + 1);
      reversed[reversedCount++] = code;
    } else {
      out.write(code >>> 5, code & 31);
    }
  }
}
