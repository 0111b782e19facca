// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.text;

import dev.succinct.lucene.corpus.segment.Segment;
import dev.succinct.lucene.corpus.segment.SegmentHits;
import dev.succinct.lucene.match.PhraseShape;
import dev.succinct.lucene.match.Spans;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;

/**
 * The matches of the commonest query, a few terms that should or must occur, as a corpus finds
 * them. {@code Weight.matches} gives the same, but seeks each term and opens its postings anew for
 * every document, which takes longer than rebuilding a passage.
 */
public final class WordMatches {
  private final Term[] terms;
  private final boolean[] required;

  /** For each term its hits, or null if the segment lacks it. */
  private final IdentityHashMap<Segment, @Nullable SegmentHits[]> bySegment =
      new IdentityHashMap<>();

  private WordMatches(Term[] terms, boolean[] required) {
    this.terms = terms;
    this.required = required;
  }

  /** Returns null unless a rewritten query is of that kind, and all its terms are the field's. */
  public static @Nullable WordMatches of(Query query, String field) {
    List<BooleanClause> clauses =
        withoutBoost(query) instanceof BooleanQuery all && all.getMinimumNumberShouldMatch() == 0
            ? all.clauses()
            : List.of(new BooleanClause(query, BooleanClause.Occur.SHOULD));
    Term[] terms = new Term[clauses.size()];
    boolean[] required = new boolean[terms.length];
    for (int k = 0; k < terms.length; k++) {
      BooleanClause clause = clauses.get(k);
      if (clause.isProhibited()
          || !(withoutBoost(clause.query()) instanceof TermQuery term)
          || !term.getClass().equals(TermQuery.class)
          || !term.getTerm().field().equals(field)) {
        return null;
      }
      terms[k] = term.getTerm();
      required[k] = clause.isRequired();
    }
    return new WordMatches(terms, required);
  }

  private static Query withoutBoost(Query query) {
    return query instanceof BoostQuery boosted ? boosted.getQuery() : query;
  }

  /** Replaces a list with the matches in a live document of a segment. */
  public void read(Segment segment, int doc, QueryMatches target) throws IOException {
    @Nullable SegmentHits[] hits = hitsIn(segment);
    target.clear();
    for (int k = 0; k < terms.length; k++) {
      int before = target.size();
      SegmentHits term = hits[k];
      if (term != null) {
        for (Spans spans = term.in(doc); term.next(spans); ) {
          target.add(spans.start(), spans.end(), k);
        }
      }
      if (required[k] && target.size() == before) {
        target.clear();
        return;
      }
    }
    target.sortTerms();
  }

  private @Nullable SegmentHits[] hitsIn(Segment segment) throws IOException {
    @Nullable SegmentHits[] hits = bySegment.get(segment);
    if (hits == null) {
      hits = new SegmentHits[terms.length];
      for (int k = 0; k < terms.length; k++) {
        PhraseShape shape = PhraseShape.of(new PhraseQuery(terms[k].field(), terms[k].bytes()));
        hits[k] = SegmentHits.find(segment, shape, List.of(terms[k].bytes()));
      }
      bySegment.put(segment, hits);
    }
    return hits;
  }
}
