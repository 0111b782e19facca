// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.pieces;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Scratch;
import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Writes a {@link PieceSequence}. */
public final class PieceWriter {
  /** A single symbol that is used so often pays for a place in the dictionary. */
  private static final int MIN_USES = 8;

  /** The pairs of clusters, each of which the metadata pays for, are one for so many uses. */
  private static final int USES_FOR_A_TRANSITION = 256;

  private static final int MAX_LISTED_CLUSTERS = PieceCode.MAX_CLUSTERS - PieceCode.FIRST_LISTED;

  private final Pieces pieces;
  private final Parse parse;

  /** The listed pieces: by cluster, then by length, then by falling use. */
  private final int[] dictionary;

  /** By piece. */
  private final byte[] clusters;

  private final int[] ranks;

  /** By cluster. */
  private final PieceLists[] lists;

  private PieceWriter(Pieces pieces, Parse parse, int blockShift, Scratch scratch)
      throws IOException {
    this.pieces = pieces;
    this.parse = parse;
    int[] listed =
        sorted(
            IntStream.range(0, pieces.size())
                .filter(piece -> pieces.uses(piece) >= (pieces.length(piece) > 1 ? 1 : MIN_USES)),
            Comparator.comparingLong(piece -> -pieces.uses(piece)));
    int affordable = (int) Math.sqrt((double) pieces.totalUses() / USES_FOR_A_TRANSITION);
    int free = Math.clamp(Math.min(affordable, listed.length), 1, MAX_LISTED_CLUSTERS);
    lists = new PieceLists[PieceCode.FIRST_LISTED + free];
    clusters = Clusters.find(parse, pieces, listed, lists.length, scratch);
    dictionary =
        sorted(
            IntStream.of(listed),
            Comparator.<Integer>comparingInt(piece -> clusters[piece])
                .thenComparingInt(pieces::length));
    ranks = IntStream.range(0, pieces.size()).toArray();
    int[][] sizes = new int[lists.length][PieceCode.MAX_LENGTH];
    sizes[PieceCode.UNLISTED][0] = pieces.alphabetSize();
    Arrays.fill(sizes[PieceCode.COPIES], (1 << blockShift) - 1);
    for (int piece : dictionary) {
      ranks[piece] = sizes[clusters[piece]][pieces.length(piece) - 1]++;
    }
    Arrays.setAll(lists, cluster -> new PieceLists(withoutLastZeros(sizes[cluster])));
  }

  /** Encodes {@code source}, whose symbols have the given counts. */
  public static void write(Sequence source, long[] counts, PartWriter out) throws IOException {
    int blockShift = out.sampleShift(PieceSequence.MAX_BLOCK_SHIFT);
    Pieces pieces = new Pieces(counts);
    Parse parse;
    try (Parse withoutCopies = PieceParser.parse(source, pieces, blockShift, out.scratch())) {
      parse = Copies.find(withoutCopies, pieces, out.scratch());
    }
    try (parse) {
      out.number(blockShift);
      new PieceWriter(pieces, parse, blockShift, out.scratch()).write(out);
    }
  }

  private static int[] sorted(IntStream pieces, Comparator<Integer> order) {
    return pieces.boxed().sorted(order).mapToInt(Integer::intValue).toArray();
  }

  private static int[] withoutLastZeros(int[] sizes) {
    int length = sizes.length;
    while (length > 0 && sizes[length - 1] == 0) {
      length--;
    }
    return Arrays.copyOf(sizes, length);
  }

  private void write(PartWriter out) throws IOException {
    long[][] transitions = new long[PieceCode.states(lists.length)][lists.length];
    parse.forEachBlock(
        (items, count) ->
            forEachCode(
                items,
                count,
                (state, cluster, length, rank) -> {
                  transitions[state][cluster]++;
                  lists[cluster].use(length, rank, 1);
                }));
    for (int piece : dictionary) {
      PieceLists own = lists[clusters[piece]];
      pieces.forEachSymbol(piece, symbol -> own.hold(pieces.length(piece), ranks[piece], symbol));
    }
    out.number(lists.length);
    for (PieceLists own : lists) {
      own.write(out);
    }
    int[][] wordLengths = new int[transitions.length][];
    for (int state = 0; state < transitions.length; state++) {
      wordLengths[state] = PrefixCode.lengths(transitions[state], PieceCode.WORD_BITS);
      PrefixCode.write(wordLengths[state], out);
    }
    out.part(this::writeDictionary);
    MonotoneArray.Writer pointers = new MonotoneArray.Writer(out);
    out.part(bits -> writeBlocks(wordLengths, bits, pointers));
    pointers.finish();
  }

  private void writeDictionary(BitOutput bits) throws IOException {
    for (int piece : dictionary) {
      int width = lists[clusters[piece]].width(pieces.length(piece), ranks[piece]);
      pieces.forEachSymbol(piece, symbol -> bits.write(symbol, width));
    }
  }

  private void writeBlocks(int[][] wordLengths, BitOutput bits, MonotoneArray.Writer pointers)
      throws IOException {
    int[][] words = Arrays.stream(wordLengths).map(PrefixCode::words).toArray(int[][]::new);
    CodeConsumer encoder =
        (state, cluster, length, rank) -> {
          bits.write(words[state][cluster], wordLengths[state][cluster]);
          lists[cluster].encode(length, rank, bits);
        };
    parse.forEachBlock(
        (items, count) -> {
          pointers.add(bits.size());
          forEachCode(items, count, encoder);
        });
  }

  private interface CodeConsumer {
    void accept(int state, int cluster, int length, int rank) throws IOException;
  }

  /** Hands over the copies of a block, and the pieces that no copy stands for. */
  private void forEachCode(int[] items, int count, CodeConsumer consumer) throws IOException {
    for (int k = 0, state = PieceCode.FIRST_STATE, copyEnd = 0; k < count; k++) {
      int item = items[k];
      if (Copies.isCopy(item)) {
        consumer.accept(state, PieceCode.COPIES, Copies.length(item), Copies.distance(item) - 1);
        copyEnd = k + 1 + Copies.length(item);
      } else {
        if (k >= copyEnd) {
          consumer.accept(state, clusters[item], pieces.length(item), ranks[item]);
        }
        state = PieceCode.next(state, clusters[item]);
      }
    }
  }
}
