// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.analysis;

import dev.succinct.lucene.cli.terminal.Failure;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.jspecify.annotations.Nullable;

/**
 * How a field's text becomes terms, as an index remembers it in the user data of its commit.
 *
 * @param name what {@link Analyzers#create} takes
 * @param evened whether a {@link TypingFilter} comes before a language's analyzer. It does not in
 *     the indexes of the first release.
 */
public record Analysis(String name, boolean evened) {
  /** That of files which bring their own tokens. These keep their case, and look-ups ignore it. */
  public static final Analysis ANNOTATED = new Analysis(Analyzers.ANNOTATED, false);

  private static final String EVENED_KEY = "succinct.typing.";
  private static final String EVENED = "1";

  /** Returns what a name stands for in a new index. */
  public static Analysis forNewIndex(String name) {
    if (name.equals(Analyzers.ANNOTATED)) {
      throw new Failure("annotated files need no --analyzer");
    }
    return new Analysis(name, Languages.ALL.containsKey(name.toLowerCase(Locale.ROOT)));
  }

  /** Returns what a commit records for a field, or null. */
  public static @Nullable Analysis recorded(Map<String, String> commitData, String field) {
    String name = commitData.get(Analyzers.COMMIT_KEY + field);
    return name == null
        ? null
        : new Analysis(name, EVENED.equals(commitData.get(EVENED_KEY + field)));
  }

  /** Returns whether the terms are stems, and not words. */
  public boolean stems() {
    String plain = name.toLowerCase(Locale.ROOT);
    return Languages.ALL.containsKey(plain)
        ? !plain.matches("cjk|thai")
        : plain.matches(".*(stem|porter).*");
  }

  /** Records this for a field. */
  public void record(Map<String, String> commitData, String field) {
    commitData.put(Analyzers.COMMIT_KEY + field, name);
    if (evened) {
      commitData.put(EVENED_KEY + field, EVENED);
    }
  }

  /** Returns a new analyzer, for the caller to close. */
  public Analyzer create() {
    Analyzer analyzer = Analyzers.create(equals(ANNOTATED) ? "whitespace" : name);
    return evened ? Analyzers.evened(analyzer, name.matches("(?i)persian|sorani")) : analyzer;
  }
}
