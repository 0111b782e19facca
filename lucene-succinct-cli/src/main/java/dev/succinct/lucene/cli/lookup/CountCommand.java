// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Sheet;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Counts hits, in all or by document. */
@Command(
    name = "count",
    description = "Count a word or phrase, and the documents that have it.",
    footer = {
      "  succinct count books.idx whale",
      "  succinct count books.idx \"white whale\" --by-document",
      "  succinct count books.idx --cql '\"white\" []{0,3} \"whales?\" within <s/>'",
      "  succinct count books.idx whale --to 1000 --json"
    })
public final class CountCommand extends LookupCommand {
  private record Share(int doc, String source, int count) {}

  private record Result(
      String terms, long count, int documents, @Nullable List<Share> byDocument) {}

  @Parameters(
      index = "1",
      paramLabel = "TEXT",
      description = "A word, a phrase in quotes, or a pattern.")
  String text = "";

  @Mixin Syntax syntax = new Syntax();

  @Option(names = "--by-document", description = "List the count of each document too.")
  boolean byDocument;

  @Mixin Range range = new Range();

  /** Creates the command. */
  public CountCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run(OpenIndex index, Corpus corpus, Names names) throws IOException {
    range.validate();
    List<Finder.Found> found = finder(index, corpus, syntax).readings(text);
    List<Hits> readings = found.stream().map(Finder.Found::hits).toList();
    if (isSheet() && byDocument) {
      Sheet sheet = sheet("doc", "source", "count");
      forEachDocument(readings, (doc, count) -> sheet.row(doc, names.of(doc), count));
      return;
    }
    String terms = found.stream().map(Finder.Found::terms).collect(Collectors.joining(" OR "));
    Result result = count(terms, readings, names);
    if (json) {
      terminal.json(result);
      return;
    } else if (isSheet()) {
      sheet("terms", "count", "documents").row(result.terms(), result.count(), result.documents());
      return;
    }
    if (result.byDocument() != null && result.count() > 0) {
      Table table = new Table("lr").row("document", "count");
      result.byDocument().forEach(share -> table.row(share.source(), Text.number(share.count())));
      table.print(terminal);
    }
    terminal.println(
        Text.format(
            "%s of %s in %s",
            Text.count(result.count(), "occurrence"),
            Text.safe(syntax.cql ? result.terms() : '"' + result.terms() + '"'),
            Text.count(result.documents(), "document")));
  }

  private Result count(String terms, List<Hits> readings, Names names) throws IOException {
    if (!byDocument && range.isWhole() && readings.size() == 1) {
      return new Result(terms, readings.getFirst().count(), readings.getFirst().documents(), null);
    }
    List<Share> shares = new ArrayList<>();
    IntSummaryStatistics counts = new IntSummaryStatistics();
    forEachDocument(
        readings,
        (doc, count) -> {
          counts.accept(count);
          if (byDocument) {
            shares.add(new Share(doc, names.of(doc), count));
          }
        });
    return new Result(terms, counts.getSum(), (int) counts.getCount(), byDocument ? shares : null);
  }

  /** Streams the documents that have hits in the range. Readings that start together count once. */
  private void forEachDocument(List<Hits> readings, Hits.DocumentConsumer consumer)
      throws IOException {
    if (readings.size() == 1) {
      Hits hits = readings.getFirst();
      hits.forEachDocument(
          (doc, whole) -> {
            int count = range.isWhole() ? whole : hits.count(doc, range.from, range.to);
            if (count > 0) {
              consumer.accept(doc, count);
            }
          });
      return;
    }
    BitSet docs = new BitSet();
    for (Hits hits : readings) {
      hits.forEachDocument((doc, count) -> docs.set(doc));
    }
    for (int doc = docs.nextSetBit(0); doc >= 0; doc = docs.nextSetBit(doc + 1)) {
      BitSet starts = new BitSet();
      for (Hits hits : readings) {
        hits.inDocument(doc, Integer.MAX_VALUE).forEach(hit -> starts.set(hit.start()));
      }
      int count = starts.get(range.from, range.to).cardinality();
      if (count > 0) {
        consumer.accept(doc, count);
      }
    }
  }
}
