// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.field.FieldCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a segment that count, and what the others take away from its counts. Here a
 * document that a query has left out is called deleted too.
 *
 * <p>A term's deleted occurrences are found by intersecting its postings with the deleted
 * documents. Once those intersections have cost about as much as reading all deleted tokens would,
 * that is done, and from then on the number is a look-up.
 */
public final class LiveDocuments {
  /** A term in no more documents than this is checked against the live documents one by one. */
  private static final int RARE = 128;

  /** Rough costs, in tokens that could be tallied in the same time. */
  private static final int COST_OF_STEP = 2;

  private static final int COST_OF_TERM = 150;

  private static final int READ = 256;

  private final LeafReader reader;
  private final @Nullable FixedBitSet chosen;
  private final Deadline deadline;
  private @Nullable Bits live;

  private @Nullable FixedBitSet deleted;
  private @Nullable Deletions deletedTokens;
  private @Nullable Tally deletedSymbols;
  private long spent;

  /** Takes the reader's live documents, or those of them that a query has {@code chosen}. */
  LiveDocuments(LeafReader reader, @Nullable FixedBitSet chosen, Deadline deadline) {
    this.reader = reader;
    this.chosen = chosen;
    this.deadline = deadline;
    reopen();
  }

  /** Returns, by leaf, the matches among the {@code chosen} documents, or else the live ones. */
  public static List<FixedBitSet> matching(
      IndexSearcher searcher, Query query, @Nullable List<FixedBitSet> chosen, Deadline deadline)
      throws IOException {
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    List<FixedBitSet> matches = new ArrayList<>();
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      Bits live = chosen == null ? leaf.reader().getLiveDocs() : chosen.get(leaf.ord);
      matches.add(matching(weight, leaf, live, deadline));
    }
    return matches;
  }

  private static FixedBitSet matching(
      Weight weight, LeafReaderContext leaf, @Nullable Bits live, Deadline deadline)
      throws IOException {
    FixedBitSet matches = new FixedBitSet(leaf.reader().maxDoc());
    Scorer scorer = weight.scorer(leaf);
    DocIdSetIterator docs = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
    for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
      deadline.step();
      if (live == null || live.get(doc)) {
        matches.set(doc);
      }
    }
    return matches;
  }

  /** Takes the live bits anew, for the calling thread. */
  void reopen() {
    live = chosen == null ? reader.getLiveDocs() : chosen;
  }

  boolean isLive(int doc) {
    return live == null || live.get(doc);
  }

  /** Returns null if all documents are live. */
  @Nullable Bits bits() {
    return live;
  }

  /**
   * Counts the live tokens of a field from its postings; with deletions, from those of every term.
   */
  long tokensIn(Terms terms) throws IOException {
    long tokens = terms.getSumTotalTermFreq();
    for (TermsEnum term = terms.iterator(); live != null && term.next() != null; ) {
      tokens -= deletionsOf(term).total();
    }
    return tokens;
  }

  /** Returns the deleted documents that have the term on which a dictionary stands. */
  Deletions deletionsOf(TermsEnum term) throws IOException {
    Deletions deletions = new Deletions();
    if (live != null) {
      spent += COST_OF_TERM;
      boolean rare = term.docFreq() <= RARE;
      PostingsEnum postings = term.postings(null, PostingsEnum.FREQS);
      for (int doc = postings.nextDoc(); doc != NO_MORE_DOCS; spent += COST_OF_STEP) {
        deadline.step();
        if (!live.get(doc)) {
          deletions.add(doc, postings.freq());
        }
        int target = rare ? doc + 1 : nextDeleted(doc + 1);
        doc = target == NO_MORE_DOCS ? target : postings.advance(target);
      }
    }
    return deletions;
  }

  /** Returns how often a symbol occurs in deleted documents, or -1 if its postings must tell. */
  long deletedOccurrences(int symbol, FieldCursor field) throws IOException {
    if (live == null) {
      return 0;
    }
    boolean due = deletedSymbols != null || (spent > 0 && spent > deletedTokens(field).total());
    return due ? countDeleted(symbol, field) : -1;
  }

  /** Returns how often a symbol occurs in deleted documents, which the first call reads. */
  long countDeleted(int symbol, FieldCursor field) throws IOException {
    if (deletedSymbols == null) {
      deletedSymbols = tallyDeleted(field);
    }
    return deletedSymbols.get(symbol);
  }

  private Tally tallyDeleted(FieldCursor field) throws IOException {
    Tally tally = new Tally(field.vocabularySize());
    int[] symbols = new int[READ];
    for (int doc = nextDeleted(0); doc != NO_MORE_DOCS; doc = nextDeleted(doc + 1)) {
      for (long at = field.docStart(doc), end = field.docStart(doc + 1); at < end; at += READ) {
        int length = (int) Math.min(READ, end - at);
        deadline.step(length);
        field.sequence().read(at, symbols, length);
        tally.addAll(symbols, length);
      }
    }
    return tally;
  }

  private int nextDeleted(int from) {
    int maxDoc = reader.maxDoc();
    if (live == null || from >= maxDoc) {
      return NO_MORE_DOCS;
    }
    if (deleted == null) {
      deleted = new FixedBitSet(maxDoc);
      deleted.set(0, maxDoc);
      live.applyMask(deleted, 0);
      deleted.flip(0, maxDoc);
    }
    return deleted.nextSetBit(from);
  }

  /** Returns the deleted documents, with their numbers of tokens. */
  Deletions deletedTokens(FieldCursor field) throws IOException {
    if (deletedTokens == null) {
      Deletions deletions = new Deletions();
      for (int doc = nextDeleted(0); doc != NO_MORE_DOCS; doc = nextDeleted(doc + 1)) {
        deadline.step();
        deletions.add(doc, field.docStart(doc + 1) - field.docStart(doc));
      }
      deletedTokens = deletions;
    }
    return deletedTokens;
  }
}
