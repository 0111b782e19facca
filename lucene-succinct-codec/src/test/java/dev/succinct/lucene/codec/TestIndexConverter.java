// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.codec.maintenance.OtherFormats;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.Lock;
import org.apache.lucene.tests.analysis.MockAnalyzer;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.Version;

public class TestIndexConverter extends LuceneTestCase {
  private static final SuccinctOptions PACKED = SuccinctOptions.parse("sequence=packed,t=3");
  private static final Sort SORT = new Sort(new SortField("order", SortField.Type.LONG, true));

  private static IndexWriterConfig config(Codec codec) {
    return new IndexWriterConfig(new MockAnalyzer(random()))
        .setCodec(codec)
        .setMergePolicy(NoMergePolicy.INSTANCE);
  }

  private static String words() {
    StringBuilder text = new StringBuilder();
    for (int left = 1 + random().nextInt(30); left > 0; left--) {
      text.append(" w").append(random().nextInt(1 + random().nextInt(40)));
    }
    return text.toString();
  }

  private static Document document(int id) {
    FieldType rich = new FieldType(TextField.TYPE_STORED);
    rich.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    rich.setStoreTermVectors(true);
    rich.setStoreTermVectorPositions(true);
    Document document = new Document();
    document.add(new StringField("id", "" + id, Field.Store.YES));
    document.add(new Field("body", words(), rich));
    document.add(new TextField("title", words(), Field.Store.NO));
    document.add(new NumericDocValuesField("order", random().nextInt(20)));
    document.add(new NumericDocValuesField("updated", id));
    document.add(new SortedDocValuesField("tag", new BytesRef("t" + id % 3)));
    document.add(new IntPoint("point", id, -id));
    document.add(new KnnFloatVectorField("vector", new float[] {id, 1}));
    return document;
  }

  private static Directory index(Codec codec) throws IOException {
    Directory directory = newDirectory();
    try (IndexWriter writer = new IndexWriter(directory, config(codec))) {
      for (int id = 0; id < 30; id++) {
        writer.addDocument(document(id));
        if (id == 10) {
          writer.flush();
        }
      }
    }
    return directory;
  }

  private static Directory convert(IndexConverter converter, Directory source) throws IOException {
    Directory target = newDirectory();
    // A source that refuses every change.
    converter.convert(
        new FilterDirectory(source) {
          @Override
          public IndexOutput createOutput(String name, IOContext context) {
            throw new AssertionError("writes " + name);
          }

          @Override
          public void deleteFile(String name) {
            throw new AssertionError("deletes " + name);
          }

          @Override
          public Lock obtainLock(String name) {
            throw new AssertionError("locks");
          }
        },
        target);
    return target;
  }

