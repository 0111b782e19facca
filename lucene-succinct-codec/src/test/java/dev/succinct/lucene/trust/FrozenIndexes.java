// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.SuccinctOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.store.Directory;

/**
 * The recipe of the indexes in src-test-data/frozen. Like {@link Text}, it must never change.
 *
 * <p>An index has a merged segment, long enough for a common term to fill several chunks of blocks,
 * and a flushed one. Both have deletions, and the merge has dropped some documents.
 */
final class FrozenIndexes {
  static final Path ROOT = Path.of("..", "src-test-data", "frozen");
  private static final List<String> MORE_FIELDS = List.of(Text.MARKOV, Text.LONG);
  private static final int MERGED = 1200;
  private static final int DOCS = MERGED + 30;

  private FrozenIndexes() {}

  static Path folder(int version) {
    return ROOT.resolve("v" + version);
  }

  /** Returns the indexes of a format version. */
  static List<Path> of(int version) throws IOException {
    assertTrue(
        "format version " + version + " has no frozen indexes; src-test-data/freeze writes them",
        Files.isDirectory(folder(version)));
    try (Stream<Path> indexes = Files.list(folder(version))) {
      return indexes
          .filter(Files::isDirectory)
          .filter(path -> !path.endsWith(FrozenText.FOLDER))
          .sorted()
          .toList();
    }
  }

  private static List<Integer> liveIds() {
    return Oracle.range(0, DOCS).stream().filter(id -> id % 37 != 5).toList();
  }

  static void write(Directory directory, SuccinctOptions options) throws IOException {
    try (IndexWriter writer =
        new IndexWriter(directory, Setups.config(options, Granularity.DEFAULT))) {
      addSegment(writer, 0, MERGED / 2);
      addSegment(writer, MERGED / 2, MERGED);
      delete(writer, 200);
      writer.forceMerge(1);
      addSegment(writer, MERGED, DOCS);
      delete(writer, DOCS);
    }
  }

  private static void addSegment(IndexWriter writer, int from, int to) throws IOException {
    for (int id = from; id < to; id++) {
      Document document = Text.document(id);
      for (String field : MORE_FIELDS) {
        document.add(Text.field(field, field, id));
      }
      writer.addDocument(document);
    }
    writer.flush();
  }

  static void check(Directory directory) throws IOException {
    assertEquals(liveIds(), Oracle.check(directory));
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        for (String field : MORE_FIELDS) {
          Oracle.check(leaf.reader(), field);
        }
      }
    }
  }

  private static void delete(IndexWriter writer, int end) throws IOException {
    for (int id = 5; id < end; id += 37) {
      writer.deleteDocuments(Text.id(id));
    }
  }
}
