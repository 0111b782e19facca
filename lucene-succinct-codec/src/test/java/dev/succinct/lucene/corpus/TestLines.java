// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.codec.Formats;
import java.io.IOException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.core.UpperCaseFilter;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;
import org.apache.lucene.util.BytesRef;

public class TestLines extends CorpusTestCase {
  public void testLines() throws IOException {
    forRandomPhrases(
        (index, corpus, hits, expected) -> {
          for (Hit hit : hits.sample(20, random().nextLong())) {
            int left = random().nextInt(10) == 0 ? Integer.MAX_VALUE : random().nextInt(7);
            int right = random().nextInt(10) == 0 ? Integer.MAX_VALUE : random().nextInt(7);
            assertEquals(index.line(hit, left, right), corpus.line(hit, left, right));
          }
        });
  }

  public void testSortedLines() throws IOException {
    forRandomPhrases(
        (index, corpus, hits, expected) -> {
          int width = random().nextInt(4);
          int limit = random().nextInt(30);
          boolean byLeft = random().nextBoolean();
          List<Line> lines =
              expected.stream()
                  .map(hit -> index.line(hit, width, width))
                  .map(line -> Map.entry(sortKey(line, byLeft), line))
                  .sorted(Map.Entry.comparingByKey())
                  .limit(limit)
                  .map(Map.Entry::getValue)
                  .toList();
          assertEquals(
              lines, hits.sortedLines(width, byLeft ? Line.BY_LEFT : Line.BY_RIGHT, limit));
        });
  }

  /** Each token from the hit outwards, as its distance of one digit and its bytes in hex. */
  private static String sortKey(Line line, boolean byLeft) {
    StringBuilder key = new StringBuilder();
    for (Token token : byLeft ? line.left().reversed() : line.right()) {
      key.append(
          byLeft ? line.hit().start() - token.position() : token.position() - line.hit().end());
      key.append(HexFormat.of().formatHex(BytesRef.deepCopyOf(token.term()).bytes)).append(' ');
    }
    return key.toString();
  }

  private static Token token(String term, int position) {
    return new Token(new BytesRef(term), position, -1, -1);
  }

  public void testTextShowsGapsAndStacks() {
    Line line =
        new Line(
            new Hit(0, 5, 8),
            List.of(token("old", 2), token("television", 3), token("tv", 3)),
            List.of(token("state", 5), token("art", 7)),
            List.of(token("now", 9), token("later", 110)));
    assertEquals("old television|tv _ [state _ art] _ now _{100} later", line.toString());
    assertEquals(
        "[a]", new Line(new Hit(0, 0, 1), List.of(), List.of(token("a", 0)), List.of()).toString());
    assertEquals("", Line.text(List.of()));
    assertEquals("[ff]", new Token(new BytesRef(new byte[] {-1}), 0, -1, -1).text());
  }

  public void testPhraseFromText() throws IOException {
    try (Analyzer analyzer = new StandardAnalyzer(new CharArraySet(List.of("of", "the"), false))) {
      Phrase phrase = Phrase.analyze(analyzer, BODY, "The State of the Art");
      assertEquals("state _ _ art", phrase.toString());
      assertEquals(4, phrase.length());
      Phrase same =
          Phrase.of(List.of(new BytesRef("art"), new BytesRef("state")), new int[] {9, 6});
      assertEquals(same, phrase);
      assertEquals(same.hashCode(), phrase.hashCode());
      assertNotEquals(Phrase.of("state", "art"), phrase);
      assertRefused("no token of \"of the\"", () -> Phrase.analyze(analyzer, BODY, "of the"));
    }
  }

  public void testTokensOfDocuments() throws IOException {
    for (int round = atLeast(4); round > 0; round--) {
      try (RandomIndex index = new RandomIndex(new Random(random().nextLong()), false)) {
        Corpus corpus = index.corpus();
        for (int doc : IntStream.range(0, index.texts.size()).filter(index::isLive).toArray()) {
          int from = random().nextInt(12);
          int to = from + random().nextInt(random().nextBoolean() ? 12 : 200_000);
          assertEquals(index.tokens(doc, 0, Integer.MAX_VALUE), corpus.tokens(doc));
          assertEquals(index.tokens(doc, from, to), corpus.tokens(doc, from, to));

          List<Text.Item> expected =
              index.texts.get(doc).range(from, to).stream()
                  .map(
                      item ->
                          index.offsets
                              ? item
                              : new Text.Item(item.term(), item.position(), 0, 0, item.payload()))
                  .sorted(Comparator.comparingInt(Text.Item::start))
                  .toList();
          TokenStream stream = corpus.tokenStream(doc, from, to);
          assertEquals(expected, Text.of(stream).items());
          assertEquals("after a second reset", expected, Text.of(stream).items());
        }
      }
    }
  }

  public void testIndexingTheStreamsGivesTheSamePostings() throws IOException {
    for (int round = atLeast(2); round > 0; round--) {
      try (RandomIndex index = new RandomIndex(new Random(random().nextLong()), false);
          Directory directory = newDirectory();
          IndexWriter writer =
              new IndexWriter(directory, new IndexWriterConfig().setCodec(Formats.stock()))) {
        Corpus corpus = index.corpus();
        FieldType type = RandomIndex.type(index.offsets, false);
        for (int doc : IntStream.range(0, index.texts.size()).filter(index::isLive).toArray()) {
          writer.addDocument(
              List.of(
                  new Field("original", index.texts.get(doc).stream(), type),
                  new Field("copy", corpus.tokenStream(doc), type)));
        }
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          LeafReader leaf = getOnlyLeafReader(reader);
          assertTermsEquals("", leaf, leaf.terms("original"), leaf.terms("copy"), true);
        }
      }
    }
  }

  public void testStreamKeepsTheContractAndFeedsFilters() throws IOException {
    try (Directory directory = newDirectory()) {
      append(directory, succinct(), "one two três four");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Corpus corpus = Corpus.open(reader, BODY);
        expectThrows(IllegalStateException.class, corpus.tokenStream(0)::incrementToken);
        BaseTokenStreamTestCase.assertTokenStreamContents(
            new UpperCaseFilter(corpus.tokenStream(0, 1, 3)),
            new String[] {"TWO", "TRÊS"},
            new int[] {2, 1});
      }
    }
  }
}
