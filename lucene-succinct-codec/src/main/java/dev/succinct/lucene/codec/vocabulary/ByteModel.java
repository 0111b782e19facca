// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Codes values from 0 to 256, each in a context. A context lists its values by falling count, and a
 * value is its rank there in a Rice code: {@code rank >> k} in unary, then the k lower bits. From a
 * quotient of {@value #MAX_QUOTIENT} on, that many zeros are followed by the plain rank.
 *
 * <pre>
 * Model = the number of contexts that occur, (step to the context, k, size, value+)*
 * </pre>
 */
final class ByteModel {
  static final int VALUES = 257;
  static final int MAX_CODE_BITS = 25;

  private static final int MAX_QUOTIENT = 16;
  private static final int RANK_BITS = 9;
  private static final int MAX_K = 7;

  /** By context: where its values start, above their number, above k. */
  private final int[] contexts;

  private final short[] values;

  ByteModel(PartReader in, int contextCount) throws IOException {
    contexts = new int[contextCount];
    short[] read = new short[0];
    int total = 0;
    int context = -1;
    for (int left = in.intIn("the number of contexts", 0, contextCount); left > 0; left--) {
      context += in.intIn("the step to a context", 1, contextCount - 1 - context);
      int k = in.intIn("a Rice parameter", 0, MAX_K);
      int size = in.intIn("the size of a context", 1, VALUES);
      contexts[context] = (total << RANK_BITS | size) << 3 | k;
      read = ArrayUtil.grow(read, total + size);
      for (int rank = 0; rank < size; rank++) {
        read[total++] = (short) in.intIn("a value in a context", 0, VALUES - 1);
      }
    }
    values = ArrayUtil.copyOfSubArray(read, 0, total);
  }

  /**
   * Decodes the code at the low end of {@code bits}. Returns its value above the five bits of its
   * length, or -1 if it is no code of this context.
   */
  int decode(int context, long bits) {
    int entry = contexts[context];
    int k = entry & MAX_K;
    int quotient = Long.numberOfTrailingZeros(bits);
    int rank = quotient << k | ((int) (bits >>> (quotient + 1)) & ((1 << k) - 1));
    int length = quotient + 1 + k;
    if (quotient >= MAX_QUOTIENT) {
      rank = (int) (bits >>> MAX_QUOTIENT) & ((1 << RANK_BITS) - 1);
      length = MAX_CODE_BITS;
    }
    if (rank >= ((entry >>> 3) & ((1 << RANK_BITS) - 1))) {
      return -1;
    }
    return values[(entry >>> (RANK_BITS + 3)) + rank] << 5 | length;
  }

  /** Counts values in a first pass, and codes them in a second. */
  static final class Writer {
    /** By context and value: first the count, then the code above the five bits of its length. */
    private final long[] @Nullable [] tables;

    Writer(int contextCount) {
      tables = new long[contextCount][];
    }

    private long[] table(int context) {
      long[] table = tables[context];
      if (table == null) {
        table = new long[VALUES];
        tables[context] = table;
      }
      return table;
    }

    void count(int context, int value) {
      table(context)[value]++;
    }

    /** Ends counting and writes the model. */
    void writeModel(PartWriter out) throws IOException {
      out.number(Arrays.stream(tables).filter(table -> table != null).count());
      for (int context = 0, last = -1; context < tables.length; context++) {
        if (tables[context] != null) {
          out.number((long) context - last);
          writeContext(table(context), out);
          last = context;
        }
      }
    }

    private static void writeContext(long[] table, PartWriter out) throws IOException {
      long[] ranked = new long[VALUES];
      int size = 0;
      for (int value = 0; value < VALUES; value++) {
        if (table[value] > 0) {
          ranked[size++] = -table[value] << RANK_BITS | value;
        }
      }
      Arrays.sort(ranked, 0, size);
      int best = 0;
      long bestBits = Long.MAX_VALUE;
      for (int k = 0; k <= MAX_K; k++) {
        long bits = 0;
        for (int rank = 0; rank < size; rank++) {
          bits -= (ranked[rank] >> RANK_BITS) * (code(rank, k) & 31);
        }
        best = bits < bestBits ? k : best;
        bestBits = Math.min(bits, bestBits);
      }
      out.number(best);
      out.number(size);
      for (int rank = 0; rank < size; rank++) {
        int value = (int) ranked[rank] & ((1 << RANK_BITS) - 1);
        out.number(value);
        table[value] = code(rank, best);
      }
    }

    private static long code(int rank, int k) {
      int quotient = rank >>> k;
      if (quotient >= MAX_QUOTIENT) {
        return (long) rank << (MAX_QUOTIENT + 5) | MAX_CODE_BITS;
      }
      return ((rank & ((1L << k) - 1)) << 1 | 1) << (quotient + 5) | (quotient + 1 + k);
    }

    void write(int context, int value, BitOutput out) throws IOException {
      long code = table(context)[value];
      out.write(code >>> 5, (int) code & 31);
    }
  }
}
