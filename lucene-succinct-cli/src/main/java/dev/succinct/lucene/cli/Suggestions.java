// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.search.spell.LevenshteinDistance;

/** Guesses which command was meant: by what other tools call it, or else by its spelling. */
final class Suggestions {
  private static final Map<String, String> OTHER_NAMES =
      Map.ofEntries(
          Map.entry("check", "verify|validate|fsck|test|doctor|checkindex"),
          Map.entry("kwic", "concordance|concord|context|grep"),
          Map.entry("search", "find|query"),
          Map.entry("inspect", "info|stats?|status|describe|size|du"),
          Map.entry("index", "add|append|build|create|import|ingest|update"),
          Map.entry("convert", "migrate|upgrade|copy"),
          Map.entry("count", "wc"),
          Map.entry("freq", "frequenc(y|ies)|wordlist|words|ngrams?|top"),
          Map.entry("text", "cat|show|print|get"),
          Map.entry("collocates", "collocations?"),
          Map.entry("--help", "help"),
          Map.entry("--version", "version"));

  private static final float ALIKE = 0.5f;

  private Suggestions() {}

  /** Returns the likeliest first, and none that is far-fetched. */
  static List<String> commands(String typed, Set<String> commands) {
    String word = typed.toLowerCase(Locale.ROOT);
    for (Map.Entry<String, String> names : OTHER_NAMES.entrySet()) {
      if (word.matches(names.getValue())) {
        return List.of(names.getKey());
      }
    }
    LevenshteinDistance likeness = new LevenshteinDistance();
    return commands.stream()
        .filter(command -> command.startsWith(word) || likeness.getDistance(word, command) >= ALIKE)
        .sorted(Comparator.comparingDouble(command -> -likeness.getDistance(word, command)))
        .toList();
  }
}
