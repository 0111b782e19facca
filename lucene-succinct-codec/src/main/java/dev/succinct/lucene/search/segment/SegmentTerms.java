// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search.segment;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a query in a segment that has them all, numbered from 0. For one thread. Terms and
 * postings come through the reader that is being searched, so what it hides stays hidden.
 */
public final class SegmentTerms {
  /** Tokens between two checks for a time-out: well under a millisecond of scanning. */
  private static final int CHECK_INTERVAL = 1 << 18;

  /** What it costs to visit a document at all, in tokens. */
  private static final int DOCUMENT_OVERHEAD = 256;

  private final LeafReader reader;
  private final Terms field;
  private final TermFinder finder;
  private final Term[] terms;
  private final TermFinder.Entry[] entries;
  private final @Nullable SuccinctTerms succinct;
  private long untilCheck = CHECK_INTERVAL;

  SegmentTerms(
      LeafReader reader, Terms field, TermFinder finder, Term[] terms, TermFinder.Entry[] entries)
      throws IOException {
    this.reader = reader;
    this.field = field;
    this.finder = finder;
    this.terms = terms;
    this.entries = entries;
    this.succinct =
        field instanceof SuccinctTerms ours ? ours : SuccinctTerms.find(reader, terms[0].field());
  }

  /** Returns whether the field has a sequence in this segment. */
  public boolean hasSequence() {
    return succinct != null;
  }

  /** Returns the number of documents of the rarest term. */
  public int minDocFreq() {
    int min = Integer.MAX_VALUE;
    for (TermFinder.Entry entry : entries) {
      min = Math.min(min, entry.docFreq());
    }
    return min;
  }

  /** Opens the postings of the k-th term. */
  public PostingsEnum postings(int k, int flags) throws IOException {
    return finder.seek(terms[k].bytes(), entries[k]).postings(null, flags);
  }

  /** Opens the postings of the k-th term, as an {@link ImpactsEnum} if asked. */
  PostingsEnum postings(int k, int flags, boolean withImpacts) throws IOException {
    if (!withImpacts) {
      return postings(k, flags);
    }
    return finder.seek(terms[k].bytes(), entries[k]).impacts(flags);
  }

  Term term(int k) {
    return terms[k];
  }

  int docFreq(int k) {
    return entries[k].docFreq();
  }

  long totalTermFreq(int k) {
    return entries[k].totalTermFreq();
  }

  /** Returns how often the k-th term occurs, on average, in a document that has it. */
  float meanFreq(int k) {
    return (float) totalTermFreq(k) / docFreq(k);
  }

  /** Returns the number of documents that have the field. */
  int docCount() throws IOException {
    return Math.min(field.getDocCount(), reader.maxDoc());
  }

  FieldCursor openSequence() throws IOException {
    return finder.cursor(Objects.requireNonNull(succinct));
  }

  /** Returns the symbol of the k-th term. */
  int symbol(int k, FieldCursor cursor) throws IOException {
    if (entries[k].symbol() >= 0) {
      return entries[k].symbol();
    }
    // The frequency speeds the look-up, but a wrapper may have changed it.
    int symbol =
        field instanceof SuccinctTerms
            ? cursor.vocabulary().symbol(terms[k].bytes(), totalTermFreq(k))
            : cursor.vocabulary().symbol(terms[k].bytes());
    if (symbol < 0) {
      throw cursor.corrupt("term " + terms[k] + " has postings but no symbol");
    }
    return symbol;
  }

  /**
   * Accounts for a visit to so many tokens of the sequence, which no wrapper sees. Now and then
   * this opens the wrapped dictionary, where an {@code ExitableDirectoryReader} checks its
   * time-out.
   */
  void visited(long tokens) throws IOException {
    untilCheck -= tokens + DOCUMENT_OVERHEAD;
    if (untilCheck < 0) {
      untilCheck = CHECK_INTERVAL;
      field.iterator();
    }
  }
}
