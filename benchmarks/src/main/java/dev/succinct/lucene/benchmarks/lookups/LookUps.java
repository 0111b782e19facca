// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.lookups;

import dev.succinct.lucene.benchmarks.corpus.MissingInputException;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.workload.Segments;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Draws terms, and phrases of two to four words, from seeded random places in live documents. */
final class LookUps {
  /** A word with any other character would be a regular expression to BlackLab, and slower. */
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{Nd}]+");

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
    List<String> queries = new ArrayList<>();
    for (int attempts = 0; queries.size() < count; attempts++) {
      if (attempts == ATTEMPTS) {
        throw new MissingInputException("the text has too few plain words to draw queries from");
      }
      String query = quote(random.nextLong(text.length()), phrases ? random.nextInt(2, 5) : 1);
      if (query != null) {
        queries.add(query);
      }
    }
    return queries;
  }

  private @Nullable String quote(long offset, int length) throws IOException {
    int doc = text.doc(offset);
    if (Segments.isDeleted(doc) || offset + length > text.docStart(doc + 1)) {
      return null;
    }
    StringJoiner query = new StringJoiner(" ");
    long rarest = Long.MAX_VALUE;
    for (long i = offset; i < offset + length; i++) {
      String word = text.term(text.access(i)).utf8ToString();
      if (!WORD.matcher(word).matches()) {
        return null;
      }
      rarest = Math.min(rarest, text.count(text.access(i)));
      query.add('"' + word + '"');
    }
    return rarest <= maxCount ? query.toString() : null;
  }
}
