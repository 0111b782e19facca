// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Sheet;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.Line;
import dev.succinct.lucene.corpus.Snippet;
import dev.succinct.lucene.corpus.Snippets;
import dev.succinct.lucene.search.SequenceQueries;
import dev.succinct.lucene.search.TokenPatternQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a query in Lucene's classic syntax, with phrases and snippets from the sequence. */
@Command(
    name = "search",
    description = "Rank documents for a query in Lucene's syntax.",
    footer = {
      "  succinct search books.idx 'whale harpoon'",
      "  succinct search books.idx '\"white whale\" AND capt* -ahab' --limit 3"
    })
public final class SearchCommand extends LookupCommand {
  private static final int PAGE = 100_000;

  /** The snippet has the terms around the first match, and the text is the best passage. */
  private record Found(
      int doc,
      String source,
      float score,
      String snippet,
      @Nullable String text,
      @Nullable List<Snippet.Mark> marks) {
    String shown() {
      return text == null || marks == null
          ? snippet
          : Text.oneLine(new Snippet(text, marks, false, false, 0).toString()).strip();
    }
  }

  private record Result(String query, int documents, List<Found> hits) {}

  @Parameters(
      index = "1",
      paramLabel = "QUERY",
      description = "Words, \"phrases\", AND, OR, NOT, wild* and field:word.")
  String text = "";

  @Mixin Syntax syntax = new Syntax();

  @Mixin Context context = new Context();

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Show at most N documents (default: 10, or all in a sheet).")
  @Nullable Integer limit;

  /** Creates the command. */
  public SearchCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run(OpenIndex index, Corpus corpus, Names names) throws IOException {
    context.validate();
    int most = limit(limit, 10);
    Query parsed =
        syntax.isPattern()
            ? new TokenPatternQuery(corpus.field(), finder(index, corpus, syntax).pattern(text))
            : Queries.parse(text, index, corpus.field(), fields, terminal, false);
    IndexSearcher searcher = new IndexSearcher(index.reader());
    Query query = searcher.rewrite(SequenceQueries.swapPhrases(parsed));
    Weight weight = searcher.createWeight(query, ScoreMode.COMPLETE_NO_SCORES, 1);
    Snippets snippets = corpus.snippets(query);
    IOFunction<ScoreDoc, Found> show =
        hit -> {
          List<Snippet> best =
              context.showsText(corpus, hit.doc)
                  ? snippets.best(
                      hit.doc, 1, Math.clamp(2L * context.width + 1, 1, Integer.MAX_VALUE))
                  : List.of();
          return new Found(
              hit.doc,
              names.of(hit.doc),
              hit.score,
              snippet(index, corpus, weight, hit.doc),
              best.isEmpty() ? null : best.getFirst().text(),
              best.isEmpty() ? null : best.getFirst().marks());
        };
    Query filter = filter();
    if (filter != null) {
      query =
          new BooleanQuery.Builder()
              .add(query, BooleanClause.Occur.MUST)
              .add(filter, BooleanClause.Occur.FILTER)
              .build();
    }
    if (isSheet()) {
      Sheet sheet = sheet("doc", "source", "score", "snippet");
      forEach(
          searcher,
          query,
          most,
          hit -> sheet.row(hit.doc, names.of(hit.doc), hit.score, show.apply(hit).shown()));
      return;
    }
    List<Found> hits = new ArrayList<>();
    forEach(searcher, query, most, hit -> hits.add(show.apply(hit)));
    int documents = searcher.count(query);
    if (json) {
      terminal.json(new Result(parsed.toString(), documents, hits));
    } else if (hits.isEmpty()) {
      terminal.note("No document matches \"" + parsed + "\".");
    } else {
      Table table = new Table("rll").row("score", "document", "match");
      hits.forEach(hit -> table.row(Text.format("%.3f", hit.score()), hit.source(), hit.shown()));
      table.print(terminal);
      if (hits.size() < documents) {
        terminal.flush();
        terminal.note(
            Text.format("%,d of %s; see --limit.", hits.size(), Text.count(documents, "document")));
      }
    }
  }

  /** Streams the best documents, a page at a time. */
  private static void forEach(
      IndexSearcher searcher, Query query, int most, IOConsumer<ScoreDoc> each) throws IOException {
    ScoreDoc last = null;
    for (int left = most; left > 0; left -= PAGE) {
      ScoreDoc[] page = searcher.searchAfter(last, query, Math.min(left, PAGE)).scoreDocs;
      for (ScoreDoc hit : page) {
        each.accept(hit);
        last = hit;
      }
      if (page.length < PAGE) {
        return;
      }
    }
  }

  private String snippet(OpenIndex index, Corpus corpus, Weight weight, int doc)
      throws IOException {
    List<LeafReaderContext> leaves = index.reader().leaves();
    LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
    Matches matches = weight.matches(leaf, doc - leaf.docBase);
    MatchesIterator first = matches == null ? null : matches.getMatches(corpus.field());
    if (first == null || !first.next()) {
      return Line.text(corpus.tokens(doc, 0, Math.clamp(2L * context.width, 0, Integer.MAX_VALUE)));
    }
    return corpus
        .line(new Hit(doc, first.startPosition(), first.endPosition() + 1), context.width)
        .toString();
  }
}
