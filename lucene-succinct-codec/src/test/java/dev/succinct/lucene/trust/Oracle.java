// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;

import dev.succinct.lucene.codec.TokenSequence;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;

/** Compares an index of {@link Text} with the text itself. */
final class Oracle {
  /** Rank and select are checked at one token in so many; everything else at each. */
  private static final int STRIDE = 7;

  private record Occurrence(int doc, long offset, Token token) {}

  private Oracle() {}

  static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  /** Checks the last commit, and returns the numbers of its live documents, rising. */
  static List<Integer> check(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        leaf.reader().checkIntegrity();
        for (String field : Text.FIELDS) {
          check(leaf.reader(), field);
        }
      }
      return liveIds(reader);
    }
  }

  static List<Integer> liveIds(IndexReader reader) throws IOException {
    List<Integer> live = new ArrayList<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      int[] ids = ids(leaf.reader());
      for (int doc = 0; doc < ids.length; doc++) {
        if (leaf.reader().getLiveDocs() == null || leaf.reader().getLiveDocs().get(doc)) {
          live.add(ids[doc]);
        }
      }
    }
    live.sort(null);
    return live;
  }

  /** Returns the number in {@link Text} of each document of a segment. */
  static int[] ids(LeafReader segment) throws IOException {
    NumericDocValues values = segment.getNumericDocValues(Text.ID);
    int[] ids = new int[segment.maxDoc()];
    for (int doc = 0; doc < ids.length; doc++) {
      assertEquals(doc, values.nextDoc());
      ids[doc] = (int) values.longValue();
    }
    return ids;
  }

  /** Returns a document's tokens in the order of the sequence. */
  static List<Token> sorted(String field, int id) {
    List<Token> tokens = Text.tokens(field, id);
    tokens.sort(Comparator.comparingInt(Token::position).thenComparing(Token::term));
    return tokens;
  }

  static void check(LeafReader segment, String field) throws IOException {
    int[] ids = ids(segment);
    SortedMap<String, List<Occurrence>> byTerm = new TreeMap<>();
    long[] starts = new long[ids.length + 1];
    long size = 0;
    for (int doc = 0; doc < ids.length; doc++) {
      for (Token token : sorted(field, ids[doc])) {
        byTerm
            .computeIfAbsent(token.term(), term -> new ArrayList<>())
            .add(new Occurrence(doc, size++, token));
      }
      starts[doc + 1] = size;
    }
    TokenSequence tokens = TokenSequence.open(segment, field);
    if (size == 0) {
      assertNull(tokens);
      return;
    }
    assertEquals(size, tokens.size());
    assertEquals(byTerm.size(), tokens.vocabularySize());
    for (int doc = 0; doc <= ids.length; doc++) {
      assertEquals(starts[doc], tokens.docStart(doc));
    }
    checkSequence(tokens, byTerm);
    checkPostings(segment.terms(field).iterator(), byTerm);
  }

  private static void checkSequence(TokenSequence tokens, Map<String, List<Occurrence>> byTerm)
      throws IOException {
    List<String> terms = new ArrayList<>(byTerm.keySet());
    terms.sort(Comparator.comparingInt(term -> -byTerm.get(term).size()));
    int[] symbols = new int[(int) tokens.size()];
    tokens.read(0, symbols, symbols.length);
    for (int symbol = 0; symbol < terms.size(); symbol++) {
      BytesRef term = new BytesRef(terms.get(symbol));
      assertEquals(term, tokens.term(symbol));
      assertEquals(symbol, tokens.symbol(term));
      long rank = 0;
      for (Occurrence at : byTerm.get(terms.get(symbol))) {
        assertEquals(symbol, symbols[(int) at.offset]);
        assertEquals(at.doc, tokens.doc(at.offset));
        assertEquals(at.token.position(), tokens.position(at.offset));
        if (at.offset % STRIDE == 0) {
          assertEquals(symbol, tokens.access(at.offset));
          assertEquals(rank, tokens.rank(symbol, at.offset));
          assertEquals(at.offset, tokens.select(symbol, rank + 1));
        }
        rank++;
      }
      assertEquals(rank, tokens.rank(symbol, tokens.size()));
    }
  }

  private static void checkPostings(TermsEnum terms, Map<String, List<Occurrence>> byTerm)
      throws IOException {
    PostingsEnum postings = null;
    for (Map.Entry<String, List<Occurrence>> entry : byTerm.entrySet()) {
      assertEquals(entry.getKey(), terms.next().utf8ToString());
      postings = terms.postings(postings, PostingsEnum.ALL);
      int left = 0;
      for (Occurrence at : entry.getValue()) {
        if (left == 0) {
          postings.nextDoc();
          left = postings.freq();
        }
        left--;
        assertEquals(at.doc, postings.docID());
        assertEquals(at.token, next(entry.getKey(), postings));
      }
      assertEquals(0, left);
      assertEquals(PostingsEnum.NO_MORE_DOCS, postings.nextDoc());
    }
    assertNull(terms.next());
  }

  /** Compares the best hits of two queries and their exact scores, and returns their number. */
  static int assertSameHits(IndexSearcher searcher, Query expected, Query actual, int limit)
      throws IOException {
    List<String> hits = hits(searcher, expected, limit);
    assertEquals(actual.toString(), hits, hits(searcher, actual, limit));
    return hits.size();
  }

  private static List<String> hits(IndexSearcher searcher, Query query, int limit)
      throws IOException {
    // Past the limit, documents that cannot compete are skipped.
    TopDocs top = searcher.search(query, new TopScoreDocCollectorManager(limit, limit));
    return Arrays.stream(top.scoreDocs).map(hit -> hit.doc + "=" + hit.score).toList();
  }

  /** Reads the next position, whose payload is valid until the one after. */
  static Token next(String term, PostingsEnum postings) throws IOException {
    int position = postings.nextPosition();
    return new Token(
        term, position, postings.startOffset(), postings.endOffset(), postings.getPayload());
  }
}
