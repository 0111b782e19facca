// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.succinct.lucene.codec.Formats;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;

/** The same documents, segments and deletions, once in our format and once in Lucene's. */
final class TwinIndexes implements Closeable {
  final List<Text> texts;
  final DirectoryReader ours;
  final DirectoryReader stock;
  private final int segmentSize;
  private final Set<Integer> deleted;
  private final List<Directory> directories = new ArrayList<>();

  /** Writes segments of {@code segmentSize} documents; each of ours takes the next format. */
  TwinIndexes(List<Text> texts, int segmentSize, Set<Integer> deleted, Supplier<Codec> codecs)
      throws IOException {
    this.texts = texts;
    this.segmentSize = segmentSize;
    this.deleted = deleted;
    ours = write(codecs);
    stock = write(Formats::stock);
  }

  /** Writes one segment with the given options. */
  static TwinIndexes of(String options, List<Text> texts) throws IOException {
    return new TwinIndexes(texts, texts.size(), Set.of(), () -> Formats.codec(options));
  }

  static TwinIndexes of(String... texts) throws IOException {
    return of("index=scan", Arrays.stream(texts).map(Text::of).toList());
  }

  /** Writes mostly short documents and a few long ones. Segments after the first may be stock. */
  static TwinIndexes random(Random random, Text.Layout layout) throws IOException {
    int vocabulary = RandomPicks.randomFrom(random, List.of(3, 30, 3000));
    List<Text> texts = new ArrayList<>();
    Set<Integer> deleted = new HashSet<>();
    boolean deletes = random.nextBoolean();
    int segmentSize = TestUtil.nextInt(random, 100, 700);
    for (int doc = 0, count = TestUtil.nextInt(random, 300, 900); doc < count; doc++) {
      int length = random.nextInt(random.nextInt(150) == 0 ? 12_000 : 30);
      Text.Layout own = random.nextInt(3) == 0 ? Text.Layout.REGULAR : layout;
      texts.add(Text.random(random, length, vocabulary, own));
      // A segment keeps its first document, so that none is dropped and numbers stay as they are.
      if (deletes && doc % segmentSize != 0 && random.nextInt(10) == 0) {
        deleted.add(doc);
      }
    }
    AtomicInteger segment = new AtomicInteger();
    return new TwinIndexes(
        texts,
        segmentSize,
        deleted,
        () ->
            segment.getAndIncrement() > 0 && random.nextInt(3) == 0
                ? Formats.stock()
                : Formats.codec(Formats.random(random)));
  }

  private DirectoryReader write(Supplier<Codec> codecs) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    directories.add(directory);
    for (int first = 0; first < texts.size(); first += segmentSize) {
      IndexWriterConfig config =
          new IndexWriterConfig()
              .setCodec(codecs.get())
              .setMergePolicy(NoMergePolicy.INSTANCE)
              .setRAMBufferSizeMB(256)
              .setUseCompoundFile(false);
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (int doc = first; doc < Math.min(texts.size(), first + segmentSize); doc++) {
          Document document = new Document();
          document.add(new StringField("id", Integer.toString(doc), Field.Store.NO));
          if (!texts.get(doc).words().isEmpty()) {
            document.add(
                texts.get(doc).field(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS));
          }
          writer.addDocument(document);
          if (deleted.contains(doc)) {
            writer.deleteDocuments(new Term("id", Integer.toString(doc)));
          }
        }
      }
    }
    return DirectoryReader.open(directory);
  }

  /** Returns the live documents that pass a test. */
  List<Integer> docs(Predicate<Text> test) {
    return IntStream.range(0, texts.size())
        .filter(doc -> !deleted.contains(doc) && test.test(texts.get(doc)))
        .boxed()
        .toList();
  }

  /** Returns a document that has tokens; long ones are likelier. */
  Text randomText(Random random) {
    Text best = RandomPicks.randomFrom(random, texts);
    for (int tries = random.nextBoolean() ? 0 : 100; tries > 0 || best.words().isEmpty(); tries--) {
      Text other = RandomPicks.randomFrom(random, texts);
      best = other.words().size() > best.words().size() ? other : best;
    }
    return best;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(ours, stock);
    IOUtils.close(directories);
  }
}
