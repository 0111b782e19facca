// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.timing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What a side answered, query by query, as far as it got: a file of little-endian longs. */
public final class Answers {
  private Answers() {}

  /** Writes numbers in the form of answers. */
  public static void write(Path file, long[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Long.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(values);
    Files.write(file, bytes.array());
  }

  /** Reads what {@link #write} wrote. */
  public static long[] read(Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    long[] values = new long[bytes.remaining() / Long.BYTES];
    bytes.asLongBuffer().get(values);
    return values;
  }

  /** Throws unless two sides have queries in common, and agree on all of those. */
  static void check(String what, long[] first, long[] second) {
    int common = Math.min(first.length, second.length);
    if (common == 0) {
      throw new IllegalStateException(what + ": a side gave no answer");
    }
    int query = Arrays.mismatch(first, 0, common, second, 0, common);
    if (query >= 0) {
      throw new IllegalStateException(
          what + " disagree on query " + query + ": " + first[query] + " and " + second[query]);
    }
  }
}
