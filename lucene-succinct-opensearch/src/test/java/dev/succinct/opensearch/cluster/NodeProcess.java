// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import dev.succinct.opensearch.PluginZip;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Assert;

/** Installs the zip into a node's home, and runs {@link NodeMain} there. */
final class NodeProcess {
  private final Process process;
  private final Path ports;
  private final String name;

  NodeProcess(Path folder, String name, List<String> seeds) throws IOException {
    this.name = name;
    ports = folder.resolve(name + ".ports");
    Files.deleteIfExists(ports);
    Path plugin = folder.resolve(name).resolve("plugins/lucene-succinct");
    if (Files.notExists(plugin)) {
      PluginZip.unpack(folder.resolve("plugin.zip"), plugin);
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-ea",
                "-Xmx768m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "--enable-native-access=ALL-UNNAMED",
                "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
                "-Dopensearch.set.netty.runtime.available.processors=false",
                "-cp",
                classPath(),
                NodeMain.class.getName(),
                name,
                folder.toString()));
    command.addAll(seeds);
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(
                ProcessBuilder.Redirect.appendTo(folder.resolve(name + ".log").toFile()))
            .start();
  }

  /** With these jars, a node would register test codecs and want a randomized runner's threads. */
  private static String classPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> !entry.matches(".*/(randomizedtesting|lucene-test-framework)[^/]*"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  String httpAddress() throws Exception {
    return address(0);
  }

  String transportAddress() throws Exception {
    return address(1);
  }

  private String address(int which) throws Exception {
    Cluster.await(
        "node " + name + " to start",
        () -> {
          Assert.assertTrue("node " + name + " has died", process.isAlive());
          return Files.exists(ports);
        });
    return "127.0.0.1:" + Files.readString(ports).split(" ", -1)[which];
  }

  /** Ends the node as a power cut would. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }
}
