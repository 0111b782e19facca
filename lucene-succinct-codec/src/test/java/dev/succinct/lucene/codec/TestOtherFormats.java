// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.bitvectors.HnswBitVectorsFormat;
import org.apache.lucene.codecs.bloom.BloomFilteringPostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.codecs.lucene104.Lucene104PostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.codecs.simpletext.SimpleTextCodec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnByteVectorField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Term;
import org.apache.lucene.sandbox.codecs.idversion.IDVersionPostingsFormat;
import org.apache.lucene.sandbox.codecs.idversion.IDVersionSegmentTermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.suggest.document.CompletionPostingsFormat;
import org.apache.lucene.search.suggest.document.PrefixCompletionQuery;
import org.apache.lucene.search.suggest.document.SuggestField;
import org.apache.lucene.search.suggest.document.SuggestIndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.analysis.Token;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOFunction;

/** Every format of Lucene's other modules, beside a converted field and as a delegate. */
public class TestOtherFormats extends LuceneTestCase {
  private static final IndexConverter ALL = IndexConverter.toSuccinct(SuccinctOptions.defaults());
  private static final List<IndexConverter> CONVERTERS =
      List.of(ALL, ALL.onlyFields(List.of("body")), IndexConverter.toStock());

  /** Returns the registered formats whose classes are in a package, or below it. */
  private static List<String> registered(String prefix) {
    List<String> names =
        PostingsFormat.availablePostingsFormats().stream()
            .filter(name -> PostingsFormat.forName(name).getClass().getName().startsWith(prefix))
            .toList();
    assertFalse(prefix, names.isEmpty());
    return names;
  }

