// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.lookups;

import dev.succinct.lucene.benchmarks.corpus.MissingInputException;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.workload.Segments;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Draws terms, phrases of two to four words, and patterns, from seeded random places in live
 * documents.
 */
final class LookUps {
  /** A word with any other character would be a regular expression to BlackLab, and slower. */
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{Nd}]+");

  /**
   * Our patterns ignore case and the rivals' do not, so they avoid letters with two lower cases.
   */
  private static final Pattern ONE_CASE =
      Pattern.compile("[\\p{L}\\p{Nd}&&[^\u03c2\u03c3\u03bc\u00b5]]+");

  private static final int ATTEMPTS = 10_000;

  private final Symbols text;
  private final Random random;
  private final long maxCount;

  /** A query will have a word that occurs no more than {@code maxCount} times. */
  LookUps(Symbols text, long seed, long maxCount) {
    this.text = text;
    this.random = new Random(seed);
    this.maxCount = maxCount;
  }

  /** Returns the next queries, in CQL. */
  List<String> draw(boolean phrases, int count) throws IOException {
    return draw(
        count,
        () -> {
          List<String> words =
              words(random.nextLong(text.length()), phrases ? random.nextInt(2, 5) : 1, WORD);
          return words == null ? null : '"' + String.join("\" \"", words) + '"';
        });
  }

  /** Returns the next patterns of a kind. */
  List<String> draw(PatternKind kind, int count) throws IOException {
    return draw(
        count,
        () -> {
          List<String> row = words(random.nextLong(text.length()), 4, ONE_CASE);
          List<String> others = words(random.nextLong(text.length()), 2, ONE_CASE);
          return row == null || others == null ? null : kind.cql(row, others, random);
        });
  }

  private interface Attempt {
    @Nullable String query() throws IOException;
  }

  private static List<String> draw(int count, Attempt attempt) throws IOException {
    List<String> queries = new ArrayList<>();
    for (int attempts = 0; queries.size() < count; attempts++) {
      if (attempts == ATTEMPTS) {
        throw new MissingInputException("the text has too few plain words to draw queries from");
      }
      String query = attempt.query();
      if (query != null) {
        queries.add(query);
      }
    }
    return queries;
  }

  private @Nullable List<String> words(long offset, int length, Pattern plain) throws IOException {
    int doc = text.doc(offset);
    if (Segments.isDeleted(doc) || offset + length > text.docStart(doc + 1)) {
      return null;
    }
    List<String> words = new ArrayList<>();
    long rarest = Long.MAX_VALUE;
    for (long i = offset; i < offset + length; i++) {
      String word = text.term(text.access(i)).utf8ToString();
      if (!plain.matcher(word).matches()) {
        return null;
      }
      rarest = Math.min(rarest, text.count(text.access(i)));
      words.add(word);
    }
    return rarest <= maxCount ? words : null;
  }
}
