// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import static org.junit.Assert.assertEquals;

import dev.succinct.lucene.codec.FieldStats;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.TokenSequence;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.corpus.Phrase;
import dev.succinct.lucene.search.NthOccurrenceQuery;
import dev.succinct.lucene.search.SequencePhraseQuery;
import dev.succinct.lucene.search.TermCountQuery;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.util.BytesRef;

/**
 * A short text that a segment holds many copies of, so that every answer follows from a formula
 * however long the segment is. Fifteen tokens in sixteen are one word. The length of a copy is odd,
 * so an offset that loses its upper bits lands on another token.
 *
 * @param attributes whether there are gaps, offsets and payloads
 */
record RepeatedText(int docs, int docLength, boolean attributes) {
  static final String FIELD = "body";
  private static final String[] WORDS =
      IntStream.range(0, 2048).mapToObj(word -> "w" + word).toArray(String[]::new);

  int length() {
    return docs * docLength;
  }

  private static int word(int i) {
    long bits = (i + 1) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 29)) * 0xBF58476D1CE4E5B9L;
    return bits >>> 60 != 0 ? 0 : (int) ((bits >>> 49) >>> ((bits >>> 40) & 7));
  }

  private Token token(int i) {
    int k = i % docLength;
    if (!attributes) {
      return new Token(WORDS[word(i)], k);
    }
    BytesRef payload = word(i) == 1 ? new BytesRef(Integer.toString(i)) : null;
    return new Token(WORDS[word(i)], k + k / 100, 3 * k, 3 * k + 2, payload);
  }

  /** Adds one copy. */
  void addTo(IndexWriter writer) throws IOException {
    for (int doc = 0; doc < docs; doc++) {
      int first = doc * docLength;
      writer.addDocument(List.of(Token.field(FIELD, attributes, docLength, k -> token(first + k))));
    }
  }

  /** Checks the tokens at the given offsets, at both ends and at random. */
  void check(LeafReader reader, int copies, Random random, long... offsets) throws IOException {
    TokenSequence tokens = TokenSequence.open(reader, FIELD);
    long size = (long) copies * length();
    assertEquals(size, tokens.size());
    assertEquals(size, tokens.docStart(reader.maxDoc()));
    boolean indexed = FieldStats.of(reader, FIELD).index() != SuccinctOptions.IndexType.NONE;
    short[] words = new short[length()];
    int[] before = new int[length()];
    int[] counts = new int[WORDS.length];
    for (int i = 0; i < words.length; i++) {
      words[i] = (short) word(i);
      before[i] = counts[words[i]]++;
    }
    for (int word = 0; word < WORDS.length; word++) {
      int symbol = tokens.symbol(new BytesRef(WORDS[word]));
      assertEquals((long) copies * counts[word], tokens.rank(symbol, size));
      assertEquals(-1, tokens.select(symbol, (long) copies * counts[word] + 1));
    }
    for (int round = 0; round < offsets.length + 20; round++) {
      long from =
          round < offsets.length
              ? offsets[round] - 100
              : round == offsets.length
                  ? 0
                  : round == offsets.length + 1 ? size - 200 : random.nextLong(size - 200);
      for (long i = from; i < from + 200; i++) {
        int local = (int) (i % length());
        long rank = i / length() * counts[words[local]] + before[local];
        int symbol = tokens.access(i);
        assertEquals(WORDS[words[local]], tokens.term(symbol).utf8ToString());
        // Without an index, each of these scans all that lies before.
        if (indexed || (i == from && round % 16 == 0)) {
          assertEquals(rank, tokens.rank(symbol, i));
          assertEquals(i, tokens.select(symbol, rank + 1));
        }
        assertEquals(i / docLength, tokens.doc(i));
        assertEquals(token(local).position(), tokens.position(i));
      }
      if (round <= offsets.length) {
        checkPostings(reader, (int) (from / docLength), words, 1);
        checkPostings(reader, (int) (from / docLength), words, docs == 1 ? 2000 : 0);
      }
    }
    checkPhrase(reader, copies, words);
    checkCommonestWord(reader, copies, words);
  }

  private void checkPostings(LeafReader reader, int doc, short[] words, int word)
      throws IOException {
    PostingsEnum postings = reader.postings(new Term(FIELD, WORDS[word]), PostingsEnum.ALL);
    int first = doc % docs * docLength;
    int[] expected =
        IntStream.range(first, first + docLength).filter(i -> words[i] == word).toArray();
    assertEquals(expected.length, postings.advance(doc) == doc ? postings.freq() : 0);
    for (int i : expected) {
      assertEquals(token(i), Oracle.next(WORDS[word], postings));
    }
  }

  private void checkPhrase(LeafReader reader, int copies, short[] words) throws IOException {
    long matching =
        IntStream.range(1, length())
            .filter(i -> words[i - 1] == 1 && words[i] == 9)
            .filter(i -> token(i).position() == token(i - 1).position() + 1)
            .map(i -> i / docLength)
            .distinct()
            .count();
    PhraseQuery phrase = new PhraseQuery(FIELD, WORDS[1], WORDS[9]);
    IndexSearcher searcher = new IndexSearcher(reader);
    assertEquals(copies * matching, searcher.count(phrase));
    assertEquals(copies * matching, searcher.count(new SequencePhraseQuery(phrase)));
  }

  /** Asks about the commonest word in the middle half of each document. */
  private void checkCommonestWord(LeafReader reader, int copies, short[] words) throws IOException {
    int[] before = new int[docs];
    int[] inside = new int[docs];
    long total = 0;
    int last = 0;
    for (int i = 0; i < words.length; i++) {
      if (words[i] == 0) {
        int quarter = i % docLength / (docLength / 4);
        before[i / docLength] += quarter == 0 ? 1 : 0;
        inside[i / docLength] += quarter == 1 || quarter == 2 ? 1 : 0;
        total += copies;
        last = i;
      }
    }
    Term term = new Term(FIELD, WORDS[0]);
    int from = token(docLength / 4).position();
    int to = token(docLength / 4 * 3).position();
    int n = before[0] + 1;
    IndexSearcher searcher = new IndexSearcher(reader);
    assertEquals(
        copies * IntStream.of(inside).filter(count -> count == inside[0]).count(),
        searcher.count(new TermCountQuery(term, from, to, inside[0], inside[0])));
    assertEquals(
        copies
            * IntStream.range(0, docs)
                .filter(doc -> before[doc] < n && n <= before[doc] + inside[doc])
                .count(),
        searcher.count(new NthOccurrenceQuery(term, n, from, to)));
    Hits hits = Corpus.open(reader, FIELD).find(Phrase.of(WORDS[0]));
    assertEquals(total, hits.count());
    int position = token(last).position();
    assertEquals(new Hit(reader.maxDoc() - 1, position, position + 1), hits.nth(total));
  }
}
