// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import dev.succinct.lucene.match.Progress;
import dev.succinct.lucene.pattern.syntax.Formula;
import dev.succinct.lucene.pattern.syntax.Regex;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Turns tests into symbols, for one layer of a segment. Terms come through the reader that is being
 * searched, so one that it hides fits no test.
 */
final class LayerTerms {
  /**
   * Rough costs in nanoseconds: of opening a dictionary, passing a term, and finding its symbol.
   */
  private static final float OPEN = 3000;

  private static final float PASS = 30;
  private static final float LIST = 600;

  /** The symbols that fit a test, and the number of their tokens. */
  record Members(SymbolSet symbols, long count) {}

  final FieldCursor field;
  private final LeafReader reader;
  private final String name;
  private final boolean bare;
  private final Progress progress;
  private final Map<Regex, int[]> listed = new HashMap<>();

  /** Lucene's enums must stay on the thread that made them. */
  private @Nullable TermsEnum dictionary;

  private @Nullable Thread owner;

  private LayerTerms(
      LeafReader reader, String name, boolean bare, FieldCursor field, Progress progress) {
    this.reader = reader;
    this.name = name;
    this.bare = bare;
    this.field = field;
    this.progress = progress;
  }

  /** Opens a field, or returns null if the reader shows no token in it. */
  static @Nullable LayerTerms open(
      LeafReader reader, String name, @Nullable FieldCursor shared, Progress progress)
      throws IOException {
    Terms terms = reader.terms(name);
    if (terms == null) {
      return null;
    }
    FieldCursor field = shared != null ? shared : FieldCursor.open(reader, name);
    if (field == null) {
      throw new IllegalArgumentException(
          "a token pattern needs field \""
              + name
              + "\" to have positions in the Succinct postings format, which it has not in segment "
              + reader);
    }
    return new LayerTerms(reader, name, terms instanceof SuccinctTerms, field, progress);
  }

  private TermsEnum dictionary() throws IOException {
    if (dictionary == null || !Thread.currentThread().equals(owner)) {
      dictionary = Terms.getTerms(reader, name).iterator();
      owner = Thread.currentThread();
    }
    return dictionary;
  }

  /** Guesses how many tokens fit a test, without a look at the dictionary. */
  long guess(Formula.Test test) throws IOException {
    long count = 0;
    for (Regex regex : test.anyOf()) {
      count +=
          regex.words().isEmpty() ? 1 + (long) (field.size() * Math.max(regex.share(), 1e-4)) : 0;
      for (String word : regex.words()) {
        int symbol = field.vocabulary().commonSymbol(new BytesRef(word));
        if (symbol < 0 && !regex.isExact()) {
          symbol = field.vocabulary().commonSymbol(new BytesRef(word.toLowerCase(Locale.ROOT)));
        }
        count += symbol < 0 ? 0 : field.totalTermFreq(symbol);
      }
    }
    return count;
  }

  /**
   * Lists the symbols that fit a test, or returns null if that takes more than so many nanoseconds.
   */
  @Nullable Members list(Formula.Test test, float budget) throws IOException {
    int[] all = new int[0];
    int size = 0;
    for (Regex regex : test.anyOf()) {
      int[] symbols = listed.get(regex);
      if (symbols == null) {
        symbols =
            regex.isExact() ? seek(regex.words()) : intersect(regex, budget / test.anyOf().size());
        if (symbols == null) {
          return null;
        }
        listed.put(regex, symbols);
      }
      all = ArrayUtil.grow(all, size + symbols.length);
      System.arraycopy(symbols, 0, all, size, symbols.length);
      size += symbols.length;
    }
    SymbolSet set = SymbolSet.of(Arrays.copyOf(all, size));
    long count = 0;
    for (int k = 0; k < set.size(); k++) {
      count += field.index().count(set.get(k));
    }
    return new Members(set, count);
  }

  private int[] seek(List<String> words) throws IOException {
    int[] symbols = new int[words.size()];
    int size = 0;
    for (String word : words) {
      progress.visited((long) LIST);
      BytesRef term = new BytesRef(word);
      int symbol =
          bare
              ? field.vocabulary().symbol(term)
              : dictionary().seekExact(term) ? symbol(term, dictionary()) : -1;
      symbols[size] = symbol;
      size += symbol < 0 ? 0 : 1;
    }
    return Arrays.copyOf(symbols, size);
  }

  private int @Nullable [] intersect(Regex regex, float budget) throws IOException {
    float walk = OPEN + PASS * regex.share() * field.vocabularySize();
    if (walk > budget) {
      return null;
    }
    progress.visited((long) walk);
    TermsEnum found = Terms.getTerms(reader, name).intersect(regex.compiled(), null);
    int[] symbols = new int[1];
    int size = 0;
    for (BytesRef term; (term = found.next()) != null; ) {
      if (size * LIST > budget) {
        return null;
      }
      progress.visited((long) LIST);
      symbols = ArrayUtil.grow(symbols, size + 1);
      symbols[size++] = symbol(term, found);
    }
    return Arrays.copyOf(symbols, size);
  }

  private int symbol(BytesRef term, TermsEnum on) throws IOException {
    int symbol =
        bare
            ? field.vocabulary().symbol(term, on.totalTermFreq())
            : field.vocabulary().symbol(term);
    if (symbol < 0) {
      throw new IllegalArgumentException(
          "the reader shows the term " + Term.toString(term) + ", which was not indexed");
    }
    return symbol;
  }

  /** Returns whether the term of one symbol fits a test. */
  boolean fits(Formula.Test test, int symbol) throws IOException {
    progress.visited(Long.SIZE * (long) test.anyOf().size());
    BytesRef term = field.vocabulary().term(symbol);
    for (Regex regex : test.anyOf()) {
      if (regex.matches(term)) {
        return bare || dictionary().seekExact(term);
      }
    }
    return false;
  }
}
