// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import dev.succinct.lucene.codec.FieldStats;
import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.SuccinctOptions.IndexType;
import dev.succinct.lucene.codec.SuccinctOptions.PostingsType;
import dev.succinct.lucene.codec.SuccinctOptions.SequenceType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.StringHelper;

/** Every format version stays readable, and the bytes of the current one stay as they are. */
public class TestFrozenIndexes extends LuceneTestCase {
  /** Returns a copy, so that nothing can write to the original. */
  private static Directory load(Path index) throws IOException {
    try (Directory frozen = FSDirectory.open(index, NoLockFactory.INSTANCE)) {
      return Setups.copy(frozen);
    }
  }

  private static FieldStats stats(Directory directory, String field) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      return FieldStats.of(reader.leaves().getFirst().reader(), field);
    }
  }

  public void testReadAndMerge() throws IOException {
    for (int version = 1; version <= Formats.version(); version++) {
      for (Path index : FrozenIndexes.of(version)) {
        try (Directory directory = load(index)) {
          FrozenIndexes.check(directory);
        }
        for (PostingsType postings : PostingsType.values()) {
          mergeAndCheck(index, postings);
        }
      }
    }
  }

  private static void mergeAndCheck(Path index, PostingsType postings) throws IOException {
    try (Directory directory = load(index)) {
      try (IndexWriter writer =
          new IndexWriter(directory, Setups.config(Formats.codec("postings=" + postings)))) {
        writer.forceMerge(1);
      }
      assertEquals(1, SegmentInfos.readLatestCommit(directory).size());
      assertEquals(postings, stats(directory, Text.PLAIN).options().postings());
      FrozenIndexes.check(directory);
    }
  }

  public void testSameVersionWritesTheSameBytes() throws IOException {
    Set<PostingsType> postings = EnumSet.noneOf(PostingsType.class);
    Set<SequenceType> sequences = EnumSet.noneOf(SequenceType.class);
    Set<IndexType> indexes = EnumSet.noneOf(IndexType.class);
    for (Path index : FrozenIndexes.of(Formats.version())) {
      try (Directory frozen = load(index);
          Directory fresh = new ByteBuffersDirectory()) {
        SuccinctOptions options = stats(frozen, Text.PLAIN).options();
        postings.add(options.postings());
        sequences.add(options.sequence());
        indexes.add(options.index());
        FrozenIndexes.write(fresh, options);
        for (String extension : List.of(IndexFiles.META, IndexFiles.DATA)) {
          List<String> files = IndexFiles.names(frozen, extension);
          assertEquals(2, files.size());
          assertEquals(files, IndexFiles.names(fresh, extension));
          for (String file : files) {
            assertArrayEquals(
                index.resolve(file) + " has changed; CONTRIBUTING.md says how to change the format",
                content(frozen, file),
                content(fresh, file));
          }
        }
      }
    }
    assertEquals(EnumSet.allOf(PostingsType.class), postings);
    assertEquals(EnumSet.allOf(SequenceType.class), sequences);
    assertEquals(EnumSet.allOf(IndexType.class), indexes);
  }

  /** Only coding by context comes below the two bits that four equally frequent words take. */
  public void testAFrozenFieldIsCodedByContext() throws IOException {
    try (Directory frozen = load(FrozenIndexes.folder(1).resolve("compressed-scan"))) {
      FieldStats stats = stats(frozen, Text.MARKOV);
      FieldStats.Size sequence =
          stats.size().children().stream()
              .filter(part -> part.name().equals("sequence"))
              .findAny()
              .orElseThrow();
      assertTrue(sequence.toString(), 8 * sequence.bytes() < stats.tokens());
    }
  }

  /** Bytes are not compared, since those of a compressed value depend on the JDK. */
  public void testOriginalText() throws IOException {
    for (int version = 2; version <= Formats.version(); version++) {
      try (Directory frozen = load(FrozenIndexes.folder(version).resolve(FrozenText.FOLDER))) {
        FrozenText.check(frozen);
      }
    }
  }

  public void testSequenceIndexes() throws IOException {
    for (int version = 1; version <= Formats.version(); version++) {
      try (Directory frozen =
          FSDirectory.open(FrozenIndexes.folder(version), NoLockFactory.INSTANCE)) {
        FrozenSequence.check(frozen);
      }
    }
    try (Directory fresh = new ByteBuffersDirectory()) {
      FrozenSequence.write(fresh);
      for (String file : fresh.listAll()) {
        Path frozen = FrozenIndexes.folder(Formats.version()).resolve(file);
        assertArrayEquals(
            frozen + " has changed", Files.readAllBytes(frozen), IndexFiles.read(fresh, file));
      }
    }
  }

  /** Returns a file with zeros for the segment's random id, and without its checksum. */
  private static byte[] content(Directory directory, String file) throws IOException {
    byte[] bytes = IndexFiles.read(directory, file);
    int id = IndexFiles.versionOffset(bytes) + Integer.BYTES;
    Arrays.fill(bytes, id, id + StringHelper.ID_LENGTH, (byte) 0);
    return Arrays.copyOf(bytes, bytes.length - Long.BYTES);
  }
}
