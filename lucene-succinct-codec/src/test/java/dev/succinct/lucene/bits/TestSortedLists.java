// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.GammaReader;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.apache.lucene.tests.util.LuceneTestCase;

public class TestSortedLists extends LuceneTestCase {
  private static long[] sorted(int size, long universe) {
    // Mixing two ranges makes clusters and huge steps.
    long narrow = 1 + random().nextLong(Math.min(universe, 1000));
    return LongStream.generate(() -> random().nextLong(random().nextBoolean() ? universe : narrow))
        .limit(size)
        .sorted()
        .toArray();
  }

  private static long universe(int maxBits) {
    return 1 + random().nextLong(1L << random().nextInt(maxBits + 1));
  }

  private static long rank(long[] values, long value) {
    return Arrays.stream(values).filter(v -> v < value).count();
  }

  public void testShortList() throws IOException {
    for (int round = atLeast(1000); round > 0; round--) {
      long universe = universe(random().nextBoolean() ? 9 : 62);
      boolean distinct = random().nextBoolean();
      long[] drawn = sorted(random().nextInt(random().nextBoolean() ? 5 : 200), universe);
      long[] values = distinct ? Arrays.stream(drawn).distinct().toArray() : drawn;
      Stored<Part> stored =
          Stored.roundTrip(
              Stored.randomGranularity(random()),
              out ->
                  out.part(
                      bits -> ShortList.write(bits, values, values.length, 0, universe, distinct)),
              in -> in.part("list", ShortList.bits(values.length, universe, distinct), 1));
      ShortList list = new ShortList(stored.input());
      long start = stored.structure().bit();
      long end = list.reset(start, values.length, universe, distinct);
      assertEquals(ShortList.bits(values.length, universe, distinct), end - start);
      assertEquals(values.length, list.rank(universe));
      assertEquals(rank(values, universe - 1), list.rank(universe - 1));
      for (int i = 0; i < values.length; i++) {
        assertEquals(values[i], list.get(i));
        for (long value : new long[] {values[i], values[i] + 1, values[i] / 2}) {
          assertEquals(rank(values, value), list.rank(value));
        }
      }
    }
  }

  public void testEliasFano() throws IOException {
    for (int round = atLeast(100); round > 0; round--) {
      long[] values = sorted(random().nextInt(600), universe(62));
      Stored<EliasFano> stored =
          Stored.roundTrip(
              Stored.randomGranularity(random()),
              out -> {
                EliasFano.Writer writer = new EliasFano.Writer(out);
                for (long value : values) {
                  writer.add(value);
                }
                writer.finish();
              },
              in -> EliasFano.read(in, "list", values.length));
      EliasFano.Cursor cursor = stored.structure().open(stored.input());
      assertEquals(values.length, cursor.rank(Long.MAX_VALUE));
      for (int step = 0; step < values.length; step++) {
        int i = random().nextBoolean() ? step : random().nextInt(values.length);
        assertEquals(values[i], cursor.get(i));
        long value = values[i] + random().nextInt(3) - 1;
        assertEquals(rank(values, value), cursor.rank(value));
      }
    }
  }

  public void testEliasFanoRefusesAStepDown() {
    expectThrows(
        IllegalArgumentException.class,
        () ->
            Stored.roundTrip(
                Stored.randomGranularity(random()),
                out -> {
                  EliasFano.Writer writer = new EliasFano.Writer(out);
                  writer.add(5);
                  writer.add(4);
                },
                in -> in));
  }

  public void testMonotoneArray() throws IOException {
    for (int round = atLeast(100); round > 0; round--) {
      long[] values = sorted(1 + random().nextInt(600), universe(56));
      Stored<MonotoneArray> stored =
          Stored.roundTrip(
              Stored.randomGranularity(random()),
              out -> {
                MonotoneArray.Writer writer = new MonotoneArray.Writer(out);
                for (long value : values) {
                  writer.add(value);
                }
                writer.finish();
              },
              in -> MonotoneArray.read(in, "array", values.length));
      for (int i = 0; i < values.length; i++) {
        assertEquals(values[i], stored.structure().get(stored.input(), i));
        assertEquals(
            rank(values, values[i] + 1) - 1,
            stored.structure().floor(stored.input(), values[i], 0, values.length - 1));
      }
      MonotoneArray.Span span = new MonotoneArray.Span();
      for (int i = 1; i < values.length; i++) {
        stored.structure().get(stored.input(), i - 1, span);
        assertEquals(values[i - 1], span.start);
        assertEquals(values[i], span.end);
      }
      int from = random().nextInt(values.length);
      long[] run = new long[1 + random().nextInt(values.length - from)];
      stored.structure().get(stored.input(), from, run.length, run);
      assertArrayEquals(Arrays.copyOfRange(values, from, from + run.length), run);
    }
  }

  public void testGammaCodes() throws IOException {
    long[] values = LongStream.generate(() -> universe(56)).limit(2000).toArray();
    Stored<Part> stored =
        Stored.roundTrip(
            Stored.randomGranularity(random()),
            out ->
                out.part(
                    bits -> {
                      for (long value : values) {
                        bits.writeGamma(value);
                      }
                    }),
            in -> in.part("codes", Arrays.stream(values).map(BitOutput::gammaBits).sum(), 1));
    GammaReader reader = new GammaReader(stored.input());
    reader.seek(stored.structure().bit());
    for (long value : values) {
      assertEquals(value, reader.next());
    }
  }

  public void testSelectInWord() {
    for (int round = 0; round < 1000; round++) {
      long word = round == 0 ? -1L : random().nextLong() >>> random().nextInt(64);
      for (int bit = 0, k = 0; bit < 64; bit++) {
        if (((word >>> bit) & 1) != 0) {
          assertEquals(bit, Words.select(word, k));
          assertEquals(bit, Words.selectByHalving(word, k++));
        }
      }
    }
  }
}
