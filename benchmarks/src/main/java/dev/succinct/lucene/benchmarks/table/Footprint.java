// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.table;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.workload.Subject;
import dev.succinct.lucene.codec.FieldStats;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.IOUtils;

/** The bytes that an index takes, on disk and on the heap. */
final class Footprint {
  /** So many readers are open at once, that their heap stands out from the noise. */
  private static final int READERS = 64;

  private Footprint() {}

  static long files(Path index) throws IOException {
    long bytes = 0;
    try (Stream<Path> files = Files.list(index)) {
      for (Path file : files.toList()) {
        bytes += Files.size(file);
      }
    }
    return bytes;
  }

  /** Returns the bytes of the two parts of our format that do the work of a wavelet tree. */
  static long sequenceAndIndex(Path index) throws IOException {
    try (Subject subject = new Subject(index)) {
      FieldStats stats = Objects.requireNonNull(FieldStats.of(subject.segment(), Corpus.FIELD));
      return part(stats, "sequence") + part(stats, "index");
    }
  }

  private static long part(FieldStats stats, String name) {
    return stats.size().children().stream()
        .filter(part -> part.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("no part is named " + name + " in\n" + stats))
        .bytes();
  }

  /** Returns what a whole reader keeps on the heap, after it has been asked for a position. */
  static double heap(Path index) throws IOException {
    List<Subject> open = new ArrayList<>();
    try {
      use(index, open); // the first one also loads classes
      long before = usedHeap();
      for (int k = 0; k < READERS; k++) {
        use(index, open);
      }
      return (usedHeap() - before) / (double) READERS;
    } finally {
      IOUtils.close(open);
    }
  }

  private static void use(Path index, List<Subject> open) throws IOException {
    open.add(new Subject(index));
    TermsEnum terms = Terms.getTerms(open.getLast().segment(), Corpus.FIELD).iterator();
    terms.next();
    PostingsEnum postings = terms.postings(null, PostingsEnum.POSITIONS);
    postings.nextDoc();
    postings.nextPosition();
  }

  /** A collector may leave some garbage in place for a few collections. */
  private static long usedHeap() {
    long least = Long.MAX_VALUE;
    for (int k = 0; k < 4; k++) {
      ManagementFactory.getMemoryMXBean().gc();
      long used = 0;
      for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
        used += pool.getType() == MemoryType.HEAP ? pool.getCollectionUsage().getUsed() : 0;
      }
      least = Math.min(least, used);
    }
    return least;
  }
}
