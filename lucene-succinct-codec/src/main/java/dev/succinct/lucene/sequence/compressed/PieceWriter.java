// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Writes a {@link PieceSequence}. */
final class PieceWriter {
  private final Pieces pieces;

  /** The pieces of two symbols or more that are in use: by rising length, then falling use. */
  private final int[] dictionary;

  /** The rank of each of those, by its distance from the end of the alphabet. */
  private final int[] ranks;

  private final PieceCode code;

  private PieceWriter(Pieces pieces) {
    this.pieces = pieces;
    int alphabetSize = pieces.alphabetSize();
    dictionary =
        IntStream.range(alphabetSize, pieces.size())
            .filter(piece -> pieces.uses(piece) > 0)
            .boxed()
            .sorted(
                Comparator.comparingInt(pieces::length)
                    .thenComparingLong(piece -> -pieces.uses(piece)))
            .mapToInt(Integer::intValue)
            .toArray();
    ranks = new int[pieces.size() - alphabetSize];
    int[] sizes = new int[PieceCode.MAX_LENGTH + 1];
    sizes[1] = alphabetSize;
    for (int piece : dictionary) {
      ranks[piece - alphabetSize] = sizes[pieces.length(piece)]++;
    }
    long[] classUses = new long[PieceCode.CLASSES];
    for (int piece = 0; piece < pieces.size(); piece++) {
      classUses[PieceCode.classOf(pieces.length(piece), rank(piece))] += pieces.uses(piece);
    }
    code = PieceCode.fit(sizes, classUses);
  }

  static void write(Sequence source, long[] counts, PartWriter out) throws IOException {
    int blockShift = out.sampleShift(PieceSequence.BLOCK_SHIFT);
    Pieces pieces = new Pieces(counts);
    try (PieceParser parser = new PieceParser(source, pieces, blockShift, out.scratch())) {
      PieceWriter writer = new PieceWriter(pieces);
      out.number(blockShift);
      writer.code.write(out);
      out.part(writer::writeDictionary);
      MonotoneArray.Writer pointers = new MonotoneArray.Writer(out);
      out.part(bits -> writer.writeBlocks(parser, bits, pointers));
      pointers.finish();
    }
  }

  private int rank(int piece) {
    return piece < pieces.alphabetSize() ? piece : ranks[piece - pieces.alphabetSize()];
  }

  private void writeDictionary(BitOutput bits) throws IOException {
    int width = Words.width(pieces.alphabetSize() - 1L);
    for (int piece : dictionary) {
      pieces.forEachSymbol(piece, symbol -> bits.write(symbol, width));
    }
  }

  private void writeBlocks(PieceParser parser, BitOutput bits, MonotoneArray.Writer pointers)
      throws IOException {
    Pieces.Consumer encoder = piece -> code.encode(pieces.length(piece), rank(piece), bits);
    parser.forEachBlock(
        (block, count) -> {
          pointers.add(bits.size());
          for (int k = 0; k < count; k++) {
            pieces.forEachKept(block[k], encoder);
          }
        });
  }
}
