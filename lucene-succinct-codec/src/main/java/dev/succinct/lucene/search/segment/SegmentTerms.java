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

  /** By term: its symbol, or -1 until that is known. */
  private final int[] symbols;

  private long untilCheck = CHECK_INTERVAL;

  SegmentTerms(
      LeafReader reader, Terms field, TermFinder finder, Term[] terms, TermFinder.Entry[] entries)
      throws IOException {
    this.reader = reader;
    this.field = field;
    this.finder = finder;
    this.terms = terms;
    this.entries = entries;
    symbols = new int[terms.length];
    for (int k = 0; k < symbols.length; k++) {
      symbols[k] = entries[k].symbol();
    }
    this.succinct = field instanceof SuccinctTerms ours ? ours : findThroughWrapper();
  }

  /** Returns null too if the wrapper shows a term that the sequence lacks, such as an alias. */
  private @Nullable SuccinctTerms findThroughWrapper() throws IOException {
    SuccinctTerms found = SuccinctTerms.find(reader, terms[0].field());
    for (int k = 0; found != null && k < symbols.length; k++) {
      symbols[k] = finder.cursor(found).vocabulary().symbol(terms[k].bytes());
      if (symbols[k] < 0) {
        return null;
      }
    }
    return found;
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
    if (symbols[k] < 0) {
      symbols[k] = cursor.vocabulary().rareSymbol(terms[k].bytes(), totalTermFreq(k));
    }
    return symbols[k];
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
