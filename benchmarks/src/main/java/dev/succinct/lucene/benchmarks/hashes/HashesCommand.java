// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.hashes;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Runs {@link HashBenchmark} and prints space beside time. */
@Command(
    name = "hashes",
    description = "Measures both monotone hashes and their predecessor search, in bits and time.")
@SuppressWarnings("NullAway.Init") // picocli sets the field
public final class HashesCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException, RunnerException {
    spec.commandLine().getErr().println("Timing the hashes, for about half a minute");
    OptionsBuilder options = new OptionsBuilder();
    options.include(HashBenchmark.class.getName()).shouldFailOnError(true);
    Map<String, Double> nanos = new HashMap<>();
    for (RunResult result : new Runner(options.verbosity(VerboseMode.SILENT).build()).run()) {
      String cell =
          result.getParams().getParam("contender") + result.getParams().getParam("keySet");
      nanos.put(cell, result.getPrimaryResult().getScore());
    }
    PrintWriter out = spec.commandLine().getOut();
    out.print("| Bits a key / ns |");
    for (KeySet keySet : KeySet.values()) {
      out.print(" " + keySet.name().toLowerCase(Locale.ROOT) + " |");
    }
    out.println();
    out.println("|---|" + "--:|".repeat(KeySet.values().length));
    for (Contender contender : Contender.values()) {
      out.print("| " + contender.label + " |");
      for (KeySet keySet : KeySet.values()) {
        HashBenchmark state = new HashBenchmark();
        state.keySet = keySet;
        state.contender = contender;
        state.build();
        Double time = nanos.get(contender.name() + keySet.name());
        out.printf(Locale.ROOT, " %.2f / %.0f |", state.bitsPerKey(), time);
        state.delete();
      }
      out.println();
    }
    return 0;
  }
}
