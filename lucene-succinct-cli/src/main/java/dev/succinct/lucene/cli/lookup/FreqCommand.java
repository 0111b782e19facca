// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Sheet;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.FrequencyList;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.pattern.TokenPattern;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Groups the matches of a pattern by their terms. */
@Command(
    name = "freq",
    description = "List the commonest words, or the commonest matches of a pattern.",
    footer = {
      "  succinct freq books.idx",
      "  succinct freq books.idx --wildcards 'harpoon*'",
      "  succinct freq books.idx --cql '[] [] [] within <s/>' --csv > trigrams.csv",
      "  succinct freq treebank.idx --cql '[pos=\"ADJ\"] [pos=\"NOUN\"]' --layer lemma"
    })
public final class FreqCommand extends LookupCommand {
  private record Entry(String term, long count, double perMillion) {}

  private record Result(
      String terms, long count, long tokens, @Nullable Long distinct, List<Entry> top) {}

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TEXT",
      description = "A pattern, or a phrase in quotes (default: any token).")
  @Nullable String text;

  @Mixin Syntax syntax = new Syntax();

  @Mixin Layer layer = new Layer();

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Show at most N lines (default: 20, or all in a sheet).")
  @Nullable Integer limit;

  /** Creates the command. */
  public FreqCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run(OpenIndex index, Corpus corpus, Names names) throws IOException {
    int most = limit(limit, 20);
    if (text == null && syntax.isPattern()) {
      throw new Failure("%s needs a TEXT", syntax.cql ? "--cql" : "--wildcards");
    }
    Finder.Found found =
        text == null
            ? new Finder.Found("[]", corpus.find(TokenPattern.parse("[]")))
            : finder(index, corpus, syntax).find(text);
    Hits hits = layer.of(found.hits());
    if (isSheet()) {
      writeSheet(hits, most, corpus.size());
      return;
    }
    FrequencyList list = hits.frequencies(most);
    List<Entry> top =
        list.top().stream()
            .map(entry -> new Entry(entry.text(), entry.count(), entry.perMillion()))
            .toList();
    if (json) {
      terminal.json(
          new Result(
              found.terms(),
              list.hits(),
              list.tokens(),
              list.distinct() < 0 ? null : list.distinct(),
              top));
    } else if (!reportIfNone(found)) {
      Table table = new Table("lrr").row(layer.name, "count", "per million");
      top.forEach(
          entry ->
              table.row(
                  entry.term(),
                  Text.number(entry.count()),
                  Text.format("%,.1f", entry.perMillion())));
      table.print(terminal);
      if (top.size() != list.distinct()) {
        terminal.flush();
        terminal.note(
            Text.format(
                "%,d of %s forms; see --limit.",
                top.size(), list.distinct() < 0 ? "many" : Text.number(list.distinct())));
      }
    }
  }

  /** The forms may be more than memory holds. A key is a count, inverted, and then the form. */
  private void writeSheet(Hits hits, int most, long tokens) throws IOException {
    Sheet sheet = sheet("term", "count", "perMillion");
    DiskSort.sort(
        keys ->
            hits.forEachFrequency(
                entry -> {
                  byte[] form = Text.shorten(entry.text(), DiskSort.MAX_KEY / 4).getBytes(UTF_8);
                  keys.accept(
                      new BytesRef(
                          ByteBuffer.allocate(Long.BYTES + form.length)
                              .putLong(~entry.count())
                              .put(form)
                              .array()));
                }),
        0,
        limit == null ? Long.MAX_VALUE : most,
        key -> {
          long count = ~ByteBuffer.wrap(key.bytes, key.offset, Long.BYTES).getLong();
          sheet.row(
              new String(key.bytes, key.offset + Long.BYTES, key.length - Long.BYTES, UTF_8),
              count,
              1e6 * count / tokens);
        });
  }
}
