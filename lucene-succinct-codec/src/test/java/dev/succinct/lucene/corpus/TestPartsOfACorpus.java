// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.codec.Formats;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermVectors;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;

/** What a query or a wrapped reader leaves out stays out. */
public class TestPartsOfACorpus extends CorpusTestCase {
  public void testQueriesNarrowACorpus() throws IOException {
    try (Directory directory = newDirectory()) {
      append(directory, succinct(), "a red fox", "a red hen", "a red gone");
      append(directory, succinct(), "a grey fox");
      delete(directory, "a red gone");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Corpus all = Corpus.open(reader, BODY);
        Corpus red = all.where(new TermQuery(new Term(BODY, "red")));
        Corpus redFox = red.where(new PrefixQuery(new Term(BODY, "fo")));
        assertEquals(List.of(9L, 6L, 3L), List.of(all.size(), red.size(), redFox.size()));
        assertEquals(List.of(new Hit(0, 0, 1)), redFox.find(Phrase.of("a")).page(1, 9));
        assertEquals(0, red.find(Phrase.of("a")).count(3));
        assertRefused("document 3 does not match", () -> red.tokens(3));
        assertRefused("document 2 is deleted", () -> red.tokens(2));
        assertEquals(0, all.where(new TermQuery(new Term("id", "none"))).size());
      }
    }
  }

  public void testOtherFormatsAreCountedButNeverPassAsRead() throws IOException {
    try (Directory directory = newDirectory()) {
      append(directory, succinct(), "a b a b", "only here");
      append(directory, Formats.stock(), "c a b a b a b", "a b gone", "b a");
      delete(directory, "a b gone");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Corpus corpus = Corpus.open(reader, BODY);
        assertFalse(corpus.hasSequence());
        assertEquals(15, corpus.size());
        assertEquals(6, corpus.find(Phrase.of("a")).count());
        Hits hits = corpus.find(Phrase.of("a", "b"));
        assertEquals(new Hit(2, 3, 5), hits.nth(4));
        assertEquals(5, hits.count());
        assertEquals(2, hits.documents());
        assertEquals(
            List.of(0, 3, 0, 0),
            List.of(hits.count(4), hits.count(2), hits.count(3), hits.count(2, 2, 3)));
        assertEquals(3, hits.countInDocuments(1, 5));
        assertEquals(2, hits.countInPositions(0, 2));
        String cause = "not Succinct, in segment _1";
        assertRefused(cause, () -> hits.next(1));
        assertRefused(cause, () -> hits.following().add(2));
        assertRefused(cause, () -> hits.collocates(1, 1, Collocate.Measure.LOG_DICE, 1, 1));
        assertRefused(cause, () -> hits.sortedLines(1, Line.BY_LEFT, 1));
        assertRefused(cause, () -> hits.dispersion(2));
        assertRefused(cause, () -> corpus.line(new Hit(2, 3, 5), 1));
        assertEquals("here", corpus.find(Phrase.of("only")).next(1).top().getFirst().text());
      }
    }
  }

  public void testHiddenTermIsShownNowhere() throws IOException {
    try (Directory directory = newDirectory()) {
      append(directory, succinct(), "pin secret zulu", "pin code alpha", "secret");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        LeafReader hiding = new Hiding(getOnlyLeafReader(reader), new BytesRef("secret"));
        Corpus corpus = Corpus.open(hiding, BODY);
        Hits hits = corpus.find(Phrase.of("pin"));
        assertEquals(0, corpus.find(Phrase.of("secret")).count());
        assertEquals(0, corpus.find(Phrase.of("pin", "secret")).count());
        assertEquals("pin _ zulu", Line.text(corpus.tokens(0)));
        assertEquals(2, Text.of(corpus.tokenStream(0)).items().size());
        assertEquals(
            "[[pin] code alpha, [pin] _ zulu]", hits.sortedLines(2, Line.BY_RIGHT, 9).toString());
        assertEquals(
            "the hidden term has no say in the order",
            "[[pin], [pin] code]",
            hits.sortedLines(1, Line.BY_RIGHT, 9).toString());
        assertEquals(
            new Distribution(2, 1, 1, List.of(new Distribution.Entry(new BytesRef("code"), 1))),
            hits.next(9));
        assertEquals(
            List.of("alpha", "code", "zulu"),
            hits.collocates(2, 2, Collocate.Measure.LOG_DICE, 1, 9).stream()
                .map(Collocate::text)
                .toList());
        TermVectors vectors = SequenceTermVectors.wrap(hiding, BODY).termVectors();
        assertEquals(2, vectors.get(0, BODY).getSumTotalTermFreq());
        assertFalse(vectors.get(0, BODY).iterator().seekExact(new BytesRef("secret")));
        assertNull(vectors.get(2));
      }
    }
  }

  static final class Hiding extends FilterLeafReader {
    private final BytesRef hidden;

    Hiding(LeafReader in, BytesRef hidden) {
      super(in);
      this.hidden = hidden;
    }

    @Override
    public Terms terms(String field) throws IOException {
      return new FilterTerms(in.terms(field)) {
        @Override
        public TermsEnum iterator() throws IOException {
          return new FilterTermsEnum(in.iterator()) {
            @Override
            public boolean seekExact(BytesRef term) throws IOException {
              return !term.equals(hidden) && in.seekExact(term);
            }

            @Override
            public BytesRef next() throws IOException {
              BytesRef term = in.next();
              return hidden.equals(term) ? in.next() : term;
            }
          };
        }
      };
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
