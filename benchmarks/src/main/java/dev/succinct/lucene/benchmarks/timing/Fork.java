// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.timing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.JavaFlightRecorderProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/**
 * Runs a JMH benchmark in a new JVM. Its settings travel as system properties, because JMH makes
 * file names from parameters, and these hold paths.
 */
final class Fork {
  private static final String PREFIX = "succinct.benchmark.";

  private final Effort effort;
  private final Path scratch;

  /** JMH's log goes to {@code scratch}. */
  Fork(Effort effort, Path scratch) {
    this.effort = effort;
    this.scratch = scratch;
  }

  /** Returns a setting, inside the new JVM. */
  static String setting(String name) {
    return Objects.requireNonNull(
        System.getProperty(PREFIX + name), "start this benchmark with benchmarks/run");
  }

  /**
   * Returns the measured iterations, in order.
   *
   * @param name what to call the recording, if there is one
   */
  List<IterationResult> run(
      String name,
      Class<?> benchmark,
      ChainedOptionsBuilder options,
      boolean vectorApi,
      Map<String, Object> settings)
      throws IOException {
    List<String> args = new ArrayList<>(effort.jvmArgs());
    if (vectorApi) {
      args.add("--add-modules=jdk.incubator.vector");
    }
    if (effort.recordings != null) {
      // The first recording discards compiled code, so one starts before the warm-up.
      args.add("-XX:StartFlightRecording=settings=profile");
    }
    settings.forEach((key, value) -> args.add("-D" + PREFIX + key + "=" + value));
    Path log = scratch.resolve("jmh.log");
    options
        .include(Pattern.quote(benchmark.getName()))
        .forks(1)
        .jvmArgs(args.toArray(String[]::new))
        .shouldFailOnError(true)
        .output(log.toString());
    if (effort.recordings != null) {
      options.addProfiler(JavaFlightRecorderProfiler.class, "dir=" + scratch);
    }
    List<IterationResult> iterations = new ArrayList<>();
    try {
      new Runner(options.build())
          .runSingle()
          .getBenchmarkResults()
          .forEach(result -> iterations.addAll(result.getIterationResults()));
    } catch (RunnerException e) {
      throw new IOException(name + " failed. JMH says:\n" + Files.readString(log), e);
    }
    if (effort.recordings != null) {
      keepRecording(Files.createDirectories(effort.recordings), name);
    }
    return iterations;
  }

  private void keepRecording(Path folder, String name) throws IOException {
    try (Stream<Path> files = Files.walk(scratch)) {
      Files.move(
          files.filter(file -> file.toString().endsWith(".jfr")).findFirst().orElseThrow(),
          folder.resolve(name.replaceAll("[^\\w.@-]+", "-") + ".jfr"),
          StandardCopyOption.REPLACE_EXISTING);
    }
  }
}
