// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.pieces;

import dev.succinct.lucene.bits.store.Scratch;
import dev.succinct.lucene.bits.store.Spool;
import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.store.IndexInput;

/** The blocks of a sequence in a temporary file, each as its pieces and {@link Copies}. */
final class Parse implements Closeable {
  /** The most items in a block: a copy before each piece. */
  static final int MAX_ITEMS = 2 << PieceSequence.MAX_BLOCK_SHIFT;

  private static final int BLOCKS_BETWEEN_ABORT_CHECKS = 64;

  /** Takes the items of a block, at the start of an array that it may overwrite. */
  interface BlockConsumer {
    void accept(int[] block, int count) throws IOException;
  }

  private final Scratch scratch;
  private final Spool blocks;
  private long size;

  Parse(Scratch scratch) {
    this.scratch = scratch;
    this.blocks = scratch.spool();
  }

  void append(int[] items, int start, int count) throws IOException {
    size += count;
    blocks.writeVInt(count);
    for (int k = 0; k < count; k++) {
      blocks.writeInt(items[start + k]);
    }
  }

  /** Returns the number of items. */
  long size() {
    return size;
  }

  /** Hands over all blocks in order. */
  void forEachBlock(BlockConsumer consumer) throws IOException {
    forEachBlock(1, consumer);
  }

  /** Hands over one block in every {@code stride}. */
  void forEachBlock(long stride, BlockConsumer consumer) throws IOException {
    IndexInput in = blocks.read();
    int[] items = new int[MAX_ITEMS];
    for (long block = 0; in.getFilePointer() < in.length(); block++) {
      if (block % BLOCKS_BETWEEN_ABORT_CHECKS == 0) {
        scratch.checkAborted();
      }
      int count = in.readVInt();
      if (block % stride == 0) {
        in.readInts(items, 0, count);
        consumer.accept(items, count);
      } else {
        in.skipBytes((long) count * Integer.BYTES);
      }
    }
  }

  @Override
  public void close() throws IOException {
    blocks.close();
  }
}
