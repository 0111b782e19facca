// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Writes a {@link Dictionary} in two passes: one counts what the other codes. */
final class DictionaryWriter {
  private final SpooledTerms terms;
  private final int shift;
  private final ByteModel.Writer model = new ByteModel.Writer(Dictionary.CONTEXTS);
  private final MonotoneArray.Writer pointers;

  /** Null in the first pass. */
  private @Nullable BitOutput bits;

  private int appended;

  private DictionaryWriter(SpooledTerms terms, int shift, PartWriter out) {
    this.terms = terms;
    this.shift = shift;
    this.pointers = new MonotoneArray.Writer(out);
  }

  static void write(SpooledTerms terms, int shift, PartWriter out) throws IOException {
    DictionaryWriter writer = new DictionaryWriter(terms, shift, out);
    writer.pass(null);
    out.number(shift);
    writer.model.writeModel(out);
    out.part(writer::pass);
    writer.pointers.finish();
  }

  private void pass(@Nullable BitOutput target) throws IOException {
    bits = target;
    terms.forEach(this::add);
  }

  private void add(int ordinal, BytesRef term, BytesRef last, int shared) throws IOException {
    int kept = 0;
    int context = Dictionary.FIRST;
    if ((ordinal & ((1 << shift) - 1)) != 0) {
      kept = shared;
      context = Dictionary.suffixContext(last.bytes, last.length, kept);
      int drop = last.length - kept;
      put(Dictionary.dropContext(appended), Math.min(drop, Dictionary.END));
      if (drop >= Dictionary.END && bits != null) {
        bits.write(drop, Dictionary.LONG_DROP_BITS);
      }
    } else if (bits != null) {
      pointers.add(bits.size());
    }
    for (int k = kept; k < term.length; k++) {
      put(context, term.bytes[k] & 0xFF);
      context = term.bytes[k] & 0xFF;
    }
    put(context, Dictionary.END);
    appended = term.length - kept;
  }

  private void put(int context, int value) throws IOException {
    if (bits == null) {
      model.count(context, value);
    } else {
      model.write(context, value, bits);
    }
  }
}
