// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import static dev.succinct.lucene.benchmarks.corpus.Corpus.FIELD;

import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.OriginalLine;
import dev.succinct.lucene.corpus.Snippet;
import dev.succinct.lucene.corpus.Snippets;
import java.io.IOException;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;

/** The original text, from the sequence or from a stored field with offsets in its postings. */
final class TextTasks {
  private TextTasks() {}

  /** Stock is told, before the clock starts, at which characters to cut. */
  static Task line(Subject subject, Arguments arguments) throws IOException {
    long[] offsets = arguments.offsets();
    long[] hits = arguments.hits(offsets);
    if (subject.tokens() != null) {
      Corpus corpus = Corpus.open(subject.reader(), FIELD);
      return q -> {
        int at = Hit.position(hits[q]);
        OriginalLine line =
            corpus.originalLine(
                new dev.succinct.lucene.corpus.Hit(Hit.doc(hits[q]), at, at + 1), TermTasks.REACH);
        return hash(line.left(), line.match(), line.right());
      };
    }
    int[][] cuts = new int[hits.length][];
    for (int q = 0; q < cuts.length; q++) {
      int doc = Hit.doc(hits[q]);
      int[] first = characters(subject, arguments.text(), doc, offsets[q] - TermTasks.REACH);
      int[] match = characters(subject, arguments.text(), doc, offsets[q]);
      int[] last = characters(subject, arguments.text(), doc, offsets[q] + TermTasks.REACH);
      cuts[q] = new int[] {first[0], match[0], match[1], last[1]};
    }
    StoredFields stored = subject.reader().storedFields();
    return q -> {
      String text = stored.document(Hit.doc(hits[q])).get(FIELD);
      int[] cut = cuts[q];
      return hash(
          text.substring(cut[0], cut[1]),
          text.substring(cut[1], cut[2]),
          text.substring(cut[2], Math.min(cut[3], text.length())));
    };
  }

  /** Returns where a token starts and ends; one outside the document covers all of it. */
  private static int[] characters(Subject subject, Symbols text, int doc, long offset)
      throws IOException {
    if (offset < text.docStart(doc) || offset >= text.docStart(doc + 1)) {
      return new int[] {0, Integer.MAX_VALUE};
    }
    Term term = new Term(FIELD, text.term(text.access(offset)));
    PostingsEnum list = subject.segment().postings(term, PostingsEnum.OFFSETS);
    list.advance(doc);
    for (long position = -1; position < offset - text.docStart(doc); ) {
      position = list.nextPosition();
    }
    return new int[] {list.startOffset(), list.endOffset()};
  }

  /** Samples some texts, since hashing all of a long one would take as long as reading it. */
  private static long hash(String... texts) {
    long hash = 0;
    for (String text : texts) {
      hash = 31 * hash + text.length();
      for (int at = text.length(); at > 0; at /= 4) {
        hash = 31 * hash + text.charAt(at - 1);
      }
    }
    return hash;
  }

  static Task document(Subject subject, Arguments arguments) throws IOException {
    int[] docs =
        arguments.random().ints(arguments.size(), 0, arguments.text().documents()).toArray();
    if (subject.tokens() != null) {
      Corpus corpus = Corpus.open(subject.reader(), FIELD);
      return q -> hash(Objects.requireNonNull(corpus.text(docs[q])));
    }
    StoredFields stored = subject.reader().storedFields();
    return q -> hash(stored.document(docs[q]).get(FIELD));
  }

  /**
   * One passage for each of the best documents, which are found before the clock starts. The sides
   * choose passages in their own ways, so they agree only on which documents have a marked one.
   */
  static Task snippets(Subject subject, Arguments arguments) throws IOException {
    IndexSearcher searcher = subject.searcher();
    SearchTasks searches = new SearchTasks(subject, arguments);
    Query[] queries = new Query[arguments.size()];
    TopDocs[] tops = new TopDocs[queries.length];
    for (int q = 0; q < queries.length; q++) {
      queries[q] = searches.anyWord(arguments.phrase(q));
      tops[q] = searcher.search(queries[q], 10);
    }
    if (subject.tokens() != null) {
      return q -> {
        Snippets snippets = Corpus.open(subject.reader(), FIELD).snippets(queries[q]);
        long hash = 0;
        for (ScoreDoc hit : tops[q].scoreDocs) {
          Snippet best = snippets.best(hit.doc, 1).getFirst();
          hash += marked(hit, best.format("<b>", "</b>", UnaryOperator.identity()));
        }
        return hash;
      };
    }
    UnifiedHighlighter highlighter =
        UnifiedHighlighter.builder(searcher, subject.shape().analyzer())
            .withMaxLength(Integer.MAX_VALUE - 1)
            .build();
    return q -> {
      String[] passages = highlighter.highlight(FIELD, queries[q], tops[q]);
      long hash = 0;
      for (int k = 0; k < passages.length; k++) {
        hash += marked(tops[q].scoreDocs[k], passages[k]);
      }
      return hash;
    };
  }

  private static long marked(ScoreDoc hit, String passage) {
    return passage.contains("<b>") ? hit.doc + 1 : 0;
  }
}
