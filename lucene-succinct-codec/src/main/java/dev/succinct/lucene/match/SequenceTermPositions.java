// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;

/**
 * Answers from the sequence, at a cost that does not grow with the term's frequency: a short
 * stretch is scanned, and a long one takes two ranks, or a rank and a select. The document's
 * frequency turns a range into its complement where that is shorter.
 */
final class SequenceTermPositions extends TermPositions {
  private final SegmentTerms terms;
  private final FieldCursor field;
  private final SequenceCursor sequence;
  private final RankSelect index;
  private final int symbol;

  /** The longest stretch that is cheaper to scan than to ask the index about. */
  private final long scanLimit;

  /** The symbol occurs {@code knownRank} times before this offset. */
  private long knownOffset;

  private long knownRank;

  SequenceTermPositions(SegmentTerms terms, boolean withImpacts) throws IOException {
    super(terms.postings(0, PostingsEnum.FREQS, withImpacts));
    this.terms = terms;
    field = terms.openSequence();
    sequence = field.sequence();
    index = field.index();
    symbol = terms.symbols(0).get(0);
    scanLimit = (long) (index.selectCost() / sequence.scanCost());
  }

  private void enterDocument() throws IOException {
    field.setDocument(postings.docID());
    terms.visited(Math.min(scanLimit, field.documentEnd() - field.documentStart()));
  }

  @Override
  int countPart(int from, int to, int limit) throws IOException {
    enterDocument();
    return count(field.offset(from), field.offset(to));
  }

  /** Counts between two offsets of the current document. */
  private int count(long from, long to) throws IOException {
    long start = field.documentStart();
    long end = field.documentEnd();
    long inside = to - from;
    long outside = end - start - inside;
    if (Math.min(inside, outside) > scanLimit) {
      long before = index.rank(symbol, from);
      return (int) (index.rank(symbol, to) - before);
    }
    return inside <= outside ? scan(from, to) : postings.freq() - scan(start, from) - scan(to, end);
  }

  private int scan(long from, long to) throws IOException {
    int count = 0;
    for (long at = from; at < to; at += SequenceCursor.MAX_WINDOW) {
      count += sequence.count(symbol, at, (int) Math.min(SequenceCursor.MAX_WINDOW, to - at));
    }
    return count;
  }

  @Override
  boolean liesInPart(int k, int from, int to) throws IOException {
    enterDocument();
    long start = field.documentStart();
    long first = field.offset(from);
    long last = field.offset(to);
    if (first == last) {
      return false;
    } else if (isNearAnEnd(first) && isNearAnEnd(last)) {
      return count(start, first) < k && k <= count(start, last);
    }
    return index.liesIn(symbol, rankAtStart() + k, first, last);
  }

  /** Returns the occurrences before the current document; without a rank if it follows the last. */
  private long rankAtStart() throws IOException {
    long start = field.documentStart();
    long rank = start == knownOffset ? knownRank : index.rank(symbol, start);
    knownOffset = field.documentEnd();
    knownRank = rank + postings.freq();
    return rank;
  }

  private boolean isNearAnEnd(long offset) {
    return Math.min(offset - field.documentStart(), field.documentEnd() - offset) <= scanLimit;
  }

  @Override
  public int position(int k) throws IOException {
    enterDocument();
    return field.position(select(k));
  }

  /** Returns the offset of the current document's k-th occurrence. */
  private long select(int k) throws IOException {
    long start = field.documentStart();
    long length = field.documentEnd() - start;
    long offset =
        length <= Math.min(scanLimit, SequenceCursor.MAX_WINDOW)
            ? start + sequence.select(symbol, start, (int) length, k - 1, postings.freq())
            : index.select(symbol, rankAtStart() + k);
    if (offset < start || offset >= start + length) {
      throw field.corrupt(
          "document " + postings.docID() + " lacks occurrence " + k + " of " + terms.term(0));
    }
    return offset;
  }

  @Override
  public float cost() {
    float length = (float) field.size() / field.maxDoc();
    return Costs.VISIT_DOCUMENT + Math.min(length, (float) scanLimit) * sequence.scanCost();
  }
}
