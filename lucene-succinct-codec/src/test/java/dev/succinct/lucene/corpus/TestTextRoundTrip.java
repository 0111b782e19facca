// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.IndexConverter;
import dev.succinct.lucene.codec.SequenceChecker;
import dev.succinct.lucene.codec.SuccinctOptions.PostingsType;
import dev.succinct.lucene.codec.TokenSequence;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.SortingCodecReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.AssertingLeafReader;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

public class TestTextRoundTrip extends TextTestCase {
  private static final String TWIN = "twin";
  private static final Sort SORT = new Sort(new SortField("key", SortField.Type.LONG));

  /** The values of each live document, by its id. */
  private final Map<String, List<String>> expected = new HashMap<>();

  /** Whether to leave out lone surrogates, which a stored field cannot hold. */
  private boolean wellFormed;

  private static IndexWriterConfig config(Analyzer analyzer, Codec codec) {
    return new IndexWriterConfig(analyzer)
        .setCodec(codec)
        .setMergeScheduler(new SerialMergeScheduler())
        .setMaxBufferedDocs(TestUtil.nextInt(random(), 10, 60));
  }

  /** Adds documents whose body keeps its text, and whose twin is an ordinary field. */
  private void fill(IndexWriter writer, Analyzer analyzer, FieldType type) throws IOException {
    expected.clear();
    for (int id = 0; id < 40; id++) {
      List<String> values = new ArrayList<>();
      List<Field> twins = new ArrayList<>();
      for (int left = random().nextInt(3) > 0 ? 1 : random().nextInt(4); left > 0; left--) {
        String text = RandomChain.text(random());
        values.add(wellFormed ? new BytesRef(text).utf8ToString() : text);
        twins.add(new Field(TWIN, values.getLast(), type));
      }
      if (!luceneTakes(analyzer, twins)) {
        continue;
      }
      List<Field> fields = new ArrayList<>(twins);
      for (String value : values) {
        fields.addAll(OriginalText.fields(BODY, value, analyzer, type));
      }
      fields.add(new StringField("id", "#" + id, Field.Store.YES));
      fields.add(new NumericDocValuesField("key", random().nextInt(100)));
      writer.addDocument(fields);
      expected.put("#" + id, values);
      if (random().nextInt(8) == 0) {
        String deleted = "#" + random().nextInt(id + 1);
        writer.deleteDocuments(new Term("id", deleted));
        expected.remove(deleted);
      }
    }
  }

  /** Some chains give some texts offsets that run backwards, or a first token that is stacked. */
  private static boolean luceneTakes(Analyzer analyzer, List<Field> values) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig(analyzer).setCommitOnClose(false);
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      writer.addDocument(values);
      for (Field value : values) {
        writer.addDocument(List.of(value));
      }
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  public void testRandomChains() throws IOException {
    int documents = 0;
    for (int round = atLeast(15); round > 0; round--) {
      PostingsType postings =
          List.of(PostingsType.values()).get(round % PostingsType.values().length);
      FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
      if (random().nextBoolean()) {
        type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
      }
      try (Analyzer analyzer = new RandomChain(new Random(random().nextLong()));
          Directory directory = new ByteBuffersDirectory()) {
        IndexWriterConfig config = config(analyzer, codec(postings));
        try (IndexWriter writer =
            new IndexWriter(
                directory, random().nextInt(3) == 0 ? config.setIndexSort(SORT) : config)) {
          fill(writer, analyzer, type);
          if (random().nextBoolean()) {
            writer.forceMerge(1);
          }
        }
        try (DirectoryReader reader = DirectoryReader.open(directory);
            TokenStream stream = analyzer.tokenStream(BODY, "")) {
          stream.reset();
          int flags =
              stream.hasAttribute(PayloadAttribute.class) ? PostingsEnum.ALL : PostingsEnum.OFFSETS;
          for (LeafReaderContext leaf : reader.leaves()) {
            assertEquals(
                postings(leaf.reader(), TWIN, flags), postings(leaf.reader(), BODY, flags));
          }
        }
        assertTexts(directory);
        documents += expected.size();
      }
    }
    assertTrue("Lucene took only " + documents + " documents", documents > 150);
  }

