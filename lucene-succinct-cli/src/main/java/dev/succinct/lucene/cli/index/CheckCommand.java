// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Progress;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.codec.FieldStats;
import dev.succinct.lucene.codec.SequenceChecker;
import dev.succinct.lucene.codec.TokenSequence;
import dev.succinct.lucene.corpus.OriginalText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs Lucene's {@code CheckIndex}, and then {@link SequenceChecker} on every field. */
@Command(
    name = "check",
    description = {
      "Check an index for damage.",
      "Runs Lucene's CheckIndex, then verifies that rank, select, the sequence and the postings agree, and that the kept text can be read. It changes nothing."
    },
    footer = {"  succinct check books.idx", "  succinct check books.idx --full --verbose"})
public final class CheckCommand implements Callable<Integer> {
  private static final long SAMPLE = 200_000;

  private record Checked(
      String segment, String field, long tokens, long probed, String postings, boolean text) {}

  private record Result(boolean ok, int segments, List<Checked> fields, @Nullable String problem) {}

  @Parameters(paramLabel = "INDEX", description = "The index.")
  Path path = Path.of("");

  @Option(
      names = "--full",
      description =
          "Try rank and select at every token, not at up to 200,000 of a field and segment, and run CheckIndex's slow checks.")
  boolean full;

  @Option(
      names = "--verbose",
      description = "Show CheckIndex's report on standard error, with each field's sizes.")
  boolean verbose;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  private final Terminal terminal;
  private final List<Checked> checked = new ArrayList<>();

  /** Creates the command. */
  public CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Result result;
    try (Directory directory = OpenIndex.directory(path);
        Progress progress = new Progress(terminal, "Running CheckIndex", 0)) {
      CheckIndex.Status status = checkIndex(directory);
      String problem = status.clean ? null : describe(status, directory);
      if (status.clean) {
        progress.next("Checking rank and select");
        problem = checkSequences();
      }
      result = new Result(problem == null, status.numSegments, checked, problem);
    }
    print(result);
    if (!result.ok()) {
      terminal.flush();
      throw new Failure("%s failed the check: %s", path, result.problem());
    }
    return 0;
  }

  private CheckIndex.Status checkIndex(Directory directory) throws IOException {
    ByteArrayOutputStream report = new ByteArrayOutputStream();
    try (CheckIndex checker = new CheckIndex(directory)) {
      checker.setInfoStream(new PrintStream(report, true, UTF_8), verbose);
      checker.setLevel(
          full
              ? CheckIndex.Level.MIN_LEVEL_FOR_SLOW_CHECKS
              : CheckIndex.Level.MIN_LEVEL_FOR_INTEGRITY_CHECKS);
      return checker.checkIndex();
    } finally {
      if (verbose) {
        report.toString(UTF_8).replace("\t", "  ").lines().forEach(terminal::note);
      }
    }
  }

  private static String describe(CheckIndex.Status status, Directory directory) {
    for (CheckIndex.Status.SegmentInfoStatus segment : status.segmentInfos) {
      if (segment.error != null) {
        Throwable cause = segment.error;
        while (cause instanceof CheckIndex.CheckIndexException && cause.getCause() != null) {
          cause = cause.getCause();
        }
        return "segment " + segment.name + ": " + Failure.describe(cause);
      }
    }
    try {
      SegmentInfos.readLatestCommit(directory);
      return "CheckIndex rejects the commit; --verbose shows why";
    } catch (IOException | IllegalArgumentException e) {
      return Failure.describe(e);
    }
  }

  private @Nullable String checkSequences() throws IOException {
    try (OpenIndex index = OpenIndex.open(path)) {
      for (LeafReaderContext leaf : index.segments().leaves()) {
        SegmentReader segment = (SegmentReader) leaf.reader();
        for (FieldInfo field : segment.getFieldInfos()) {
          if (TokenSequence.open(segment, field.name) == null) {
            continue;
          }
          long probed = SequenceChecker.check(segment, field.name, full ? Long.MAX_VALUE : SAMPLE);
          if (!index.isAuxiliary(field.name)) {
            FieldStats stats = Objects.requireNonNull(FieldStats.of(segment, field.name));
            checked.add(
                new Checked(
                    segment.getSegmentName(),
                    field.name,
                    stats.tokens(),
                    probed,
                    stats.options().postings().toString(),
                    OriginalText.isKept(segment, field.name)));
          }
        }
      }
      return null;
    } catch (CorruptIndexException e) {
      return e.getMessage();
    }
  }

  private void print(Result result) throws IOException {
    if (json) {
      terminal.json(result);
    } else if (result.ok()) {
      terminal.println(
          "CheckIndex found no problem in " + Text.count(result.segments(), "segment") + ".");
      if (result.fields().isEmpty()) {
        terminal.println("No field is in the Succinct format.");
        return;
      }
      terminal.println("Rank, select, the sequence and the postings agree:");
      Table table =
          new Table("llrrll").row("segment", "field", "tokens", "probed", "postings", "text");
      for (Checked field : result.fields()) {
        table.row(
            field.segment(),
            field.field(),
            Text.number(field.tokens()),
            Text.number(field.probed()),
            field.postings(),
            field.text() ? "read back" : "");
      }
      table.print(terminal, "  ");
    }
  }
}
