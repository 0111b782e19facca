// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.analysis.AnalysedText;
import dev.succinct.lucene.cli.analysis.Analysis;
import dev.succinct.lucene.cli.analysis.Analyzers;
import dev.succinct.lucene.cli.analysis.Typesetting;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Phrase;
import dev.succinct.lucene.pattern.TokenPattern;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.jspecify.annotations.Nullable;

/**
 * Turns typed text into a {@link TokenPattern} for a field. A pattern matches terms, so this spells
 * words as the field's analyzer does where that is safe, and warns where it is not.
 */
final class Patterns {
  /** A string of CQL, and the layer that it is compared with. */
  private static final Pattern STRING =
      Pattern.compile(
          "(?:(?<![\\w-])([\\w-]++)\\s*+!?=\\s*+)?([\"'])((?:\\\\.|(?!\\2)[^\\\\])*+)\\2");

  /** A regular expression that stands for just one text. */
  private static final Pattern LITERAL =
      Pattern.compile("(?:[^\\\\.?*+|(){}\\[\\]^$]|\\\\\\p{Punct})++");

  /**
   * A character of a regular expression that is not ASCII; or else a class or an escape, to pass
   * over.
   */
  private static final Pattern FOREIGN =
      Pattern.compile("\\\\.|\\[(?:\\\\.|[^\\\\\\]])*+]|(\\P{ASCII})");

  private static final Pattern SPACED_BAR = Pattern.compile("\\s*+(?<!\\\\)\\|\\s*+");
  private static final Pattern WILDCARD = Pattern.compile("(?<!\\\\)[*?]");

  /** Wildcards among letters that a tokenizer leaves together. */
  private static final Pattern ONE_WORD =
      Pattern.compile("[*?\\p{L}\\p{M}\\p{N}&&[^\\p{IsHan}\\p{IsHiragana}]]+");

  /** Where treebanks cut a word: do n't, dog 's, l' eau, end . */
  private static final List<Pattern> CUTS =
      Stream.of("(?i)(?=n't\\b)|(?<!n)(?=')|(?<=n)(?='(?!t\\b))", "(?<=')", "(?=')|(?<=')")
          .map(cut -> Pattern.compile(cut + "|(?=[\\p{P}&&[^']])|(?<=[\\p{P}&&[^']])"))
          .toList();

  private final String field;
  private final Analyzer analyzer;
  private final @Nullable Analysis recorded;
  private final Terminal terminal;

  /** Whether a word has several readings, all of which the index has wherever it has that word. */
  private boolean graph;

  Patterns(String field, Analyzer analyzer, @Nullable Analysis recorded, Terminal terminal) {
    this.field = field;
    this.analyzer = analyzer;
    this.recorded = recorded;
    this.terminal = terminal;
  }

  /** Reads a text as the options say. If they say nothing, the field must be an annotated one. */
  TokenPattern of(String typed, Syntax syntax) throws IOException {
    // A word processor makes every quotation mark curly.
    String text = syntax.cql && typed.indexOf('"') < 0 ? typed.replaceAll("[“”„]", "\"") : typed;
    text = syntax.wildcards ? SPACED_BAR.matcher(text).replaceAll("|") : text;
    TokenPattern pattern;
    if (Analysis.ANNOTATED.equals(recorded)) {
      pattern = syntax.cql ? TokenPattern.parse(text) : annotated(text, syntax.wildcards);
    } else {
      pattern = syntax.cql ? cql(text) : wildcards(text);
    }
    if (recorded != null && recorded.stems()) {
      terminal.warn(
          "the analyzer "
              + recorded.name()
              + " indexes stems, so a pattern must fit the stem and not the whole word; kwic --terms shows them");
    }
    pattern = recorded == null ? pattern : pattern.withValueGap(Analyzers.VALUE_GAP);
    return syntax.longest || graph ? pattern.longest() : pattern;
  }

  private static List<String> words(String text) {
    List<String> words =
        Stream.of(text.split("(?U)\\s+", -1)).filter(word -> !word.isEmpty()).toList();
    if (words.isEmpty()) {
      throw new Failure("the text has no word");
    }
    return words;
  }

  /**
   * Matches words in any case and with either apostrophe, whole or cut as a treebank may have them.
   */
  static TokenPattern annotated(String text, boolean wildcards) {
    List<String> slots = new ArrayList<>();
    for (String word : words(Typesetting.undo(text).replace('’', '\''))) {
      Set<String> readings = new LinkedHashSet<>();
      readings.add(wildcards ? TokenPattern.quoteWildcards(word) : TokenPattern.quote(word));
      for (Pattern cut : wildcards && TokenPattern.hasWildcards(word) ? List.<Pattern>of() : CUTS) {
        readings.add(
            cut.splitAsStream(word).map(TokenPattern::quote).collect(Collectors.joining(" ")));
      }
      slots.add(anyOf(readings).replace("\\'", "[\\'’ʼ]").replaceAll("(?iu)ss|ß", "(ss|ß)"));
    }
    return TokenPattern.parse(String.join(" ", slots));
  }

  private static String anyOf(Set<String> readings) {
    return readings.size() == 1
        ? readings.iterator().next()
        : "(" + String.join(" | ", readings) + ")";
  }

