// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.analysis.AnalysedText;
import dev.succinct.lucene.cli.index.FieldOptions;
import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.corpus.Phrase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.analysis.Analyzer;

/** Turns a text that a person typed into hits. This is the one place that does. */
public final class Finder {
  private final OpenIndex index;
  private final Corpus corpus;
  private final FieldOptions fields;
  private final Terminal terminal;

  /** Looks in a corpus of the index, with the analyzer that the options choose. */
  public Finder(OpenIndex index, Corpus corpus, FieldOptions fields, Terminal terminal) {
    this.index = index;
    this.corpus = corpus;
    this.fields = fields;
    this.terminal = terminal;
  }

  /**
   * Returns the hits of a text. Of several readings it takes the longest that occurs, and warns.
   */
  public Hits find(String text) throws IOException {
    List<Hits> readings = readings(text);
    List<Hits> found = new ArrayList<>();
    for (Hits hits : readings) {
      if (readings.size() > 1 && hits.documents() > 0) {
        found.add(hits);
      }
    }
    if (found.size() > 1) {
      terminal.warn(
          Text.format(
              "the analyzer reads \"%s\" as %s; these are the hits of the first alone, so look up the others too",
              text,
              found.stream()
                  .map(hits -> "\"" + hits.phrase() + '"')
                  .collect(Collectors.joining(" or "))));
    }
    return (found.isEmpty() ? readings : found).getFirst();
  }

  /** Returns the hits of each reading of a text, and warns of what the analyzer did to it. */
  List<Hits> readings(String typed) throws IOException {
    String field = corpus.field();
    String text = FieldOptions.cleaned(index, field, typed);
    List<Hits> readings = new ArrayList<>();
    try (Analyzer analyzer = fields.analyzer(index, field)) {
      AnalysedText analysed = new AnalysedText(analyzer, field, text);
      if (analysed.isEmpty()) {
        throw new Failure("the analyzer leaves no token of \"%s\"; %s", text, analysed.advice());
      }
      analysed.warnings().forEach(terminal::warn);
      for (Phrase reading : analysed.readings()) {
        readings.add(corpus.find(reading));
      }
      if (readings.isEmpty()) {
        readings.add(corpus.find(Phrase.analyze(analyzer, field, text)));
      }
    }
    if (fields.isGuess(index, field) && readings.getFirst().documents() == 0) {
      terminal.warn(
          "the index records no analyzer, and the standard one made \""
              + readings.getFirst().phrase()
              + "\" of the text; see --analyzer");
    }
    return readings;
  }
}
