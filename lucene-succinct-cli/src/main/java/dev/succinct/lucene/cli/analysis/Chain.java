// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.analysis;

import dev.succinct.lucene.cli.terminal.Failure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharFilterFactory;
import org.apache.lucene.analysis.TokenFilterFactory;
import org.apache.lucene.analysis.TokenizerFactory;
import org.apache.lucene.analysis.custom.CustomAnalyzer;

/**
 * Makes an analyzer of char filters, a tokenizer and token filters, by their names in Lucene.
 *
 * <pre>
 * chain = step ("+" step)*
 * step  = name ["(" key "=" value ("," key "=" value)* ")"]
 * </pre>
 *
 * A value that has a comma or a closing bracket goes in single quotes.
 */
final class Chain {
  private record Step(String name, Map<String, String> parameters) {
    boolean isIn(Set<String> names) {
      return names.stream().anyMatch(name::equalsIgnoreCase);
    }
  }

  private static final Pattern NAME = Pattern.compile("\\s*(\\w*)\\s*(\\((?:\\s*\\))?)?");
  private static final Pattern PARAMETER =
      Pattern.compile("\\s*([\\w.]+)\\s*=\\s*(?:'([^']*)'\\s*|([^,)]*))([,)])");
  private static final Pattern END = Pattern.compile("\\s*(\\+|\\z)");

  private final String text;
  private int at;

  private Chain(String text) {
    this.text = text;
  }

  static Analyzer create(String text) {
    Deque<Step> steps = new Chain(text).steps();
    // Files such as stop words are looked for in the working folder, and then in Lucene's jars.
    CustomAnalyzer.Builder chain = CustomAnalyzer.builder(Path.of("").toAbsolutePath());
    try {
      while (steps.size() > 1 && steps.getFirst().isIn(CharFilterFactory.availableCharFilters())) {
        Step filter = steps.removeFirst();
        chain.addCharFilter(filter.name(), filter.parameters());
      }
      Step tokenizer = steps.removeFirst();
      if (!tokenizer.isIn(TokenizerFactory.availableTokenizers())) {
        throw new Failure(
            "unknown tokenizer \"%s\"; choose from %s, after any of the char filters %s",
            tokenizer.name(),
            list(TokenizerFactory.availableTokenizers()),
            list(CharFilterFactory.availableCharFilters()));
      }
      chain.withTokenizer(tokenizer.name(), tokenizer.parameters());
      for (Step filter : steps) {
        if (!filter.isIn(TokenFilterFactory.availableTokenFilters())) {
          throw new Failure(
              "unknown token filter \"%s\"; choose from %s",
              filter.name(), list(TokenFilterFactory.availableTokenFilters()));
        }
        chain.addTokenFilter(filter.name(), filter.parameters());
      }
    } catch (IllegalArgumentException | IOException e) {
      throw new Failure("cannot make the analyzer \"%s\": %s", text, Failure.describe(e));
    }
    return chain.build();
  }

  private static String list(Set<String> names) {
    return String.join(", ", new TreeSet<>(names));
  }

  private Deque<Step> steps() {
    Deque<Step> steps = new ArrayDeque<>();
    do {
      Matcher name = expect(NAME, "a name");
      Map<String, String> parameters = new HashMap<>();
      for (boolean more = "(".equals(name.group(2)); more; ) {
        Matcher parameter = expect(PARAMETER, "key=value, and then a comma or a closing bracket");
        String quoted = parameter.group(2);
        parameters.put(parameter.group(1), quoted != null ? quoted : parameter.group(3).strip());
        more = parameter.group(4).equals(",");
      }
      steps.add(new Step(name.group(1), parameters));
    } while (!expect(END, "a plus sign").group(1).isEmpty());
    return steps;
  }

  private Matcher expect(Pattern pattern, String what) {
    Matcher found = pattern.matcher(text).region(at, text.length());
    if (!found.lookingAt()) {
      throw new Failure("the analyzer \"%s\" needs %s at column %d", text, what, at + 1);
    }
    at = found.end();
    return found;
  }
}
