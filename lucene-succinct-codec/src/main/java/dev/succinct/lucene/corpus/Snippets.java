// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.corpus.segment.Segment;
import dev.succinct.lucene.corpus.text.QueryMatches;
import dev.succinct.lucene.corpus.text.WordMatches;
import dev.succinct.lucene.text.Passage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * The best passages of documents for one query. They are chosen from the positions of its matches,
 * so only their own text is read, wherever they stand in however long a document.
 *
 * <pre>
 * Snippets snippets = corpus.snippets(query);
 * for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) {
 *   System.out.println(snippets.best(hit.doc, 1).getFirst());
 * }
 * </pre>
 *
 * <p>A passage scores for each part of the query that it matches: more for a part that is rare in
 * the document, and less for each repeat. Any query works that reports its {@code Matches}.
 */
public final class Snippets {
  private static final int WIDTH = 30;

  private final Corpus corpus;
  private final QueryMatches matches = new QueryMatches();

  /** The query is one of these two. */
  private final @Nullable WordMatches terms;

  private final @Nullable Weight weight;

  Snippets(Corpus corpus, IndexSearcher searcher, Query query) throws IOException {
    this.corpus = corpus;
    Query rewritten = searcher.rewrite(query);
    terms = WordMatches.of(rewritten, corpus.field());
    weight =
        terms == null ? searcher.createWeight(rewritten, ScoreMode.COMPLETE_NO_SCORES, 1) : null;
  }

  /** Returns {@link #best(int, int, int)} for passages of {@value #WIDTH} positions. */
  public List<Snippet> best(int doc, int count) throws IOException {
    return best(doc, count, WIDTH);
  }

  /**
   * Returns up to {@code count} passages of a live document, in its order. Each has up to {@code
   * width} positions, or one longer match, and no two share a position. If nothing matches in the
   * field, the one passage is the document's opening; if the field has no token, there is none.
   *
   * @throws IllegalArgumentException if the document has tokens but not their text
   */
  public List<Snippet> best(int doc, int count, int width) throws IOException {
    if (count < 1 || width < 1) {
      throw new IllegalArgumentException(
          "the count and the width must be at least 1, but are " + count + " and " + width);
    }
    LeafReaderContext leaf = corpus.leafOfLive(doc);
    Segment segment = corpus.segmentOf(doc);
    if (segment == null) {
      return List.of();
    } else if (terms != null) {
      terms.read(segment, doc - leaf.docBase, matches);
    } else if (weight != null) {
      matches.read(weight.matches(leaf, doc - leaf.docBase), corpus.field(), corpus.deadline());
    }
    List<Snippet> snippets = new ArrayList<>();
    for (QueryMatches.Window window : matches.best(count, width)) {
      long from = window.from() == 0 ? -1 : window.from();
      Passage passage = corpus.texts().passage(doc, from, window.to());
      if (passage != null) {
        snippets.add(cut(passage, from, window));
      }
    }
    return List.copyOf(snippets);
  }

  private Snippet cut(Passage passage, long from, QueryMatches.Window window) {
    int start = passage.start(from, window.to());
    int end = passage.end(from, window.to());
    List<Snippet.Mark> marks = new ArrayList<>();
    for (int k = matches.firstFrom(window.from());
        k < matches.size() && matches.start(k) < window.to();
        k++) {
      if (matches.end(k) <= window.to()) {
        int first = passage.start(matches.start(k), matches.end(k)) - start;
        int last = passage.end(matches.start(k), matches.end(k)) - start;
        while (!marks.isEmpty() && marks.getLast().end() > first) {
          Snippet.Mark overlapped = marks.removeLast();
          first = Math.min(first, overlapped.start());
          last = Math.max(last, overlapped.end());
        }
        if (first < last) {
          marks.add(new Snippet.Mark(first, last));
        }
      }
    }
    return new Snippet(
        passage.substring(start, end),
        marks,
        !passage.isStart(start),
        !passage.isEnd(end),
        window.score());
  }
}
