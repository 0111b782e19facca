// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import static org.apache.lucene.index.IndexOptions.DOCS_AND_FREQS_AND_POSITIONS;
import static org.apache.lucene.index.IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS;

import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.bloom.BloomFilteringPostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.codecs.lucene104.Lucene104PostingsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.SortingCodecReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOConsumer;

/** Random documents, through every way in which a segment comes about. */
@LuceneTestCase.SuppressFileSystems("*")
public class TestAgainstStock extends LuceneTestCase {
  private static final Sort SORT = new Sort(new SortField("order", SortField.Type.LONG));

  /** Returns a change that adds the same documents whenever it is applied. */
  private static IOConsumer<IndexWriter> addDocuments(int count) {
    long seed = random().nextLong();
    return writer -> {
      Random random = new Random(seed);
      int vocabulary = 1 << random.nextInt(13);
      boolean payloads = random.nextBoolean();
      for (int doc = 0; doc < count; doc++) {
        writer.addDocument(document(random, vocabulary, payloads));
      }
    };
  }

  private static List<IndexableField> document(Random random, int vocabulary, boolean payloads) {
    List<IndexableField> fields = new ArrayList<>();
    fields.add(new StringField("group", "g" + random.nextInt(5), Field.Store.NO));
    fields.add(new NumericDocValuesField("order", random.nextInt(100)));
    int length = random.nextInt(random.nextInt(25) == 0 ? 4000 : 25);
    fields.add(
        TokenList.random(random, length, vocabulary, false, false)
            .field("plain", DOCS_AND_FREQS_AND_POSITIONS));
    for (int values = random.nextInt(4); values > 0; values--) {
      length = random.nextInt(3) == 0 ? 0 : random.nextInt(random.nextInt(50) == 0 ? 2500 : 15);
      fields.add(
          TokenList.random(random, length, vocabulary, random.nextBoolean(), payloads)
              .field("", DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS));
    }
    if (random.nextInt(15) == 0) {
      fields.add(
          TokenList.random(random, 5, 9, true, true).field("sparse", DOCS_AND_FREQS_AND_POSITIONS));
    }
    fields.add(
        TokenList.random(random, 3, 9, false, false).field("freqs", IndexOptions.DOCS_AND_FREQS));
    return fields;
  }

  private static IOConsumer<IndexWriter> deleteAndMerge() {
    Term group = new Term("group", "g" + random().nextInt(7));
    return writer -> {
      writer.deleteDocuments(group);
      writer.forceMerge(1);
    };
  }

  private static void flushAndMerge(Twins twins) throws IOException {
    for (int segment = 0; segment < 3; segment++) {
      twins.apply(addDocuments(1 + random().nextInt(50)));
    }
    twins.apply(deleteAndMerge());
  }

  public void testFlushAndMerge() throws IOException {
    for (int round = atLeast(3); round > 0; round--) {
      try (Twins twins = new Twins()) {
        flushAndMerge(twins);
      }
    }
  }

  public void testSortedIndex() throws IOException {
    try (Twins twins = new Twins(newDirectory(), config -> config.setIndexSort(SORT))) {
      flushAndMerge(twins);
    }
  }

  public void testMappedAndBufferedFiles() throws IOException {
    // With chunks of 1 KB, reads straddle the mapped ranges.
    for (Directory directory :
        List.of(
            new MMapDirectory(createTempDir()),
            new MMapDirectory(createTempDir(), 1024),
            new NIOFSDirectory(createTempDir()))) {
      try (Twins twins = new Twins(directory, config -> {})) {
        flushAndMerge(twins);
      }
    }
  }

  public void testMergesWithStockSegmentsInBothDirections() throws IOException {
    try (Twins twins = new Twins()) {
      twins.apply(Formats.stock(), addDocuments(30));
      twins.apply(addDocuments(30));
      twins.apply(deleteAndMerge());
      twins.apply(addDocuments(30));
      twins.apply(Formats.stock(), deleteAndMerge());
    }
  }

  /** A merge with a stock segment sorts the tokens anew, and one without copies them. */
  public void testAllTypesOfPostingsStandTogetherAndMergeIntoEach() throws IOException {
    List<Codec> ours = new ArrayList<>();
    for (SuccinctOptions.PostingsType type : SuccinctOptions.PostingsType.values()) {
      SuccinctOptions options = Formats.randomOptions(random()).toBuilder().postings(type).build();
      ours.add(Formats.codec(Formats.of(options, Stored.randomGranularity(random()))));
    }
    List<Codec> all = new ArrayList<>(ours);
    all.add(Formats.stock());
    for (List<Codec> sources : List.of(ours, all)) {
      for (Codec target : all) {
        try (Twins twins = new Twins()) {
          for (Codec source : sources) {
            twins.apply(source, addDocuments(6));
          }
          twins.apply(target, deleteAndMerge());
        }
      }
    }
  }

  public void testAddIndexes() throws IOException {
    try (Twins source = new Twins();
        Twins twins = new Twins()) {
      source.apply(addDocuments(40));
      source.apply(writer -> writer.deleteDocuments(new Term("group", "g1")));
      try (DirectoryReader reader = DirectoryReader.open(source.ours)) {
        CodecReader leaf = (CodecReader) getOnlyLeafReader(reader);
        twins.apply(writer -> writer.addIndexes(leaf, leaf));
        twins.apply(writer -> writer.addIndexes(leaf, SortingCodecReader.wrap(leaf, SORT)));
      }
    }
  }

  public void testTwoInstancesInOneSegment() throws IOException {
    PostingsFormat one = Formats.random(random());
    PostingsFormat other = Formats.random(random());
    Codec codec =
        new Lucene104Codec() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return switch (field) {
              case "plain", "freqs" -> one;
              case "" -> other;
              default -> super.getPostingsFormatForField(field);
            };
          }
        };
    try (Twins twins = new Twins()) {
      twins.apply(codec, addDocuments(30));
      twins.apply(codec, addDocuments(30));
      twins.apply(codec, deleteAndMerge());
    }
  }

  public void testDelegatesFromLuceneCodecs() throws IOException {
    List<PostingsFormat> formats = new ArrayList<>();
    for (String name :
        List.of("BlockTreeOrds", "Direct", "FST50", "UniformSplit", "SharedTermsUniformSplit")) {
      formats.add(new SuccinctPostingsFormat(SuccinctOptions.parse("delegate=" + name)));
    }
    SuccinctOptions defaults = SuccinctOptions.defaults();
    formats.add(new SuccinctPostingsFormat(defaults, new Lucene104PostingsFormat(2, 4)));
    formats.add(
        new SuccinctPostingsFormat(
            defaults, new BloomFilteringPostingsFormat(new Lucene104PostingsFormat())));
    for (PostingsFormat format : formats) {
      try (Twins twins = new Twins()) {
        twins.apply(Formats.codec(format), addDocuments(25));
        twins.apply(Formats.codec(format), addDocuments(25));
        twins.apply(Formats.codec(format), deleteAndMerge());
        try (DirectoryReader reader = DirectoryReader.open(twins.ours)) {
          SuccinctOptions recorded = FieldStats.of(getOnlyLeafReader(reader), "plain").options();
          assertEquals(format.toString(), new SuccinctPostingsFormat(recorded).toString());
        }
      }
    }
  }
}
