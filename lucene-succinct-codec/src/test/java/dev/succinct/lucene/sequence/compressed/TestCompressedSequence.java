// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.bits.store.PartSize;
import dev.succinct.lucene.sequence.SequenceTestCase;
import dev.succinct.lucene.sequence.encoding.CodedSequence;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

public class TestCompressedSequence extends SequenceTestCase {
  @Override
  protected Stored<StoredSequence> encode(ArraySequence sequence, Granularity granularity)
      throws IOException {
    return Stored.roundTrip(
        granularity,
        out -> CompressedSequence.write(sequence, sequence.counts(), out),
        in -> CompressedSequence.read(in, sequence.length(), sequence.alphabetSize()));
  }

  public void testMarkovSourcesComeNearTheirEntropy() throws IOException {
    checkNearEntropy(2, 0.3);
    checkNearEntropy(4, 0.4);
    checkNearEntropy(5, 0.1);
    checkNearEntropy(16, 0.3);
  }

  public void testMarkovSourcesOfFarLessThanOneBit() throws IOException {
    checkNearEntropy(2, 0.01);
    checkNearEntropy(4, 0.02);
    checkNearEntropy(8, 0.01);
  }

  /** The bound is on everything but the block pointers, the model included. */
  private void checkNearEntropy(int alphabetSize, double noise) throws IOException {
    Random random = new Random(random().nextLong());
    ArraySequence sequence = MarkovSource.generate(random, 1 << 20, alphabetSize, noise);
    double entropy = MarkovSource.entropyBits(sequence);
    Stored<PartSize> stored =
        Stored.roundTrip(
            Granularity.DEFAULT,
            out -> CompressedSequence.write(sequence, sequence.counts(), out),
            in -> {
              CompressedSequence.read(in, sequence.length(), sequence.alphabetSize());
              return in.sizes().getLast();
            });
    assertEquals("pointers", stored.structure().name());
    assertTrue(
        "pointers of " + stored.structure().bytes(),
        stored.structure().bytes() < stored.bytes() / 10);
    long bits = 8 * (stored.bytes() - stored.structure().bytes());
    assertTrue(bits + " bits for an entropy of " + entropy, bits <= 1.15 * entropy);
  }

  public void testRecurringPiecesOverALargeAlphabet() throws IOException {
    Random random = new Random(random().nextLong());
    int[][] pieces = new int[2000][];
    Arrays.setAll(pieces, k -> random.ints(2 + k % 5).map(any -> skewed(random, 50_000)).toArray());
    int[] symbols =
        IntStream.range(0, 150_000)
            .flatMap(
                k ->
                    k % 3 == 0
                        ? IntStream.of(pieces[skewed(random, pieces.length)])
                        : IntStream.of(skewed(random, 50_000)))
            .toArray();
    ArraySequence sequence = new ArraySequence(symbols, 50_000).byFallingFrequency();
    check(sequence);
    double ratio = ratioToCoded(sequence);
    assertTrue("ratio " + ratio, ratio < 0.7);
  }

  public void testNoLargerThanCodedWithoutContext() throws IOException {
    Random random = new Random(random().nextLong());
    for (int alphabetSize : new int[] {256, 1000, 1 << 16}) {
      int[] flat = random.ints(100_000, 0, alphabetSize).toArray();
      int[] skewed = IntStream.of(flat).map(any -> skewed(random, alphabetSize)).toArray();
      for (int[] symbols : new int[][] {flat, skewed, Arrays.copyOf(flat, 100)}) {
        double ratio = ratioToCoded(new ArraySequence(symbols, alphabetSize).byFallingFrequency());
        assertTrue("ratio " + ratio, ratio <= 1.02);
      }
    }
  }

  public void testRandomDnaTakesTwoBits() throws IOException {
    int[] bases = random().ints(100_000, 0, 4).toArray();
    ArraySequence sequence = new ArraySequence(bases, 4).byFallingFrequency();
    assertEquals(bases.length / 4.0, (double) encode(sequence, Granularity.DEFAULT).bytes(), 8);
  }

  private static int skewed(Random random, int bound) {
    return (int) Math.pow(bound, random.nextDouble()) - 1;
  }

  private double ratioToCoded(ArraySequence sequence) throws IOException {
    Stored<StoredSequence> coded =
        Stored.roundTrip(
            Granularity.DEFAULT,
            out -> CodedSequence.write(sequence, sequence.counts(), out),
            in -> CodedSequence.read(in, sequence.length(), sequence.alphabetSize()));
    return (double) encode(sequence, Granularity.DEFAULT).bytes() / coded.bytes();
  }
}
