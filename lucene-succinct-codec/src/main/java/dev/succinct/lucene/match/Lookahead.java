// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Gives the speed of batches to a phrase that is a clause, and so is asked about one document at a
 * time. A second cursor on the lead's postings runs a block ahead and counts all of it. Whenever
 * other clauses leave most of a block unused, it pauses for twice as long as the last time.
 */
final class Lookahead {
  /** Fewer documents do not repay the second cursor. */
  private static final int MIN_DOCUMENTS = 96;

  /** A document in a batch costs about this share of one on its own. */
  private static final int SAVING = 3;

  private final SegmentPhrase phrase;
  private final DocAndFloatFeatureBuffer block = new DocAndFloatFeatureBuffer();
  private @Nullable SequencePhraseCounter ahead;
  private int[] counts = new int[0];
  private int index;
  private int used;
  private long lastPause = 4;
  private long pause = lastPause;

  Lookahead(SegmentPhrase phrase) {
    this.phrase = phrase;
  }

  /** Where several postings are intersected, doing so twice costs more than batches save. */
  static boolean suits(SegmentPhrase phrase) {
    return phrase.plan.intersected.length == 1 && phrase.terms.minDocFreq() >= MIN_DOCUMENTS;
  }

  /** Returns the count in the lead's next document to be asked about, or none during a pause. */
  int count(int doc, int limit) throws IOException {
    while (index < block.size && block.docs[index] < doc) {
      index++;
    }
    if (index == block.size && !searchBlock(doc, limit)) {
      return SequenceCursor.UNKNOWN;
    }
    used++;
    return block.docs[index] == doc ? counts[index] : SequenceCursor.UNKNOWN;
  }

  private boolean searchBlock(int doc, int limit) throws IOException {
    if (used * SAVING < block.size) {
      lastPause *= 2;
      pause = lastPause;
    }
    block.size = 0;
    index = 0;
    used = 0;
    if (pause > 0) {
      pause--;
      return false;
    }
    if (ahead == null) {
      ahead = new SequencePhraseCounter(phrase, false, false);
    }
    PostingsEnum lead = ahead.lead();
    if (lead.docID() < doc) {
      lead.advance(doc);
    }
    lead.nextPostings(DocIdSetIterator.NO_MORE_DOCS, block);
    counts = ArrayUtil.growNoCopy(counts, block.size);
    ahead.count(block, (k, kept, bound) -> true, limit, counts);
    return block.size > 0;
  }
}
