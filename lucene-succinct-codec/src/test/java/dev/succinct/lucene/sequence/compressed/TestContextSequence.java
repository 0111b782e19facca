// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.sequence.compressed.contexts.ContextSequence;
import dev.succinct.lucene.sequence.compressed.contexts.ContextWriter;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.Random;

public class TestContextSequence extends BlockSequenceTestCase {
  @Override
  protected Stored<StoredSequence> encode(ArraySequence sequence, Granularity granularity)
      throws IOException {
    return Stored.roundTrip(
        granularity,
        out -> new ContextWriter(sequence, sequence.counts(), out.scratch()).write(out),
        in -> new ContextSequence(in, sequence.length(), sequence.alphabetSize()));
  }

  /** With 2,048 slots the table of counts fills up over and over, and must forget the noise. */
  public void testForgottenCellsAreCodedAsEscapes() throws IOException {
    Random random = new Random(random().nextLong());
    ArraySequence sequence = MarkovSource.firstOrder(random, 200_000, 300, 1, 0.1);
    Stored<StoredSequence> stored = encode(sequence, new Granularity(30, 11));
    check(sequence, stored.structure().open(stored.input()));
    double bits = 8.0 * stored.bytes() / sequence.length();
    assertTrue(bits + " bits for an entropy of 1.29", bits < 1.5);
  }

  public void testSymbolRarerThanTheFinestFrequency() throws IOException {
    int[] symbols = new int[3_000_000];
    symbols[random().nextInt(symbols.length)] = 1;
    check(new ArraySequence(symbols, 2));
  }
}
