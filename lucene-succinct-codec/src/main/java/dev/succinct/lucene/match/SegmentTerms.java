// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowImpactsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.MultiPhraseQuery;
import org.jspecify.annotations.Nullable;

/**
 * The slots of a query, numbered from 0, in a segment that has a term of each. For one thread.
 * Terms and postings come through the reader that is being searched, so what it hides stays hidden.
 */
public final class SegmentTerms {
  /** Tokens between two checks for a time-out: well under a millisecond of scanning. */
  private static final int CHECK_INTERVAL = 1 << 18;

  /** What it costs to visit a document at all, in tokens. */
  private static final int DOCUMENT_OVERHEAD = 256;

  private final LeafReaderContext leaf;
  private final Terms field;
  private final TermFinder finder;
  private final Term[] terms;
  private final int[] slotStarts;
  private final TermFinder.@Nullable Entry[] entries;
  private final @Nullable SuccinctTerms succinct;

  /** By term: its symbol, or -1 until that is known. */
  private final int[] symbols;

  /** By slot: the sums over its terms. */
  private final long[] docFreqs;

  private final long[] totalTermFreqs;
  private long untilCheck = CHECK_INTERVAL;

  SegmentTerms(
      LeafReaderContext leaf,
      Terms field,
      TermFinder finder,
      Term[] terms,
      int[] slotStarts,
      TermFinder.@Nullable Entry[] entries)
      throws IOException {
    this.leaf = leaf;
    this.field = field;
    this.finder = finder;
    this.terms = terms;
    this.slotStarts = slotStarts;
    this.entries = entries;
    symbols = new int[terms.length];
    docFreqs = new long[slotStarts.length - 1];
    totalTermFreqs = new long[docFreqs.length];
    for (int slot = 0; slot < docFreqs.length; slot++) {
      for (int k = slotStarts[slot]; k < slotStarts[slot + 1]; k++) {
        TermFinder.Entry entry = entries[k];
        if (entry != null) {
          symbols[k] = entry.symbol();
          docFreqs[slot] += entry.docFreq();
          totalTermFreqs[slot] += entry.totalTermFreq();
        }
      }
    }
    this.succinct = field instanceof SuccinctTerms ours ? ours : findThroughWrapper();
  }

  /** Returns null too if the wrapper shows a term that the sequence lacks, such as an alias. */
  private @Nullable SuccinctTerms findThroughWrapper() throws IOException {
    SuccinctTerms found = SuccinctTerms.find(leaf.reader(), terms[0].field());
    for (int k = 0; found != null && k < symbols.length; k++) {
      if (entries[k] != null) {
        symbols[k] = finder.cursor(found).vocabulary().symbol(terms[k].bytes());
        found = symbols[k] < 0 ? null : found;
      }
    }
    return found;
  }

  /** Returns whether the field has a sequence in this segment. */
  public boolean hasSequence() {
    return succinct != null;
  }

  /** Returns a bound on the number of documents that have every slot. */
  public int minDocFreq() {
    int min = Integer.MAX_VALUE;
    for (int slot = 0; slot < docFreqs.length; slot++) {
      min = Math.min(min, docFreq(slot));
    }
    return min;
  }

  /** Opens the postings of a slot. */
  public PostingsEnum postings(int slot, int flags) throws IOException {
    return postings(slot, flags, false);
  }

  /** Opens the postings of a slot, as an {@link ImpactsEnum} if asked. */
  PostingsEnum postings(int slot, int flags, boolean withImpacts) throws IOException {
    boolean single = slotStarts[slot + 1] - slotStarts[slot] == 1;
    List<PostingsEnum> found = new ArrayList<>();
    for (int k = slotStarts[slot]; k < slotStarts[slot + 1]; k++) {
      TermFinder.Entry entry = entries[k];
      if (entry != null) {
        TermsEnum term = finder.seek(terms[k].bytes(), entry);
        // Lucene keeps no impacts for less than a block, and their buffers cost time.
        if (single && withImpacts && (entry.docFreq() >= Costs.POSTINGS_BLOCK || !hasDelegate())) {
          return term.impacts(flags);
        }
        found.add(term.postings(null, flags));
      }
    }
    PostingsEnum union = found.size() == 1 ? found.getFirst() : union(found, flags);
    return withImpacts ? new SlowImpactsEnum(union) : union;
  }

