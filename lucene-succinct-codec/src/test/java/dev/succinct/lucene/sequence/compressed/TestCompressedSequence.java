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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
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

  /** A block has at most 256 symbols, and takes under 24 bits to find, start and end. */
  private void checkNearEntropy(int alphabetSize, double noise) throws IOException {
    Random random = new Random(random().nextLong());
    ArraySequence sequence = MarkovSource.generate(random, 1 << 19, alphabetSize, noise);
    double entropy = MarkovSource.entropyBits(sequence) / sequence.length();
    double bits = measure(sequence).all();
    assertTrue(bits + " bits for an entropy of " + entropy, bits <= 1.08 * entropy + 24.0 / 256);
  }

  /** Two equally likely followers, or a favourite and noise: one bit a token either way. */
  public void testOneBitOfFirstOrderOverAThousandSymbols() throws IOException {
    Random random = new Random(random().nextLong());
    for (int alphabetSize : new int[] {257, 1024}) {
      Bits even = measure(MarkovSource.firstOrder(random, 1 << 18, alphabetSize, 2, 0));
      assertTrue(even.toString(), even.all() <= 1.3);
    }
    Bits noisy = measure(MarkovSource.firstOrder(random, 1 << 18, 1024, 1, 0.065));
    assertTrue(noisy.toString(), noisy.all() <= 1.3);
  }

  public void testOneBitOfFirstOrderOverALargeAlphabet() throws IOException {
    Random random = new Random(random().nextLong());
    Bits bits = measure(MarkovSource.firstOrder(random, 1 << 20, 1 << 16, 2, 0));
    assertTrue(bits.toString(), bits.all() - bits.model() <= 1.25);
    assertTrue(bits.toString(), bits.model() <= 4.2);
  }

  /** Bits a token. */
  private record Bits(double all, double model) {}

  private static Bits measure(ArraySequence sequence) throws IOException {
    List<PartSize> parts = new ArrayList<>();
    Stored<StoredSequence> stored =
        Stored.roundTrip(
            Granularity.DEFAULT,
            out -> CompressedSequence.write(sequence, sequence.counts(), out),
            in -> {
              StoredSequence read =
                  CompressedSequence.read(in, sequence.length(), sequence.alphabetSize());
              parts.addAll(in.sizes());
              return read;
            });
    check(sequence, stored.structure().open(stored.input()));
    long model =
        parts.stream()
            .filter(part -> Set.of("model", "row pointers").contains(part.name()))
            .mapToLong(PartSize::bytes)
            .sum();
    return new Bits(8.0 * stored.bytes() / sequence.length(), 8.0 * model / sequence.length());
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
    int[] bases = random().ints(400 * 256, 0, 4).toArray();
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