  /** Returns a field's format in the first segment, with its sequence if it is Succinct. */
  private static String format(Directory directory, String field) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      LeafReader leaf = reader.leaves().getFirst().reader();
      FieldStats stats = FieldStats.of(leaf, field);
      return stats != null
          ? stats.options().sequence().toString()
          : leaf.getFieldInfos()
              .fieldInfo(field)
              .getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY);
    }
  }

  private void assertSameIndex(Directory expected, Directory actual) throws IOException {
    try (DirectoryReader left = DirectoryReader.open(expected);
        DirectoryReader right = DirectoryReader.open(actual)) {
      assertReaderEquals("copy", left, right);
      assertEquals(left.getIndexCommit().getUserData(), right.getIndexCommit().getUserData());
      assertEquals(left.leaves().size(), right.leaves().size());
      for (int i = 0; i < left.leaves().size(); i++) {
        SegmentReader before = (SegmentReader) left.leaves().get(i).reader();
        SegmentReader after = (SegmentReader) right.leaves().get(i).reader();
        assertEquals(before.getMetaData(), after.getMetaData());
        assertEquals(
            before.getFieldInfos().getParentField(), after.getFieldInfos().getParentField());
        assertEquals(
            before.getSegmentInfo().getSoftDelCount(), after.getSegmentInfo().getSoftDelCount());
        assertEquals(
            before.getSegmentInfo().info.getUseCompoundFile(),
            after.getSegmentInfo().info.getUseCompoundFile());
        assertEquals(
            before.getSegmentInfo().info.getAttributes(),
            after.getSegmentInfo().info.getAttributes());
        for (int ord = 0; ord < before.maxDoc(); ord++) {
          assertArrayEquals(
              before.getFloatVectorValues("vector").vectorValue(ord),
              after.getFloatVectorValues("vector").vectorValue(ord),
              0);
        }
      }
    }
  }

  public void testEverythingSurvivesTheWayInAndOut() throws IOException {
    MergePolicy keepSoftDeleted =
        new SoftDeletesRetentionMergePolicy(
            "gone", () -> new FieldExistsQuery("gone"), NoMergePolicy.INSTANCE);
    IndexWriterConfig config =
        config(new Lucene104Codec(Lucene104Codec.Mode.BEST_COMPRESSION))
            .setMergePolicy(keepSoftDeleted)
            .setIndexSort(SORT)
            .setParentField("parent")
            .setSoftDeletesField("gone");
    try (Directory source = newDirectory()) {
      try (IndexWriter writer = new IndexWriter(source, config)) {
        for (int id = 0; id < 60; id += 3) {
          writer.addDocuments(List.of(document(id), document(id + 1), document(id + 2)));
          // The first segment is one block, which is about to be soft-deleted whole.
          if (id % 21 == 0) {
            writer.flush();
            writer.getConfig().setUseCompoundFile(id % 2 == 1);
          }
        }
        for (int id : new int[] {0, 1, 2, 30, 31, 32}) {
          writer.updateDocValues(new Term("id", "" + id), new NumericDocValuesField("gone", 1));
        }
        writer.updateNumericDocValue(new Term("id", "7"), "updated", 700);
        writer.setLiveCommitData(Map.of("checkpoint", "17").entrySet());
      }
      try (Directory succinct = convert(IndexConverter.toSuccinct(PACKED), source);
          Directory other =
              convert(
                  IndexConverter.toSuccinct(SuccinctOptions.parse("index=permutation")), succinct);
          Directory stock = convert(IndexConverter.toStock(), other)) {
        assertEquals(3, SegmentInfos.readLatestCommit(source).info(0).getSoftDelCount());
        for (Directory copy : List.of(succinct, other, stock)) {
          assertSameIndex(source, copy);
        }
        assertEquals("packed", format(succinct, "title"));
        assertEquals("coded", format(other, "body"));
        assertEquals(format(source, "id"), format(succinct, "id"));
        assertEquals(format(source, "body"), format(stock, "body"));
        assertNeedsNoExtraJar(stock);
      }
    }
  }

  private static void assertNeedsNoExtraJar(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        assertEquals(
            Formats.stock().getName(),
            ((SegmentReader) leaf.reader()).getSegmentInfo().info.getCodec().getName());
        for (FieldInfo field : leaf.reader().getFieldInfos()) {
          assertFalse(field.name, field.attributes().containsValue(SuccinctPostingsFormat.NAME));
        }
      }
    }
  }

  public void testOtherFieldsKeepTheirFormat() throws IOException {
    try (Directory source = index(Formats.codec(PostingsFormat.forName("FST50")));
        Directory body =
            convert(IndexConverter.toSuccinct(PACKED).onlyFields(List.of("body")), source);
        Directory title =
            convert(
                IndexConverter.toSuccinct(SuccinctOptions.defaults()).onlyFields(List.of("title")),
                body);
        Directory back = convert(IndexConverter.toStock().onlyFields(List.of("body")), title)) {
      assertEquals("packed", format(body, "body"));
      assertEquals("FST50", format(body, "title"));
      assertEquals("packed", format(title, "body"));
      assertEquals("coded", format(back, "title"));
      assertEquals(OtherFormats.lucenesOwn().getName(), format(back, "body"));
      assertEquals("FST50", format(back, "id"));
      assertSameIndex(source, back);
    }
  }

  public void testDeletedDocumentsAndTheFieldsOnlyTheyHadAreDropped() throws IOException {
    try (Directory source = newDirectory()) {
      try (IndexWriter writer = new IndexWriter(source, config(Formats.codec("")))) {
        Document doomed = document(0);
        doomed.add(new TextField("ghost", "boo", Field.Store.NO));
        writer.addDocument(doomed);
        writer.addDocument(document(1));
        writer.deleteDocuments(new Term("id", "0"));
      }
      try (Directory again = convert(IndexConverter.toSuccinct(PACKED), source);
          Directory stock = convert(IndexConverter.toStock(), again);
          DirectoryReader reader = DirectoryReader.open(stock)) {
        assertEquals(1, reader.maxDoc());
        assertEquals("1", reader.storedFields().document(0).get("id"));
        assertNull(MultiTerms.getTerms(reader, "ghost"));
        assertNeedsNoExtraJar(stock);
      }
    }
  }

  public void testTheCreatingVersionSurvives() throws IOException {
    int older = Version.LATEST.major - 1;
    try (Directory source = newDirectory()) {
      try (IndexWriter writer =
          new IndexWriter(source, config(Formats.stock()).setIndexCreatedVersionMajor(older))) {
        writer.addDocument(document(0));
      }
      try (Directory target = convert(IndexConverter.toSuccinct(PACKED), source)) {
        assertEquals(older, SegmentInfos.readLatestCommit(target).getIndexCreatedVersionMajor());
        assertSameIndex(source, target);
      }
    }
  }

  public void testAnEmptyIndex() throws IOException {
    try (Directory source = newDirectory()) {
      new IndexWriter(source, config(Formats.stock())).close();
      try (Directory target = convert(IndexConverter.toSuccinct(PACKED), source)) {
        assertSameIndex(source, target);
      }
    }
  }

  public void testRefusals() throws IOException {
    IndexConverter converter = IndexConverter.toSuccinct(PACKED);
    try (Directory source = index(Formats.stock());
        Directory taken = index(Formats.stock());
        Directory empty = newDirectory()) {
      String[] files = source.listAll();
      assertRefused("already holds an index", () -> converter.convert(source, source));
      assertRefused("already holds an index", () -> converter.convert(source, taken));
      assertRefused(
          "no indexed field \"bdoy\"",
          () -> converter.onlyFields(List.of("bdoy")).convert(source, empty));
      assertRefused(
          "\"id\" has no positions",
          () -> converter.onlyFields(List.of("id")).convert(source, empty));
      assertArrayEquals(files, source.listAll());
      assertFalse(DirectoryReader.indexExists(empty));
    }
  }

  private static void assertRefused(String message, ThrowingRunnable call) {
    String actual = expectThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(actual, actual.contains(message));
  }

  public void testAFailureInTheSecondSegmentLeavesNothing() throws IOException {
    try (Directory source = index(Formats.stock());
        Directory target = new ByteBuffersDirectory()) {
      Directory failing =
          new FilterDirectory(target) {
            @Override
            public IndexOutput createOutput(String name, IOContext context) throws IOException {
              if (name.startsWith("_1") && name.endsWith(".tim")) {
                throw new IOException("disk full");
              }
              return in.createOutput(name, context);
            }
          };
      IOException thrown =
          expectThrows(
              IOException.class, () -> IndexConverter.toSuccinct(PACKED).convert(source, failing));
      assertEquals("disk full", thrown.getMessage());
      assertEquals(List.of(), List.of(target.listAll()));
    }
  }
}
