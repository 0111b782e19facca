// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import dev.succinct.lucene.pattern.TokenPattern;
import dev.succinct.lucene.search.TokenPatternQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.FieldFilterLeafReader;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.util.BytesRef;

/** Patterns over small texts whose answers are written out, and their refusals and time-outs. */
public class TestPatterns extends CorpusTestCase {
  private interface Check {
    void run(DirectoryReader reader) throws IOException;
  }

  private static void withIndex(Analyzer analyzer, List<List<Field>> documents, Check check)
      throws IOException {
    try (analyzer;
        Directory directory = new ByteBuffersDirectory();
        IndexWriter writer =
            writer(directory, analyzer, Formats.codec(new SuccinctPostingsFormat()))) {
      for (List<Field> document : documents) {
        writer.addDocument(document);
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        check.run(reader);
      }
    }
  }

  private static void withText(String text, Check check) throws IOException {
    withIndex(
        new WhitespaceAnalyzer(),
        List.of(List.of(new TextField(BODY, text, Field.Store.YES))),
        check);
  }

  private static String found(Corpus corpus, String cql) throws IOException {
    List<String> matches = new ArrayList<>();
    corpus
        .find(TokenPattern.parse(cql))
        .forEach(hit -> matches.add(corpus.line(hit, 0).matchText()));
    return String.join(", ", matches);
  }

  private static AnnotatedText dogs() {
    AnnotatedText text = new AnnotatedText("lemma", "pos");
    text.begin("s").add("Big", "big", "ADJ").add("old", "old", "ADJ").add("dogs", "dog", "NOUN");
    text.addWritten("can't", "can", "can", "AUX").addWritten("", "not", null, "PART");
    text.separator("").add(".", ".", "PUNCT").end("s").separator("\n");
    return text.add("2", null, null).begin("s").add("Dogs", "dog", "NOUN").separator("\n");
  }

  public void testLayersSpansAndText() throws IOException {
    List<Field> twice = new ArrayList<>(dogs().fields(BODY));
    twice.addAll(dogs().fields(BODY));
    withIndex(
        new StandardAnalyzer(),
        List.of(twice, new AnnotatedText("lemma").fields(BODY)),
        reader -> {
          Corpus corpus = Corpus.open(reader, BODY);
          assertEquals(List.of("word", "lemma", "pos"), corpus.layers());
          assertEquals(List.of("s"), corpus.spans());
          assertEquals(Collections.nCopies(2, "Big old dogs can't.\n2 Dogs\n"), corpus.texts(0));
          assertEquals(
              "Big old dogs can not ., Dogs, Big old dogs can not ., Dogs", found(corpus, "<s/>"));
          assertEquals("no match joins two values", "", found(corpus, "'(?-i)Dogs' []+"));
          assertEquals("not, 2, not, 2", found(corpus, "[lemma!='.*']"));
          Hits hits = corpus.find(TokenPattern.parse("[pos='ADJ']* [lemma='dog']"));
          assertEquals(8, hits.count());
          assertEquals("Big old dogs", corpus.originalLine(hits.nth(1), 1).match());
          assertEquals(
              "[ADJ ADJ NOUN] AUX", hits.on("pos").corpus().line(hits.nth(1), 1).toString());
          FrequencyList.Entry top = hits.on("lemma").frequencies(1).top().getFirst();
          assertEquals(
              List.of("dog", 4L, 250_000.0), List.of(top.text(), top.count(), top.perMillion()));
          assertEquals(
              4, corpus.find(TokenPattern.parse("[pos='ADJ']* [lemma='dog']").longest()).count());
          assertEquals(
              "AUX", corpus.find(Phrase.of("dogs")).on("pos").next(1).top().getFirst().text());
          expectThrows(IllegalStateException.class, hits::phrase);
        });
  }

  public void testBadAnnotations() {
    assertRefused("cannot be called \"word\"", () -> new AnnotatedText("word"));
    assertRefused("cannot be called \"a.b\"", () -> new AnnotatedText().begin("a.b"));
    assertRefused("there is a layer \"s\" already", () -> new AnnotatedText("s").begin("s"));
    assertRefused(
        "has 2 annotations, but the layers are [pos]",
        () -> new AnnotatedText("pos").add("a", "b", "c"));
    expectThrows(
        IllegalStateException.class, () -> new AnnotatedText().begin("s").end("s").end("s"));
    assertRefused(
        "starts at 1, after one at 2",
        () -> AnnotatedText.spanField(BODY, "s", "", new StandardAnalyzer(), new int[] {2, 1}));
  }

