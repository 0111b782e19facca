// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation.hash;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.tests.util.LuceneTestCase;

/** Both hashes against a sorted array, with their space bounds, on keys that crowd together. */
public class TestMonotoneHash extends LuceneTestCase {
  private static final int KEY_BITS = 22;
  private static final int SIZE = 4000;

  private static int[] keys(IntStream values) {
    return values.map(value -> value & ((1 << KEY_BITS) - 1)).distinct().sorted().toArray();
  }

  private static int[] clusters(int clusterSize, IntUnaryOperator offsets) {
    return keys(
        random()
            .ints(SIZE / clusterSize)
            .flatMap(start -> IntStream.range(0, clusterSize).map(offsets).map(i -> start + i)));
  }

  public void testUniformKeys() throws IOException {
    checkBoth(keys(random().ints(SIZE)));
  }

  public void testOneRun() throws IOException {
    checkBoth(clusters(SIZE, i -> i));
    checkBoth(keys(IntStream.range(-SIZE / 2, SIZE / 2)));
  }

  public void testShortRuns() throws IOException {
    for (int run : new int[] {2, 3, 5, 8, 9, 17, 100}) {
      checkBoth(clusters(run, i -> i));
    }
  }

  /** Gaps that double make the deepest tries, which keys leave at every depth. */
  public void testBursts() throws IOException {
    checkBoth(clusters(12, i -> 1 << i));
    checkBoth(clusters(7, i -> -(1 << (2 * i))));
    checkBoth(clusters(64, i -> (i & 3) + (i >> 2 & 3) * 64 + (i >> 4) * 4096));
  }

  public void testEverySizeOfATinyUniverse() throws IOException {
    for (int size = 1; size <= 128; size++) {
      int[] keys = random().ints(0, 128).distinct().limit(size).sorted().toArray();
      int shift = 1 + random().nextInt(4);
      int stride = 1 + random().nextInt(2);
      check(new FastHash(7, shift), keys, 7, 1);
      check(new SmallHash(7, shift + stride, stride), keys, 7, 2 + stride);
    }
  }

  private static void checkBoth(int[] keys) throws IOException {
    // 15 fields of 5 bits and one sample of at most 22 bits for 16 keys, and the cells' bounds.
    double fast = check(new FastHash(KEY_BITS, 4), keys, KEY_BITS, 1);
    assertTrue("fast: " + fast, fast <= 6.1);
    double small = check(new SmallHash(KEY_BITS, 6, 2), keys, KEY_BITS, 4);
    assertTrue("small: " + small + " beside " + fast, small < fast);
  }

  /** Checks every key and its neighbours, and returns the bits a key, hints included. */
  private static double check(MonotoneHash hash, int[] keys, int keyBits, int maxFetches)
      throws IOException {
    int fieldWidth = 5;
    int size = keys.length;
    byte[] hints = new byte[1 << keyBits];
    ByteBuffersDataOutput data = new ByteBuffersDataOutput();
    BitOutput out = new BitOutput(data);
    if (size > hash.shortLimit()) {
      hash.writeLong(keys, 0, size, out, hints);
    } else {
      byte[] fields = new byte[size - 1];
      hash.encodeShort(keys, 0, size, fields, 0, hints);
      for (byte field : fields) {
        out.write(field, fieldWidth);
      }
    }
    out.finish();
    data.writeLong(-1L);
    BitInput in = BitInput.of(new ByteBuffersIndexInput(data.toDataInput(), "hash"));
    int[] fetches = new int[1];
    MonotoneHash.Keys counted =
        rank -> {
          fetches[0]++;
          return keys[rank];
        };
    for (int rank = 0; rank < size; rank++) {
      int key = keys[rank];
      assertEquals(0, hints[key] >>> hash.hintWidth());
      assertEquals(rank, hash.hash(in, 0, size, fieldWidth, key, hints[key]));
      for (int near : new int[] {key - 1, key, key + 1, key ^ (1 << rank % keyBits)}) {
        int value = near & ((1 << keyBits) - 1);
        int found = Arrays.binarySearch(keys, value);
        fetches[0] = 0;
        assertEquals(
            found < 0 ? -1 - found : found, hash.rank(in, 0, size, fieldWidth, value, counted));
        assertTrue(fetches[0] + " fetches", fetches[0] <= maxFetches);
      }
    }
    return hash.hintWidth() + (double) out.size() / size;
  }
}
