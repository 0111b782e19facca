// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect;

import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.permutation.PermutationIndex;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import java.util.Locale;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/**
 * Rank and select over a {@link Sequence} that you keep. The index is <em>systematic</em>: it holds
 * no copy of the symbols, and reads a few of them, its <em>probes</em>, to answer a query.
 *
 * <pre>{@code
 * try (IndexOutput out = directory.createOutput("events.index", IOContext.DEFAULT)) {
 *   SequenceIndex.write(events, SequenceIndex.Layout.permutation(8), out, directory);
 * }
 * try (IndexInput in = directory.openInput("events.index", IOContext.DEFAULT)) {
 *   SequenceIndex index = SequenceIndex.open(in, events);
 *   long third = index.select(TIMEOUT, 3);
 *   long retriesBefore = index.rank(RETRY, third);
 * }
 * }</pre>
 *
 * <p>For every j from 1 to {@code count(c)}, the sequence holds c at {@code select(c, j)}, and
 * {@code rank(c, select(c, j)) == j - 1}.
 *
 * <p>An instance is for one thread. Opening reads a few hundred bytes at most, so each thread opens
 * its own, from the same input.
 */
public final class SequenceIndex {
  /** How an index trades its size for probes. */
  public static final class Layout {
    private static final int MIN_BLOCK_LENGTH = 16;

    final IndexFile.Kind kind;
    final int parameter;

    private Layout(IndexFile.Kind kind, int parameter) {
      this.kind = kind;
      this.parameter = parameter;
    }

    /**
     * Select and rank in fewer than t probes each, for about 5 bits a symbol plus (10 + log σ) / t,
     * over an alphabet of σ. Choose it if probes are dear, or if the alphabet is large and flat.
     *
     * @param t from 1 to 1,024
     */
    public static Layout permutation(int t) {
      return new Layout(IndexFile.Kind.PERMUTATION, checkT(t));
    }

    /**
     * As {@link #permutation}, but smaller if symbols come in runs or bursts, and slower: a rank
     * makes up to four times as many probes.
     *
     * @param t from 1 to 1,024
     */
    public static Layout permutationSmall(int t) {
      return new Layout(IndexFile.Kind.PERMUTATION_SMALL, checkT(t));
    }

    /**
     * Select and rank by reading up to one block of neighbouring symbols. Choose it if {@link
     * Sequence#read} is cheap and the alphabet is small or skewed. It is smallest if frequent
     * symbols have low numbers.
     *
     * @param blockLength a power of two from 16 to 4,096
     */
    public static Layout scan(int blockLength) {
      if (Integer.bitCount(blockLength) != 1
          || blockLength < MIN_BLOCK_LENGTH
          || blockLength > SequenceCursor.MAX_WINDOW) {
        throw new IllegalArgumentException(
            "blockLength must be a power of two from "
                + MIN_BLOCK_LENGTH
                + " to "
                + SequenceCursor.MAX_WINDOW
                + ", not "
                + blockLength);
      }
      return new Layout(IndexFile.Kind.SCAN, blockLength);
    }

    private static int checkT(int t) {
      IndexFile.checkRange("t", t, 1, PermutationIndex.MAX_T);
      return t;
    }

    @Override
    public String toString() {
      return kind.name().toLowerCase(Locale.ROOT) + "(" + parameter + ")";
    }
  }

  private final IndexFile file;
  private final Sequence sequence;
  private final RankSelect cursor;

  private SequenceIndex(IndexFile file, Sequence sequence) throws IOException {
    this.file = file;
    this.sequence = sequence;
    this.cursor = file.open(sequence);
  }

  /**
   * Writes the index of a sequence of up to 2<sup>38</sup> symbols from an alphabet of up to
   * 2<sup>30</sup>. It reads the sequence a few times, in order. The heap it needs grows with the
   * alphabet, not with the length. The same sequence and layout always give the same bytes.
   *
   * @param out an empty output, which the caller closes; write nothing else to it
   * @param temporary where to put temporary files, which are gone when this returns
   * @throws IllegalArgumentException before writing anything, if the sequence is too large or holds
   *     a symbol outside its alphabet, or if {@code out} is not empty
   */
  public static void write(Sequence sequence, Layout layout, IndexOutput out, Directory temporary)
      throws IOException {
    IndexFile.write(sequence, layout, out, temporary);
  }

  /**
   * Opens an index in place. It is valid until the caller closes {@code in}.
   *
   * @param in exactly the bytes that {@link #write} wrote; its file pointer does not move
   * @param sequence the symbols that were indexed, in any encoding
   * @throws IllegalArgumentException if the sequence has another length or alphabet size; only
   *     {@link #checkIntegrity} is sure to notice other symbols
   * @throws CorruptIndexException if the file is cut short or its metadata is damaged
   */
  public static SequenceIndex open(IndexInput in, Sequence sequence) throws IOException {
    return new SequenceIndex(new IndexFile(in.clone()), sequence);
  }

  /** Returns the number of occurrences of a symbol, without a probe. */
  public long count(int symbol) throws IOException {
    checkSymbol(symbol);
    return cursor.count(symbol);
  }

  /**
   * Returns the number of occurrences of a symbol in {@code [0, i)}, for i from 0 to the length.
   */
  public long rank(int symbol, long i) throws IOException {
    checkSymbol(symbol);
    IndexFile.checkRange("the offset", i, 0, file.length);
    return cursor.rank(symbol, i);
  }

  /** Returns the offset of the j-th occurrence, counted from 1, or -1 if there is none. */
  public long select(int symbol, long j) throws IOException {
    checkSymbol(symbol);
    return cursor.select(symbol, j);
  }

  /**
   * Returns {@code rank(symbols[k], offsets[k])} for each k. From a few dozen on, that is faster
   * than a call for each, since their cache misses overlap.
   *
   * @throws IllegalArgumentException if the arrays differ in length, or a value is out of range
   */
  public long[] rank(int[] symbols, long[] offsets) throws IOException {
    checkBatch(symbols, offsets);
    long[] ranks = offsets.clone();
    for (long i : ranks) {
      IndexFile.checkRange("the offset", i, 0, file.length);
    }
    cursor.rank(symbols, ranks, ranks.length);
    return ranks;
  }

  /** Does the same for {@code select(symbols[k], js[k])}. */
  public long[] select(int[] symbols, long[] js) throws IOException {
    checkBatch(symbols, js);
    long[] offsets = js.clone();
    cursor.select(symbols, offsets, offsets.length);
    return offsets;
  }

  private void checkBatch(int[] symbols, long[] arguments) {
    RankSelect.checkBatch(symbols, arguments);
    for (int symbol : symbols) {
      checkSymbol(symbol);
    }
  }

  private void checkSymbol(int symbol) {
    IndexFile.checkRange("the symbol", symbol, 0, file.alphabetSize - 1L);
  }

  /**
   * Reads the whole index and the whole sequence, and compares each with its checksum.
   *
   * @throws CorruptIndexException if either has changed since the index was written
   */
  public void checkIntegrity() throws IOException {
    file.checkIntegrity(sequence);
  }
}
