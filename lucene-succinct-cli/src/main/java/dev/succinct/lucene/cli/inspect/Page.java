// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.inspect;

import static dev.succinct.lucene.cli.terminal.WebPage.escape;

import com.google.errorprone.annotations.FormatMethod;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.cli.terminal.WebPage;
import dev.succinct.lucene.corpus.Dispersion;
import java.io.IOException;
import java.util.List;

/** The {@link WebPage} that describes an index. */
final class Page {
  private static final int OPEN_LEVELS = 3;

  private final StringBuilder html = new StringBuilder();
  private final Parts parts = new Parts();

  /** Starts the page with the fields and the tree of sizes. */
  Page(Report report) throws IOException {
    html.append(WebPage.start(report.path() + ": succinct inspect"));
    add("<h1>%s</h1>\n<p>%s</p>\n", escape(report.path()), escape(report.summary()));
    add(
        "<h2>Fields</h2>\n<p>n is the number of tokens, and σ the number of distinct terms. H0, the entropy, is the bits that a token needs if only the terms' frequencies are known.</p>\n");
    add("<div class='wide'><table id='fields'>\n");
    addRow("th", Report.COLUMNS);
    report.rows().forEach(row -> addRow("td", row));
    add("</table></div>\n<h2>Sizes</h2>\n<div id='sizes'>\n");
    add(
        "<div class='row head'><span></span><span></span><span>bytes</span><span>bits/token</span></div>\n");
    // Many open segments would push the charts far down the page.
    addNode(
        "",
        report.size(),
        report.size().bytes(),
        0,
        report.segments().size() > 1 ? 1 : OPEN_LEVELS);
    add("</div>\n");
  }

  void addFrequencies(String field, Frequencies frequencies) {
    add("<h2>Frequencies in %s</h2>\n", escape(field));
    add(
        "<p>%s, of which %,d occur once. Deleted documents count here.</p>\n",
        Text.count(frequencies.vocabularySize(), "term"), frequencies.terms().getOrDefault(1L, 0L));
    add("<div class='beside'>\n%s<table id='top'>\n", Charts.frequencyCurve(frequencies));
    addRow("th", List.of("term", "occurrences"));
    for (Frequencies.Entry entry : frequencies.top()) {
      addRow("td", List.of(Text.term(entry.term()), Text.number(entry.count())));
    }
    add("</table>\n</div>\n");
  }

  void startDispersion(String field) {
    add("<h2>Dispersion in %s</h2>\n", escape(field));
    add(
        "<p>Occurrences from the first token of the index to the last. DP, the deviation of proportions, is 0 for an even spread, and near 1 for a single cluster.</p>\n");
  }

  void addDispersion(String terms, long count, Dispersion dispersion, long tokens) {
    add(
        "<figure>\n<figcaption><b>%s</b> %s%s</figcaption>\n%s%s</figure>\n",
        escape(terms),
        Text.count(count, "occurrence"),
        count == 0 ? "" : Text.format(", DP %.2f", dispersion.deviation()),
        Charts.dispersion(dispersion),
        Charts.axis(tokens));
  }

  String finish() {
    return html + "</html>\n";
  }

  private void addRow(String tag, List<String> cells) {
    add("<tr>");
    cells.forEach(cell -> add("<%s>%s</%1$s>", tag, escape(cell)));
    add("</tr>\n");
  }

  private void addNode(String parent, SizeNode node, long total, int level, int openLevels) {
    String cells =
        Text.format(
            "<span style='padding-left:%.1frem'>%s</span><span><i style='width:%.2f%%'></i></span><span>%,d</span><span>%s</span><small style='padding-left:%1$.1frem'>%s</small>",
            1.0 * level,
            escape(node.name()),
            100.0 * node.bytes() / total,
            node.bytes(),
            node.bitsText(),
            escape(parts.explain(parent, node.name())));
    if (node.children().isEmpty()) {
      add("<div class='row'>%s</div>\n", cells);
      return;
    }
    add("<details%s><summary class='row'>%s</summary>\n", level < openLevels ? " open" : "", cells);
    node.children().forEach(child -> addNode(node.name(), child, total, level + 1, openLevels));
    add("</details>\n");
  }

  @FormatMethod
  private void add(String format, Object... args) {
    html.append(Text.format(format, args));
  }
}
