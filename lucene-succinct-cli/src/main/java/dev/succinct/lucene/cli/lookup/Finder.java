// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.analysis.AnalysedText;
import dev.succinct.lucene.cli.analysis.Sentences;
import dev.succinct.lucene.cli.index.FieldOptions;
import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.corpus.Phrase;
import dev.succinct.lucene.pattern.TokenPattern;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.lucene.analysis.Analyzer;

/** Turns a text that a person typed into hits. This is the one place that does. */
public final class Finder {
  /** Some hits, and what results call the thing that was looked for. */
  public record Found(String terms, Hits hits) {
    /** Returns the terms in quotes, unless they are a pattern that has its own. */
    String quoted() {
      return terms.matches("(?s)[\\[<].*|.*\".*") ? terms : '"' + terms + '"';
    }
  }

  private static final Pattern LIKE_CQL =
      Pattern.compile("\\[\\s*+(\\w++\\s*+!?=\\s*+[\"']|])|</?s/?>");

  private final OpenIndex index;
  private final Corpus corpus;
  private final FieldOptions fields;
  private final Syntax syntax;
  private final Terminal terminal;

  /** Looks in a corpus of the index, with the analyzer and the syntax that the options choose. */
  public Finder(
      OpenIndex index, Corpus corpus, FieldOptions fields, Syntax syntax, Terminal terminal) {
    this.index = index;
    this.corpus = corpus;
    this.fields = fields;
    this.syntax = syntax;
    this.terminal = terminal;
  }

  /**
   * Returns the hits of a text. Of several readings it takes the longest that occurs, and warns.
   */
  public Found find(String text) throws IOException {
    List<Found> readings = readings(text);
    List<Found> found = new ArrayList<>();
    for (Found reading : readings) {
      if (readings.size() > 1 && reading.hits().documents() > 0) {
        found.add(reading);
      }
    }
    if (found.size() > 1) {
      terminal.warn(
          Text.format(
              "the analyzer reads \"%s\" as %s; these are the hits of the first alone, and --wildcards finds them all",
              text, found.stream().map(Found::quoted).collect(Collectors.joining(" or "))));
    }
    return (found.isEmpty() ? readings : found).getFirst();
  }

  /** Returns the hits of each reading of a text, and warns of what the analyzer did to it. */
  List<Found> readings(String typed) throws IOException {
    String field = corpus.field();
    String text = FieldOptions.cleaned(index, field, typed);
    boolean pattern = syntax.isPattern();
    List<Found> readings =
        pattern || (index.isAnnotated(field) && !fields.namesAnalyzer())
            ? List.of(new Found(text.strip(), corpus.find(pattern(text))))
            : phrases(text);
    Found first = readings.getFirst();
    if (!pattern && !hint(text).isEmpty()) {
      terminal.warn("searched for \"" + first.terms() + "\"" + hint(text));
    }
    if (!syntax.cql && fields.isGuess(index, field) && first.hits().documents() == 0) {
      terminal.warn(
          "the index records no analyzer, and the standard one made \""
              + first.terms()
              + "\" of the text; see --analyzer");
    }
    if (!pattern && index.isAnnotated(field) && first.hits().documents() == 0) {
      terminal.warn(
          "an annotated index has its files' own tokens, which may cut a word, as cannot into can"
              + " and not; if so, give the parts");
    }
    return readings;
  }

  /** Returns a text as a pattern whose layers and spans the field has. */
  TokenPattern pattern(String typed) throws IOException {
    String field = corpus.field();
    TokenPattern pattern;
    try (Analyzer analyzer = fields.analyzer(index, field)) {
      pattern =
          new Patterns(field, analyzer, index.analysis(field), terminal)
              .of(FieldOptions.cleaned(index, field, typed), syntax);
    }
    if (pattern.spans().contains(Sentences.SPAN) && !corpus.spans().contains(Sentences.SPAN)) {
      throw new Failure(
          "%s knows no sentences; succinct index finds them for a new index, unless --no-sentences is given",
          index.path());
    }
    corpus.find(pattern);
    return pattern;
  }

  /** Names the option that a text looks written for, or returns "". */
  private static String hint(String text) {
    if (LIKE_CQL.matcher(text).find()) {
      return "; for a pattern, give --cql";
    }
    return TokenPattern.hasWildcards(text)
        ? "; *, ? and | are wildcards only with --wildcards"
        : "";
  }

  private List<Found> phrases(String text) throws IOException {
    String field = corpus.field();
    List<Found> readings = new ArrayList<>();
    try (Analyzer analyzer = fields.analyzer(index, field)) {
      AnalysedText analysed = new AnalysedText(analyzer, field, text);
      if (analysed.isEmpty()) {
        throw new Failure(
            "the analyzer leaves no token of \"%s\"%s",
            text, hint(text).isEmpty() ? "; " + analysed.advice() : hint(text));
      } else if (!LIKE_CQL.matcher(text).find()) {
        new AnalysedText(analyzer, field, text.replaceAll("[*?|]", " ").strip())
            .warnings()
            .forEach(terminal::warn);
      }
      List<Phrase> phrases = analysed.readings();
      for (Phrase phrase :
          phrases.isEmpty() ? List.of(Phrase.analyze(analyzer, field, text)) : phrases) {
        readings.add(new Found(phrase.toString(), corpus.find(phrase)));
      }
    }
    return readings;
  }
}
