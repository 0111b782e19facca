// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import static dev.succinct.lucene.codec.tokens.Remainders.CLASSES;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.PrefixCode;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import dev.succinct.lucene.text.Remainder;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@link Remainders} in three passes: one counts gaps and forms, one counts the classes of
 * their ranks, and one codes them.
 */
final class RemaindersWriter implements Payloads.Writer {
  /** A term has few forms, and is known by a few tokens. Its gaps vary more. */
  private static final int FORM_FAVOURITES = 3;

  private static final int FORM_MIN_COUNT = 12;
  private static final int GAP_FAVOURITES = 6;
  private static final int GAP_MIN_COUNT = 48;

  private static final int NUMBER_BITS = RemainderTable.MAX_ENTRIES_SHIFT + 1;
  private static final int BATCH = 1 << 10;

  private final PartWriter out;
  private final RemainderTableWriter gaps;
  private final RemainderTableWriter forms;

  /** For each token: its symbol, and one more than the numbers of its gap and of its form. */
  private final Spool tokens;

  /** The gaps and forms that got no number, each after its length. */
  private final Spool others;

  private final BytesRef value = new BytesRef();
  private long size;

  RemaindersWriter(long[] symbolCounts, PartWriter out) {
    this.out = out;
    gaps = new RemainderTableWriter(symbolCounts, GAP_MIN_COUNT, GAP_FAVOURITES, out);
    forms = new RemainderTableWriter(symbolCounts, FORM_MIN_COUNT, FORM_FAVOURITES, out);
    tokens = out.scratch().spool();
    others = out.scratch().spool();
  }

  @Override
  public void add(int symbol, @Nullable BytesRef given) throws IOException {
    BytesRef payload = Remainder.swap(given);
    int length = payload == null ? 0 : payload.length;
    value.bytes = payload == null ? BytesRef.EMPTY_BYTES : payload.bytes;
    value.offset = payload == null ? 0 : payload.offset;
    value.length = payload == null ? 0 : Remainder.gapLength(payload);
    long gap = count(gaps, symbol);
    value.offset += value.length;
    value.length = length - value.length;
    long form = count(forms, symbol);
    long context = Math.min(symbol, RemainderTable.MAX_CONTEXTS);
    tokens.writeLong((context << NUMBER_BITS | (gap + 1)) << NUMBER_BITS | (form + 1));
    size++;
  }

  private int count(RemainderTableWriter table, int symbol) throws IOException {
    int number = table.add(symbol, value);
    if (number < 0) {
      others.writeVInt(value.length);
      others.writeBytes(value.bytes, value.offset, value.length);
    }
    return number;
  }

  private interface Pass {
    void accept(long i, int symbol, int gap, int form) throws IOException;
  }

  private void forEachToken(Pass pass) throws IOException {
    DataInput in = tokens.read();
    long[] batch = new long[(int) Math.min(BATCH, size)];
    int mask = (1 << NUMBER_BITS) - 1;
    for (long first = 0; first < size; first += batch.length) {
      out.scratch().checkAborted();
      int count = (int) Math.min(batch.length, size - first);
      in.readLongs(batch, 0, count);
      for (int k = 0; k < count; k++) {
        pass.accept(
            first + k,
            (int) (batch[k] >>> (2 * NUMBER_BITS)),
            ((int) (batch[k] >>> NUMBER_BITS) & mask) - 1,
            ((int) batch[k] & mask) - 1);
      }
    }
  }

  private static int pair(int gapRank, int formRank) {
    return Remainders.classOf(gapRank) * CLASSES + Remainders.classOf(formRank);
  }

  @Override
  public void finish() throws IOException {
    out.number(Payloads.TEXT);
    gaps.write();
    forms.write();
    long[] counts = new long[CLASSES * CLASSES];
    forEachToken(
        (i, symbol, gap, form) -> counts[pair(gaps.rank(symbol, gap), forms.rank(symbol, form))]++);
    int[] lengths = PrefixCode.lengths(counts);
    int[] words = PrefixCode.words(lengths);
    out.number(Arrays.stream(lengths).filter(length -> length > 0).count());
    for (int pair = 0, last = -1; pair < lengths.length; pair++) {
      if (lengths[pair] > 0) {
        out.number((long) pair - last);
        out.number(lengths[pair]);
        last = pair;
      }
    }
    int shift = out.sampleShift(Remainders.MAX_SHIFT);
    out.number(shift);
    MonotoneArray.Writer pointers = new MonotoneArray.Writer(out);
    DataInput literals = others.read();
    out.part(
        bits ->
            forEachToken(
                (i, symbol, gap, form) -> {
                  if ((i & ((1 << shift) - 1)) == 0) {
                    pointers.add(bits.size());
                  }
                  int gapRank = gaps.rank(symbol, gap);
                  int formRank = forms.rank(symbol, form);
                  bits.write(words[pair(gapRank, formRank)], lengths[pair(gapRank, formRank)]);
                  writeRest(gaps, gap, gapRank, literals, bits);
                  writeRest(forms, form, formRank, literals, bits);
                }));
    pointers.finish();
    tokens.close();
    others.close();
  }

  private void writeRest(
      RemainderTableWriter table, int number, int rank, DataInput literals, BitOutput bits)
      throws IOException {
    if (rank >= 0) {
      int width = Remainders.width(Remainders.classOf(rank));
      bits.write(rank & ((1 << width) - 1), width);
      return;
    }
    int length = number < 0 ? literals.readVInt() : table.value(number, value).length;
    bits.writeGamma(length + 1L);
    for (int k = 0; k < length; k++) {
      bits.write((number < 0 ? literals.readByte() : value.bytes[value.offset + k]) & 0xFF, 8);
    }
  }
}
