// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.write;

import dev.succinct.lucene.bits.sort.RecordSorter;
import dev.succinct.lucene.bits.store.Scratch;
import dev.succinct.lucene.bits.store.Spool;
import dev.succinct.lucene.sequence.encoding.Chunks;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
import org.jspecify.annotations.Nullable;

/**
 * Spares most tokens of a flush the sort: each position of a document gets a <em>cell</em>, and a
 * token is dropped into its own. The sorter gets those whose cell is taken, and those of documents
 * for which there is no room. There are at most 2<sup>{@value #CELLS_SHIFT}</sup> cells. Payloads
 * double their size, and long ones leave room for fewer.
 *
 * <p>Until all lengths are known, the tokens wait in a spool of 32-bit numbers:
 *
 * <pre>
 * Spool = (NEXT_TERM, (~document, (position, its payload's number if the field has any)+)+)*
 * </pre>
 */
final class TokenGrid implements Closeable {
  private static final int CELLS_SHIFT = 22;
  private static final int NEXT_TERM = Integer.MIN_VALUE;
  private static final int EMPTY = -1;

  /** Gaps may leave so many cells for each token. */
  private static final int MAX_SPARSENESS = 4;

  private final Scratch scratch;
  private final RecordSorter sorter;
  private final Spool spool;
  private final int capacity;
  private final @Nullable PayloadPool payloads;
  private int size;
  private int lastOrdinal = -1;
  private int lastDoc;

  /** By document: its number of positions; after {@link #place}, where its cells end. */
  private int[] ends = IntsRef.EMPTY_INTS;

  private int docCount;

  private int[] cells = IntsRef.EMPTY_INTS;
  private int[] cellPayloads = IntsRef.EMPTY_INTS;

  /** The position that was read last, while its payload's number is still to come; else -1. */
  private int pending = -1;

  /** The first document and the first cell that have not been copied in full. */
  private int nextDoc;

  private int nextCell;

  /** Creates a grid whose other tokens go to {@code sorter}, with their ordinals as values. */
  TokenGrid(Scratch scratch, RecordSorter sorter, boolean hasPayloads) {
    payloads = hasPayloads ? new PayloadPool() : null;
    this.scratch = scratch;
    this.sorter = sorter;
    spool = scratch.spool();
    capacity = scratch.granularity().bufferSize(CELLS_SHIFT);
  }

  /** Returns what the sorter orders tokens by. */
  static long key(int doc, int position) {
    return (long) doc << 31 | position;
  }

  /** Adds a token, in the order of postings. Returns false, and adds nothing, if it is full. */
  boolean add(int ordinal, int doc, int position, @Nullable BytesRef payload) throws IOException {
    if (size >= room()
        || doc >= capacity / MAX_SPARSENESS
        || (payload != null && payload.length > PayloadPool.MAX_LENGTH)) {
      return false;
    } else if (ordinal != lastOrdinal || doc != lastDoc) {
      startPosting(ordinal, doc);
    }
    spool.writeInt(position);
    if (payloads != null) {
      spool.writeInt(payloads.add(payload));
    }
    ends[doc] = Math.max(ends[doc], position + 1);
    size++;
    return true;
  }

  private int room() {
    return payloads == null ? capacity : Math.max(0, capacity - payloads.bytes() / Long.BYTES);
  }

  private void startPosting(int ordinal, int doc) throws IOException {
    if (ordinal != lastOrdinal) {
      spool.writeInt(NEXT_TERM);
    }
    spool.writeInt(~doc);
    lastOrdinal = ordinal;
    lastDoc = doc;
    docCount = Math.max(docCount, doc + 1);
    ends = ArrayUtil.grow(ends, docCount);
  }

  /** Leaves all tokens to the sorter. */
  void spill() throws IOException {
    place(0, IntsRef.EMPTY_INTS);
  }

  /** Puts the tokens into their cells, and the rest into the sorter. */
  void place(int[] symbolByOrdinal) throws IOException {
    place(Math.min(room(), MAX_SPARSENESS * size), symbolByOrdinal);
  }

  private void place(int room, int[] symbolByOrdinal) throws IOException {
    int used = 0;
    for (int doc = 0; doc < docCount; doc++) {
      used += ends[doc] <= room - used ? ends[doc] : 0;
      ends[doc] = used;
    }
    cells = new int[used];
    cellPayloads = new int[payloads == null ? 0 : used];
    Arrays.fill(cells, EMPTY);
    IndexInput in = spool.read();
    int[] chunk = new int[(int) Math.min(Chunks.LENGTH, in.length() / Integer.BYTES)];
    lastOrdinal = -1;
    for (long left = in.length() / Integer.BYTES; left > 0; left -= chunk.length) {
      scratch.checkAborted();
      int count = (int) Math.min(left, chunk.length);
      in.readInts(chunk, 0, count);
      place(chunk, count, symbolByOrdinal);
    }
    spool.close();
  }

  private void place(int[] chunk, int count, int[] symbolByOrdinal) throws IOException {
    for (int k = 0; k < count; k++) {
      int entry = chunk[k];
      if (pending >= 0) {
        drop(pending, entry, symbolByOrdinal);
        pending = -1;
      } else if (entry == NEXT_TERM) {
        lastOrdinal++;
      } else if (entry < 0) {
        lastDoc = ~entry;
      } else if (payloads == null) {
        drop(entry, 0, symbolByOrdinal);
      } else {
        pending = entry;
      }
    }
  }

  private void drop(int position, int payload, int[] symbolByOrdinal) throws IOException {
    int start = start(lastDoc);
    if (start < ends[lastDoc] && cells[start + position] == EMPTY) {
      cells[start + position] = symbolByOrdinal[lastOrdinal];
      if (payload != 0) {
        cellPayloads[start + position] = payload;
      }
      return;
    }
    BytesRef bytes = payloads == null ? null : payloads.get(payload);
    if (bytes != null) {
      sorter.add(key(lastDoc, position), lastOrdinal, bytes);
    } else {
      sorter.add(key(lastDoc, position), lastOrdinal);
    }
  }

  private int start(int doc) {
    return doc == 0 ? 0 : ends[doc - 1];
  }

  /** Goes on copying the placed tokens, up to those with the given {@link #key} and with them. */
  void copyThrough(long key, TokenWriter tokens) throws IOException {
    long doc = key >>> 31;
    for (; nextDoc < Math.min(doc, docCount); nextDoc++) {
      copy(ends[nextDoc], tokens);
    }
    if (nextDoc < docCount) {
      copy((int) Math.min(ends[nextDoc], start(nextDoc) + (key & Integer.MAX_VALUE) + 1), tokens);
    }
  }

  private void copy(int limit, TokenWriter tokens) throws IOException {
    for (int end = nextCell; nextCell < limit; nextCell = ++end) {
      while (end < limit && cells[end] != EMPTY) {
        end++;
      }
      if (end > nextCell) {
        tokens.setDocument(nextDoc);
        tokens.addRun(cells, nextCell, end - nextCell, nextCell - start(nextDoc));
        for (int cell = nextCell; payloads != null && cell < end; cell++) {
          tokens.addPayload(cells[cell], payloads.get(cellPayloads[cell]));
        }
      }
    }
    nextCell = limit;
  }

  @Override
  public void close() throws IOException {
    cells = IntsRef.EMPTY_INTS;
    cellPayloads = IntsRef.EMPTY_INTS;
    spool.close();
  }
}
