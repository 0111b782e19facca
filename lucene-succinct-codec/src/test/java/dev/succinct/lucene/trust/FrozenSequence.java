// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import static org.junit.Assert.assertEquals;

import dev.succinct.lucene.rankselect.SequenceIndex;
import dev.succinct.lucene.rankselect.SequenceIndex.Layout;
import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/** The sequence that the frozen files of {@link SequenceIndex} cover. It must never change. */
final class FrozenSequence implements Sequence {
  private static final Map<String, Layout> FILES =
      Map.of(
          "permutation.idx", Layout.permutation(4),
          "permutation-small.idx", Layout.permutationSmall(4),
          "scan.idx", Layout.scan(64));

  private FrozenSequence() {}

  @Override
  public long length() {
    return 20_000;
  }

  @Override
  public int alphabetSize() {
    return 2048;
  }

  /** The frequencies are skewed, and in no order. */
  @Override
  public int access(long i) {
    long bits = (i + 1) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 29)) * 0xBF58476D1CE4E5B9L;
    return (int) ((bits >>> 53) >>> ((bits >>> 30) % 12)) * 37 % alphabetSize();
  }

  static void write(Directory directory) throws IOException {
    for (Map.Entry<String, Layout> file : FILES.entrySet()) {
      try (IndexOutput out = directory.createOutput(file.getKey(), IOContext.DEFAULT)) {
        SequenceIndex.write(new FrozenSequence(), file.getValue(), out, directory);
      }
    }
  }

  static void check(Directory directory) throws IOException {
    FrozenSequence sequence = new FrozenSequence();
    for (String file : FILES.keySet()) {
      try (IndexInput in = directory.openInput(file, IOContext.DEFAULT)) {
        SequenceIndex index = SequenceIndex.open(in, sequence);
        index.checkIntegrity();
        long[] counts = new long[sequence.alphabetSize()];
        for (long i = 0; i < sequence.length(); i++) {
          int symbol = sequence.access(i);
          assertEquals(counts[symbol]++, index.rank(symbol, i));
          assertEquals(i, index.select(symbol, counts[symbol]));
        }
      }
    }
  }
}
