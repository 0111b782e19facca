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

  @Option(
      names = "--avx2",
      description = "Keeps the measuring JVMs from using AVX-512, on an x86 processor that has it.")
  boolean avx2;

  /** Returns whether the JVMs are held to AVX2. */
  public boolean avx2() {
    return avx2;
  }

  /** Returns the arguments of every JVM that measures. */
  public List<String> jvmArgs() {
    List<String> args = new ArrayList<>();
    args.addAll(List.of("-Xmx2g", "-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED"));
    // A configuration that sets no handler keeps Lucene's start-up notice out of the progress
    // lines.
    args.add("-Djava.util.logging.config.class=" + Object.class.getName());
    if (avx2) {
      args.add("-XX:UseAVX=2");
    }
    args.addAll(jvmArgs);
    return args;
  }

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
