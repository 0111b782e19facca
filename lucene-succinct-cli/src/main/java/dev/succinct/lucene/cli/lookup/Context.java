// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.Line;
import dev.succinct.lucene.corpus.OriginalLine;
import java.io.IOException;
import picocli.CommandLine.Option;

/** The options that say what is shown around a hit. */
final class Context {
  private static final int MAX_PARTS = 5;

  @Option(
      names = "--width",
      paramLabel = "N",
      description = "Show N positions on either side (default: ${DEFAULT-VALUE}).")
  int width = 5;

  @Option(
      names = "--terms",
      description =
          "Show the indexed terms, not the text: _ is a position without one, and a|b are two at one position.")
  boolean terms;

  void validate() {
    LookupCommand.atLeast("--width", width, 0);
  }

  /** Returns whether a document is to be shown as it was written. */
  boolean showsText(Corpus corpus, int doc) throws IOException {
    return !terms && corpus.hasText(doc);
  }

  NamedLine line(Corpus corpus, Hit hit, Names names) throws IOException {
    Line line = corpus.line(hit, width);
    OriginalLine text = showsText(corpus, hit.doc()) ? written(corpus, hit) : null;
    return new NamedLine(
        hit.doc(),
        names.of(hit.doc()),
        hit.start(),
        line.leftText(),
        line.matchText(),
        line.rightText(),
        text == null ? null : text.left(),
        text == null ? null : text.match(),
        text == null ? null : text.right());
  }

  /** Where one written word is several tokens, the later ones have no text but that word. */
  private OriginalLine written(Corpus corpus, Hit hit) throws IOException {
    OriginalLine line = corpus.originalLine(hit, width);
    for (int back = 1; line.match().isEmpty() && back <= Math.min(MAX_PARTS, hit.start()); back++) {
      line = corpus.originalLine(new Hit(hit.doc(), hit.start() - back, hit.end()), width);
    }
    return line;
  }
}