  public void testSentencesOfAnalysedText() throws IOException {
    String text = "Title. The tide of the sea turned. Go. The. Boats left";
    Analyzer english = new EnglishAnalyzer();
    List<Field> fields = new ArrayList<>(OriginalText.fields(BODY, text, english));
    int[] starts = Stream.of("The tide", "Go", "The.", "Boats").mapToInt(text::indexOf).toArray();
    fields.add(AnnotatedText.spanField(BODY, "s", text, english, starts));
    withIndex(
        english,
        List.of(fields),
        reader -> {
          Corpus corpus = Corpus.open(reader, BODY);
          assertEquals("tide _ _ sea turn, go, boat left", found(corpus, "<s/>"));
          assertEquals("tide _ _ sea", found(corpus, "'tide' [] [word!='x'] 'sea'"));
          assertEquals("a match ends at a token", "", found(corpus, "'tide' []"));
          assertEquals("sea turn, boat left", found(corpus, "[] [] within <s/>"));
        });
  }

  /** The answers hold before and after a segment has learnt its terms that have capitals. */
  public void testEveryCaseOfAWord() throws IOException {
    String filler =
        IntStream.range(0, 3000).mapToObj(k -> "w" + k).collect(Collectors.joining(" "));
    withText(
        "iPhone IPHONE iphone İphone iPhones ΟΔΟΣ οδος οδοσ Straße " + filler,
        reader -> {
          for (int round = 0; round < 200; round++) {
            Corpus corpus = Corpus.open(reader, BODY);
            assertEquals("iPhone, IPHONE, iphone, İphone", found(corpus, "'Iphone'"));
            assertEquals("iPhone, IPHONE, iphone, İphone, iPhones", found(corpus, "'ipho.*'"));
            assertEquals("iPhone, iPhones", found(corpus, "'(?-i)iP.*'"));
            assertEquals("ΟΔΟΣ, οδος, οδοσ, Straße", found(corpus, "'οδος|STRAßE'"));
            assertEquals(111, corpus.find(TokenPattern.parse("'W12.*'")).count());
          }
        });
  }

