// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.stream.IntStream;

public class TestContextSequence extends BlockSequenceTestCase {
  @Override
  protected Stored<StoredSequence> encode(ArraySequence sequence, Granularity granularity)
      throws IOException {
    return Stored.roundTrip(
        granularity,
        out -> ContextWriter.write(sequence, out),
        in -> new ContextSequence(in, sequence.length(), sequence.alphabetSize()));
  }

  /** Folds the inherited inputs into the alphabet that this encoding is for. */
  @Override
  protected void check(ArraySequence sequence) throws IOException {
    int size = ContextSequence.MAX_ALPHABET_SIZE;
    int[] folded = IntStream.of(sequence.symbols()).map(symbol -> symbol % size).toArray();
    super.check(new ArraySequence(folded, size).byFallingFrequency());
  }

  public void testSymbolRarerThanTheFinestFrequency() throws IOException {
    int[] symbols = new int[300_000];
    symbols[random().nextInt(symbols.length)] = 1;
    check(new ArraySequence(symbols, 2));
  }
}
