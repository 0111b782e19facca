// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.terminal.Failure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.OfflineSorter;

/** Sorts any number of keys by their bytes, in a temporary folder. */
final class DiskSort {
  /** A key may be a little longer than this: Lucene's sorter takes up to 32 kB. */
  static final int MAX_KEY = 30_000;

  private DiskSort() {}

  /** Streams the keys whose places in the order, counted from 0, are in {@code [from, to)}. */
  static void sort(
      IOConsumer<IOConsumer<BytesRef>> source, long from, long to, IOConsumer<BytesRef> consumer)
      throws IOException {
    Path folder = Files.createTempDirectory("succinct-sort");
    Thread cleaner = new Thread(() -> delete(folder));
    Runtime.getRuntime().addShutdownHook(cleaner);
    try (Directory directory = FSDirectory.open(folder)) {
      String sorted = writeSorted(source, directory, folder);
      try (OfflineSorter.ByteSequencesReader keys =
          new OfflineSorter.ByteSequencesReader(directory.openChecksumInput(sorted), sorted)) {
        BytesRef key;
        for (long place = 0; place < to && (key = keys.next()) != null; place++) {
          if (place >= from) {
            consumer.accept(key);
          }
        }
      }
    } finally {
      delete(folder);
      Runtime.getRuntime().removeShutdownHook(cleaner);
    }
  }

  private static String writeSorted(
      IOConsumer<IOConsumer<BytesRef>> source, Directory directory, Path folder) {
    try {
      IndexOutput out = directory.createOutput("keys", IOContext.DEFAULT);
      try (OfflineSorter.ByteSequencesWriter keys = new OfflineSorter.ByteSequencesWriter(out)) {
        source.accept(keys::write);
        CodecUtil.writeFooter(out);
      }
      OfflineSorter.BufferSize buffer =
          OfflineSorter.BufferSize.megabytes(
              Math.clamp(Runtime.getRuntime().maxMemory() >> 23, 1, 64));
      return new OfflineSorter(
              directory,
              "keys",
              Comparator.naturalOrder(),
              buffer,
              OfflineSorter.MAX_TEMPFILES,
              -1,
              null,
              1)
          .sort("keys");
    } catch (IOException e) {
      throw new Failure(
          "cannot sort in %s: %s; JAVA_OPTS=-Djava.io.tmpdir=FOLDER chooses another place",
          folder, Failure.describe(e));
    }
  }

  private static void delete(Path folder) {
    try {
      IOUtils.rm(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
