// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.codec.impacts.BlockImpacts;
import dev.succinct.lucene.codec.vocabulary.OrdinalFrequencies;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;

/**
 * What a delegate would offer, for a field that has none: terms, documents, frequencies and
 * impacts, from the field's own structures. Shared by all threads.
 */
public final class OwnTerms extends Terms {
  final StoredField stored;
  final SegmentData data;
  final OrdinalFrequencies statistics;
  final BlockImpacts impacts;

  /** Reads a field that was written with {@code postings=none}. */
  public OwnTerms(StoredField stored, SegmentData data) {
    this.stored = stored;
    this.data = data;
    this.statistics = Objects.requireNonNull(stored.statistics);
    this.impacts = Objects.requireNonNull(stored.impacts);
  }

  @Override
  public TermsEnum iterator() throws IOException {
    return new OwnTermsEnum(this);
  }

  @Override
  public long size() {
    return stored.vocabularySize;
  }

  @Override
  public long getSumTotalTermFreq() {
    return stored.size;
  }

  @Override
  public long getSumDocFreq() {
    return statistics.sumDocFreq();
  }

  @Override
  public int getDocCount() {
    return statistics.docCount();
  }

  @Override
  public boolean hasFreqs() {
    return true;
  }

  @Override
  public boolean hasOffsets() {
    return false;
  }

  @Override
  public boolean hasPositions() {
    return false;
  }

  @Override
  public boolean hasPayloads() {
    return false;
  }

  @Override
  public String toString() {
    return "none";
  }
}
