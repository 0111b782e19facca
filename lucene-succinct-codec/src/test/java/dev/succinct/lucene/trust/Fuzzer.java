// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hit;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IORunnable;

/**
 * Reads and merges indexes whose files it has mutated, and parses mutated options. Any exception
 * will do for an index, but an {@link Error}, such as running out of heap, ends the program, and so
 * does a round that does not end. The arguments are the first seed and the number of rounds.
 */
public final class Fuzzer {
  /** A round takes milliseconds. */
  private static final long HUNG_CPU_NANOS = TimeUnit.SECONDS.toNanos(30);

  private static final int DOCS = 52;

  private final List<Directory> indexes = new ArrayList<>();
  private volatile long seed;
  private int refusedOnOpen;
  private int failedLater;
  private int parsed;

  private Fuzzer() throws IOException {
    for (SuccinctOptions options : Setups.each()) {
      for (Granularity granularity : List.of(Granularity.DEFAULT, new Granularity(3, 10))) {
        Directory index = Setups.index(Setups.config(options, granularity), 0, DOCS, DOCS + 1);
        try (IndexWriter writer = new IndexWriter(index, Setups.config(Formats.stock()))) {
          writer.deleteDocuments(Text.id(7));
        }
        indexes.add(index);
      }
    }
    for (Granularity granularity : List.of(Granularity.DEFAULT, new Granularity(3, 10))) {
      indexes.add(new ByteBuffersDirectory());
      FrozenText.write(indexes.getLast(), granularity);
    }
  }

  public static void main(String[] arguments) throws IOException {
    Fuzzer fuzzer = new Fuzzer();
    Thread main = Thread.currentThread();
    Thread.ofPlatform().daemon().start(() -> fuzzer.watch(main));
    long first = Long.parseLong(arguments[0]);
    for (long round = 0; round < Long.parseLong(arguments[1]); round++) {
      fuzzer.seed = first + round;
      Random random = new Random(new SplittableRandom(first + round).nextLong());
      try {
        fuzzer.fuzzIndex(random);
        for (int k = 0; k < 20; k++) {
          fuzzer.fuzzOptions(random);
        }
      } catch (Error | RuntimeException e) {
        throw new AssertionError("seed " + fuzzer.seed, e);
      }
    }
    System.out.println(
        "refused="
            + fuzzer.refusedOnOpen
            + " failed="
            + fuzzer.failedLater
            + " parsed="
            + fuzzer.parsed);
  }

