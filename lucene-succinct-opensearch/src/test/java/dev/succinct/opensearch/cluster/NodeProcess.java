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
import org.apache.lucene.util.IOUtils;
import org.junit.Assert;

/** Installs the zip into a node's home, and runs {@link NodeMain} there. */
final class NodeProcess {
  private final Process process;
  private final Path ports;
  private final String name;

  NodeProcess(Path folder, String name, List<String> seeds, boolean withPlugin) throws IOException {
    this.name = name;
    ports = folder.resolve(name + ".ports");
    Files.deleteIfExists(ports);
    Path plugin = folder.resolve(name).resolve("plugins/lucene-succinct");
    IOUtils.rm(plugin);
    if (withPlugin) {
      PluginZip.unpack(Path.of("plugin.zip"), plugin);
    }
    List<String> command = java("-Xmx768m", "");
    command.addAll(List.of(NodeMain.class.getName(), name, folder.toString()));
    command.addAll(seeds);
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(
                ProcessBuilder.Redirect.appendTo(folder.resolve(name + ".log").toFile()))
            .start();
  }

  /** Returns the start of a command that runs on the host's class path and what is added to it. */
  static List<String> java(String heap, String added) {
    return new ArrayList<>(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-ea",
            heap,
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "--enable-native-access=ALL-UNNAMED",
            "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
            "-Dopensearch.set.netty.runtime.available.processors=false",
            "-cp",
            classPath() + added));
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
