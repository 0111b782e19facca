// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.sequence.SequenceTestCase;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.Arrays;

/** What an encoding adds to the contract when its cursor remembers where it stands. */
public abstract class BlockSequenceTestCase extends SequenceTestCase {
  public void testMarkovSources() throws IOException {
    for (int round = 0; round < 10; round++) {
      check(markov());
    }
  }

  public void testShortStepsBothWays() throws IOException {
    ArraySequence sequence = markov();
    int[] symbols = sequence.symbols();
    Stored<StoredSequence> stored = encode(sequence, Stored.randomGranularity(random()));
    SequenceCursor cursor = stored.structure().open(stored.input());
    for (int step = 0, i = 0; step < 10_000; step++) {
      i = Math.floorMod(i + random().nextInt(-20, 30), symbols.length);
      int[] window = new int[Math.min(random().nextInt(20), symbols.length - i)];
      if (random().nextBoolean()) {
        assertEquals(symbols[i], cursor.access(i));
      } else {
        cursor.read(i, window, window.length);
        assertArrayEquals(Arrays.copyOfRange(symbols, i, i + window.length), window);
      }
    }
  }

  private static ArraySequence markov() {
    double noise = Math.pow(10, -3 * random().nextDouble());
    return MarkovSource.generate(random(), 20_000, random().nextInt(2, 20), noise);
  }
}
