// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.codec.Formats;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.AssertingDirectoryReader;
import org.apache.lucene.util.IOUtils;

/** A random index of {@link LayeredText}s, in segments of different shapes and with deletions. */
final class LayeredIndex implements Closeable {
  final DirectoryReader reader;
  final int vocabulary;

  /** By document; a deleted one is empty. */
  final List<LayeredText> texts = new ArrayList<>();

  private final Directory directory = new ByteBuffersDirectory();

  LayeredIndex(Random random) throws IOException {
    vocabulary = new int[] {3, 30, 2000}[random.nextInt(3)];
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(Formats.codec(Formats.random(random)))
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int segment = random.nextInt(4); segment >= 0; segment--) {
        boolean plain = random.nextBoolean();
        LayeredText.Shape shape =
            new LayeredText.Shape(
                vocabulary,
                !plain && random.nextBoolean(),
                !plain && random.nextBoolean(),
                !plain && random.nextBoolean(),
                segment > 0 && random.nextInt(5) == 0);
        int first = texts.size();
        for (int docs = 2 + random.nextInt(random.nextInt(5) == 0 ? 300 : 30); docs > 0; docs--) {
          LayeredText text =
              docs > 1 && random.nextInt(12) == 0
                  ? LayeredText.EMPTY
                  : LayeredText.random(random, shape);
          List<Field> fields = text.fields(RandomIndex.BODY);
          fields.add(new StringField("id", Integer.toString(texts.size()), Field.Store.NO));
          writer.addDocument(fields);
          texts.add(text);
        }
        double share = new double[] {0, 0.03, 0.5}[random.nextInt(3)];
        for (int doc = first + 1; doc < texts.size(); doc++) {
          if (random.nextDouble() < share) {
            writer.deleteDocuments(new Term("id", Integer.toString(doc)));
            texts.set(doc, LayeredText.EMPTY);
          }
        }
        writer.commit();
      }
    }
    DirectoryReader bare = DirectoryReader.open(directory);
    reader =
        switch (random.nextInt(4)) {
          case 0 -> new AssertingDirectoryReader(bare);
          case 1 -> ExitableDirectoryReader.wrap(bare, () -> false);
          default -> bare;
        };
  }

  List<Hit> hits(RandomPattern pattern) {
    List<Hit> hits = new ArrayList<>();
    for (int doc = 0; doc < texts.size(); doc++) {
      hits.addAll(pattern.hits(doc, texts.get(doc)));
    }
    return hits;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
