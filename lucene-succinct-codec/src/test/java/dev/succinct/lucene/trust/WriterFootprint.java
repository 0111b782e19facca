// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.FieldStats;
import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.SuccinctOptions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.OneMergeWrappingMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.tests.util.LineFileDocs;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOConsumer;

/**
 * Prints the heap and the temporary disk space that merges take, for docs/limits.md.
 *
 * <pre>
 * mvn -pl lucene-succinct-codec test -Dtest=WriterFootprint
 * </pre>
 */
@LuceneTestCase.SuppressFileSystems("*")
@LuceneTestCase.SuppressSysoutChecks(bugUrl = "it reports its measurements")
public class WriterFootprint extends LuceneTestCase {
  private static final String FIELD = "body";
  private static final long SAMPLE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  /** Notes the most bytes that temporary files hold at once, which is just before one goes. */
  private static final class TemporaryFiles extends FilterDirectory {
    private final Set<String> names = new HashSet<>();
    private long peak;

    TemporaryFiles(Directory in) {
      super(in);
    }

    @Override
    public IndexOutput createTempOutput(String prefix, String suffix, IOContext context)
        throws IOException {
      IndexOutput output = in.createTempOutput(prefix, suffix, context);
      names.add(output.getName());
      return output;
    }

    @Override
    public void deleteFile(String name) throws IOException {
      long bytes = 0;
      for (String file : names) {
        bytes += in.fileLength(file);
      }
      peak = Math.max(peak, bytes);
      names.remove(name);
      in.deleteFile(name);
    }
  }

  private long peakHeap;
  private long nextSample;

  public void testEuroparl() throws IOException {
    FieldType offsets = new FieldType(TextField.TYPE_NOT_STORED);
    offsets.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    List<SuccinctOptions> defaults = List.of(SuccinctOptions.defaults());
    measure("Europarl", Formats.codec(""), europarl(TextField.TYPE_NOT_STORED), setups());
    measure("Europarl, sorted", Formats.stock(), europarl(TextField.TYPE_NOT_STORED), defaults);
    measure("Europarl, sorted, offsets", Formats.stock(), europarl(offsets), defaults);
  }

  public void testDistinctTerms() throws IOException {
    IOConsumer<IndexWriter> terms =
        writer -> {
          for (int doc = 0; doc < 4000; doc++) {
            int first = 1000 * doc;
            writer.addDocument(
                List.of(Token.field(FIELD, false, 1000, k -> new Token("t" + (first + k), k))));
          }
        };
    measure("distinct", Formats.codec("index=scan"), terms, setups());
  }

  private static List<SuccinctOptions> setups() {
    return Stream.of(
            "",
            "index=permutation",
            "index=permutation-small",
            "sequence=packed",
            "sequence=compressed")
        .map(SuccinctOptions::parse)
        .toList();
  }

  private static IOConsumer<IndexWriter> europarl(FieldType type) {
    return writer -> {
      InputStream file = LineFileDocs.class.getResourceAsStream(DEFAULT_LINE_DOCS_FILE);
      try (BufferedReader lines =
          new BufferedReader(
              new InputStreamReader(new GZIPInputStream(file), StandardCharsets.UTF_8))) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          writer.addDocument(List.of(new Field(FIELD, line.split("\t", 3)[2], type)));
        }
      }
    };
  }

  private void measure(
      String name, Codec source, IOConsumer<IndexWriter> text, List<SuccinctOptions> setups)
      throws IOException {
    try (TemporaryFiles directory = new TemporaryFiles(new MMapDirectory(createTempDir()))) {
      try (IndexWriter writer =
          new IndexWriter(directory, Setups.config(source).setRAMBufferSizeMB(16))) {
        text.accept(writer);
      }
      for (SuccinctOptions options : setups) {
        IndexWriterConfig config =
            Setups.config(options, Granularity.DEFAULT).setCommitOnClose(false);
        config.setMergePolicy(
            new OneMergeWrappingMergePolicy(config.getMergePolicy(), this::sample));
        try (IndexWriter writer = new IndexWriter(directory, config)) {
          directory.peak = 0;
          peakHeap = 0;
          long before = liveHeap();
          writer.forceMerge(1);
          try (DirectoryReader reader = DirectoryReader.open(writer)) {
            FieldStats stats = FieldStats.of(getOnlyLeafReader(reader), FIELD);
            System.out.printf(
                Locale.ROOT,
                "%s (%d tokens, %d terms), %s: heap %d MB, temporary files %.1f bytes a token%n",
                name,
                stats.tokens(),
                stats.vocabularySize(),
                options,
                (peakHeap - before) / 1_000_000,
                (double) directory.peak / stats.tokens());
          }
        }
      }
    }
  }

  /** Collects the garbage now and then, when the merge asks whether it has been aborted. */
  private MergePolicy.OneMerge sample(MergePolicy.OneMerge merge) {
    nextSample = System.nanoTime();
    return new MergePolicy.OneMerge(merge.segments) {
      @Override
      public void checkAborted() {
        if (System.nanoTime() - nextSample > 0) {
          peakHeap = Math.max(peakHeap, liveHeap());
          nextSample = System.nanoTime() + SAMPLE_NANOS;
        }
      }
    };
  }

  private static long liveHeap() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
