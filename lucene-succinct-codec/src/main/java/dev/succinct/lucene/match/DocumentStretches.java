// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.rankselect.core.Stretches;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;

/**
 * The documents that hold one term, from its postings, for ranges that rise. Where documents are
 * short, they are fewer tokens than the stretches of the index.
 */
final class DocumentStretches extends Stretches {
  private final FieldCursor field;
  private final PostingsEnum postings;
  private long documentStart;
  private long documentEnd;

  DocumentStretches(FieldCursor field, TermsEnum dictionary, int symbol) throws IOException {
    this.field = field;
    if (!dictionary.seekExact(field.vocabulary().borrowTerm(symbol))) {
      throw field.corrupt("symbol " + symbol + " has no postings");
    }
    postings = dictionary.postings(null, PostingsEnum.NONE);
  }

  /** Returns what they cost for some symbols that occur so often in all, in nanoseconds. */
  static float cost(FieldCursor field, int symbols, long count) {
    if (field.postingsType() == SuccinctOptions.PostingsType.NONE) {
      return Float.POSITIVE_INFINITY;
    }
    float length = PhrasePlan.LENGTH_BIAS * field.size() / field.maxDoc();
    // About every other occurrence is the first of its document.
    return symbols * (Costs.SEEK_TERM + Costs.OPEN_POSTINGS)
        + (count + symbols) / 2f * (Costs.VISIT_DOCUMENT + length * field.sequence().scanCost());
  }

  @Override
  public boolean advance(int symbol, long from, long to) throws IOException {
    while (documentEnd <= from) {
      if (postings.nextDoc() == NO_MORE_DOCS) {
        documentStart = Long.MAX_VALUE;
        documentEnd = Long.MAX_VALUE;
        return false;
      }
      field.setDocument(postings.docID());
      documentStart = field.documentStart();
      documentEnd = field.documentEnd();
    }
    start = Math.max(from, documentStart);
    end = start + Math.min(Math.min(to, documentEnd) - start, SequenceCursor.MAX_WINDOW);
    return start < to;
  }
}
