// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.rankselect.core.StoredIndex;
import dev.succinct.lucene.rankselect.scan.ScanIndex;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;

public class TestScanIndex extends RankSelectTestCase {
  @Override
  protected Stored<StoredIndex> build(ArraySequence sequence, Granularity granularity)
      throws IOException {
    int blockLength = 1 << random().nextInt(6, 11);
    return Stored.roundTrip(
        granularity,
        out -> ScanIndex.write(sequence, sequence.counts(), blockLength, out),
        in -> ScanIndex.read(in, sequence.length(), sequence.alphabetSize()));
  }
}
