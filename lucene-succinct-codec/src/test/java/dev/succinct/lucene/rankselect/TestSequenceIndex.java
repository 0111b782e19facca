// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect;

import dev.succinct.lucene.rankselect.SequenceIndex.Layout;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.testing.ArraySequence;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.ArrayUtil;

public class TestSequenceIndex extends LuceneTestCase {
  private static final List<Layout> LAYOUTS =
      List.of(Layout.permutation(4), Layout.permutationSmall(3), Layout.scan(64));
  private static final ArraySequence TINY = new ArraySequence(new int[] {2, 0, 2, 2, 1}, 4);

  private static void write(Sequence sequence, Layout layout, Directory directory)
      throws IOException {
    try (IndexOutput out = directory.createOutput("index", IOContext.DEFAULT)) {
      SequenceIndex.write(sequence, layout, out, directory);
    }
  }

  private static byte[] bytes(Sequence sequence, Layout layout) throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      write(sequence, layout, directory);
      try (IndexInput in = directory.openInput("index", IOContext.DEFAULT)) {
        byte[] bytes = new byte[(int) in.length()];
        in.readBytes(bytes, 0, bytes.length);
        return bytes;
      }
    }
  }

  private static SequenceIndex open(byte[] bytes, Sequence sequence) throws IOException {
    ByteBuffersDataOutput data = new ByteBuffersDataOutput();
    data.writeBytes(bytes);
    return SequenceIndex.open(new ByteBuffersIndexInput(data.toDataInput(), "index"), sequence);
  }

  private static void assertRefused(String message, ThrowingRunnable call) {
    assertEquals(message, expectThrows(IllegalArgumentException.class, call).getMessage());
  }

  public void testAnswersFromAnyDirectory() throws IOException {
    for (int round = 0; round < 12; round++) {
      ArraySequence sequence = ArraySequence.random(random(), round < 3 ? 400_000 : 3000);
      try (Directory directory =
          round % 2 == 0 ? newDirectory() : newFSDirectory(createTempDir())) {
        write(sequence, LAYOUTS.get(round % 3), directory);
        assertEquals(
            List.of(), Arrays.stream(directory.listAll()).filter(f -> f.endsWith(".tmp")).toList());
        try (IndexInput in = directory.openInput("index", IOContext.DEFAULT)) {
          SequenceIndex index = SequenceIndex.open(in, sequence);
          index.checkIntegrity();
          checkAnswers(index, sequence);
          assertEquals(0, in.getFilePointer());
        }
      }
    }
  }

  private static void checkAnswers(SequenceIndex index, ArraySequence sequence) throws IOException {
    int length = sequence.symbols().length;
    for (int round = 0; round < 30; round++) {
      int i = random().nextInt(length);
      int symbol = round % 3 == 0 ? random().nextInt(sequence.alphabetSize()) : sequence.access(i);
      int[] offsets = sequence.occurrences(symbol, 0, length);
      int rank = sequence.occurrences(symbol, 0, i).length;
      assertEquals(offsets.length, index.count(symbol));
      assertEquals(rank, index.rank(symbol, i));
      int[] twice = {symbol, symbol};
      assertArrayEquals(new long[] {rank, 0}, index.rank(twice, new long[] {i, 0}));
      assertArrayEquals(
          new long[] {-1, rank < offsets.length ? offsets[rank] : -1},
          index.select(twice, new long[] {0, rank + 1L}));
      assertEquals(rank < offsets.length ? offsets[rank] : -1, index.select(symbol, rank + 1L));
    }
  }

  /** Run it with {@code -Dtests.nightly=true}: it takes minutes, and 2 GB of disk. */
  @Nightly
  public void testMoreSymbolsThanAnIntCounts() throws IOException {
    int alphabetSize = 1000;
    int run = 100;
    long period = (long) alphabetSize * run;
    Sequence runs =
        new Sequence() {
          @Override
          public long length() {
            return 22_000 * period;
          }

          @Override
          public int alphabetSize() {
            return alphabetSize;
          }

          @Override
          public int access(long i) {
            return (int) (i / run % alphabetSize);
          }
        };
    try (Directory directory = new MMapDirectory(createTempDir())) {
      write(runs, Layout.permutationSmall(16), directory);
      try (IndexInput in = directory.openInput("index", IOContext.DEFAULT)) {
        SequenceIndex index = SequenceIndex.open(in, runs);
        for (long i = runs.length() - 1; i > 0; i -= random().nextInt(1 << 20)) {
          long rank = i / period * run + i % run;
          assertEquals(rank, index.rank(runs.access(i), i));
          assertEquals(i, index.select(runs.access(i), rank + 1));
        }
      }
    }
  }

  public void testEmptySequence() throws IOException {
    ArraySequence empty = new ArraySequence(new int[0], 500);
    for (Layout layout : LAYOUTS) {
      SequenceIndex index = open(bytes(empty, layout), empty);
      index.checkIntegrity();
      assertEquals(0, index.count(7));
      assertEquals(0, index.rank(7, 0));
      assertEquals(-1, index.select(7, 1));
    }
  }

  public void testSameBytesEveryTime() throws IOException {
    ArraySequence sequence = ArraySequence.random(random(), 20_000);
    for (Layout layout : LAYOUTS) {
      assertArrayEquals(bytes(sequence, layout), bytes(sequence, layout));
    }
  }

  public void testBadQueries() throws IOException {
    for (Layout layout : LAYOUTS) {
      SequenceIndex index = open(bytes(TINY, layout), TINY);
      assertRefused("the symbol must be from 0 to 3, not 4", () -> index.count(4));
      assertRefused("the symbol must be from 0 to 3, not -1", () -> index.select(-1, 1));
      assertRefused("the offset must be from 0 to 5, not 6", () -> index.rank(2, 6));
      assertRefused("the offset must be from 0 to 5, not -1", () -> index.rank(2, -1));
      assertRefused(
          "the offset must be from 0 to 5, not 6", () -> index.rank(new int[2], new long[] {5, 6}));
      assertRefused(
          "the symbol must be from 0 to 3, not 4", () -> index.select(new int[] {4}, new long[1]));
      assertRefused(
          "the arrays must have one length, but there are 2 symbols and 1 numbers",
          () -> index.select(new int[2], new long[1]));
      for (long j : new long[] {Long.MIN_VALUE, 0, 4, Long.MAX_VALUE}) {
        assertEquals(-1, index.select(2, j));
      }
    }
  }

  public void testBadLayouts() {
    assertRefused("t must be from 1 to 1024, not 0", () -> Layout.permutation(0));
    assertRefused("t must be from 1 to 1024, not 1025", () -> Layout.permutationSmall(1025));
    for (int length : new int[] {8, 100, 8192}) {
      assertRefused(
          "blockLength must be a power of two from 16 to 4096, not " + length,
          () -> Layout.scan(length));
    }
  }

  public void testBadInputWritesNothing() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexOutput out = directory.createOutput("index", IOContext.DEFAULT)) {
      Layout layout = LAYOUTS.getFirst();
      assertRefused(
          "the symbol at offset 2 must be from 0 to 1, not 2",
          () ->
              SequenceIndex.write(
                  new ArraySequence(new int[] {0, 1, 2}, 2), layout, out, directory));
      assertRefused(
          "the alphabet size must be from 1 to 1073741824, not 0",
          () -> SequenceIndex.write(new ArraySequence(new int[0], 0), layout, out, directory));
      assertEquals(0, out.getFilePointer());
      out.writeInt(1);
      assertRefused(
          "index must be empty, but holds 4 bytes",
          () -> SequenceIndex.write(TINY, layout, out, directory));
    }
  }

  public void testAnotherSequence() throws IOException {
    byte[] bytes = bytes(TINY, LAYOUTS.getFirst());
    for (Sequence other :
        List.of(new ArraySequence(new int[4], 4), new ArraySequence(TINY.symbols(), 3))) {
      String message =
          expectThrows(IllegalArgumentException.class, () -> open(bytes, other)).getMessage();
      assertTrue(message, message.contains("indexes 5 symbols below 4, but the sequence has"));
    }
    SequenceIndex index = open(bytes, new ArraySequence(new int[] {2, 2, 0, 2, 1}, 4));
    String message = expectThrows(CorruptIndexException.class, index::checkIntegrity).getMessage();
    assertTrue(message, message.contains("the sequence is not the one that was indexed"));
  }

  public void testEveryCutAndEveryDamagedByteIsNoticed() throws IOException {
    ArraySequence sequence = new ArraySequence(random().ints(300, 0, 20).toArray(), 200);
    for (Layout layout : LAYOUTS) {
      byte[] bytes = bytes(sequence, layout);
      for (int at = 0; at < bytes.length; at++) {
        byte[] cut = ArrayUtil.copyOfSubArray(bytes, 0, at);
        expectThrows(CorruptIndexException.class, () -> open(cut, sequence));
        byte[] damaged = bytes.clone();
        damaged[at] ^= (byte) (1 << random().nextInt(8));
        expectThrowsAnyOf(
            List.of(
                CorruptIndexException.class,
                IndexFormatTooNewException.class,
                IndexFormatTooOldException.class),
            () -> open(damaged, sequence).checkIntegrity());
      }
    }
  }

  /** Whatever a query on damaged data returns or throws, it ends within its bound on probes. */
  public void testDamagedDataEndsEveryQuery() throws IOException {
    int[] symbols = random().doubles(3000).mapToInt(d -> (int) Math.pow(300, d)).toArray();
    ArraySequence sequence = new ArraySequence(symbols, 300);
    for (Layout layout : List.of(Layout.permutation(4), Layout.permutationSmall(4))) {
      byte[] bytes = bytes(sequence, layout);
      int failures = 0;
      for (int round = 0; round < 200; round++) {
        byte[] damaged = bytes.clone();
        for (int k = 0; k < 10; k++) {
          damaged[40 + random().nextInt(bytes.length - 200)] = (byte) random().nextInt();
        }
        SequenceIndex index = open(damaged, sequence);
        for (int i = round; i < symbols.length; i += 100) {
          sequence.takeProbes();
          try {
            index.select(symbols[i], index.rank(symbols[i], i) + 1);
          } catch (IOException | RuntimeException | AssertionError e) {
            failures++;
          }
          assertTrue(sequence.takeProbes() <= 25);
        }
      }
      assertTrue(failures > 0);
    }
  }
}