  /** Returns all that hits and scores depend on. */
  private static List<Object> postings(LeafReader reader, String field, int flags)
      throws IOException {
    List<Object> all = new ArrayList<>();
    Terms terms = Terms.getTerms(reader, field);
    all.add(List.of(terms.getDocCount(), terms.getSumDocFreq(), terms.getSumTotalTermFreq()));
    TermsEnum dictionary = terms.iterator();
    while (dictionary.next() != null) {
      all.add(dictionary.term().toString());
      PostingsEnum list = dictionary.postings(null, flags);
      while (list.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
        for (int left = list.freq(); left > 0; left--) {
          all.add(List.of(list.docID(), list.nextPosition(), list.startOffset(), list.endOffset()));
          all.add(flags == PostingsEnum.ALL ? String.valueOf(list.getPayload()) : "");
        }
      }
    }
    NumericDocValues norms = reader.getNormValues(field);
    while (norms != null && norms.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
      all.add(List.of(norms.docID(), norms.longValue()));
    }
    return all;
  }

  private void assertTexts(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(expected.size(), reader.numDocs());
      for (LeafReaderContext leaf : reader.leaves()) {
        LeafReader segment =
            random().nextBoolean() ? leaf.reader() : new AssertingLeafReader(leaf.reader());
        Corpus corpus = Corpus.openLeaf(segment, BODY, null);
        LeafReader stored = SequenceStoredFields.wrap(segment);
        Bits live = segment.getLiveDocs();
        for (int doc = segment.maxDoc() - 1; doc >= 0; doc--) {
          if (live == null || live.get(doc)) {
            List<String> values = expected.get(segment.storedFields().document(doc).get("id"));
            assertEquals(!values.isEmpty(), corpus.hasText(doc));
            assertEquals(values, corpus.texts(doc));
            assertEquals(values, List.of(stored.storedFields().document(doc).getValues(BODY)));
            assertLines(corpus, doc, values);
          }
        }
        if (TokenSequence.open(leaf.reader(), BODY) != null) {
          SequenceChecker.check(leaf.reader(), BODY, 1);
        }
      }
    }
  }

  /** A line is a stretch of the text, and its parts do not depend on how much is read. */
  private static void assertLines(Corpus corpus, int doc, List<String> values) throws IOException {
    List<Token> tokens = corpus.tokens(doc);
    for (int k = 0; k < 4 && !tokens.isEmpty(); k++) {
      int start =
          Math.max(0, RandomPicks.randomFrom(random(), tokens).position() - random().nextInt(2));
      Hit hit = new Hit(doc, start, start + 1 + random().nextInt(3));
      OriginalLine whole = corpus.originalLine(hit, 1 << 20);
      String text = whole.left() + whole.match() + whole.right();
      if (values.size() == 1) {
        assertEquals(values.getFirst(), text);
      }
      OriginalLine line = corpus.originalLine(hit, random().nextInt(5));
      assertTrue(text.contains(line.left() + line.match() + line.right()));
      assertEquals(whole.match(), line.match());
      assertEquals(whole.match(), corpus.text(doc, hit.start(), hit.end()));
    }
  }

  public void testAddIndexesAndATripThroughStock() throws IOException {
    try (Analyzer analyzer = new RandomChain(new Random(random().nextLong()));
        Directory source = new ByteBuffersDirectory()) {
      try (IndexWriter writer = new IndexWriter(source, config(analyzer, codec()))) {
        fill(writer, analyzer, TextField.TYPE_NOT_STORED);
      }
      Directory whole = new ByteBuffersDirectory();
      try (IndexWriter writer = new IndexWriter(whole, config(analyzer, codec()))) {
        writer.addIndexes(source);
      }
      assertTexts(whole);
      for (PostingsType postings : PostingsType.values()) {
        assertTexts(copy(source, codec(postings), false));
        assertTexts(copy(copy(source, codec(postings), true), codec(), false));
        assertTexts(copy(copy(source, Formats.stock(), false), codec(postings), false));
      }
    }
  }

  public void testConversionBothWays() throws IOException {
    for (int round = atLeast(5); round > 0; round--) {
      try (Analyzer analyzer = new RandomChain(new Random(random().nextLong()));
          Directory source = new ByteBuffersDirectory();
          Directory again = new ByteBuffersDirectory();
          Directory stock = new ByteBuffersDirectory();
          Directory back = new ByteBuffersDirectory()) {
        wellFormed = true;
        IndexWriterConfig config = config(analyzer, codec());
        try (IndexWriter writer =
            new IndexWriter(source, random().nextBoolean() ? config.setIndexSort(SORT) : config)) {
          fill(writer, analyzer, TextField.TYPE_NOT_STORED);
        }
        if (expected.values().stream().allMatch(List::isEmpty)) {
          continue;
        }
        IndexConverter toSuccinct = IndexConverter.toSuccinct(Formats.randomOptions(random()));
        (random().nextBoolean() ? toSuccinct : toSuccinct.keepingText(BODY, analyzer))
            .convert(source, again);
        assertTexts(again);
        IndexConverter.toStock().convert(source, stock);
        assertStored(stock);
        toSuccinct.keepingText(BODY, analyzer).convert(stock, back);
        assertTexts(back);
        TestUtil.checkIndex(back);
        try (DirectoryReader reader = DirectoryReader.open(back)) {
          for (int doc = 0; doc < reader.maxDoc(); doc++) {
            assertNull(reader.storedFields().document(doc).get(BODY));
          }
        }
      }
    }
  }

  /** The body is stored, and has no trace of having kept its text. */
  private void assertStored(Directory directory) throws IOException {
    TestUtil.checkIndex(directory);
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(expected.size(), reader.maxDoc());
      for (int doc = 0; doc < reader.maxDoc(); doc++) {
        Document stored = reader.storedFields().document(doc);
        assertEquals(expected.get(stored.get("id")), List.of(stored.getValues(BODY)));
      }
      for (LeafReaderContext leaf : reader.leaves()) {
        assertEquals(
            postings(leaf.reader(), TWIN, PostingsEnum.ALL),
            postings(leaf.reader(), BODY, PostingsEnum.ALL));
        leaf.reader().getFieldInfos().forEach(f -> assertFalse(OriginalText.isCompanion(f.name)));
      }
    }
  }

  private static Directory copy(Directory source, Codec codec, boolean sort) throws IOException {
    Directory target = new ByteBuffersDirectory();
    try (DirectoryReader reader = DirectoryReader.open(source);
        IndexWriter writer = new IndexWriter(target, config(new StandardAnalyzer(), codec))) {
      List<CodecReader> segments = new ArrayList<>();
      for (LeafReaderContext leaf : reader.leaves()) {
        CodecReader segment = SlowCodecReaderWrapper.wrap(leaf.reader());
        segments.add(sort ? SortingCodecReader.wrap(segment, SORT) : segment);
      }
      writer.addIndexes(segments.toArray(CodecReader[]::new));
    }
    return target;
  }

  public void testBinaryTerms() throws IOException {
    List<String> texts = new ArrayList<>();
    List<List<Field>> documents = new ArrayList<>();
    for (int doc = 0; doc < 200; doc++) {
      texts.add(RandomChain.text(random()));
      documents.add(
          OriginalText.fields(BODY, texts.getLast(), new AnyBytes(), TextField.TYPE_NOT_STORED));
    }
    try (DirectoryReader reader = index(new StandardAnalyzer(), documents)) {
      Corpus corpus = Corpus.open(reader, BODY);
      for (int doc = 0; doc < texts.size(); doc++) {
        assertEquals(texts.get(doc), corpus.text(doc));
      }
    }
  }

  private static final class AnyBytes extends TokenStream {
    private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
    private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
    private int start;

    @Override
    public boolean incrementToken() {
      clearAttributes();
      byte[] bytes = new byte[random().nextInt(6)];
      random().nextBytes(bytes);
      term.setBytesRef(new BytesRef(bytes));
      offsets.setOffset(start, start + random().nextInt(6));
      start += 3;
      return start < 20;
    }
  }
}
