// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.timing;

import dev.succinct.lucene.benchmarks.corpus.MissingInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options on how to time, for a command to mix in. */
public final class Effort {
  @Option(
      names = "--effort",
      paramLabel = "FACTOR",
      description = "Scales warm-up, measuring time and the number of searches. Default: 1.")
  double factor = 1;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "The JVMs that each side gets, in turns. Default: 1.")
  int forks = 1;

  @Option(
      names = "--jfr",
      paramLabel = "FOLDER",
      description = "Records each JVM's measured phase with Java Flight Recorder.")
  @Nullable Path recordings;

  @Option(
      names = "--jvm-arg",
      paramLabel = "ARG",
      description = "Goes to each measuring JVM; may be repeated.")
  List<String> jvmArgs = new ArrayList<>();

  /** Returns the factor on times and numbers of queries. */
  public double factor() {
    return factor;
  }

  /** Throws unless the numbers make sense. */
  public void check() throws MissingInputException {
    if (!(factor > 0) || forks < 1) {
      throw new MissingInputException(
          "--effort and --forks must be positive, but are " + factor + " and " + forks);
    }
  }
}
