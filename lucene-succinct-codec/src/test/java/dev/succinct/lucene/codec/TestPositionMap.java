// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.bits.RankedSet;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.tokens.PositionMap;
import dev.succinct.lucene.codec.tokens.PositionWriter;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.tests.util.LuceneTestCase;

public class TestPositionMap extends LuceneTestCase {
  private Random random;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    random = new Random(random().nextLong());
  }

  public void testRankedSet() throws IOException {
    for (int round = atLeast(400); round > 0; round--) {
      long universe = 1 + random.nextLong(1L << random.nextInt(random.nextBoolean() ? 12 : 39));
      long narrow = 1 + random.nextLong(Math.min(universe, 1000));
      long[] members =
          LongStream.generate(() -> random.nextLong(random.nextBoolean() ? universe : narrow))
              .limit(random.nextInt(1 << random.nextInt(12)))
              .sorted()
              .distinct()
              .toArray();
      Stored<RankedSet> stored =
          Stored.roundTrip(
              Stored.randomGranularity(random),
              out ->
                  RankedSet.write(
                      Arrays.stream(members).iterator()::nextLong, members.length, universe, out),
              in -> new RankedSet(in, universe));
      RankedSet.Cursor set = stored.structure().open(stored.input());
      long i = universe;
      for (int probe = 0; probe < 300; probe++) {
        int found = Arrays.binarySearch(members, i);
        assertEquals(found < 0 ? -1 - found : found, set.rank(i));
        i =
            switch (random.nextInt(members.length == 0 ? 2 : 3)) {
              case 0 -> random.nextLong(universe);
              case 1 -> Math.clamp(i + random.nextInt(-2, 4), 0, universe);
              default -> members[random.nextInt(members.length)];
            };
      }
    }
  }

  private static int[][] documents(int count, IntSupplier lengths, IntSupplier steps) {
    int[][] documents = new int[count][];
    for (int doc = 0; doc < count; doc++) {
      documents[doc] = new int[lengths.getAsInt()];
      long position = -1;
      for (int k = 0; k < documents[doc].length; k++) {
        position = Math.clamp(position + steps.getAsInt(), 0, IndexWriter.MAX_POSITION);
        documents[doc][k] = (int) position;
      }
    }
    return documents;
  }

  private static Stored<PositionMap> store(int[][] documents, Granularity granularity)
      throws IOException {
    long length = Arrays.stream(documents).mapToLong(positions -> positions.length).sum();
    return Stored.roundTrip(
        granularity,
        out -> {
          PositionWriter writer = new PositionWriter(out);
          for (int[] positions : documents) {
            writer.startDocument();
            for (int position : positions) {
              writer.add(position);
            }
          }
          writer.finish();
        },
        in -> PositionMap.read(in, length));
  }

  public void testAgainstArrays() throws IOException {
    for (int round = atLeast(200); round > 0; round--) {
      int oneIn = 1 << random.nextInt(10);
      int[] kinds = random.ints(1 + random.nextInt(12), 0, 1 << random.nextInt(1, 31)).toArray();
      int[][] documents =
          documents(
              1 + random.nextInt(20),
              () -> 1 + random.nextInt(1 << random.nextInt(11)),
              () ->
                  random.nextInt(oneIn) > 0
                      ? 1
                      : kinds[random.nextInt(1 + random.nextInt(kinds.length))]);
      Stored<PositionMap> stored = store(documents, Stored.randomGranularity(random));
      PositionMap.Cursor map = stored.structure().open(stored.input());
      long start = 0;
      int maxStack = 1;
      for (int[] positions : documents) {
        map.setDocument(start, start + positions.length);
        check(positions, start, map);
        start += positions.length;
        for (int k = maxStack; k < positions.length; k++) {
          maxStack += positions[k] == positions[k - maxStack] ? 1 : 0;
        }
      }
      assertEquals(maxStack, stored.structure().maxStack());
    }
  }

  private void check(int[] positions, long start, PositionMap.Cursor map) throws IOException {
    assertEquals(
        Arrays.equals(positions, IntStream.range(0, positions.length).toArray()), map.isRegular());
    for (int probe = 0; probe < 30; probe++) {
      int k = random.nextInt(positions.length);
      int other = random.nextInt(positions.length);
      assertEquals(positions[k], map.position(start + k));
      assertEquals(positions[other] - positions[k], map.distance(start + k, start + other));
      long sought = probe == 0 ? Long.MAX_VALUE : (long) positions[other] + random.nextInt(-2, 3);
      assertEquals(
          start + Arrays.stream(positions).filter(position -> position < sought).count(),
          map.offset(sought));
    }
  }

  private static double bitsPerToken(IntSupplier steps) throws IOException {
    return store(documents(1000, () -> 100, steps), Granularity.DEFAULT).bytes() * 8 / 1e5;
  }

  public void testCommonShapesAreSmall() throws IOException {
    assertTrue(bitsPerToken(() -> 1) < 0.001);
    assertTrue(bitsPerToken(() -> random.nextInt(100) == 0 ? 101 : 1) < 0.12);
    assertTrue(bitsPerToken(() -> random.nextInt(4) == 0 ? 0 : 1) < 1.26);
    assertTrue(
        bitsPerToken(() -> 1 + (int) (Math.log(1 - random.nextDouble()) / Math.log(0.3))) < 1.9);
  }
}
