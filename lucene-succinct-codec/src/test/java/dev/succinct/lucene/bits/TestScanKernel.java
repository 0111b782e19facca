// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import org.apache.lucene.tests.util.LuceneTestCase;

/** The build runs this twice: with the Vector API's module and without. */
public class TestScanKernel extends LuceneTestCase {
  public void testVectorKernelIsUsedWhereTheModuleIsPresent() {
    boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    assertEquals(present, ScanKernel.BEST.toString().startsWith("Vector API"));
  }

  public void testBest() {
    check(ScanKernel.BEST);
  }

  public void testSwar() {
    check(new SwarKernel());
  }

  private static void check(ScanKernel kernel) {
    byte[] bytes = new byte[200];
    for (int value = 0; value < 256; value++) {
      // Near misses are where a carry between bytes would show.
      int[] differences = {0, 0, 1, 0x80, 0x7F, 0xFF, random().nextInt(256)};
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) (value ^ differences[random().nextInt(differences.length)]);
      }
      for (int offset = 0; offset + 64 <= bytes.length; offset += 1 + random().nextInt(9)) {
        long expected = 0;
        for (int k = 0; k < 64; k++) {
          expected |= (bytes[offset + k] == (byte) value ? 1L : 0) << k;
        }
        assertEquals(expected, kernel.match(bytes, offset, (byte) value));
      }
    }
  }
}
