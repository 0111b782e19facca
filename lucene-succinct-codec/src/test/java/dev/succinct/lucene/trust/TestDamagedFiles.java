// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.SuccinctOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.store.BaseDirectoryWrapper;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.IOConsumer;

/** Damage is reported as Lucene reports it, and no merge copies it. */
public class TestDamagedFiles extends LuceneTestCase {
  private interface Damage {
    void apply(Directory index, String file, byte[] bytes) throws IOException;
  }

  /** Tries each file of the first of two segments, which hold the same documents. */
  private static void withEachFile(List<SuccinctOptions> setups, Damage damage) throws IOException {
    for (SuccinctOptions options : setups) {
      try (Directory index = new ByteBuffersDirectory()) {
        try (IndexWriter writer = new IndexWriter(index, Setups.config(options, Setups.FINE))) {
          Text.addSegment(writer, 0, 12);
          Text.addSegment(writer, 0, 12);
        }
        for (String extension : List.of(IndexFiles.META, IndexFiles.DATA)) {
          String file = IndexFiles.names(index, extension).getFirst();
          damage.apply(index, file, IndexFiles.read(index, file));
        }
      }
    }
  }

  private static byte[] flip(byte[] bytes, int offset) {
    byte[] flipped = bytes.clone();
    flipped[offset] ^= (byte) (1 << random().nextInt(8));
    return flipped;
  }

  private static <T extends Throwable> T expectOnOpen(
      Class<T> type, Directory index, String file, byte[] bytes) throws IOException {
    try (Directory damaged = IndexFiles.replace(index, file, bytes)) {
      return expectThrows(type, () -> DirectoryReader.open(damaged).close());
    }
  }

  private static void assertDetected(Directory index, String file, byte[] bytes)
      throws IOException {
    try (BaseDirectoryWrapper damaged =
        new MockDirectoryWrapper(random(), IndexFiles.replace(index, file, bytes))) {
      damaged.setCheckIndexOnClose(false);
      expectThrowsAnyOf(
          List.of(
              CorruptIndexException.class,
              IndexFormatTooOldException.class,
              IndexFormatTooNewException.class),
          () -> {
            try (DirectoryReader reader = DirectoryReader.open(damaged)) {
              reader.leaves().getFirst().reader().checkIntegrity();
            }
          });
    }
  }

  public void testFlippedBit() throws IOException {
    withEachFile(
        Setups.all(),
        (index, file, bytes) -> {
          for (int round = atLeast(10); round > 0; round--) {
            assertDetected(index, file, flip(bytes, random().nextInt(bytes.length)));
          }
        });
  }

  public void testFlippedBitInEachByteOfHeaderAndFooter() throws IOException {
    withEachFile(
        List.of(SuccinctOptions.defaults()),
        (index, file, bytes) -> {
          for (int k = -CodecUtil.footerLength(); k < IndexFiles.headerLength(bytes); k++) {
            assertDetected(index, file, flip(bytes, Math.floorMod(k, bytes.length)));
          }
        });
  }

  public void testAHugeNameInTheHeader() throws IOException {
    withEachFile(
        List.of(SuccinctOptions.defaults()),
        (index, file, bytes) -> {
          byte[] damaged = bytes.clone();
          Arrays.fill(damaged, Integer.BYTES, Integer.BYTES + 4, (byte) -1);
          damaged[Integer.BYTES + 4] = 7;
          expectOnOpen(CorruptIndexException.class, index, file, damaged);
        });
  }

  public void testWrongLength() throws IOException {
    withEachFile(
        Setups.each(),
        (index, file, bytes) -> {
          int header = IndexFiles.headerLength(bytes);
          int any = random().nextInt(bytes.length);
          for (int length : new int[] {0, 5, header, any, bytes.length - 1, bytes.length + 1}) {
            expectOnOpen(CorruptIndexException.class, index, file, Arrays.copyOf(bytes, length));
          }
          // A byte is missing from the middle, but the file ends as it should.
          byte[] shorter = Arrays.copyOf(bytes, bytes.length - 1);
          System.arraycopy(bytes, header + 1, shorter, header, shorter.length - header);
          expectOnOpen(CorruptIndexException.class, index, file, shorter);
        });
  }

  public void testSwappedFile() throws IOException {
    withEachFile(
        Setups.each(),
        (index, file, bytes) -> {
          for (String other : index.listAll()) {
            if (other.contains(".sq") && !other.equals(file)) {
              expectOnOpen(CorruptIndexException.class, index, file, IndexFiles.read(index, other));
            }
          }
        });
  }

  public void testLaterVersion() throws IOException {
    withEachFile(
        List.of(SuccinctOptions.defaults()),
        (index, file, bytes) -> {
          ByteBuffer.wrap(bytes).putInt(IndexFiles.versionOffset(bytes), Formats.version() + 1);
          IndexFiles.repairChecksum(bytes);
          expectOnOpen(IndexFormatTooNewException.class, index, file, bytes);
        });
  }

  public void testMergesRefuseDamage() throws IOException {
    withEachFile(
        Setups.each(),
        (index, file, bytes) -> {
          int end = bytes.length - CodecUtil.footerLength();
          byte[] flipped = flip(bytes, random().nextInt(IndexFiles.headerLength(bytes), end));
          for (Codec codec : List.of(Formats.codec(""), Formats.stock())) {
            try (Directory damaged = IndexFiles.replace(index, file, flipped)) {
              assertRefused(damaged, codec, writer -> writer.forceMerge(1));
              assertRefused(
                  damaged,
                  codec,
                  writer -> {
                    try (DirectoryReader reader = DirectoryReader.open(damaged)) {
                      writer.addIndexes(Setups.segments(reader));
                    }
                  });
            }
          }
        });
  }

  private static void assertRefused(Directory index, Codec codec, IOConsumer<IndexWriter> work)
      throws IOException {
    IndexWriter writer = new IndexWriter(index, Setups.config(codec));
    Exception thrown = expectThrows(Exception.class, () -> work.accept(writer));
    writer.rollback();
    Setups.cause(CorruptIndexException.class, thrown);
    assertEquals(List.of(), Setups.temporaryFiles(index));
    assertEquals(2, SegmentInfos.readLatestCommit(index).size());
  }

  public void testDamagedTemporaryFile() throws IOException {
    for (SuccinctOptions options : Setups.each()) {
      Codec codec = Formats.codec(Formats.of(options, Setups.FINE));
      try (Directory index = Setups.index(Setups.config(codec), 0, 30, 60)) {
        for (int round = atLeast(3); round > 0; round--) {
          assertRefused(damageTemporaryFile(index), codec, writer -> writer.forceMerge(1));
        }
      }
    }
  }

  /** Flips a bit in one of the first temporary files to be read back. */
  private static Directory damageTemporaryFile(Directory index) {
    return new FilterDirectory(index) {
      private int left = random().nextInt(10);

      @Override
      public IndexInput openInput(String name, IOContext context) throws IOException {
        if (name.endsWith(".tmp") && left-- == 0) {
          byte[] bytes = IndexFiles.read(in, name);
          byte[] flipped = flip(bytes, random().nextInt(bytes.length));
          IndexFiles.write(in, name, flipped);
        }
        return in.openInput(name, context);
      }
    };
  }
}