  private static Codec codec(PostingsFormat other) {
    return new Lucene104Codec() {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return field.equals("other") ? other : super.getPostingsFormatForField(field);
      }

      @Override
      public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
        return new HnswBitVectorsFormat();
      }
    };
  }

  /** Writes two segments of three documents. */
  private static Directory index(Codec codec, IOFunction<Integer, Field> other) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setMaxBufferedDocs(3)
            .setUseCompoundFile(false)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int id = 0; id < 6; id++) {
        Document document = new Document();
        document.add(new TextField("body", "the mill race " + id, Field.Store.YES));
        document.add(new KnnByteVectorField("bits", new byte[] {(byte) id, 1}));
        document.add(other.apply(id));
        writer.addDocument(document);
      }
    }
    return directory;
  }

  private static Field id(int id) {
    return new StringField("other", "id" + id, Field.Store.NO);
  }

  /** Converts, compares the copy with its source, and opens it. */
  private DirectoryReader convert(IndexConverter converter, Directory source) throws IOException {
    Directory target = new ByteBuffersDirectory();
    converter.convert(source, target);
    TestUtil.checkIndex(target);
    DirectoryReader copy = DirectoryReader.open(target);
    try (DirectoryReader original = DirectoryReader.open(source)) {
      assertReaderEquals("copy", original, copy);
    }
    assertEquals(6, new IndexSearcher(copy).count(new PhraseQuery("body", "mill", "race")));
    return copy;
  }

  private static LeafReader last(DirectoryReader reader) {
    return reader.leaves().getLast().reader();
  }

  private static String format(DirectoryReader reader, String field) {
    return last(reader)
        .getFieldInfos()
        .fieldInfo(field)
        .getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY);
  }

  public void testAnIdFieldKeepsItsFormat() throws IOException {
    for (String name : registered("org.apache.lucene.codecs.")) {
      PostingsFormat format =
          name.equals("BloomFilter")
              ? new BloomFilteringPostingsFormat(new SuccinctPostingsFormat())
              : PostingsFormat.forName(name);
      Directory source = index(codec(format), TestOtherFormats::id);
      for (IndexConverter converter : CONVERTERS) {
        try (DirectoryReader copy = convert(converter, source)) {
          assertEquals(name, format(copy, "other"));
          assertEquals(1, copy.docFreq(new Term("other", "id4")));
          assertEquals(3, last(copy).getByteVectorValues("bits").size());
        }
      }
    }
  }

  public void testTheWayOutLeavesNothingOfOursUnderABloomFilter() throws IOException {
    PostingsFormat bloom = new BloomFilteringPostingsFormat(new SuccinctPostingsFormat());
    Directory source = index(codec(bloom), id -> new TextField("other", "a b", Field.Store.NO));
    try (DirectoryReader copy = convert(IndexConverter.toStock(), source)) {
      assertEquals("BloomFilter", format(copy, "other"));
      assertTrue(
          List.of(source.listAll()).toString(),
          List.of(source.listAll()).stream().anyMatch(file -> file.endsWith(".sqd")));
      assertTrue(
          List.of(copy.directory().listAll()).stream().noneMatch(file -> file.endsWith(".sqd")));
    }
  }

  public void testACodecWithoutPerFieldFormats() throws IOException {
    try (DirectoryReader copy = convert(ALL, index(new SimpleTextCodec(), TestOtherFormats::id))) {
      assertEquals("Succinct", format(copy, "body"));
      assertEquals("Lucene104", format(copy, "other"));
    }
  }

  public void testSuggestersOfEveryReleaseStillSuggest() throws IOException {
    for (String name : registered("org.apache.lucene.search.suggest.")) {
      // The segment records the inner format's name, so today's can stand in for the old one.
      PostingsFormat format =
          new CompletionPostingsFormat(name) {
            @Override
            protected PostingsFormat delegatePostingsFormat() {
              return new Lucene104PostingsFormat();
            }
          };
      Directory source = index(codec(format), id -> new SuggestField("other", "mill" + id, id));
      try (DirectoryReader copy = convert(CONVERTERS.get(random().nextInt(3)), source)) {
        assertEquals("Completion104", format(copy, "other"));
        PrefixCompletionQuery query =
            new PrefixCompletionQuery(new StandardAnalyzer(), new Term("other", "mi"));
        assertEquals(
            "mill5",
            new SuggestIndexSearcher(copy)
                .suggest(query, 1, false)
                .scoreLookupDocs()[0]
                .key
                .toString());
      }
    }
  }

  public void testIdsKeepTheirVersions() throws IOException {
    Directory source =
        index(
            codec(new IDVersionPostingsFormat()),
            id -> {
              Token token = new Token("id" + id, 0, 3);
              token.setPayload(new BytesRef(new byte[8]));
              IDVersionPostingsFormat.longToBytes(100 + id, token.getPayload());
              return new TextField("other", new CannedTokenStream(token));
            });
    for (IndexConverter converter : CONVERTERS) {
      try (DirectoryReader copy = convert(converter, source)) {
        IDVersionSegmentTermsEnum ids =
            (IDVersionSegmentTermsEnum) last(copy).terms("other").iterator();
        assertTrue(ids.seekExact(new BytesRef("id4"), 104));
        assertFalse(ids.seekExact(new BytesRef("id4"), 105));
      }
    }
  }

  /** Another party's format, whose registered instance can only read. */
  public static final class ReadOnlyFormat extends PostingsFormat {
    private final boolean writes;

    public ReadOnlyFormat() {
      this(false);
    }

    ReadOnlyFormat(boolean writes) {
      super("ReadOnly");
      this.writes = writes;
    }

    @Override
    public FieldsConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
      if (!writes) {
        throw new UnsupportedOperationException();
      }
      return new Lucene104PostingsFormat().fieldsConsumer(state);
    }

    @Override
    public FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
      return new Lucene104PostingsFormat().fieldsProducer(state);
    }
  }

  public void testAFormatThatCannotWriteIsRefusedWithAWayOut() throws IOException {
    Directory source = index(codec(new ReadOnlyFormat(true)), TestOtherFormats::id);
    Directory target = new ByteBuffersDirectory();
    String message =
        expectThrows(IllegalArgumentException.class, () -> ALL.convert(source, target))
            .getMessage();
    assertTrue(message, message.matches(".*\"other\".*ReadOnly.*cannot write; name the field.*"));
    assertEquals(0, target.listAll().length);
    try (DirectoryReader copy =
        convert(IndexConverter.toStock().onlyFields(Set.of("other")), source)) {
      assertEquals("Lucene104", format(copy, "other"));
    }
  }

  public void testEveryDelegateThatIsOfferedWorks() throws IOException {
    String message =
        expectThrows(IllegalArgumentException.class, () -> SuccinctOptions.parse("delegate=x"))
            .getMessage();
    List<String> offered = List.of(message.replaceAll(".* one of |, but .*", "").split(", ", -1));
    List<String> tried = new ArrayList<>();
    for (String name : registered("org.apache.lucene.")) {
      if (!offered.contains(name)) {
        expectThrows(
            IllegalArgumentException.class, () -> SuccinctOptions.parse("delegate=" + name));
      } else if (!registered("org.apache.lucene.tests.").contains(name)) {
        tried.add(name);
        Directory source = index(Formats.codec("delegate=" + name), TestOtherFormats::id);
        // The sequence's field is not named, so it keeps its options.
        try (DirectoryReader copy =
            convert(IndexConverter.toStock().onlyFields(Set.of("other")), source)) {
          assertEquals(name, FieldStats.of(last(copy), "body").options().delegate().orElseThrow());
        }
      }
    }
    assertEquals(registered("org.apache.lucene.codecs."), tried);
  }
}
