// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.SuccinctOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;

/** Whatever stops a flush or a merge, the last commit stays whole and nothing is left behind. */
public class TestWriteFailures extends LuceneTestCase {
  private interface Trial {
    void run(Scene scene) throws IOException;
  }

  /** A commit of two segments, and work to do on it. */
  private record Scene(SuccinctOptions options, Directory committed, DirectoryReader stock) {
    MockDirectoryWrapper open() throws IOException {
      MockDirectoryWrapper directory = new MockDirectoryWrapper(random(), Setups.copy(committed));
      directory.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
      directory.setUseSlowOpenClosers(false);
      directory.setCheckIndexOnClose(false);
      return directory;
    }

    /** Flushes, merges from another format, and merges from this one. */
    void work(Directory directory) throws IOException {
      IndexWriter writer =
          new IndexWriter(directory, Setups.config(options, new Granularity(3, 8)));
      try {
        Text.addSegment(writer, 8, 12);
        writer.addIndexes(Setups.segments(stock));
        writer.deleteDocuments(Text.id(15));
        writer.forceMerge(1);
        writer.commit();
      } finally {
        writer.rollback();
      }
    }

    void assertUntouched(MockDirectoryWrapper directory) throws IOException {
      assertEquals(0, directory.getFileHandleCount());
      assertEquals(List.of(), Setups.temporaryFiles(directory));
      sweep(directory);
      assertArrayEquals(committed.listAll(), directory.listAll());
      assertEquals(Oracle.range(0, 8), Oracle.check(directory));
    }
  }

  /** Notes the calls of the directory that come through the format, by where they come from. */
  private static final class CallSites extends MockDirectoryWrapper.Failure {
    private final Map<String, List<Integer>> calls = new TreeMap<>();
    private int count;

    @Override
    public void eval(MockDirectoryWrapper directory) {
      String site =
          StackWalker.getInstance()
              .walk(
                  frames ->
                      frames
                          .filter(frame -> frame.getClassName().startsWith("dev.succinct."))
                          .filter(frame -> !frame.getClassName().contains(".trust."))
                          .limit(4)
                          .map(frame -> frame.getClassName() + frame.getByteCodeIndex())
                          .collect(Collectors.joining()));
      if (!site.isEmpty()) {
        calls.computeIfAbsent(site, key -> new ArrayList<>()).add(count);
      }
      count++;
    }

    /** Picks calls from different sites, so that a rare close is as likely as a common write. */
    List<Integer> pick(int wanted) {
      List<List<Integer>> sites = new ArrayList<>(calls.values());
      Collections.shuffle(sites, random());
      return sites.stream()
          .limit(wanted)
          .map(site -> RandomPicks.randomFrom(random(), site))
          .toList();
    }
  }

  private static final class FailAt extends MockDirectoryWrapper.Failure {
    private final boolean crash;
    private int left;
    private boolean failedToDelete;

    FailAt(int call, boolean crash) {
      this.left = call;
      this.crash = crash;
    }

    @Override
    public void eval(MockDirectoryWrapper directory) throws IOException {
      if (left-- == 0) {
        failedToDelete = callStackContainsAnyOf("deleteFile");
        if (crash) {
          directory.crash();
        }
        throw new MockDirectoryWrapper.FakeIOException();
      }
    }
  }

  /** A writer that failed leaves its unfinished segments for the next one to delete. */
  private static void sweep(Directory directory) throws IOException {
    new IndexWriter(directory, Setups.config(Formats.stock())).rollback();
  }

  private static void withEachSetup(Trial trial) throws IOException {
    try (Directory foreign = Setups.index(Setups.config(Formats.stock()), 12, 16);
        DirectoryReader stock = DirectoryReader.open(foreign)) {
      for (SuccinctOptions options : Setups.each()) {
        try (Directory committed = Setups.index(Setups.config(options, Setups.FINE), 0, 4, 8)) {
          trial.run(new Scene(options, committed, stock));
        }
      }
    }
  }

  public void testErrorsAndCrashes() throws IOException {
    withEachSetup(
        scene -> {
          CallSites sites = new CallSites();
          try (MockDirectoryWrapper directory = scene.open()) {
            directory.failOn(sites);
            scene.work(directory);
            assertEquals(Oracle.range(0, 15), Oracle.check(Setups.copy(directory)));
          }
          for (int call : sites.pick(atLeast(15))) {
            failAt(scene, call);
          }
          for (int call : sites.pick(atLeast(3))) {
            crashAt(scene, call);
          }
        });
  }

  private static void failAt(Scene scene, int call) throws IOException {
    try (MockDirectoryWrapper directory = scene.open()) {
      FailAt failure = new FailAt(call, false);
      directory.failOn(failure);
      Exception thrown = expectThrows(Exception.class, () -> scene.work(directory));
      Setups.cause(MockDirectoryWrapper.FakeIOException.class, thrown);
      if (failure.failedToDelete) {
        // That one file may stay, though after a failed flush Lucene tries again.
        assertTrue(Setups.temporaryFiles(directory).size() <= 1);
        sweep(directory);
      }
      scene.assertUntouched(directory);
    }
  }

  private static void crashAt(Scene scene, int call) throws IOException {
    try (MockDirectoryWrapper directory = scene.open()) {
      directory.failOn(new FailAt(call, true));
      expectThrows(Exception.class, () -> scene.work(directory));
      directory.clearCrash();
      sweep(directory);
      scene.assertUntouched(directory);
    }
  }

  public void testFullDisk() throws IOException {
    withEachSetup(
        scene -> {
          long before;
          long needed;
          try (MockDirectoryWrapper directory = scene.open()) {
            before = directory.sizeInBytes();
            directory.setMaxSizeInBytes(Long.MAX_VALUE);
            scene.work(directory);
            needed = before + directory.sizeInBytes();
          }
          for (int round = atLeast(3); round > 0; round--) {
            try (MockDirectoryWrapper directory = scene.open()) {
              directory.setMaxSizeInBytes(random().nextLong(before, needed));
              Exception thrown = expectThrows(Exception.class, () -> scene.work(directory));
              String message = Setups.cause(IOException.class, thrown).getMessage();
              assertTrue(message, message.contains("disk full"));
              scene.assertUntouched(directory);
              directory.setMaxSizeInBytes(0);
              scene.work(directory);
              assertEquals(Oracle.range(0, 15), Oracle.check(directory));
            }
          }
        });
  }
}
