// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.codec.Formats;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortingCodecReader;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.FieldFilterLeafReader;
import org.apache.lucene.util.BytesRef;

public class TestCorpusErrors extends CorpusTestCase {
  public void testBadFields() throws IOException {
    try (Directory directory = newDirectory()) {
      append(directory, succinct(), "a b");
      append(directory, Formats.stock(), "", "...");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        assertEquals("a stock segment without tokens is fine", 2, Corpus.open(reader, BODY).size());
        assertRefused(
            "no field \"bdoy\"; the indexed fields are [body, id]",
            () -> Corpus.open(reader, "bdoy"));
        assertRefused(
            "\"id\" has no positions: its index options are DOCS", () -> Corpus.open(reader, "id"));
        assertRefused("\"note\" has no positions", () -> Corpus.open(reader, "note"));
        assertRefused("no field \"bdoy\"", () -> SequenceTermVectors.wrap(reader, "bdoy"));
        assertRefused("\"id\" has no positions", () -> SequenceTermVectors.wrap(reader, "id"));
        assertRefused("at least one field", () -> SequenceTermVectors.wrap(reader));
        assertEquals(0, Corpus.openLeaf(reader.leaves().getFirst().reader(), "bdoy", null).size());
      }
      append(directory, Formats.stock(), "c");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        assertRefused(
            "\"body\" is in the postings format Lucene", () -> Corpus.open(reader, BODY).tokens(3));
        assertRefused("not Succinct, in segment _2", () -> SequenceTermVectors.wrap(reader, BODY));
      }
    }
  }

  public void testReaderThatSortsDocuments() throws IOException {
    try (Directory directory = newDirectory()) {
      append(directory, succinct(), "longer", "short");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Sort byLength = new Sort(new SortField("length", SortField.Type.LONG));
        LeafReader sorted =
            SortingCodecReader.wrap((CodecReader) getOnlyLeafReader(reader), byLength);
        Corpus corpus = Corpus.open(sorted, BODY);
        assertEquals(new Hit(0, 0, 1), corpus.find(Phrase.of("short")).nth(1));
        assertRefused("renumbers its documents", () -> corpus.tokens(0));
      }
    }
  }

  public void testHiddenFieldStaysHidden() throws IOException {
    try (Directory directory = newDirectory()) {
      append(directory, succinct(), "a secret");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        LeafReader hiding =
            new FieldFilterLeafReader(getOnlyLeafReader(reader), Set.of(BODY), true);
        assertRefused(
            "no field \"body\"; the indexed fields are [id]", () -> Corpus.open(hiding, BODY));
        Corpus corpus = Corpus.openLeaf(hiding, BODY, null);
        assertEquals(List.of(), corpus.tokens(0));
        assertEquals(0, corpus.find(Phrase.of("secret")).count());
        assertNull(SequenceTermVectors.wrap(hiding, BODY).termVectors().get(0, BODY));
      }
    }
  }

  public void testEmptyIndex() throws IOException {
    try (Directory directory = newDirectory()) {
      append(directory, succinct());
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Hits hits = Corpus.open(reader, BODY).find(Phrase.of("a"));
        assertEquals(0, hits.count());
        assertNull(hits.nth(1));
        assertEquals(List.of(), hits.dispersion(3).slices());
        assertEquals(new Distribution(0, 0, 0, List.of()), hits.next(3));
      }
    }
  }

  public void testBadArguments() throws IOException {
    try (Directory directory = newDirectory()) {
      append(directory, succinct(), "a b", "a gone");
      delete(directory, "a gone");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Corpus corpus = Corpus.open(reader, BODY);
        Hits hits = corpus.find(Phrase.of("a"));
        assertRefused("positions [5, 2) ends before it starts", () -> hits.count(0, 5, 2));
        assertRefused("positions [-1, 2) starts below 0", () -> hits.countInPositions(-1, 2));
        assertRefused("positions [3, 1)", () -> corpus.tokens(0, 3, 1));
        assertRefused("positions [3, 1)", () -> corpus.tokenStream(0, 3, 1));
        assertRefused("documents [0, 3) ends after 2", () -> hits.countInDocuments(0, 3));
        assertRefused("document 2 is outside [0, 2)", () -> hits.count(2));
        assertRefused("document -1 is outside [0, 2)", () -> corpus.tokens(-1));
        assertRefused("document 1 is deleted", () -> corpus.tokens(1));
        assertRefused("document 1 is deleted", () -> corpus.tokenStream(1));
        assertRefused("document 1 is deleted", () -> corpus.line(new Hit(1, 0, 1), 2));
        assertRefused("at least 1, but is 0", () -> hits.nth(0));
        assertRefused("limit must be at least 0, but is -1", () -> hits.page(1, -1));
        assertRefused("sample must be at least 0, but is -2", () -> hits.sample(-2, 0));
        assertRefused(
            "width on the left must be at least 0", () -> corpus.line(new Hit(0, 0, 1), -1));
        assertRefused("window is empty", () -> hits.neighbors(0, 0));
        assertRefused(
            "minCount must be at least 1",
            () -> hits.collocates(1, 1, Collocate.Measure.LOG_DICE, 0, 1));
        assertRefused("slices 0 is outside", () -> hits.dispersion(0));
      }
    }
  }

  public void testBadPhrases() {
    List<BytesRef> two = List.of(new BytesRef("a"), new BytesRef("b"));
    assertRefused("at least one term", Phrase::of);
    assertRefused("has slop 2", () -> Phrase.of(new PhraseQuery(2, BODY, "a", "b")));
    assertRefused("2 terms have 1 positions", () -> Phrase.of(two, new int[1]));
    assertRefused("position -1 is outside", () -> Phrase.of(two, new int[] {-1, 0}));
  }

  public void testClosedReader() throws IOException {
    try (Directory directory = newDirectory()) {
      append(directory, succinct(), "a b");
      Corpus corpus;
      Hits hits;
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        corpus = Corpus.open(reader, BODY);
        hits = corpus.find(Phrase.of("a", "b"));
        assertEquals(1, hits.count(0));
      }
      expectThrows(AlreadyClosedException.class, () -> corpus.tokens(0));
      expectThrows(AlreadyClosedException.class, () -> hits.count(0));
      expectThrows(AlreadyClosedException.class, () -> hits.nth(1));
    }
  }
}
