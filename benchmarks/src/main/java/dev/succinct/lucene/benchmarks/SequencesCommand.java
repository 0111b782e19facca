// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks;

import dev.succinct.lucene.benchmarks.corpus.Cache;
import dev.succinct.lucene.benchmarks.corpus.CacheOption;
import dev.succinct.lucene.benchmarks.corpus.CodecVersion;
import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.MappedStructure;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.timing.Effort;
import dev.succinct.lucene.benchmarks.timing.Side;
import dev.succinct.lucene.benchmarks.timing.Timer;
import dev.succinct.lucene.benchmarks.timing.Timings;
import dev.succinct.lucene.benchmarks.workload.Band;
import dev.succinct.lucene.benchmarks.workload.Encoding;
import dev.succinct.lucene.benchmarks.workload.Operation;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Compares the encodings of the sequence, outside any index. */
@Command(
    name = "sequences",
    description = "Prints the size and the access times of each encoding of the sequence.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class SequencesCommand implements Callable<Integer> {
  private static final List<Operation> OPERATIONS =
      List.of(Operation.SEQUENCE_ACCESS, Operation.SEQUENCE_WINDOW, Operation.SEQUENCE_SCAN);

  @Spec CommandSpec spec;
  @Mixin CacheOption cache;
  @Mixin Effort effort;

  @Option(names = "--sizes-only", description = "Leaves out the access times.")
  boolean sizesOnly;

  @Parameters(arity = "1..*", paramLabel = "CORPUS", description = Corpus.SYNTAX)
  List<String> corpora;

  @Override
  public Integer call() throws IOException {
    Timer timer = new Timer(effort, cache.cache());
    List<Operation> operations = sizesOnly ? List.of() : OPERATIONS;
    PrintWriter out = spec.commandLine().getOut();
    out.print("| Corpus | H0 | Sequence | Bits a token | Parts |");
    operations.forEach(operation -> out.print(" " + operation.title() + ", ns |"));
    out.println("\n|---|--:|---|--:|---|" + "--:|".repeat(operations.size()));
    for (String name : corpora) {
      Corpus corpus = cache.corpus(name);
      try (Symbols text = corpus.symbols()) {
        List<Side> sides = encode(corpus.cache(), text);
        List<Timings> timings =
            sizesOnly ? List.of() : timer.time("sequences-" + name, text, operations, sides);
        for (int k = 0; k < sides.size(); k++) {
          Side side = sides.get(k);
          out.printf(Locale.ROOT, "| %s | %.2f | %s |", name, text.entropy(), side.name());
          printSizes(side.folder(), text, out);
          for (Operation operation : operations) {
            out.printf(Locale.ROOT, " %,.0f |", timings.get(k).nanos(operation).get(Band.ALL));
          }
          out.println();
        }
      }
    }
    return 0;
  }

  private static List<Side> encode(Cache cache, Symbols text) throws IOException {
    List<Side> sides = new ArrayList<>();
    for (Encoding encoding : Encoding.values()) {
      String name = encoding.name().toLowerCase(Locale.ROOT);
      Path folder =
          cache.entry("sequence-" + name, CodecVersion.current(), to -> encoding.write(text, to));
      sides.add(new Side(name, folder));
    }
    return sides;
  }

  private static void printSizes(Path folder, Symbols text, PrintWriter out) throws IOException {
    try (MappedStructure<StoredSequence> stored = Encoding.open(folder, text)) {
      String parts =
          stored.parts().stream()
              .map(part -> part.name() + " " + bits(part.bytes(), text))
              .collect(Collectors.joining(", "));
      out.print(" " + bits(stored.bytes(), text) + " | " + parts + " |");
    }
  }

  private static String bits(long bytes, Symbols text) {
    return String.format(Locale.ROOT, "%.2f", 8.0 * bytes / text.length());
  }
}
