// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.cli.analysis.Analysis;
import dev.succinct.lucene.cli.analysis.Analyzers;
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
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.store.AlreadyClosedException;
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
      "It reads plain text, HTML, XML, subtitles, CSV, TSV, JSON Lines, CoNLL-U and the vertical format, and unpacks gzip. A document is a file or a table's row, unless --lines or --jsonl says otherwise. In a folder, hidden files and those of other formats are skipped. A run that fails leaves the index as it was."
    },
    footer = {
      "  succinct index books.idx books/",
      "  succinct index log.idx --lines --analyzer whitespace app.log.gz",
      "  succinct index news.idx --jsonl text --name-key id news.jsonl",
      "  succinct index reviews.idx --column text --keep year reviews.csv",
      "  succinct index treebank.idx english.conllu",
      "  succinct index books.idx --update books/",
      "  succinct index small.idx --options postings=none books/",
      "  cat *.txt | succinct index all.idx --lines --options index=permutation,t=16"
    })
public final class IndexCommand implements Callable<Integer> {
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
          "unicode (the default), standard, simple, whitespace, cjk, a language like english or turkish, or a chain of Lucene's char filters, tokenizer and filters like standard+lowercase+length(min=2,max=30). The index records it for look-ups.")
  @Nullable String analyzerName;

  @Option(names = "--options", paramLabel = "OPTIONS", description = Writers.OPTIONS_HELP)
  @Nullable SuccinctOptions options;

  @Mixin Extras extras = new Extras();

  @Option(names = "--merge", description = "Merge the index into one segment at the end.")
  boolean merge;

  @Option(
      names = "--append",
      description = "Add to an index that this command wrote, with its analyzer and options.")
  boolean append;

  @Option(
      names = "--update",
      description =
          "As --append, but replace the files that have changed, and skip the others that the index has.")
  boolean update;

  @Option(names = "--overwrite", description = "Replace an index that is already there.")
  boolean overwrite;

  private final Terminal terminal;
  private final Map<String, String> commitData = new HashMap<>();

  /** Creates the command. */
  public IndexCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    input.validate();
    Documents.checkKept(input.kept().keySet(), field);
    if ((append || update) && overwrite) {
      throw new Failure("%s and --overwrite exclude each other", update ? "--update" : "--append");
    }
    List<InputFile> files = InputFile.list(inputs, path, terminal);
    try (TargetFolder target = new TargetFolder(path)) {
      target.refuseOtherFiles();
      Analysis analysis =
          Analysis.forNewIndex(Objects.requireNonNullElse(analyzerName, Analyzers.DEFAULT));
      if (target.hasIndex() && (append || update)) {
        analysis = adoptSettings();
      } else if (target.hasIndex() && !overwrite) {
        throw new Failure(
            "%s already holds an index; give --update, --append or --overwrite", path);
      }
      String summary;
      try {
        summary = write(files, target.directory(), analysis);
      } catch (IOException | UncheckedIOException | AlreadyClosedException e) {
        throw target.explain(e);
      }
      terminal.println(summary);
    }
    return 0;
  }

  private Analysis adoptSettings() throws IOException {
    try (OpenIndex index = OpenIndex.open(path)) {
      Analysis recorded = index.analysis(field);
      if (recorded == null) {
        throw new Failure(
            "cannot append to %s: this command did not write a field \"%s\" there", path, field);
      } else if (analyzerName != null && !analyzerName.equals(recorded.name())) {
        throw new Failure(
            "%s was indexed with the analyzer %s, not %s", path, recorded.name(), analyzerName);
      }
      commitData.putAll(index.segments().getIndexCommit().getUserData());
      for (LeafReaderContext leaf : index.segments().leaves().reversed()) {
        FieldStats stats = FieldStats.of(leaf.reader(), field);
        if (stats != null) {

          options = Objects.requireNonNullElse(options, stats.options());
          break;
        } else if (leaf.reader().terms(field) != null) {
          throw new Failure(
              "cannot append to %s: its field \"%s\" is in another format; see succinct convert",
              path, field);
        }
      }
      extras.adopt(index, field);
      return recorded;
    }
  }

  private String write(List<InputFile> files, Directory directory, Analysis analysis)
      throws IOException {
    if (inputs.isEmpty() && terminal.isInteractive()) {
      terminal.note("Reading standard input");
    }
    try (Analyzer analyzer = analysis.create();
        Progress progress = new Progress(terminal, "Looking at the files", 0);
        Analyzer counting = Analyzers.counting(analyzer, progress);
        IndexWriter writer = new IndexWriter(directory, config(counting))) {
      Plan plan = plan(files, writer);
      if (update && plan.toRead().isEmpty() && !files.isEmpty() && !merge) {
        return plan.summary();
      }
      progress.start("Indexing", plan.toRead().keySet().stream().mapToLong(InputFile::bytes).sum());
      Documents documents = new Documents(field, extras, analyzer, counting, progress);
      Boolean annotated = commitData.isEmpty() ? null : analysis.equals(Analysis.ANNOTATED);
      DocumentReader reader = new DocumentReader(input, files, annotated, terminal, progress);
      add(plan, reader, documents, writer);
      if (progress.tokens() == 0 && (!update || commitData.isEmpty() || files.isEmpty())) {
        throw new Failure("nothing to index: the input has no words");
      }
      progress.next("Writing the index");
      if (merge) {
        writer.forceMerge(1);
      }
      (reader.isAnnotated() ? Analysis.ANNOTATED : analysis).record(commitData, field);
      documents.layers().forEach(layer -> Analysis.ANNOTATED.record(commitData, layer));
      for (String kept : input.kept().keySet()) {
        Analysis.forNewIndex(Analyzers.KEYWORD).record(commitData, kept);
      }
      writer.setLiveCommitData(commitData.entrySet());
      writer.commit();
      try (OpenIndex index = OpenIndex.open(path)) {
        return Text.format(
            "Indexed %s and %s in %.1f s (%,.0f tokens/s). %s takes %s.%s",
            Text.count(reader.documents(), "document"),
            Text.count(progress.tokens(), "token"),
            progress.seconds(),
            progress.tokens() / progress.seconds(),
            Text.safe(path.toString()),
            Text.size(index.bytes()),
            update ? "\n" + plan.summary() : "");
      }
    }
  }

  private Plan plan(List<InputFile> files, IndexWriter writer) throws IOException {
    Plan plan = new Plan(files, path, input, terminal);
    if (append || update) {
      try (KnownFiles known = new KnownFiles(writer, path)) {
        if (update) {
          plan.update(known);
        } else {
          plan.append(known);
        }
      }
    }
    return plan;
  }

  /** Reads the files into the index. */
  private void add(Plan plan, DocumentReader reader, Documents documents, IndexWriter writer)
      throws IOException {
    for (InputFile file : plan.toRead().keySet()) {
      Stamp stamp = plan.toRead().get(file);
      boolean read =
          reader.read(
              file,
              entry -> {
                if (entry.annotated() != null
                    && (analyzerName != null || extras.noText || extras.noSentences)) {
                  throw new Failure(
                      "%s brings its own tokens and sentences, so --analyzer, --no-text and --no-sentences do not apply; --format text reads it as it is",
                      file.name());
                }
                try {
                  writer.addDocument(documents.of(entry, file, stamp));
                } catch (IllegalArgumentException e) {
                  throw new Failure("%s: %s", entry.name(), Failure.describe(e));
                }
              });
      if (!read && plan.replaces(file)) {
        throw new Failure("%s is in the index, but cannot be read any more", file.name());
      }
    }
    for (String kept : input.kept().keySet()) {
      if (reader.documents() > 0 && !documents.hasKept(kept)) {
        terminal.warn("no document has a value for --keep " + kept);
      }
    }
  }

  private IndexWriterConfig config(Analyzer analyzer) {
    return Writers.config(analyzer)
        .setCodec(Writers.codec(Objects.requireNonNullElseGet(options, SuccinctOptions::defaults)))
        .setOpenMode(
            append || update
                ? IndexWriterConfig.OpenMode.CREATE_OR_APPEND
                : IndexWriterConfig.OpenMode.CREATE);
  }
}