  private void watch(Thread main) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long since = threads.getThreadCpuTime(main.threadId());
    for (long last = seed; ; last = seed) {
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      long now = threads.getThreadCpuTime(main.threadId());
      since = seed == last ? since : now;
      if (now - since > HUNG_CPU_NANOS) {
        System.out.println("seed " + last + " hangs at " + Arrays.toString(main.getStackTrace()));
        Runtime.getRuntime().halt(1);
      }
    }
  }

  private void fuzzIndex(Random random) throws IOException {
    Directory index = RandomPicks.randomFrom(random, indexes);
    boolean meta = random.nextInt(3) == 0;
    String file = IndexFiles.names(index, meta ? IndexFiles.META : IndexFiles.DATA).getFirst();
    byte[] bytes = IndexFiles.read(index, file);
    // Most mutants keep their header and get a checksum that fits, or no parser would see them.
    boolean disguised = random.nextInt(10) > 0;
    int from = disguised ? IndexFiles.headerLength(bytes) : 0;
    int to = disguised ? bytes.length - CodecUtil.footerLength() : bytes.length;
    for (int left = meta ? 1 : 1 << random.nextInt(9); left > 0; left--) {
      mutate(random, bytes, from, to, meta ? 2 : 6);
    }
    if (disguised) {
      IndexFiles.repairChecksum(bytes);
    }
    try (Directory mutant = IndexFiles.replace(index, file, bytes)) {
      DirectoryReader reader;
      try {
        reader = DirectoryReader.open(mutant);
      } catch (IOException e) {
        refusedOnOpen++;
        return;
      } catch (IllegalArgumentException e) {
        // The delegate has another name now: Lucene's answer to a format whose jar is missing.
        if (!e.getMessage().contains("SPI class")) {
          throw e;
        }
        return;
      }
      try (reader) {
        read(random, reader);
      }
    }
  }

  private static void mutate(Random random, byte[] bytes, int from, int to, int runShifts) {
    int at = random.nextInt(from, to);
    int run = Math.min(to - at, 1 << random.nextInt(runShifts));
    switch (random.nextInt(6)) {
      case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
      case 1 -> bytes[at] = (byte) random.nextInt();
      case 2 -> bytes[at] += (byte) (random.nextBoolean() ? 1 : -1);
      case 3 -> Arrays.fill(bytes, at, at + run, (byte) 0);
      case 4 -> Arrays.fill(bytes, at, at + run, (byte) -1);
      default -> System.arraycopy(bytes, random.nextInt(from, to - run + 1), bytes, at, run);
    }
  }

  private void read(Random random, DirectoryReader reader) {
    boolean keepsText = FieldInfos.getIndexedFields(reader).containsAll(FrozenText.FIELDS);
    for (String field : keepsText ? FrozenText.FIELDS : List.<String>of()) {
      for (int left = 8; left > 0; left--) {
        Hit hit = new Hit(random.nextInt(FrozenText.DOCS), left, left + 2);
        attempt(() -> Corpus.open(reader, field).texts(hit.doc()));
        attempt(() -> Corpus.open(reader, field).originalLine(hit, 3));
      }
    }
    for (String field : keepsText ? List.<String>of() : Text.FIELDS) {
      for (Workload.Reading reading : new Workload(random, field, DOCS).readings()) {
        if (random.nextBoolean()) {
          attempt(() -> reading.open(reader).run());
        }
      }
    }
    if (random.nextInt(4) == 0) {
      SuccinctOptions options = RandomPicks.randomFrom(random, Setups.all());
      attempt(
          () -> {
            try (Directory target = new ByteBuffersDirectory();
                IndexWriter writer =
                    new IndexWriter(target, Setups.config(options, Granularity.DEFAULT))) {
              writer.addIndexes(Setups.segments(reader));
            }
          });
    }
  }

  private void attempt(IORunnable work) {
    try {
      work.run();
    } catch (IOException | RuntimeException e) {
      // IndexWriter wraps what its merges throw.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof VirtualMachineError error) {
          throw error;
        }
      }
      failedLater++;
    }
  }

  /** Options are either refused with a reason, or are the same when written and parsed again. */
  private void fuzzOptions(Random random) {
    List<String> pieces =
        List.of(
            "",
            ",",
            "=",
            " ",
            "-",
            "0",
            "9".repeat(30),
            "t=",
            "\0",
            "\ud800",
            "\u0663",
            "delegate=");
    StringBuilder text = new StringBuilder(Formats.randomOptions(random).toString());
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      int at = random.nextInt(text.length() + 1);
      String piece =
          random.nextBoolean()
              ? RandomPicks.randomFrom(random, pieces)
              : random.nextBoolean() ? text.substring(at) : Character.toString(random.nextInt(128));
      text.replace(at, at + random.nextInt(3), piece);
    }
    SuccinctOptions options;
    try {
      options = SuccinctOptions.parse(text.toString());
    } catch (IllegalArgumentException e) {
      if (e instanceof NumberFormatException || !e.getMessage().contains("\"")) {
        throw new AssertionError("the error for " + text + " does not quote what is wrong", e);
      }
      return;
    }
    if (!options.equals(SuccinctOptions.parse(options.toString()))) {
      throw new AssertionError(text + " does not survive as " + options);
    }
    parsed++;
  }
}
