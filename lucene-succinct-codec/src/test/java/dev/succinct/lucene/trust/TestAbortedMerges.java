// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.SuccinctOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.OneMergeWrappingMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;

/** A merge asks whether to stop after a bounded amount of work in every phase, and then stops. */
public class TestAbortedMerges extends LuceneTestCase {
  private static final Granularity SMALL_BUFFERS = new Granularity(30, 12);

  /** The most bytes that may be read and written between two questions. */
  private static final long PROMPT = 100_000;

  /** Merges an index to one segment, and watches the merge ask whether it has been aborted. */
  private static final class Watch {
    private final MeteredDirectory directory;
    private int questions;
    private long longestSilence;
    private String silentAfter;
    private String lastAsker;
    private long bytesAtLast;

    Watch(Directory source, SuccinctOptions options, int abortAt) throws IOException {
      directory = new MeteredDirectory(Setups.copy(source));
      IndexWriterConfig config = Setups.config(options, SMALL_BUFFERS);
      config.setMergePolicy(
          new OneMergeWrappingMergePolicy(config.getMergePolicy(), merge -> watch(merge, abortAt)));
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        writer.deleteDocuments(Text.id(1), Text.id(4));
        writer.forceMerge(1, false);
      }
    }

    private MergePolicy.OneMerge watch(MergePolicy.OneMerge merge, int abortAt) {
      return new MergePolicy.OneMerge(merge.segments) {
        @Override
        public void checkAborted() throws MergePolicy.MergeAbortedException {
          if (lastAsker != null && directory.bytes - bytesAtLast > longestSilence) {
            longestSilence = directory.bytes - bytesAtLast;
            silentAfter = lastAsker + ", until " + asker();
          }
          bytesAtLast = directory.bytes;
          lastAsker = asker();
          if (lastAsker != null && questions++ == abortAt) {
            setAborted();
          }
          super.checkAborted();
        }
      };
    }

    /** Returns who asks, or null for Lucene, which checksums a whole input between questions. */
    private static String asker() {
      return StackWalker.getInstance()
          .walk(
              frames ->
                  frames
                      .dropWhile(frame -> !frame.getClassName().endsWith(".MergeState"))
                      .filter(frame -> !frame.getMethodName().equals("checkAborted"))
                      .findFirst()
                      .filter(frame -> frame.getClassName().startsWith("dev.succinct."))
                      .map(frame -> frame.getClassName() + "." + frame.getMethodName())
                      .orElse(null));
    }
  }

  private static void assertPrompt(Directory source, SuccinctOptions options) throws IOException {
    Watch watch = new Watch(source, options, -1);
    assertTrue("too little work to tell", watch.directory.bytes > 30 * PROMPT);
    assertTrue(
        options + ": " + watch.longestSilence + " bytes after " + watch.silentAfter,
        watch.longestSilence < PROMPT);
  }

  public void testEveryPhaseAsks() throws IOException {
    try (Directory ours = Setups.index(Setups.config(Formats.codec("")), 0, 700, 1400)) {
      for (SuccinctOptions options : Setups.each()) {
        assertPrompt(ours, options);
      }
    }
    try (Directory stock = Setups.index(Setups.config(Formats.stock()), 0, 700, 1400)) {
      assertPrompt(stock, SuccinctOptions.defaults());
    }
  }

  public void testAbortLeavesNothing() throws IOException {
    List<Integer> live = new ArrayList<>(Oracle.range(0, 60));
    live.removeAll(List.of(1, 4));
    for (Codec codec : List.of(Formats.codec(""), Formats.stock())) {
      try (Directory source = Setups.index(Setups.config(codec), 0, 30, 60)) {
        for (SuccinctOptions options : Setups.each()) {
          int abortAt = random().nextInt(new Watch(source, options, -1).questions);
          Watch watch = new Watch(source, options, abortAt);
          try (DirectoryReader reader = DirectoryReader.open(watch.directory)) {
            assertEquals(live, Oracle.liveIds(reader));
          }
          assertEquals(abortAt + 1, watch.questions);
          assertEquals(2, SegmentInfos.readLatestCommit(watch.directory).size());
          assertEquals(List.of(), Setups.temporaryFiles(watch.directory));
        }
      }
    }
  }
}
