// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.cli.input.DocumentReader;
import dev.succinct.lucene.cli.input.InputFile;
import dev.succinct.lucene.cli.input.InputOptions;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Progress;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.codec.FieldStats;
import dev.succinct.lucene.codec.SuccinctOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes an index in one commit, so that a run that fails changes nothing. */
@Command(
    name = "index",
    description = {
      "Index files, folders or standard input.",
      "A document is a file, unless --lines or --jsonl says otherwise. Gzip is unpacked. In a folder, hidden and binary files are skipped. A run that fails leaves the index as it was."
    },
    footer = {
      "  succinct index books.idx books/",
      "  succinct index log.idx --lines --analyzer whitespace app.log.gz",
      "  succinct index news.idx --jsonl text --name-key id news.jsonl",
      "  cat *.txt | succinct index all.idx --lines --options index=permutation,t=16"
    })
public final class IndexCommand implements Callable<Integer> {
  /** The stored field that names a document. */
  public static final String SOURCE_FIELD = "source";

  static final String DEFAULT_FIELD = "body";

  @Parameters(index = "0", paramLabel = "INDEX", description = "The folder to write the index to.")
  Path path = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "PATH",
      description = "A file or a folder. With - or none, standard input.")
  List<Path> inputs = new ArrayList<>();

  @Mixin InputOptions input = new InputOptions();

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description = "The field (default: ${DEFAULT-VALUE}).")
  String field = DEFAULT_FIELD;

  @Option(
      names = "--analyzer",
      paramLabel = "NAME",
      description =
          "standard (the default), simple, whitespace, cjk, english, french, german, spanish, or a chain of Lucene's tokenizer and filter names like standard+lowercase+asciiFolding. The index records it for look-ups.")
  @Nullable String analyzerName;

  @Option(
      names = "--options",
      paramLabel = "OPTIONS",
      description = "The format's options (default: sequence=coded,index=auto,t=8,block=1024).")
  @Nullable SuccinctOptions options;

  @Option(names = "--offsets", description = "Keep each token's character offsets too.")
  boolean offsets;

  @Option(names = "--merge", description = "Merge the index into one segment at the end.")
  boolean merge;

  @Option(
      names = "--append",
      description = "Add to an index that this command wrote, with its analyzer and options.")
  boolean append;

  @Option(names = "--overwrite", description = "Replace an index that is already there.")
  boolean overwrite;

  private final Terminal terminal;

  /** Creates the command. */
  public IndexCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    input.validate();
    if (append && overwrite) {
      throw new Failure("--append and --overwrite exclude each other");
    }
    List<InputFile> files = InputFile.list(inputs, path, terminal);
    try (TargetFolder target = new TargetFolder(path)) {
      target.refuseOtherFiles();
      if (target.hasIndex() && append) {
        adoptSettings();
      } else if (target.hasIndex() && !overwrite) {
        throw new Failure("%s already holds an index; give --append or --overwrite", path);
      }
      terminal.println(write(files, target.directory()));
    }
    return 0;
  }

  private void adoptSettings() throws IOException {
    try (OpenIndex index = OpenIndex.open(path)) {
      String recorded = index.analyzer(field);
      if (recorded == null) {
        throw new Failure(
            "cannot append to %s: this command did not write a field \"%s\" there", path, field);
      } else if (analyzerName != null && !analyzerName.equals(recorded)) {
        throw new Failure(
            "%s was indexed with the analyzer %s, not %s", path, recorded, analyzerName);
      }
      analyzerName = recorded;
      for (LeafReaderContext leaf : index.segments().leaves().reversed()) {
        FieldStats stats = FieldStats.of(leaf.reader(), field);
        if (stats != null) {
          boolean hasOffsets = leaf.reader().terms(field).hasOffsets();
          if (offsets && !hasOffsets) {
            throw new Failure("%s was indexed without --offsets, so none can be added", path);
          }
          offsets = hasOffsets;
          options = Objects.requireNonNullElse(options, stats.options());
          return;
        } else if (leaf.reader().terms(field) != null) {
          throw new Failure(
              "cannot append to %s: its field \"%s\" is in another format; see succinct convert",
              path, field);
        }
      }
    }
  }

  private String write(List<InputFile> files, Directory directory) throws IOException {
    String name = Objects.requireNonNullElse(analyzerName, Analyzers.DEFAULT);
    if (inputs.isEmpty() && terminal.isInteractive()) {
      terminal.note("Reading standard input");
    }
    try (Analyzer analyzer = Analyzers.create(name);
        Progress progress =
            new Progress(terminal, "Indexing", files.stream().mapToLong(InputFile::bytes).sum());
        IndexWriter writer =
            new IndexWriter(directory, config(Analyzers.counting(analyzer, progress)))) {
      FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
      if (offsets) {
        type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
      }
      DocumentReader reader =
          new DocumentReader(
              input, terminal, progress, (source, values) -> add(writer, type, source, values));
      for (InputFile file : files) {
        reader.read(file);
      }
      if (progress.tokens() == 0) {
        throw new Failure("nothing to index: the input has no words");
      }
      progress.next("Writing the index");
      if (merge) {
        writer.forceMerge(1);
      }
      Map<String, String> data = new HashMap<>();
      if (append) {
        writer.getLiveCommitData().forEach(entry -> data.put(entry.getKey(), entry.getValue()));
      }
      data.put(Analyzers.COMMIT_KEY + field, name);
      writer.setLiveCommitData(data.entrySet());
      writer.commit();
      try (OpenIndex index = OpenIndex.open(path)) {
        return Text.format(
            "Indexed %s and %s in %.1f s (%,.0f tokens/s). %s takes %s.",
            Text.count(reader.documents(), "document"),
            Text.count(progress.tokens(), "token"),
            progress.seconds(),
            progress.tokens() / progress.seconds(),
            Text.safe(path.toString()),
            Text.size(index.bytes()));
      }
    }
  }

  private IndexWriterConfig config(Analyzer analyzer) {
    return Writers.config(analyzer)
        .setCodec(Writers.codec(Objects.requireNonNullElseGet(options, SuccinctOptions::defaults)))
        .setOpenMode(
            append
                ? IndexWriterConfig.OpenMode.CREATE_OR_APPEND
                : IndexWriterConfig.OpenMode.CREATE);
  }

  private void add(IndexWriter writer, FieldType type, String source, List<String> values)
      throws IOException {
    Document document = new Document();
    document.add(new StoredField(SOURCE_FIELD, source));
    for (String value : values.isEmpty() ? List.of("") : values) {
      document.add(new Field(field, value, type));
    }
    try {
      writer.addDocument(document);
    } catch (IllegalArgumentException e) {
      throw new Failure("%s: %s", source, Failure.describe(e));
    }
  }
}
