// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Progress;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.codec.IndexConverter;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.corpus.OriginalText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.store.AlreadyClosedException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of {@link IndexConverter}. */
@Command(
    name = "convert",
    description = {
      "Copy an index into or out of the Succinct format.",
      "It needs no original text and never writes to SOURCE. Stored fields, doc values, points, vectors, norms, term vectors, the index sort, document blocks, soft deletes and commit data survive. Deleted documents are dropped. With --to stock, the kept text becomes a stored field."
    },
    footer = {
      "  succinct convert stock.idx succinct.idx",
      "  succinct convert a.idx b.idx --field body --options index=permutation",
      "  succinct convert stock.idx small.idx --keep-text --options postings=none",
      "  succinct convert succinct.idx stock.idx --to stock"
    })
public final class ConvertCommand implements Callable<Integer> {
  enum Format {
    SUCCINCT,
    STOCK;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Parameters(index = "0", paramLabel = "SOURCE", description = "The index to read.")
  Path source = Path.of("");

  @Parameters(index = "1", paramLabel = "TARGET", description = "A new or empty folder.")
  Path target = Path.of("");

  @Option(
      names = "--to",
      paramLabel = "FORMAT",
      description =
          "succinct (the default), or stock for an index that Lucene reads without this project.")
  Format format = Format.SUCCINCT;

  @Option(names = "--options", paramLabel = "OPTIONS", description = Writers.OPTIONS_HELP)
  @Nullable SuccinctOptions options;

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description = "Convert only this field; may be repeated. The others keep their format.")
  List<String> fields = new ArrayList<>();

  @Mixin final StoredTexts texts = new StoredTexts();

  private final Terminal terminal;

  /** Creates the command. */
  public ConvertCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    texts.validate(format == Format.STOCK);
    if (format == Format.STOCK && options != null) {
      throw new Failure("--options is for the Succinct format, not for --to stock");
    }
    try (texts;
        OpenIndex from = OpenIndex.open(source)) {
      IndexConverter converter = texts.move(converter(from), from, fields);
      refuseTargetInSource();
      try (TargetFolder folder = new TargetFolder(target);
          Progress progress = new Progress(terminal, "Opening", 0)) {
        if (folder.hasIndex()) {
          throw new Failure(
              "%s already holds an index; convert writes only to a new or empty folder", target);
        }
        folder.refuseOtherFiles();
        progress.next("Converting " + Text.size(from.bytes()));
        try {
          converter.convert(from.segments().directory(), folder.directory());
        } catch (IOException | UncheckedIOException | AlreadyClosedException e) {
          throw folder.explain(e);
        } catch (IllegalArgumentException e) {
          throw texts.explain(e);
        }
      }
      try (OpenIndex to = OpenIndex.open(target)) {
        terminal.println("Converted " + Text.count(to.reader().numDocs(), "document") + ".");
        Table table = new Table("llrl");
        describe(table, "from", from);
        describe(table, "to", to);
        table.print(terminal, "  ");
      }
    }
    return 0;
  }

  private IndexConverter converter(OpenIndex from) throws IOException {
    SuccinctOptions chosen = Objects.requireNonNullElseGet(options, SuccinctOptions::defaults);
    IndexConverter converter =
        format == Format.STOCK ? IndexConverter.toStock() : IndexConverter.toSuccinct(chosen);
    // What serves a field goes with it: one left behind would keep stock Lucene out of the index.
    List<String> all = new ArrayList<>(fields);
    for (FieldInfo field : FieldInfos.getMergedFieldInfos(from.segments())) {
      for (String name : fields) {
        if (from.serves(field.name, name)) {
          all.add(field.name);
        }
      }
    }
    return fields.isEmpty() ? converter : converter.onlyFields(all);
  }

  private void refuseTargetInSource() throws IOException {
    Path existing = target.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = Objects.requireNonNull(existing.getParent());
    }
    if (existing.toRealPath().startsWith(source.toRealPath())) {
      throw new Failure(
          "the target %s is the source, or lies inside it; choose another folder", target);
    }
  }

  private static void describe(Table table, String role, OpenIndex index) throws IOException {
    List<String> succinct = new ArrayList<>();
    for (String field : index.succinctFields()) {
      succinct.add(
          field + (OriginalText.isKept(index.segments(), field) ? " (with its text)" : ""));
    }
    table.row(
        role,
        index.path().toString(),
        Text.size(index.bytes()),
        succinct.isEmpty()
            ? "no Succinct fields"
            : "Succinct fields: " + String.join(", ", succinct));
  }
}
