// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * The gaps, or the forms, that occur more than once in {@link Remainders}, by falling count.
 *
 * <p>Each of the first symbols has k <em>favourites</em>: the entries that go with it most often.
 * For such a symbol the ranks below k are those, and rank k + i is entry i. For any other symbol,
 * rank i is entry i.
 *
 * <pre>
 * Table = entries, their bytes, where each starts, symbols with favourites, k, the favourites
 * </pre>
 */
final class RemainderTable {
  static final int MAX_ENTRIES_SHIFT = 18;
  static final int MAX_LENGTH = 255;
  static final int MAX_CONTEXTS = 1 << 15;
  static final int MAX_FAVOURITES = 16;

  private final int size;
  private final Part bytes;
  private final MonotoneArray starts;
  private final int contexts;
  private final int slots;
  private final PackedArray favourites;

  RemainderTable(PartReader in) throws IOException {
    size = in.intIn("the number of entries", 0, 1 << MAX_ENTRIES_SHIFT);
    bytes = in.part("bytes");
    starts = MonotoneArray.read(in, "starts", size + 1L);
    contexts = in.intIn("the number of symbols with favourites", 0, MAX_CONTEXTS);
    slots = in.intIn("the number of favourites", 1, MAX_FAVOURITES);
    favourites = PackedArray.read(in, "favourites", (long) contexts * slots);
  }

  /** Appends the entry that has a rank for a symbol. */
  void append(BitInput in, int symbol, int rank, MonotoneArray.Span span, BytesRefBuilder target)
      throws IOException {
    long entry = rank;
    if (symbol < contexts) {
      entry = rank < slots ? favourites.get(in, (long) symbol * slots + rank) : rank - slots;
    }
    if (entry < 0 || entry >= size) {
      throw in.corrupt("entry " + entry + " of " + size);
    }
    starts.get(in, entry, span);
    long length = span.end - span.start;
    if (length < 0 || length > MAX_LENGTH || span.end > bytes.length()) {
      throw in.corrupt("an entry at [" + span.start + ", " + span.end + ")");
    }
    int at = target.length();
    target.grow(at + (int) length + Long.BYTES);
    for (int done = 0; done < length; done += Long.BYTES) {
      long word = in.readLong(bytes.offset() + span.start + done);
      BitUtil.VH_LE_LONG.set(target.bytes(), at + done, word);
    }
    target.setLength(at + (int) length);
  }
}
