// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.bits.store.Scratch;
import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;

/** One pass of a writer over a sequence. */
public final class Chunks {
  /** The number of symbols in every chunk but the last. */
  public static final int LENGTH = 4096;

  /** Takes the symbols at {@code [from, from + count)}, at the start of an array that is reused. */
  public interface Consumer {
    /** Takes the next chunk. */
    void accept(long from, int[] symbols, int count) throws IOException;
  }

  private Chunks() {}

  /** Hands the whole sequence to {@code consumer}, in order, unless the write is aborted. */
  public static void forEach(Sequence sequence, Scratch scratch, Consumer consumer)
      throws IOException {
    long length = sequence.length();
    int[] symbols = new int[(int) Math.min(LENGTH, length)];
    for (long from = 0; from < length; from += LENGTH) {
      scratch.checkAborted();
      int count = (int) Math.min(LENGTH, length - from);
      sequence.read(from, symbols, count);
      consumer.accept(from, symbols, count);
    }
  }
}
