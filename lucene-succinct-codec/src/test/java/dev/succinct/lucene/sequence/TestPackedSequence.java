// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.sequence.encoding.PackedSequence;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;

public class TestPackedSequence extends SequenceTestCase {
  @Override
  protected Stored<StoredSequence> encode(ArraySequence sequence, Granularity granularity)
      throws IOException {
    return Stored.roundTrip(
        granularity,
        out -> PackedSequence.write(sequence, out),
        in -> new PackedSequence(in, sequence.length(), sequence.alphabetSize()));
  }
}
