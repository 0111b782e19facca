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
    OriginalLine text = showsText(corpus, hit.doc()) ? corpus.originalLine(hit, width) : null;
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
}
