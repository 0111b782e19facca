// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.SuccinctOptions.IndexType;
import dev.succinct.lucene.codec.SuccinctOptions.PostingsType;
import dev.succinct.lucene.codec.SuccinctOptions.SequenceType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;

/** The options that these tests loop over, and writers that do nothing unasked. */
final class Setups {
  /** Makes a few thousand tokens cross every boundary and spill to temporary files. */
  static final Granularity FINE = new Granularity(4, 10);

  /** Ends the name of a field that has another's tokens in Lucene's own format. */
  static final String TWIN = ".stock";

  private Setups() {}

  /** Returns every sequence with every index, and each of those with some type of postings. */
  static List<SuccinctOptions> all() {
    List<SuccinctOptions> all = new ArrayList<>();
    for (SequenceType sequence : SequenceType.values()) {
      for (IndexType index : IndexType.values()) {
        PostingsType postings =
            List.of(PostingsType.values()).get(all.size() % PostingsType.values().length);
        all.add(
            SuccinctOptions.builder().postings(postings).sequence(sequence).index(index).build());
      }
    }
    return all;
  }

  /** Returns the fewest options that have each postings, sequence and index; the defaults first. */
  static List<SuccinctOptions> each() {
    return Stream.of(
            "",
            "postings=none,index=scan",
            "postings=positions,sequence=packed,index=permutation",
            "index=permutation-small",
            "postings=none,sequence=compressed,index=none")
        .map(SuccinctOptions::parse)
        .toList();
  }

  /** Returns a codec that takes the next of {@link #all} for each field but the stock twins. */
  static Codec rotating(Granularity granularity) {
    List<PostingsFormat> formats =
        all().stream().map(options -> Formats.of(options, granularity)).toList();
    AtomicInteger turn = new AtomicInteger();
    return new Lucene104Codec() {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return field.endsWith(TWIN) || field.equals(Text.ID)
            ? super.getPostingsFormatForField(field)
            : formats.get(turn.getAndIncrement() % formats.size());
      }
    };
  }

  static IndexWriterConfig config(SuccinctOptions options, Granularity granularity) {
    return config(Formats.codec(Formats.of(options, granularity)));
  }

  /** Flushes and merges only when told to, in the caller's thread, to plain files. */
  static IndexWriterConfig config(Codec codec) {
    LogDocMergePolicy policy = new LogDocMergePolicy();
    policy.setMergeFactor(1000);
    policy.setNoCFSRatio(0);
    return new IndexWriterConfig()
        .setCodec(codec)
        .setRAMBufferSizeMB(1024)
        .setUseCompoundFile(false)
        .setMergePolicy(policy)
        .setMergeScheduler(new SerialMergeScheduler());
  }

  /** Returns an index in memory with segments of {@link Text} between the given bounds. */
  static Directory index(IndexWriterConfig config, int... bounds) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int k = 1; k < bounds.length; k++) {
        Text.addSegment(writer, bounds[k - 1], bounds[k]);
      }
    }
    return directory;
  }

  static Directory copy(Directory source) throws IOException {
    Directory copy = new ByteBuffersDirectory();
    for (String name : source.listAll()) {
      copy.copyFrom(source, name, name, IOContext.DEFAULT);
    }
    return copy;
  }

  /** Opens each kind of directory that applications use, under {@code path}. */
  static List<Directory> directories(Path path) throws IOException {
    return List.of(
        new MMapDirectory(path.resolve("mapped")),
        new NIOFSDirectory(path.resolve("buffered")),
        new ByteBuffersDirectory());
  }

  static CodecReader[] segments(IndexReader reader) {
    return reader.leaves().stream()
        .map(leaf -> (CodecReader) leaf.reader())
        .toArray(CodecReader[]::new);
  }

  /** Returns the first exception of a class among the causes of another, or fails. */
  static <T extends Throwable> T cause(Class<T> type, Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (type.isInstance(cause)) {
        return type.cast(cause);
      }
    }
    throw new AssertionError("not caused by " + type, thrown);
  }

  /** Adds one segment that holds {@code copies} of another. */
  static void addCopies(IndexWriter writer, CodecReader segment, int copies) throws IOException {
    CodecReader[] readers = new CodecReader[copies];
    Arrays.fill(readers, segment);
    writer.addIndexes(readers);
  }

  static List<String> temporaryFiles(Directory directory) throws IOException {
    return IndexFiles.names(directory, ".tmp");
  }
}
