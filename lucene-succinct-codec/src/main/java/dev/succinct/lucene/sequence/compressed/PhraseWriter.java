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

/** Writes a {@link PhraseSequence}. */
final class PhraseWriter {
  private final Phrases phrases;

  /** The phrases of two symbols or more that are in use: by rising length, then falling use. */
  private final int[] dictionary;

  /** The rank of each of those, by its distance from the end of the alphabet. */
  private final int[] ranks;

  private final PhraseCode code;

  private PhraseWriter(Phrases phrases) {
    this.phrases = phrases;
    int alphabetSize = phrases.alphabetSize();
    dictionary =
        IntStream.range(alphabetSize, phrases.size())
            .filter(phrase -> phrases.uses(phrase) > 0)
            .boxed()
            .sorted(
                Comparator.comparingInt(phrases::length)
                    .thenComparingLong(phrase -> -phrases.uses(phrase)))
            .mapToInt(Integer::intValue)
            .toArray();
    ranks = new int[phrases.size() - alphabetSize];
    int[] sizes = new int[PhraseCode.MAX_LENGTH + 1];
    sizes[1] = alphabetSize;
    for (int phrase : dictionary) {
      ranks[phrase - alphabetSize] = sizes[phrases.length(phrase)]++;
    }
    long[] classUses = new long[PhraseCode.CLASSES];
    for (int phrase = 0; phrase < phrases.size(); phrase++) {
      classUses[PhraseCode.classOf(phrases.length(phrase), rank(phrase))] += phrases.uses(phrase);
    }
    code = PhraseCode.fit(sizes, classUses);
  }

  static void write(Sequence source, long[] counts, PartWriter out) throws IOException {
    int blockShift = out.sampleShift(PhraseSequence.BLOCK_SHIFT);
    Phrases phrases = new Phrases(counts);
    try (PhraseParser parser = new PhraseParser(source, phrases, blockShift, out.scratch())) {
      PhraseWriter writer = new PhraseWriter(phrases);
      out.number(blockShift);
      writer.code.write(out);
      out.part(writer::writeDictionary);
      MonotoneArray.Writer pointers = new MonotoneArray.Writer(out);
      out.part(bits -> writer.writeBlocks(parser, bits, pointers));
      pointers.finish();
    }
  }

  private int rank(int phrase) {
    return phrase < phrases.alphabetSize() ? phrase : ranks[phrase - phrases.alphabetSize()];
  }

  private void writeDictionary(BitOutput bits) throws IOException {
    int width = Words.width(phrases.alphabetSize() - 1L);
    for (int phrase : dictionary) {
      phrases.forEachSymbol(phrase, symbol -> bits.write(symbol, width));
    }
  }

  private void writeBlocks(PhraseParser parser, BitOutput bits, MonotoneArray.Writer pointers)
      throws IOException {
    Phrases.Consumer encoder = phrase -> code.encode(phrases.length(phrase), rank(phrase), bits);
    parser.forEachBlock(
        (block, count) -> {
          pointers.add(bits.size());
          for (int k = 0; k < count; k++) {
            phrases.forEachKept(block[k], encoder);
          }
        });
  }
}
