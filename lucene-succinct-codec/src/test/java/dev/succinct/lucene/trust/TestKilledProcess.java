// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import dev.succinct.lucene.codec.Formats;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Kills a JVM in the middle of a merge, and carries on with its index. */
@LuceneTestCase.SuppressFileSystems("*")
public class TestKilledProcess extends LuceneTestCase {
  private static final int BATCH = 40;
  private static final int COMMITTED = 3 * BATCH;
  private static final String STALLED = "stalled";

  /** Commits, indexes on, and stalls when the merge that follows wants its n-th temporary file. */
  public static final class Victim {
    private Victim() {}

    public static void main(String[] arguments) throws IOException {
      AtomicInteger left = new AtomicInteger(Integer.MAX_VALUE);
      Directory directory =
          new FilterDirectory(FSDirectory.open(Path.of(arguments[0]))) {
            @Override
            public IndexOutput createTempOutput(String prefix, String suffix, IOContext context)
                throws IOException {
              IndexOutput output = in.createTempOutput(prefix, suffix, context);
              if (left.decrementAndGet() == 0) {
                System.out.println(STALLED);
                throw new IOException("not killed, but sent " + System.in.read());
              }
              return output;
            }
          };
      IndexWriter writer = new IndexWriter(directory, Setups.config(Setups.rotating(Setups.FINE)));
      for (int id = 0; id < COMMITTED; id += BATCH) {
        Text.addSegment(writer, id, id + BATCH);
        writer.commit();
      }
      Text.addSegment(writer, COMMITTED, COMMITTED + BATCH);
      left.set(Integer.parseInt(arguments[1]));
      writer.forceMerge(1);
    }
  }

  public void testReopen() throws Exception {
    Path path = createTempDir();
    Process process = ChildJvm.command(64, Victim.class, path, 1 + random().nextInt(15)).start();
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      List<String> lines = new ArrayList<>();
      boolean stalled = output.lines().peek(lines::add).anyMatch(STALLED::equals);
      assertTrue(String.join("\n", lines), stalled);
      // Through the handle, which leaves the pipes open: closing them would wake the victim.
      process.toHandle().destroyForcibly();
      process.waitFor();
    } finally {
      process.destroyForcibly();
    }
    try (Directory directory = FSDirectory.open(path)) {
      assertNotEquals(List.of(), Setups.temporaryFiles(directory));
      assertEquals(Oracle.range(0, COMMITTED), Oracle.check(directory));
      try (IndexWriter writer = new IndexWriter(directory, Setups.config(Formats.codec("")))) {
        assertEquals(List.of(), Setups.temporaryFiles(directory));
        Text.addSegment(writer, COMMITTED, COMMITTED + BATCH);
        writer.forceMerge(1);
      }
      assertEquals(Oracle.range(0, COMMITTED + BATCH), Oracle.check(directory));
      TestUtil.checkIndex(directory);
    }
  }
}
