// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the main method of a test class in a JVM of its own, without assertions. */
final class ChildJvm {
  private ChildJvm() {}

  static ProcessBuilder command(int heapMegabytes, Class<?> main, Object... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Xmx" + heapMegabytes + "m");
    command.addAll(List.of("-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED"));
    // These programs are too short to repay the optimising compiler.
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command).redirectErrorStream(true);
  }

  /** Returns what the program printed, and fails unless it ended well. */
  static String run(int heapMegabytes, Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    Process process = command(heapMegabytes, main, arguments).start();
    try {
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertEquals(output, 0, process.waitFor());
      return output;
    } finally {
      process.destroyForcibly();
    }
  }
}
