// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import dev.succinct.lucene.codec.TokenSequence;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOConsumer;

/** Shows what queries cost by counting the bytes they read and the postings they open. */
public class TestWork extends QueryTestCase {
  private static final int LENGTH = 100_000;

  /** Counts bytes. Nothing is buffered, so random access is counted exactly too. */
  private static final class CountingInput extends FilterIndexInput {
    private final AtomicLong bytes;

    CountingInput(IndexInput in, AtomicLong bytes) {
      super(in.toString(), in);
      this.bytes = bytes;
    }

    @Override
    public byte readByte() throws IOException {
      bytes.incrementAndGet();
      return in.readByte();
    }

    @Override
    public void readBytes(byte[] target, int offset, int length) throws IOException {
      bytes.addAndGet(length);
      in.readBytes(target, offset, length);
    }

    @Override
    public IndexInput slice(String name, long offset, long length) throws IOException {
      return new CountingInput(in.slice(name, offset, length), bytes);
    }

    @Override
    public CountingInput clone() {
      return new CountingInput(in.clone(), bytes);
    }
  }

  /** Returns the bytes that a search reads, once the reader is open. */
  private static long bytesRead(DirectoryReader index, IOConsumer<IndexSearcher> search)
      throws IOException {
    AtomicLong bytes = new AtomicLong();
    Directory counting =
        new FilterDirectory(index.directory()) {
          @Override
          public IndexInput openInput(String name, IOContext context) throws IOException {
            return new CountingInput(in.openInput(name, context), bytes);
          }
        };
    try (DirectoryReader reader = DirectoryReader.open(counting)) {
      bytes.set(0);
      search.accept(plain(reader));
      return bytes.get();
    }
  }

  private static long bytesRead(DirectoryReader index, Query query) throws IOException {
    return bytesRead(index, searcher -> assertEquals(query.toString(), 1, searcher.count(query)));
  }

  /** "few" is one token in 160 and "many" one in 5, so it is 32 times as frequent. */
  public void testCostDoesNotGrowWithFrequency() throws IOException {
    Random random = new Random(random().nextLong());
    List<Text.Word> words = new ArrayList<>();
    for (int position = 0; position < LENGTH; position++) {
      int draw = random.nextInt(160);
      String term = draw == 0 ? "few" : draw <= 32 ? "many" : "t" + random.nextInt(50);
      words.add(new Text.Word(term, position));
    }
    Text text = new Text(words);
    try (TwinIndexes twins = TwinIndexes.of("index=scan", List.of(text))) {
      for (boolean nth : new boolean[] {false, true}) {
        Query few = question(text, "few", nth);
        Query many = question(text, "many", nth);
        long ours = bytesRead(twins.ours, many);
        long stock = bytesRead(twins.stock, many);
        String figures = many + ": " + ours + " bytes, stock " + stock;
        assertTrue(figures, stock > 8 * bytesRead(twins.stock, few));
        assertTrue(figures, ours < 1.5 * bytesRead(twins.ours, few));
        assertTrue(figures, ours < stock / 3);
      }
    }
  }

  /** Asks about the middle of the text, where neither end helps. */
  private static Query question(Text text, String word, boolean nth) {
    int from = LENGTH * 2 / 5;
    int to = LENGTH * 9 / 10;
    int count = text.positions(term(word), from, to).size();
    return nth
        ? new NthOccurrenceQuery(term(word), text.positions(term(word), 0, to).size(), from, to)
        : new TermCountQuery(term(word), from, to, count, count);
  }

  public void testDocumentsThatCannotCompeteAreNotSearched() throws IOException {
    List<Text> texts = new ArrayList<>(Collections.nCopies(2000, Text.of("c d e f g h a b")));
    texts.set(0, Text.of("a b a b a b"));
    try (TwinIndexes twins = TwinIndexes.of("index=scan", texts)) {
      for (Query query :
          List.of(
              new SequencePhraseQuery(phrase("a", "b")),
              new TermCountQuery(term("a"), 1, 7, 1, OPEN))) {
        long all =
            bytesRead(twins.ours, searcher -> assertEquals(2000, docs(searcher, query).size()));
        long best =
            bytesRead(
                twins.ours,
                searcher -> assertTrue(top(searcher, query, 1).getFirst().startsWith("0=")));
        assertTrue(query + ": " + best + " of " + all, best < all / 5);

        IndexSearcher searcher = plain(twins.ours);
        Scorer scorer =
            searcher
                .createWeight(query, ScoreMode.TOP_SCORES, 1)
                .scorer(searcher.getLeafContexts().getFirst());
        scorer.setMinCompetitiveScore(scores(searcher, query).get(0));
        int candidates = 0;
        while (scorer.twoPhaseIterator().approximation().nextDoc()
            != DocIdSetIterator.NO_MORE_DOCS) {
          candidates++;
        }
        assertTrue(query + " skips no block: " + candidates, candidates < 600);
      }
    }
  }

