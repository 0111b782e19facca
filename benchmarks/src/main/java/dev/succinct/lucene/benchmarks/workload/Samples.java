// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.benchmarks.corpus.Symbols;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;

/** The queries on a text. They depend on the arguments alone, so every JVM draws the same. */
public final class Samples {
  private final Symbols text;
  private final double effort;
  private final long seed;
  private final Map<Sample.Draw, Sample> drawn = new EnumMap<>(Sample.Draw.class);

  /** Draws on demand; more effort means more searches. */
  public Samples(Symbols text, double effort, long seed) {
    this.text = text;
    this.effort = effort;
    this.seed = seed;
  }

  /** Returns the places that an operation's queries are made from. */
  public Sample of(Operation operation) throws IOException {
    Sample sample = drawn.get(operation.draw());
    if (sample == null) {
      sample = new Sample(text, operation.draw(), effort, seed);
      drawn.put(operation.draw(), sample);
    }
    return sample;
  }

  /** Returns the arguments of an operation's queries in one band. */
  public Arguments arguments(Operation operation, Band band) throws IOException {
    return new Arguments(
        text, of(operation).places(band), of(operation).spares(), new Random(~seed));
  }
}