  private boolean hasDelegate() {
    return succinct == null || succinct.postingsType() != SuccinctOptions.PostingsType.NONE;
  }

  private static PostingsEnum union(List<PostingsEnum> terms, int flags) {
    return PostingsEnum.featureRequested(flags, PostingsEnum.POSITIONS)
        ? new MultiPhraseQuery.UnionPostingsEnum(terms)
        : new UnionPostings(terms);
  }

  /** Returns the cost of opening the postings of a slot. */
  float openingCost(int slot) {
    float cost = 0;
    for (int k = slotStarts[slot]; k < slotStarts[slot + 1]; k++) {
      TermFinder.Entry entry = entries[k];
      if (entry != null) {
        cost += Costs.OPEN_POSTINGS + (entry.state() == null ? Costs.SEEK_TERM : 0);
      }
    }
    return cost;
  }

  /** Returns the cost of finding the {@link #symbols} of all slots. */
  float symbolsCost() {
    float cost = 0;
    for (int symbol : symbols) {
      cost += symbol < 0 ? Costs.SEEK_TERM : 0;
    }
    return cost;
  }

  LeafReaderContext leaf() {
    return leaf;
  }

  /** Returns whether the segment has exactly one of a slot's terms. */
  boolean isOneTerm(int slot) {
    int found = 0;
    for (int k = slotStarts[slot]; k < slotStarts[slot + 1]; k++) {
      found += entries[k] == null ? 0 : 1;
    }
    return found == 1;
  }

  /** Returns the first term of a slot. */
  Term term(int slot) {
    return terms[slotStarts[slot]];
  }

  /** Returns the number of documents that have a slot's term, or a bound if it has several. */
  int docFreq(int slot) {
    return (int) Math.min(docFreqs[slot], leaf.reader().maxDoc());
  }

  long totalTermFreq(int slot) {
    return totalTermFreqs[slot];
  }

  /** Returns how often a slot's terms occur, on average, in a document that has one. */
  float meanFreq(int slot) {
    return (float) totalTermFreq(slot) / docFreq(slot);
  }

  /** Returns the number of documents that have the field. */
  int docCount() throws IOException {
    return Math.min(field.getDocCount(), leaf.reader().maxDoc());
  }

  FieldCursor openSequence() throws IOException {
    return finder.cursor(Objects.requireNonNull(succinct));
  }

  /** Returns the symbols of a slot. */
  SymbolSet symbols(int slot) throws IOException {
    int[] found = new int[slotStarts[slot + 1] - slotStarts[slot]];
    int count = 0;
    for (int k = slotStarts[slot]; k < slotStarts[slot + 1]; k++) {
      TermFinder.Entry entry = entries[k];
      if (entry != null) {
        if (symbols[k] < 0) {
          symbols[k] =
              openSequence().rareSymbol(terms[k].bytes(), entry.totalTermFreq(), entry.state());
        }
        found[count++] = symbols[k];
      }
    }
    return SymbolSet.of(count == found.length ? found : Arrays.copyOf(found, count));
  }

  /**
   * Accounts for a visit to so many tokens of the sequence, which no wrapper sees. Now and then
   * this opens the wrapped dictionary, where an {@code ExitableDirectoryReader} checks its
   * time-out.
   */
  void visited(long tokens) throws IOException {
    untilCheck -= tokens + DOCUMENT_OVERHEAD;
    if (untilCheck < 0 && !(field instanceof SuccinctTerms)) {
      untilCheck = CHECK_INTERVAL;
      field.iterator();
    }
  }
}
