// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.rankselect.RankSelectTestCase;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.core.StoredIndex;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.Random;
import java.util.function.IntFunction;
import org.apache.lucene.index.CorruptIndexException;

/** The contract of an index, and the theorem's bounds on probes and space, for either part. */
public abstract class PermutationTestCase extends RankSelectTestCase {
  private static final int[] STEPS = {1, 2, 3, 8, 64};

  /** The families of the paper's lower bounds. */
  enum Family {
    PERMUTATIONS,
    FULL_STRINGS,
    APPENDIX
  }

  /** Returns whether part (b) is under test. */
  abstract boolean small();

  /** Returns the most selects that a rank may make. */
  abstract int selectsInARank();

  /** Returns the bits a symbol that are expected for each of {@link #STEPS}, on a hard family. */
  abstract double[] expectedBits(Family family);

  /** Returns the theorem's term for the hash, in bits a symbol. */
  abstract double hashTerm(double logSigma);

  static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }

  static Stored<StoredIndex> build(
      ArraySequence sequence, int t, boolean small, Granularity granularity) throws IOException {
    return Stored.roundTrip(
        granularity,
        out -> PermutationIndex.write(sequence, sequence.counts(), t, small, out),
        in -> PermutationIndex.read(in, sequence.length(), sequence.alphabetSize(), small));
  }

  static double bitsPerSymbol(ArraySequence sequence, int t, boolean small) throws IOException {
    return 8.0 * build(sequence, t, small, Granularity.DEFAULT).bytes() / sequence.length();
  }

  @Override
  protected Stored<StoredIndex> build(ArraySequence sequence, Granularity granularity)
      throws IOException {
    int t = 1 + random().nextInt(random().nextInt(30) == 0 ? PermutationIndex.MAX_T : 12);
    return build(sequence, t, small(), granularity);
  }

  public void testEmptySequence() throws IOException {
    ArraySequence empty = new ArraySequence(new int[0], 3);
    Stored<StoredIndex> stored = build(empty, Granularity.DEFAULT);
    RankSelect index = stored.structure().open(stored.input(), SequenceCursor.of(empty));
    assertEquals(0, index.rank(2, 0));
    assertEquals(-1, index.select(2, 1));
  }

  public void testLargeAlphabetWithBursts() throws IOException {
    check(Families.bursts(random(), 300_000, 40_000));
  }

  public void testProbesOnRandomSequences() throws IOException {
    for (int t : STEPS) {
      for (int round = 0; round < 6; round++) {
        checkProbes(ArraySequence.random(random(), 4000), t, Stored.randomGranularity(random()));
      }
      checkProbes(Families.bursts(random(), 60_000, 40_000), t, Granularity.DEFAULT);
    }
  }

  public void testConcatenatedPermutations() throws IOException {
    checkFamily(Family.PERMUTATIONS, t -> Families.shuffledChunks(random(), 1024, 1, 48));
  }

  public void testFullStrings() throws IOException {
    checkFamily(Family.FULL_STRINGS, t -> Families.shuffledChunks(random(), 1024, 48, 1));
  }

  public void testChunksOfTheAppendix() throws IOException {
    checkFamily(Family.APPENDIX, t -> Families.shuffledChunks(random(), 128, 3 * t, 128 / t));
  }

  /** The size must be within 3% either way, so that the expected one cannot grow slack. */
  private void checkFamily(Family family, IntFunction<ArraySequence> forT) throws IOException {
    for (int k = 0; k < STEPS.length; k++) {
      double expected = expectedBits(family)[k];
      double bits = checkBounds(forT.apply(STEPS[k]), STEPS[k]);
      assertEquals("t=" + STEPS[k], expected, bits, 0.03 * expected);
    }
  }

  public void testRunsAndBursts() throws IOException {
    for (int t : STEPS) {
      checkBounds(Families.bursts(random(), 50_000, 1024), t);
      checkBounds(Families.runs(random(), 50_000, 1024), t);
    }
  }

  /** Blocks are as short as 16 symbols here, so a header for each would break the bound. */
  public void testSmallAlphabets() throws IOException {
    for (int alphabetSize : new int[] {1, 2, 3, 4, 5, 16, 17, 32, 33}) {
      checkBounds(Families.shuffledChunks(random(), alphabetSize, 20_000 / alphabetSize, 1), 8);
      checkBounds(Families.runs(random(), 20_000, alphabetSize), 8);
    }
  }

  public void testAnotherSequenceEndsTheWalk() throws IOException {
    ArraySequence other = Families.shuffledChunks(random(), 500, 8, 1);
    Stored<StoredIndex> stored =
        build(Families.shuffledChunks(random(), 500, 8, 1), 16, small(), Granularity.DEFAULT);
    RankSelect index = stored.structure().open(stored.input(), SequenceCursor.of(other));
    int refused = 0;
    for (int symbol = 0; symbol < 500; symbol++) {
      try {
        index.select(symbol, 1);
      } catch (CorruptIndexException expected) {
        refused++;
      }
      assertTrue(other.takeProbes() < 16);
    }
    assertTrue("refused " + refused, refused > 440);
  }

  /** Checks the theorem's bounds, and returns the bits a symbol. */
  private double checkBounds(ArraySequence sequence, int t) throws IOException {
    double bits = 8.0 * checkProbes(sequence, t, Granularity.DEFAULT) / sequence.length();
    double logSigma = Math.max(2, log2(sequence.alphabetSize()));
    // A mark holds an offset in a block of under 32σ, and takes 2 + log t bits itself.
    double bound = (logSigma + 7 + log2(t)) / t + hashTerm(logSigma) + 3.5;
    assertTrue(
        "σ=" + sequence.alphabetSize() + ", t=" + t + ": " + bits + " > " + bound, bits <= bound);
    return bits;
  }

  /** Checks answers and probes, and returns the size of the index in bytes. */
  private long checkProbes(ArraySequence sequence, int t, Granularity granularity)
      throws IOException {
    Random random = new Random(random().nextLong());
    Stored<StoredIndex> stored = build(sequence, t, small(), granularity);
    RankSelect index = stored.structure().open(stored.input(), SequenceCursor.of(sequence));
    int[] symbols = sequence.symbols();
    long[] seen = new long[sequence.alphabetSize()];
    int rankBound = selectsInARank() * (t - 1);
    sequence.takeProbes();
    for (int i = 0; i < symbols.length; i++) {
      seen[symbols[i]]++;
      if (random.nextInt(symbols.length) < 1500) {
        assertEquals(i, index.select(symbols[i], seen[symbols[i]]));
        assertTrue("select at " + i, sequence.takeProbes() < t);
        for (int symbol : new int[] {symbols[i], symbols[random.nextInt(symbols.length)]}) {
          assertEquals(seen[symbol], index.rank(symbol, i + 1));
          assertTrue("rank at " + i, sequence.takeProbes() <= rankBound);
        }
      }
    }
    return stored.bytes();
  }
}