  public void testUnknownLayersAndOtherFormats() throws IOException {
    withIndex(
        new StandardAnalyzer(),
        List.of(dogs().fields(BODY)),
        reader -> {
          Corpus corpus = Corpus.open(reader, BODY);
          String layers = "has no layer \"tag\"; its layers are word, lemma, pos";
          TokenPattern tag = TokenPattern.parse("[] [tag='X']");
          assertRefused(layers + ", at column 5", () -> corpus.find(tag));
          assertRefused(layers, () -> corpus.layer("tag"));
          assertRefused(
              layers, () -> new IndexSearcher(reader).count(new TokenPatternQuery(BODY, tag)));
          assertRefused("has no span \"pos\"; its spans are s", () -> found(corpus, "<pos/>"));
          Corpus leaf = Corpus.openLeaf(getOnlyLeafReader(reader), BODY, null);
          assertEquals(0, leaf.find(tag).count());
          assertEquals(
              "_", leaf.find(Phrase.of("dogs")).on("tag").frequencies(1).top().getFirst().text());
          LeafReader hiding =
              new FieldFilterLeafReader(getOnlyLeafReader(reader), Set.of("body.pos"), true);
          assertRefused(
              "its layers are word, lemma, at",
              () -> found(Corpus.open(hiding, BODY), "[pos='ADJ']"));
        });
    try (Directory directory = newDirectory()) {
      append(directory, Formats.stock(), "a b");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        assertRefused("not Succinct", () -> found(Corpus.open(reader, BODY), "'a'"));
        Query query = new TokenPatternQuery(BODY, TokenPattern.parse("'a'"));
        assertRefused("Succinct postings format", () -> new IndexSearcher(reader).count(query));
      }
    }
  }

  public void testAHiddenTermFitsNoTest() throws IOException {
    String filler =
        IntStream.range(0, random().nextInt(2) * 500)
            .mapToObj(k -> " w" + k)
            .collect(Collectors.joining());
    withText(
        "pin secret" + filler,
        reader -> {
          Corpus corpus =
              Corpus.open(
                  new TestPartsOfACorpus.Hiding(getOnlyLeafReader(reader), new BytesRef("secret")),
                  BODY);
          for (String secret :
              List.of("'secret'", "'(?-i)secret'", "'sec.*'", "'.*ret'", "'se[c]ret'")) {
            assertEquals("", found(corpus, secret) + found(corpus, "'pin' " + secret));
            assertEquals("pin _", found(corpus, "'pin' !" + secret));
          }
        });
  }

  public void testNestedRepeatsDoNotBacktrack() throws IOException {
    withText(
        "a ".repeat(300) + "b",
        reader -> {
          Corpus corpus = Corpus.open(reader, BODY);
          assertEquals(300, corpus.find(TokenPattern.parse("(('a'+)+ | 'a' 'a'?)+ 'b'")).count());
          assertEquals(201, corpus.find(TokenPattern.parse("('a'?){200} 'a'{100} 'b'")).count());
        });
  }

  public void testMoreHitsInADocumentThanAnInt() throws IOException {
    withText(
        "a ".repeat(66_000),
        reader -> {
          Hits hits = Corpus.open(reader, BODY).find(TokenPattern.parse("[]+"));
          assertEquals(66_000L * 66_001 / 2, hits.count());
          assertRefused("a document has 2178033000 hits", () -> hits.count(0));
        });
  }

  public void testTimeOutsActInsideADocument() throws IOException {
    withText(
        "a b c ".repeat(10_000),
        reader -> {
          for (String cql : List.of("[]+", "'a' []* 'b'", "[]{0,500} 'c' containing ('a' []+)")) {
            TokenPattern pattern = TokenPattern.parse(cql);
            AtomicInteger left = new AtomicInteger(10);
            QueryTimeout timeout = () -> left.decrementAndGet() < 0;
            Hits hits = Corpus.open(reader, BODY, timeout).find(pattern);
            expectThrows(ExitingReaderException.class, hits::count);
            left.set(Integer.MAX_VALUE);
            assertEquals(Corpus.open(reader, BODY).find(pattern).page(70, 5), hits.page(70, 5));
            left.set(10);
            expectThrows(ExitingReaderException.class, () -> hits.frequencies(1));
            Query query = new TokenPatternQuery(BODY, pattern);
            left.set(30);
            IndexSearcher exitable =
                new IndexSearcher(ExitableDirectoryReader.wrap(reader, timeout));
            expectThrows(ExitingReaderException.class, () -> exitable.search(query, 1));
            IndexSearcher searcher = new IndexSearcher(reader);
            searcher.setTimeout(timeout);
            left.set(10);
            expectThrows(ExitingReaderException.class, () -> searcher.search(query, 1));
            searcher.search(query, 1);
            assertTrue(searcher.timedOut());
          }
        });
  }

  public void testHighlighting() throws IOException {
    for (int source = 0; source < 4; source++) {
      FieldType type = RandomIndex.type(source % 2 == 1, source >= 2);
      type.setStored(true);
      type.setStoreTermVectorOffsets(source >= 2);
      String text = "Solar panels work. Not solar. Pandas do.";
      Analyzer analyzer = new StandardAnalyzer();
      List<Field> fields =
          List.of(
              new Field(BODY, text, type),
              AnnotatedText.spanField(BODY, "s", text, analyzer, new int[] {0, 19, 30}));
      withIndex(
          analyzer,
          List.of(List.of(), fields),
          reader -> {
            IndexSearcher searcher = new IndexSearcher(reader);
            Query query =
                new TokenPatternQuery(BODY, TokenPattern.parse("'solar' 'pan.*' within <s/>"));
            QueryUtils.check(random(), query, searcher, false);
            assertEquals(
                "<b>Solar panels</b> work. ",
                UnifiedHighlighter.builder(searcher, analyzer)
                    .build()
                    .highlight(BODY, query, searcher.search(query, 1), 3)[0]);
          });
    }
  }
}
