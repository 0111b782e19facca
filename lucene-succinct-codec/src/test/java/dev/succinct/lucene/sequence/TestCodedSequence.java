// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.sequence.encoding.CodedSequence;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import dev.succinct.lucene.testing.ArraySequence;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;

public class TestCodedSequence extends SequenceTestCase {
  @Override
  protected Stored<StoredSequence> encode(ArraySequence sequence, Granularity granularity)
      throws IOException {
    return Stored.roundTrip(
        granularity,
        out -> CodedSequence.write(sequence, sequence.counts(), out),
        in -> CodedSequence.read(in, sequence.length(), sequence.alphabetSize()));
  }
}
