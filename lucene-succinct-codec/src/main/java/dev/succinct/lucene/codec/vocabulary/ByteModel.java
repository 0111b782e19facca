// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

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

  private static final int VALUE_MASK = (1 << RANK_BITS) - 1;
  private static final int START_SHIFT = RANK_BITS + 3;

  /**
   * An <em>entry</em> says where a context's values start in {@link #entries}, above a value, above
   * k. The entry of a value describes the context of that number, so decoding a text in which each
   * byte is the context of the next takes one dependent load a byte.
   */
  private final int[] contexts;

  private final int[] entries;

  ByteModel(PartReader in, int contextCount) throws IOException {
    contexts = new int[contextCount];
    int[] read = new int[0];
    int total = 0;
    int context = -1;
    for (int left = in.intIn("the number of contexts", 0, contextCount); left > 0; left--) {
      context += in.intIn("the step to a context", 1, contextCount - 1 - context);
      int k = in.intIn("a Rice parameter", 0, MAX_K);
      int size = in.intIn("the size of a context", 1, VALUES);
      contexts[context] = total << START_SHIFT | k;
      read = ArrayUtil.grow(read, total + size);
      for (int rank = 0; rank < size; rank++) {
        read[total++] = in.intIn("a value in a context", 0, VALUES - 1);
      }
    }
    entries = new int[total];
    for (int i = 0; i < total; i++) {
      entries[i] = contexts[read[i]] | read[i] << 3;
    }
  }

  /** Returns the entry of a context. */
  int context(int context) {
    return contexts[context];
  }

  static int value(int entry) {
    return (entry >>> 3) & VALUE_MASK;
  }

  /** Returns the length of the code at the low end of {@code bits}. */
  static int length(int entry, long bits) {
    int quotient = Long.numberOfTrailingZeros(bits);
    return quotient >= MAX_QUOTIENT ? MAX_CODE_BITS : quotient + 1 + (entry & MAX_K);
  }

  /**
   * Returns the entry of the value whose code is at the low end of {@code bits}. For bits that are
   * no code of this context, it returns another entry or -1.
   */
  int decode(int entry, long bits) {
    int k = entry & MAX_K;
    int quotient = Long.numberOfTrailingZeros(bits);
    int rank = quotient << k | ((int) (bits >>> (quotient + 1)) & ((1 << k) - 1));
    if (quotient >= MAX_QUOTIENT) {
      rank = (int) (bits >>> MAX_QUOTIENT) & VALUE_MASK;
    }
    int slot = (entry >>> START_SHIFT) + rank;
    return slot < entries.length ? entries[slot] : -1;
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
          bits -= (ranked[rank] >> RANK_BITS) * (riceCode(rank, k) & 31);
        }
        best = bits < bestBits ? k : best;
        bestBits = Math.min(bits, bestBits);
      }
      out.number(best);
      out.number(size);
      for (int rank = 0; rank < size; rank++) {
        int value = (int) ranked[rank] & ((1 << RANK_BITS) - 1);
        out.number(value);
        table[value] = riceCode(rank, best);
      }
    }

    private static long riceCode(int rank, int k) {
      int quotient = rank >>> k;
      if (quotient >= MAX_QUOTIENT) {
        return (long) rank << (MAX_QUOTIENT + 5) | MAX_CODE_BITS;
      }
      return ((rank & ((1L << k) - 1)) << 1 | 1) << (quotient + 5) | (quotient + 1 + k);
    }

    /** Returns a value's code above the five bits of its length. */
    int code(int context, int value) {
      return (int) table(context)[value];
    }
  }
}