  private TokenPattern cql(String text) throws IOException {
    // A fault is reported at its column in the text as it was typed.
    TokenPattern typed = TokenPattern.parse(text);
    StringBuilder cql = new StringBuilder();
    int copied = 0;
    for (Matcher string = STRING.matcher(text); string.find(); ) {
      if (string.group(1) == null || string.group(1).equals(TokenPattern.WORD)) {
        String regex =
            FOREIGN
                .matcher(string.group(3))
                .replaceAll(
                    found ->
                        Matcher.quoteReplacement(
                            found.group(1) == null ? found.group() : respelled(found.group())));
        warnIfNoTerm(regex);
        cql.append(text, copied, string.start(3)).append(regex);
        copied = string.end(3);
      }
    }
    return copied == 0
        ? typed
        : TokenPattern.parse(cql.append(text, copied, text.length()).toString());
  }

  /** Returns a regular expression for what the analyzer makes of a character, such as ss for ß. */
  private String respelled(String character) {
    String plain = normalized(character);
    if (plain.equalsIgnoreCase(character)) {
      return character;
    }
    String quoted = TokenPattern.quote(plain);
    String regex = quoted.substring(1, quoted.length() - 1);
    return plain.length() > 1 ? "(" + regex + ")" : regex;
  }

  private void warnIfNoTerm(String regex) throws IOException {
    if (regex.startsWith("(?-i)") && normalized("A").equals("a")) {
      terminal.warn(
          "the index holds its terms in lower case, so (?-i) cannot tell how a word was written");
    } else if (LITERAL.matcher(regex).matches()) {
      String word = regex.replaceAll("\\\\(.)", "$1");
      List<String> terms =
          new AnalysedText(analyzer, field, word)
              .words().stream().map(AnalysedText.Word::term).toList();
      if (terms.stream().noneMatch(word::equalsIgnoreCase)) {
        terminal.warn(
            Text.format(
                "a pattern matches single terms, and the analyzer makes %s of \"%s\"",
                terms.isEmpty()
                    ? "none"
                    : terms.stream().map(TokenPattern::quote).collect(Collectors.joining(" ")),
                word));
      }
    }
  }

  private String normalized(String text) {
    return Text.term(analyzer.normalize(field, text));
  }

  private TokenPattern wildcards(String text) throws IOException {
    List<String> slots = new ArrayList<>();
    for (String word : words(text)) {
      Set<String> readings = new LinkedHashSet<>();
      boolean leavesHole = false;
      for (String choice : word.split("(?<!\\\\)\\|", -1)) {
        String reading = reading(choice);
        if (!reading.isEmpty()) {
          readings.add(reading);
        }
        leavesHole |= choice.codePoints().anyMatch(Character::isLetter);
      }
      if (!readings.isEmpty() || leavesHole) {
        slots.add(readings.isEmpty() ? "[]" : anyOf(readings));
      }
    }
    // As in a phrase, a stop word at an edge asks for nothing.
    String cql = String.join(" ", slots).replaceAll("^(\\[] ?)+|( \\[])+$", "");
    if (cql.isEmpty()) {
      throw new Failure("the analyzer leaves no token of \"%s\"", text);
    }
    return TokenPattern.parse(cql);
  }

  /** Returns CQL for a word without alternatives, or "" if the analyzer leaves nothing of it. */
  private String reading(String word) throws IOException {
    if (WILDCARD.matcher(word).find() && ONE_WORD.matcher(word).matches()) {
      return quoteNormalized(word);
    }
    // A letter stands in for each wildcard, so that the analyzer cuts e-mai* where it cuts e-mail.
    String plain = word.replaceAll("\\\\([*?|])", "$1");
    String filled = WILDCARD.matcher(word).replaceAll("q").replaceAll("\\\\([*?|])", "$1");
    AnalysedText analysed = new AnalysedText(analyzer, field, filled);
    if (analysed.isEmpty() && word.codePoints().anyMatch(Character::isLetter)) {
      terminal.warn(
          "the analyzer drops \"" + word + "\", so it was not searched for; " + analysed.advice());
    } else if (filled.equals(plain)) {
      analysed.warnings().forEach(terminal::warn);
    } else if (!analysed.warnings().isEmpty()) {
      terminal.warn("the analyzer drops a part of \"" + word + "\"; " + analysed.advice());
    }
    List<String> slots = new ArrayList<>();
    int last = -1;
    for (AnalysedText.Word token : analysed.words()) {
      String typed = plain.substring(token.start(), token.end());
      boolean wild = !filled.startsWith(typed, token.start());
      // After a Chinese character, which is a token already, * has nothing left to match.
      if (token.position() > last && !(wild && typed.equals("*"))) {
        slots.addAll(Collections.nCopies(slots.isEmpty() ? 0 : token.position() - last - 1, "[]"));
        slots.add(wild ? quoteNormalized(typed) : TokenPattern.quote(token.term()));
        last = token.position();
      }
    }
    if (filled.equals(plain) && !analysed.readings().isEmpty()) {
      graph = true;
      return anyOf(
          analysed.readings().stream()
              .map(Patterns::quote)
              .collect(Collectors.toCollection(LinkedHashSet::new)));
    }
    return String.join(" ", slots);
  }

  private static String quote(Phrase phrase) {
    String[] slots = new String[phrase.length()];
    Arrays.fill(slots, "[]");
    for (int k = 0; k < phrase.positions().length; k++) {
      slots[phrase.positions()[k]] = TokenPattern.quote(Text.term(phrase.terms().get(k)));
    }
    return String.join(" ", slots);
  }

  private String quoteNormalized(String word) {
    return TokenPattern.quoteWildcards(
        Pattern.compile("[^*?]+")
            .matcher(word)
            .replaceAll(
                part -> Matcher.quoteReplacement(normalized(part.group()).replace("\\", "\\\\"))));
  }
}
