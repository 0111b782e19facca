// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.RankedSet;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.store.DataInput;

/** Takes every token's position, in the order of the sequence, and writes {@link PositionSteps}. */
public final class PositionWriter {
  /** Steps are counted until there are this many kinds; a later kind gets no level. */
  private static final int MAX_COUNTED = 1024;

  /** A level costs up to 1.25 bits a token, and a running sum about four times as much. */
  private static final int MIN_SHARE = 4;

  private final PartWriter out;
  private final Map<Integer, long[]> counts = new HashMap<>();
  private final Others jumps;
  private long size;
  private int last;
  private int stack;
  private int maxStack = 1;

  /** The tokens that a level passes on: the number of each in that level, and its step. */
  private final class Others {
    final Spool spool = out.scratch().spool();
    long count;
    long previous;

    void add(long number, int step) throws IOException {
      spool.writeVLong(number - previous);
      spool.writeVInt(step);
      previous = number;
      count++;
    }
  }

  /** Creates a writer that leaves {@code out} alone until {@link #finish}. */
  public PositionWriter(PartWriter out) {
    this.out = out;
    this.jumps = new Others();
  }

  /** Starts the next document. */
  public void startDocument() {
    last = -1;
  }

  /** Adds the next token. */
  public void add(int position) throws IOException {
    int step = position - last;
    stack = step == 0 ? stack + 1 : 1;
    if (step != 1) {
      addJump(step);
    }
    last = position;
    size++;
  }

  private void addJump(int step) throws IOException {
    if (step < 0) {
      throw new IllegalArgumentException("the position " + (last + step) + " follows " + last);
    }
    maxStack = Math.max(maxStack, stack);
    jumps.add(size, step);
    long[] count = counts.get(step);
    if (count != null) {
      count[0]++;
    } else if (counts.size() < MAX_COUNTED) {
      counts.put(step, new long[] {1});
    }
  }

  /** Returns the step of each level: 1, and then the others by falling frequency. */
  private List<Integer> levels() {
    List<Map.Entry<Integer, long[]>> byFrequency = new ArrayList<>(counts.entrySet());
    byFrequency.sort(
        Comparator.<Map.Entry<Integer, long[]>>comparingLong(entry -> -entry.getValue()[0])
            .thenComparing(Map.Entry::getKey));
    List<Integer> steps = new ArrayList<>(List.of(1));
    long left = jumps.count;
    for (Map.Entry<Integer, long[]> entry : byFrequency) {
      if (steps.size() == PositionSteps.MAX_LEVELS || entry.getValue()[0] * MIN_SHARE < left) {
        break;
      }
      steps.add(entry.getKey());
      left -= entry.getValue()[0];
    }
    return steps;
  }

  /** Writes the map. */
  public void finish() throws IOException {
    List<Integer> steps = levels();
    out.number(maxStack);
    out.number(steps.size());
    Others others = jumps;
    long tokens = size;
    for (int level = 0; level < steps.size(); level++) {
      if (level > 0) {
        tokens = others.count;
        others = without(others, steps.get(level));
      }
      out.number(steps.get(level));
      RankedSet.write(numbers(others.spool.read()), others.count, tokens, out);
    }
    if (others.count > 0) {
      writeSums(others);
    }
    others.spool.close();
  }

  private Others without(Others tokens, int usual) throws IOException {
    Others others = new Others();
    DataInput in = tokens.spool.read();
    for (long number = 0; number < tokens.count; number++) {
      out.scratch().checkAborted(number);
      in.readVLong();
      int step = in.readVInt();
      if (step != usual) {
        others.add(number, step);
      }
    }
    tokens.spool.close();
    return others;
  }

  private static RankedSet.Members numbers(DataInput in) {
    return new RankedSet.Members() {
      private long number;

      @Override
      public long next() throws IOException {
        number += in.readVLong();
        in.readVInt();
        return number;
      }
    };
  }

  private void writeSums(Others rest) throws IOException {
    EliasFano.Writer sums = new EliasFano.Writer(out);
    DataInput in = rest.spool.read();
    for (long k = 0, sum = 0; k < rest.count; k++) {
      out.scratch().checkAborted(k);
      in.readVLong();
      sum += in.readVInt();
      sums.add(sum);
    }
    sums.finish();
  }
}
