// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.codec.CountingDirectory;
import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.IndexConverter;
import dev.succinct.lucene.codec.SequenceChecker;
import dev.succinct.lucene.codec.SuccinctOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LineFileDocs;

/** What conversion refuses, what the check finds, and what the text costs. */
public class TestTextUpkeep extends TextTestCase {
  private final Analyzer english = new EnglishAnalyzer();
  private final IndexConverter toSuccinct = IndexConverter.toSuccinct(SuccinctOptions.defaults());

  private Directory write(Codec codec, List<List<Field>> documents) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer =
        new IndexWriter(
            directory, new IndexWriterConfig(english).setCodec(codec).setUseCompoundFile(false))) {
      for (List<Field> document : documents) {
        writer.addDocument(document);
      }
    }
    return directory;
  }

  private void assertNotConverted(String message, IndexConverter converter, Field... fields)
      throws IOException {
    try (Directory source = write(Formats.stock(), List.of(List.of(fields)));
        Directory target = new ByteBuffersDirectory()) {
      assertRefused(message, () -> converter.convert(source, target));
      assertFalse(DirectoryReader.indexExists(target));
    }
  }

  public void testRefusedConversions() throws IOException {
    Field stored = new TextField(BODY, "The Tides", Field.Store.YES);
    Field unstored = new TextField(BODY, "The Tides", Field.Store.NO);
    IndexConverter keeping = toSuccinct.keepingText(BODY, english);
    assertNotConverted(
        "another analyzer: they differ in the term \"the\"",
        toSuccinct.keepingText(BODY, new StandardAnalyzer()),
        stored);
    assertNotConverted("another analyzer", keeping, stored, unstored);
    assertNotConverted("does not store their text", keeping, unstored);
    assertNotConverted("no text", keeping, unstored, new StoredField(BODY, 7));
    assertNotConverted("no indexed field", toSuccinct.keepingText("title", english), stored);
    assertNotConverted(
        "first convert it to Succinct",
        IndexConverter.toStock(),
        document(english, "Tides").toArray(Field[]::new));
    assertRefused(
        "only in the Succinct", () -> IndexConverter.toStock().keepingText(BODY, english));
  }

  public void testTheCheckMissesNoValue() throws IOException {
    List<Field> value = document(english, "Tides");
    for (List<Field> broken :
        List.of(
            List.of(value.get(0), value.get(0), value.get(1)),
            List.of(value.get(0), value.get(1), value.get(1)))) {
      try (DirectoryReader reader = index(english, List.of(broken))) {
        expectThrows(
            CorruptIndexException.class,
            () -> SequenceChecker.check(getOnlyLeafReader(reader), BODY, 1));
      }
    }
  }

  public void testARangeAndASnippetCostNoMoreInALongDocument() throws IOException {
    String sentence = "We wait for the Tide, at last. ";
    long[] costs = new long[2];
    for (int k = 0; k < costs.length; k++) {
      int half = k == 0 ? 200 : 20_000;
      String text = sentence.repeat(half) + "A Whale! " + sentence.repeat(half);
      AtomicLong bytes = new AtomicLong();
      Directory directory = write(Formats.codec(""), List.of(document(english, text)));
      try (DirectoryReader reader = DirectoryReader.open(new CountingDirectory(directory, bytes))) {
        Corpus corpus = Corpus.open(reader, BODY);
        bytes.set(0);
        assertEquals("last. A Whale! We", corpus.text(0, 7 * half - 1, 7 * half + 3));
        assertEquals(
            "[... A [Whale]! We ...]",
            corpus.snippets(new TermQuery(new Term(BODY, "whale"))).best(0, 1, 3).toString());
        costs[k] = bytes.get();
      }
    }
    assertTrue(Arrays.toString(costs), costs[0] > 0 && costs[1] < 3 * costs[0]);
  }

  /** Whatever stands beside the sequence, the text is in the index once, and coded. */
  public void testTheTextIsSmall() throws IOException {
    List<List<Field>> plain = new ArrayList<>();
    List<List<Field>> kept = new ArrayList<>();
    long characters = 0;
    try (LineFileDocs lines = new LineFileDocs(random())) {
      while (characters < 300_000) {
        String text = lines.nextDoc().get("body");
        characters += text.length();
        plain.add(List.of(new TextField(BODY, text, Field.Store.NO)));
        kept.add(document(english, text));
      }
    }
    for (String options : List.of("", "postings=positions", "postings=none")) {
      long bytes =
          size(write(Formats.codec(options), kept)) - size(write(Formats.codec(options), plain));
      assertTrue(options + ": " + bytes + " bytes for " + characters, 6 * bytes < characters);
    }
  }

  private static long size(Directory directory) throws IOException {
    long bytes = 0;
    for (String file : directory.listAll()) {
      bytes += directory.fileLength(file);
    }
    return bytes;
  }
}
