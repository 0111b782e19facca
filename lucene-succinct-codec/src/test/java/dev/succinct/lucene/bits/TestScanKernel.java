// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.Constants;

/** The build runs this twice: with the Vector API's module and without. */
public class TestScanKernel extends LuceneTestCase {
  public void testVectorKernelIsUsedWhereTheModuleIsPresent() {
    boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    assertEquals(
        present && !Constants.IS_JVMCI_VM, ScanKernel.BEST.toString().startsWith("Vector API"));
  }

  public void testBest() throws IOException {
    check(ScanKernel.BEST, new MMapDirectory(createTempDir()));
    check(ScanKernel.BEST, new ByteBuffersDirectory());
  }

  public void testSwar() throws IOException {
    check(new SwarKernel(), new MMapDirectory(createTempDir()));
  }

  private static void checkSlices(ScanKernel kernel, BitInput in, byte[] bytes, int seed)
      throws IOException {
    int width = seed % 8;
    int value = random().nextInt(1 << width);
    int lowest = random().nextBoolean() ? 0 : random().nextInt(width + 1);
    int groups = 1 + random().nextInt(5);
    int offset = random().nextInt(bytes.length / 2);
    long[] masks =
        random().longs(4L * groups + 1).map(word -> word & random().nextLong()).toArray();
    long[] expected = masks.clone();
    for (int i = 0; i < 256 * groups; i++) {
      int number = 0;
      for (int bit = 0; bit < width; bit++) {
        number |=
            (bytes[offset + (i / 256 * width + bit) * 32 + i % 256 / 8] >> (i % 8) & 1) << bit;
      }
      expected[i / 64] |= number >> lowest == value >> lowest ? 1L << i : 0;
    }
    kernel.matchSlices(in, offset, width, value, lowest, groups, masks);
    assertArrayEquals(expected, masks);
  }

  private static void check(ScanKernel kernel, Directory directory) throws IOException {
    int run = 300;
    byte[] bytes = new byte[256 * run + ScanKernel.SLACK];
    for (int i = 0; i < bytes.length; i++) {
      // Near misses are where a carry between bytes would show.
      int[] differences = {0, 0, 0, 1, 0x80, 0x7F, 0xFF, random().nextInt(256)};
      bytes[i] = (byte) (i / run ^ differences[random().nextInt(differences.length)]);
    }
    try (directory) {
      try (IndexOutput out = directory.createOutput("bytes", IOContext.DEFAULT)) {
        out.writeBytes(bytes, bytes.length);
      }
      try (IndexInput file = directory.openInput("bytes", IOContext.DEFAULT)) {
        BitInput in = BitInput.of(file);
        assertEquals(directory instanceof MMapDirectory, in.memory() != null);
        for (int value = 0; value < 256; value++) {
          checkSlices(kernel, in, bytes, value);
          int count = 1 + random().nextInt(run);
          int first = value * run + random().nextInt(run - count + 1);
          int second = value * run + run - count;
          long[] single = new long[(count + 63) / 64];
          long[] pair = new long[single.length];
          for (int k = 0; k < count; k++) {
            long bit = bytes[first + k] == (byte) value ? 1L << k : 0;
            single[k / 64] |= bit;
            pair[k / 64] |= bytes[second + k] == (byte) (value ^ 1) ? bit : 0;
          }
          long[] masks = new long[single.length];
          kernel.match(in, first, (byte) value, count, masks);
          assertArrayEquals(single, masks);
          assertEquals(
              Arrays.stream(single).map(Long::bitCount).sum(),
              kernel.count(in, first, (byte) value, count));
          assertEquals(
              Arrays.stream(pair).anyMatch(mask -> mask != 0),
              kernel.match(in, first, (byte) value, second, (byte) (value ^ 1), count, masks));
          assertArrayEquals(pair, masks);
        }
      }
    }
  }
}
