// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.contexts;

import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;

/**
 * Reads the model of format version 1, for at most {@value #MAX_ALPHABET_SIZE} symbols.
 *
 * <pre>
 * metadata      k, the precision p, and the block shift
 * model         a row for each context: the symbols that follow it, commonest first, each with its
 *               frequency out of 2^p. The first frequency has p + 1 bits, every other as many as
 *               the one before it needs
 * row pointers  the first bit of each row
 * </pre>
 */
final class Version1Model implements Model {
  private static final int MAX_ALPHABET_SIZE = 256;
  private static final int MAX_CELL_BITS = 21;
  private static final int MAX_PRECISION = 16;
  private static final int MAX_BLOCK_SHIFT = 12;

  final int order;
  final int blockShift;
  private final int symbolWidth;
  private final int precision;
  private final long start;
  private final PackedArray rowStarts;

  Version1Model(PartReader in, int alphabetSize) throws IOException {
    if (alphabetSize > MAX_ALPHABET_SIZE) {
      throw in.corrupt("version 1 has no model of " + alphabetSize + " symbols");
    }
    symbolWidth = ContextSequence.symbolWidth(alphabetSize);
    order = in.intIn("the order of a model", 0, MAX_CELL_BITS / symbolWidth - 1);
    precision = in.intIn("the precision of a model", 1, MAX_PRECISION);
    blockShift = in.intIn("the block shift of a sequence", 0, MAX_BLOCK_SHIFT);
    start = in.part("model").bit();
    rowStarts = PackedArray.read(in, "row pointers", 1L << (order * symbolWidth));
  }

  @Override
  public int next(long context, RangeDecoder decoder, BitInput pointers, BitInput rows)
      throws IOException {
    long bit = start + rowStarts.get(pointers, context);
    long before = 0;
    for (int tried = 0, width = precision + 1; tried < MAX_ALPHABET_SIZE; tried++) {
      long entry = rows.read(bit, symbolWidth + width);
      long frequency = entry >>> symbolWidth;
      if (decoder.isBelow(before + frequency, precision)) {
        decoder.pass(before, before + frequency, precision);
        return (int) entry & ((1 << symbolWidth) - 1);
      }
      before += frequency;
      bit += symbolWidth + width;
      width = Words.width(frequency);
    }
    throw rows.corrupt("a block has a symbol that its context lacks");
  }
}
