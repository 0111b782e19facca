// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.SuccinctOptions.PostingsType;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IORunnable;

/** What was opened on a reader fails cleanly once that is closed, even in the middle of a call. */
public class TestUseAfterClose extends LuceneTestCase {
  private static final int DOCS = 60;

  /** Writes one segment to each kind of directory, for each sequence and index. */
  private void withEachIndex(IOConsumer<Directory> trial) throws IOException {
    for (Directory directory : Setups.directories(createTempDir())) {
      try (directory) {
        boolean compound = random().nextBoolean();
        for (SuccinctOptions each : Setups.each()) {
          // Lucene's own positions, which are handed out unwrapped, make no such promise.
          SuccinctOptions options =
              each.postings() == PostingsType.POSITIONS
                  ? each.toBuilder().postings(PostingsType.DOCUMENTS).build()
                  : each;
          compound = !compound;
          IndexWriterConfig config = Setups.config(options, Granularity.DEFAULT);
          config.setOpenMode(IndexWriterConfig.OpenMode.CREATE).setUseCompoundFile(compound);
          try (IndexWriter writer = new IndexWriter(directory, config)) {
            Text.addSegment(writer, 0, DOCS);
          }
          trial.accept(directory);
        }
      }
    }
  }

  public void testAfterClose() throws IOException {
    withEachIndex(
        directory -> {
          List<IORunnable> pending = new ArrayList<>();
          try (DirectoryReader reader = DirectoryReader.open(directory)) {
            for (Workload.Reading reading : new Workload(random(), Text.PLAIN, DOCS).readings()) {
              pending.add(reading.open(reader));
            }
          }
          for (int k = 0; k < pending.size(); k++) {
            expectThrows(AlreadyClosedException.class, "reading " + k, pending.get(k)::run);
          }
        });
  }

  public void testCloseWhileOthersRead() throws IOException {
    int threads = 3;
    withEachIndex(
        directory -> {
          List<Exception> failures = Collections.synchronizedList(new ArrayList<>());
          Phaser started = new Phaser(threads + 1);
          // Closing the pool, which comes second, waits for its threads.
          try (ExecutorService pool = Executors.newFixedThreadPool(threads);
              DirectoryReader reader = DirectoryReader.open(directory)) {
            for (int thread = 0; thread < threads; thread++) {
              Random random = new Random(random().nextLong());
              pool.execute(() -> failures.add(readUntilFailure(reader, random, started)));
            }
            started.arriveAndAwaitAdvance();
          }
          assertEquals(threads, failures.size());
          for (Exception failure : failures) {
            // A read that is under way on a file channel fails as it does in Lucene's formats.
            if (!(directory instanceof NIOFSDirectory
                && failure.getCause() instanceof ClosedChannelException)) {
              Setups.cause(AlreadyClosedException.class, failure);
            }
          }
        });
  }

  private static Exception readUntilFailure(IndexReader reader, Random random, Phaser started) {
    List<Workload.Reading> readings = new Workload(random, Text.RICH, DOCS).readings();
    started.arrive();
    try {
      while (true) {
        RandomPicks.randomFrom(random, readings).open(reader).run();
      }
    } catch (IOException | RuntimeException e) {
      return e;
    }
  }
}
