// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLongArray;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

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

  private static final int KEPT = 256;
  private static final int LENGTH_SHIFT = Long.SIZE - Byte.SIZE;

  /** The first entries that are short and were read: their bytes below their length plus one. */
  private final AtomicLongArray shorts;

  private final int size;
  private final Part bytes;
  private final MonotoneArray starts;
  private final int contexts;
  private final int slots;
  private final PackedArray favourites;

  RemainderTable(PartReader in) throws IOException {
    size = in.intIn("the number of entries", 0, 1 << MAX_ENTRIES_SHIFT);
    shorts = new AtomicLongArray(Math.min(size, KEPT));
    bytes = in.part("bytes");
    starts = MonotoneArray.read(in, "starts", size + 1L);
    contexts = in.intIn("the number of symbols with favourites", 0, MAX_CONTEXTS);
    slots = in.intIn("the number of favourites", 1, MAX_FAVOURITES);
    favourites = PackedArray.read(in, "favourites", (long) contexts * slots);
  }

  /** Starts to load a symbol's favourites. */
  void prefetch(BitInput in, int symbol) throws IOException {
    if (symbol < contexts) {
      in.touch((favourites.start() + (long) symbol * slots * favourites.width()) >>> 3);
    }
  }

  /** Appends the entry that has a rank for a symbol. The target has room for it and a word more. */
  void append(BitInput in, int symbol, int rank, MonotoneArray.Span span, BytesRef target)
      throws IOException {
    long entry = rank;
    if (symbol < contexts) {
      entry = rank < slots ? favourites.get(in, (long) symbol * slots + rank) : rank - slots;
    }
    long known = entry >= 0 && entry < shorts.length() ? shorts.getOpaque((int) entry) : 0;
    if (known == 0) {
      copy(in, entry, span, target);
    } else {
      BitUtil.VH_LE_LONG.set(target.bytes, target.length, known);
      target.length += (int) (known >>> LENGTH_SHIFT) - 1;
    }
  }

  private void copy(BitInput in, long entry, MonotoneArray.Span span, BytesRef target)
      throws IOException {
    if (entry < 0 || entry >= size) {
      throw in.corrupt("entry " + entry + " of " + size);
    }
    starts.get(in, entry, span);
    long length = span.end - span.start;
    if (length < 0 || length > MAX_LENGTH || span.end > bytes.length()) {
      throw in.corrupt("an entry at [" + span.start + ", " + span.end + ")");
    }
    long word = 0;
    for (int done = 0; done < length; done += Long.BYTES) {
      word = in.readLong(bytes.offset() + span.start + done);
      BitUtil.VH_LE_LONG.set(target.bytes, target.length + done, word);
    }
    target.length += (int) length;
    if (length < Long.BYTES && entry < shorts.length()) {
      shorts.setOpaque((int) entry, (length + 1) << LENGTH_SHIFT | word << Byte.SIZE >>> Byte.SIZE);
    }
  }
}
