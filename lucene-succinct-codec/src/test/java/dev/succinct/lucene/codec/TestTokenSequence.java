// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.ParallelLeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortingCodecReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.AssertingLeafReader;
import org.apache.lucene.tests.index.FieldFilterLeafReader;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/** The edges of the public API, on one small segment. {@link Twins} checks the answers at large. */
public class TestTokenSequence extends LuceneTestCase {
  private Directory directory;
  private DirectoryReader reader;
  private LeafReader leaf;
  private TokenSequence tokens;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(Formats.codec("")).setUseCompoundFile(false);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (String text : List.of("to be or not to be", "", "let it be")) {
        writer.addDocument(
            List.of(
                new TextField("body", text, Field.Store.NO),
                new StringField("id", text, Field.Store.NO),
                new NumericDocValuesField("length", text.length())));
      }
    }
    reader = DirectoryReader.open(directory);
    leaf = getOnlyLeafReader(reader);
    tokens = TokenSequence.open(leaf, "body");
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(reader, directory);
    super.tearDown();
  }

  public void testWorkedExample() throws IOException {
    int be = tokens.symbol(new BytesRef("be"));
    assertEquals(0, be);
    assertEquals(8, tokens.select(be, 3));
    assertEquals(2, tokens.rank(be, 8));
    int[] symbols = {be, -1, be, 1};
    long[] arguments = {3, 2, 9, 2};
    assertArrayEquals(new long[] {8, -1, -1, 4}, tokens.select(symbols, arguments));
    assertArrayEquals(new long[] {1, 0, 3, 1}, tokens.rank(symbols, arguments));
    assertArrayEquals(new int[] {be, -1, be, 1}, symbols);
    assertArrayEquals(new long[] {3, 2, 9, 2}, arguments);
    assertArrayEquals(new long[0], tokens.select(new int[0], new long[0]));
    expectThrows(IllegalArgumentException.class, () -> tokens.rank(symbols, new long[3]));
    expectThrows(IllegalArgumentException.class, () -> tokens.select(symbols, new long[5]));
    assertEquals(2, tokens.doc(8));
    assertEquals(2, tokens.position(8));
    assertEquals(6, tokens.docStart(1));
    int[] window = new int[4];
    tokens.read(6, window, 3);
    assertArrayEquals(new int[] {3, 2, 0, 0}, window);
    assertEquals(
        List.of(new BytesRef("let"), new BytesRef("it")), List.of(tokens.term(3), tokens.term(2)));
  }

  public void testAbsentSymbolsAndOccurrences() throws IOException {
    assertEquals(-1, tokens.symbol(new BytesRef("question")));
    assertEquals(0, tokens.rank(-1, 9));
    assertEquals(-1, tokens.select(-1, 1));
    for (long j : new long[] {Long.MIN_VALUE, -1, 0, 4, Long.MAX_VALUE}) {
      assertEquals(-1, tokens.select(0, j));
    }
  }

  public void testArgumentsOutOfRange() {
    assertEquals(
        "offset 9 is outside [0, 8]",
        expectThrows(IndexOutOfBoundsException.class, () -> tokens.access(9)).getMessage());
    for (ThrowingRunnable call :
        List.<ThrowingRunnable>of(
            () -> tokens.access(-1),
            () -> tokens.rank(0, 10),
            () -> tokens.rank(6, 0),
            () -> tokens.rank(new int[] {0, -1}, new long[] {0, 10}),
            () -> tokens.select(new int[] {0, 6}, new long[] {1, 1}),
            () -> tokens.select(-2, 1),
            () -> tokens.term(-1),
            () -> tokens.term(6),
            () -> tokens.docStart(4),
            () -> tokens.doc(9),
            () -> tokens.position(-1),
            () -> tokens.read(7, new int[3], 3),
            () -> tokens.read(0, new int[2], 3))) {
      expectThrows(IndexOutOfBoundsException.class, call);
    }
  }

  public void testFieldsWithoutASequence() throws IOException {
    assertNull(TokenSequence.open(leaf, "missing"));
    assertNull(TokenSequence.open(leaf, "id"));
    assertNull(TokenSequence.open(leaf, "length"));
  }

  public void testWrappedReaders() throws IOException {
    LeafReader wrapped =
        new AssertingLeafReader(
            getOnlyLeafReader(ExitableDirectoryReader.wrap(reader, () -> false)));
    assertEquals(8, TokenSequence.open(wrapped, "body").select(0, 3));
    assertNull(
        TokenSequence.open(new FieldFilterLeafReader(wrapped, Set.of("body"), true), "body"));
  }

  public void testReaderThatRenumbersDocumentsIsRefused() throws IOException {
    LeafReader sorted =
        SortingCodecReader.wrap(
            (CodecReader) leaf, new Sort(new SortField("length", SortField.Type.LONG)));
    assertNull(TokenSequence.open(new AssertingLeafReader(sorted), "body"));
    try (LeafReader parallel = new ParallelLeafReader(false, sorted)) {
      assertNull(TokenSequence.open(parallel, "body"));
    }
  }

  public void testUseAfterClose() throws IOException {
    reader.close();
    expectThrows(AlreadyClosedException.class, () -> tokens.access(0));
  }

  public void testNoPositionsFileAndUnwrappedPostings() throws IOException {
    assertFalse(
        List.of(directory.listAll()).stream().anyMatch(file -> file.matches(".*\\.(pos|pay)")));
    assertEquals(
        leaf.postings(new Term("id", ""), PostingsEnum.FREQS).getClass(),
        leaf.postings(new Term("body", "be"), PostingsEnum.FREQS).getClass());
  }

  public void testStatsAccountForTheFiles() throws IOException {
    FieldStats stats = FieldStats.of(leaf, "body");
    assertEquals(stats, leaf.terms("body").getStats());
    assertEquals(9, stats.tokens());
    assertEquals(6, stats.vocabularySize());
    assertEquals(2.419, stats.entropy(), 0.001);
    long fileBytes =
        directory.fileLength("_0_Succinct_0.sqd") + directory.fileLength("_0_Succinct_0.sqm");
    int header = 4 + 1 + "SuccinctData".length() + 4 + 16 + 1 + "Succinct_0".length();
    int segmentMetadata =
        1 + "Lucene104".length() + 1 + SuccinctOptions.defaults().toString().length() + 2;
    assertEquals(fileBytes - 2L * (header + 16) - segmentMetadata, stats.size().bytes());
  }
}
