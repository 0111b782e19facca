// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import dev.succinct.lucene.codec.TokenSequence;
import dev.succinct.lucene.corpus.segment.LoadedLexicon;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.Directory;

/** Bounds the work of look-ups by counting it, and stops them half-way. */
public class TestCorpusWork extends CorpusTestCase {
  private static final int DOCUMENTS = 4000;

  /** Counts the moves of postings. */
  private static final class CountingReader extends FilterLeafReader {
    int moves;

    CountingReader(LeafReader in) throws IOException {
      super(in);
      // A new wrapper's document numbers are tried once, which is no look-up's work.
      assertNotNull(TokenSequence.open(this, BODY));
      moves = 0;
    }

    @Override
    public Terms terms(String field) throws IOException {
      return new FilterTerms(in.terms(field)) {
        @Override
        public TermsEnum iterator() throws IOException {
          return new FilterTermsEnum(in.iterator()) {
            @Override
            public PostingsEnum postings(PostingsEnum reuse, int flags) throws IOException {
              return counted(in.postings(null, flags));
            }
          };
        }
      };
    }

    private PostingsEnum counted(PostingsEnum postings) {
      return new FilterPostingsEnum(postings) {
        @Override
        public int nextDoc() throws IOException {
          moves++;
          return in.nextDoc();
        }

        @Override
        public int advance(int target) throws IOException {
          moves++;
          return in.advance(target);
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

  /** Every document has five hits of "a" and of "a b"; each thousandth has the id "gone". */
  private static Directory index(boolean withDeletions) throws IOException {
    Directory directory = newDirectory();
    String kept = "a b ".repeat(5);
    String gone = kept + "gone";
    append(
        directory,
        Formats.codec(new SuccinctPostingsFormat()),
        IntStream.range(0, DOCUMENTS)
            .mapToObj(doc -> doc % 1000 == 7 ? gone : kept)
            .toArray(String[]::new));
    if (withDeletions) {
      delete(directory, gone);
    }
    return directory;
  }

  public void testTermsDoNotVisitEarlierHits() throws IOException {
    for (int deleted : new int[] {0, 4}) {
      try (Directory directory = index(deleted > 0);
          DirectoryReader reader = DirectoryReader.open(directory)) {
        CountingReader counting = new CountingReader(getOnlyLeafReader(reader));
        AtomicInteger asked = new AtomicInteger();
        Hits hits =
            Corpus.open(counting, BODY, () -> asked.incrementAndGet() < 0).find(Phrase.of("a"));
        long count = 5L * (DOCUMENTS - deleted);
        assertEquals(count, hits.count());
        assertEquals(new Hit(DOCUMENTS - 1, 8, 9), hits.nth(count));
        assertEquals(20, hits.page(count - 100, 20).size());
        assertEquals(20, hits.sample(20, 1).size());
        assertEquals(10, hits.dispersion(10).slices().size());
        assertEquals(count - 10, hits.countInDocuments(1, DOCUMENTS - 1));
        assertTrue("moves: " + counting.moves, counting.moves <= 2 * deleted);
        // The time-out is asked at the first step and after every 256; each hit visited is a step.
        assertEquals(1, asked.get());

        hits.forEach(hit -> {});
        assertTrue(asked.get() > count / 300);
        assertTrue(counting.moves >= DOCUMENTS);
      }
    }
  }

  public void testPhrasesPageFromNearby() throws IOException {
    try (Directory directory = index(true);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      CountingReader counting = new CountingReader(getOnlyLeafReader(reader));
      Hits hits = Corpus.open(counting, BODY).find(Phrase.of("a", "b"));
      assertEquals(new Hit(1, 0, 2), hits.nth(6));
      assertTrue("moves: " + counting.moves, counting.moves < 50);
      for (long j = hits.count(); j > 0; j -= 997) {
        counting.moves = 0;
        assertNotNull(hits.nth(j));
        assertTrue("moves: " + counting.moves, counting.moves < 50);
      }
    }
  }

  public void testTermsAreLoadedOnlyOnceThatPays() throws IOException {
    try (Directory directory = newDirectory()) {
      append(directory, succinct(), "a b c d e f g h i j k l m n o p");
      append(directory, succinct(), "a c e g i k m o q s u w y");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        for (QueryTimeout timeout : Arrays.<QueryTimeout>asList(null, () -> false)) {
          Corpus corpus = Corpus.open(reader, BODY, timeout);
          Hits early = corpus.find(Phrase.of("a"));
          Distribution next = early.next(2);
          assertFalse(corpus.lexicons().current() instanceof LoadedLexicon);
          for (int k = 0; k < 3; k++) {
            assertEquals(16, corpus.tokens(0).size());
          }
          assertEquals(next, corpus.find(Phrase.of("a")).next(2));
          assertEquals(timeout == null, corpus.lexicons().current() instanceof LoadedLexicon);
          assertEquals(next, early.next(2));
          assertEquals(0, corpus.find(Phrase.of("absent")).count());
        }
      }
    }
  }

  private interface LookUp {
    Object run(Hits hits) throws IOException;
  }

  public void testLookUpsStopOnTimeOutAndCanBeRepeated() throws IOException {
    List<LookUp> lookUps =
        List.of(
            Hits::count,
            Hits::documents,
            hits -> hits.nth(15_000),
            hits -> hits.page(1, 5000),
            hits -> hits.sample(3000, 1),
            hits -> hits.countInPositions(1, 5),
            hits -> hits.countInDocuments(1, DOCUMENTS),
            hits -> hits.next(3),
            hits -> hits.collocates(2, 2, Collocate.Measure.LOG_DICE, 1, 3),
            hits -> hits.sortedLines(1, Line.BY_LEFT, 3),
            hits -> hits.dispersion(7));
    try (Directory directory = index(true);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      Phrase phrase = Phrase.of("a", "b");
      for (LookUp lookUp : lookUps) {
        AtomicInteger left = new AtomicInteger(1 + random().nextInt(8));
        Hits hits = Corpus.open(reader, BODY, () -> left.decrementAndGet() == 0).find(phrase);
        expectThrows(ExitingReaderException.class, () -> lookUp.run(hits));
        assertEquals(lookUp.run(Corpus.open(reader, BODY).find(phrase)), lookUp.run(hits));
      }
      expectThrows(
          ExitingReaderException.class, () -> Corpus.open(reader, BODY, () -> true).tokens(0));
    }
  }
}
