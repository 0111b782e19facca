// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.sequence.encoding.CodedSequence;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;

public class TestCodedSequence extends SequenceTestCase {
  @Override
  protected Stored<StoredSequence> encode(ArraySequence sequence, Granularity granularity)
      throws IOException {
    return Stored.roundTrip(
        granularity,
        out -> CodedSequence.write(sequence, sequence.counts(), out),
        in -> CodedSequence.read(in, sequence.length(), sequence.alphabetSize()));
  }

  public void testSmallAlphabetsTakeLogSigmaBits() throws IOException {
    int length = 20_000 + random().nextInt(64);
    for (int size : new int[] {1, 2, 3, 4, 17, 64, 65, 100, 128}) {
      int[] symbols = random().ints(length, 0, size).toArray();
      ArraySequence sequence = new ArraySequence(symbols, size).byFallingFrequency();
      Stored<StoredSequence> stored = encode(sequence, Granularity.DEFAULT);
      assertEquals(size + " symbols", Words.width(size - 1), 8.0 * stored.bytes() / length, 0.1);
      check(sequence, stored.structure().open(stored.input()));
    }
  }

  /** A mapped sequence goes to the vector kernel, and a long one is fetched ahead as well. */
  public void testMapped() throws IOException {
    for (int length : new int[] {1, 5000, (1 << 24) + 1 + random().nextInt(64)}) {
      Random random = new Random(random().nextLong());
      int[] symbols = new int[length];
      Arrays.setAll(symbols, i -> random.nextInt(1 << random.nextInt(13)));
      ArraySequence sequence = new ArraySequence(symbols, 1 << 12).byFallingFrequency();
      Stored<StoredSequence> stored = encode(sequence, Granularity.DEFAULT);
      try (Directory directory = new MMapDirectory(createTempDir())) {
        try (IndexOutput out = directory.createOutput("data", IOContext.DEFAULT)) {
          out.copyBytes(stored.data(), stored.data().length());
        }
        try (IndexInput in = directory.openInput("data", IOContext.DEFAULT)) {
          check(sequence, stored.structure().open(BitInput.of(in)));
        }
      }
    }
  }
}