  public void testThePlanOpensPostingsOnlyWhereTheyPay() throws IOException {
    for (ScoreMode mode :
        List.of(ScoreMode.COMPLETE_NO_SCORES, ScoreMode.COMPLETE, ScoreMode.TOP_SCORES)) {
      assertEquals(1, postingsOpened("index=scan", 5000, 5, mode));
      // In short documents, scoring takes postings, which can skip.
      assertEquals(mode.needsScores() ? 1 : 0, postingsOpened("index=scan", 50, 5, mode));
      assertEquals(0, postingsOpened("index=scan", 1000, 1500, mode));
      assertEquals(2, postingsOpened("index=none", 1000, 1500, mode));
    }
  }

  /** Every document has "a b" once, among filler that a search of the sequence has to cover. */
  public void testPositionsAreWalkedOnlyWhereThatIsCheaper() throws IOException {
    for (int slop : new int[] {0, 2}) {
      assertEquals(0, positionsOpened("postings=positions", 5, slop));
      assertEquals(0, positionsOpened("postings=documents,sequence=compressed", 1000, slop));
      assertEquals(2, positionsOpened("postings=positions,sequence=compressed", 1000, slop));
    }
  }

  private static int positionsOpened(String options, int length, int slop) throws IOException {
    List<Text> texts = Collections.nCopies(300, Text.of("a b" + " x".repeat(length)));
    try (TwinIndexes twins = TwinIndexes.of(options, texts)) {
      WrappedReader.Filter filter = new WrappedReader.Filter();
      IndexSearcher searcher = plain(new WrappedReader(twins.ours, filter));
      assertNotNull(TokenSequence.open(searcher.getLeafContexts().getFirst().reader(), FIELD));
      filter.positionsOpened.set(0);
      Query query = new SequencePhraseQuery(new PhraseQuery(slop, FIELD, "a", "b"));
      assertEquals(texts.size(), searcher.count(query));
      return filter.positionsOpened.get();
    }
  }

  public void testWithoutPostingsOnlyDocumentsThatPassTheFilterAreCandidates() throws IOException {
    List<Text> texts = new ArrayList<>(Collections.nCopies(100, Text.of("a x b x")));
    texts.set(70, Text.of("x a b x"));
    try (TwinIndexes twins = TwinIndexes.of("postings=none", texts)) {
      IndexSearcher searcher = plain(twins.ours);
      for (ScoreMode mode : List.of(ScoreMode.COMPLETE_NO_SCORES, ScoreMode.TOP_SCORES)) {
        Weight weight = searcher.createWeight(new SequencePhraseQuery(phrase("a", "b")), mode, 1);
        DocIdSetIterator candidates =
            weight.scorer(searcher.getLeafContexts().getFirst()).twoPhaseIterator().approximation();
        assertEquals(70, candidates.nextDoc());
        assertEquals(DocIdSetIterator.NO_MORE_DOCS, candidates.nextDoc());
      }
    }
  }

  public void testWithoutPostingsAnAdvanceSkips() throws IOException {
    List<Text> texts = Collections.nCopies(20_000, Text.of("a b c d e f g h i j k l m n o p"));
    try (TwinIndexes twins = TwinIndexes.of("postings=none", texts)) {
      long[] bytes = new long[2];
      for (int step : new int[] {1, 5000}) {
        bytes[step / 5000] =
            bytesRead(
                twins.ours,
                searcher -> {
                  PostingsEnum docs =
                      searcher.getLeafContexts().getFirst().reader().postings(term("c"));
                  for (int doc = 0; doc < texts.size(); doc += step) {
                    assertEquals(doc, docs.advance(doc));
                  }
                });
      }
      assertTrue(bytes[1] + " of " + bytes[0], bytes[1] < bytes[0] / 20);
    }
  }

  /** Searches for "a b", whose terms are both frequent but share only one document. */
  private static int postingsOpened(String options, int docs, int length, ScoreMode mode)
      throws IOException {
    List<Text> texts = new ArrayList<>();
    for (int doc = 0; doc < docs; doc++) {
      String start = doc == 0 ? "a b" : List.of("a", "b", "b", "b", "c").get(doc % 5);
      texts.add(Text.of(start + " x".repeat(length)));
    }
    try (TwinIndexes twins = TwinIndexes.of(options, texts)) {
      WrappedReader.Filter filter = new WrappedReader.Filter();
      IndexSearcher searcher = plain(new WrappedReader(twins.ours, filter));
      // A new wrapper's document numbers are tried once, which is no plan's work.
      assertNotNull(TokenSequence.open(searcher.getLeafContexts().getFirst().reader(), FIELD));
      filter.postingsOpened.set(0);
      Weight weight = searcher.createWeight(new SequencePhraseQuery(phrase("a", "b")), mode, 1);
      assertEquals(0, weight.scorer(searcher.getLeafContexts().getFirst()).iterator().nextDoc());
      return filter.postingsOpened.get();
    }
  }
}
