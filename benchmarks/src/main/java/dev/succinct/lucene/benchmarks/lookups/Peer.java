// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.lookups;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A JVM that answers as {@link LookUpServer} does. It is idle between two requests. */
final class Peer implements Closeable {
  /** How long a query took, and how many hits it has. */
  record Answer(long nanos, long hits) {}

  private final String name;
  private final Process process;

  Peer(String name, List<String> command) throws IOException {
    this.name = name;
    this.process = new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
  }

  /** Starts our side. */
  static Peer ours(Path segments, Path merged, List<String> jvmArgs) throws IOException {
    return java("ours", LookUpServer.class, jvmArgs, segments, merged);
  }

  /** Starts a server that is on this class path. */
  static Peer java(String name, Class<?> server, List<String> jvmArgs, Path... indexes)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--add-modules=jdk.incubator.vector");
    command.addAll(jvmArgs);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), server.getName()));
    Stream.of(indexes).forEach(index -> command.add(index.toString()));
    return new Peer(name, command);
  }

  String name() {
    return name;
  }

  List<Answer> ask(Work work, Setup setup, List<String> queries) throws IOException {
    Writer out = process.outputWriter(UTF_8);
    out.append(work + "\t" + setup + "\t").append(String.join("\t", queries)).append('\n').flush();
    String line = process.inputReader(UTF_8).readLine();
    String[] reply = line == null ? new String[0] : line.split(" ", -1);
    if (reply.length != 3 * queries.size()) {
      throw new IOException(name + " gave no answer to " + work + " " + queries + ", but: " + line);
    }
    return IntStream.range(0, queries.size())
        .mapToObj(q -> new Answer(Long.parseLong(reply[3 * q]), Long.parseLong(reply[3 * q + 1])))
        .toList();
  }

  /** Ends the requests, upon which the JVM stops. */
  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    process.onExit().join();
  }
}
