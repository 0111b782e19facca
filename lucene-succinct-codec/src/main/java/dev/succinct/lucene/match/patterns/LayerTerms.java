// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import dev.succinct.lucene.codec.vocabulary.Vocabulary;
import dev.succinct.lucene.match.Progress;
import dev.succinct.lucene.pattern.syntax.Folding;
import dev.succinct.lucene.pattern.syntax.Formula;
import dev.succinct.lucene.pattern.syntax.Literal;
import dev.succinct.lucene.pattern.syntax.Regex;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * Turns tests into symbols, for one layer of a segment. A term that the searched reader hides fits
 * no test.
 */
final class LayerTerms {
  /** Rough costs in nanoseconds: of a seek in the dictionary, and of passing a term there. */
  static final float SEEK = 300;

  static final float PASS = 30;

  /** Of starting on the terms with a prefix, and of each; of compiling an automaton for bytes. */
  private static final float RANGE = 4000;

  private static final float IN_RANGE = 70;
  private static final float COMPILE = 20_000;

  /** So few terms are always worth listing, since a scan for their symbols is exact. */
  private static final int FEW_TERMS = 128;

  private static final int LONG_WORD = 12;

  /** The symbols that fit a test, and the number of their tokens. */
  record Members(SymbolSet symbols, long count) {}

  final FieldCursor field;
  private final LeafReader reader;
  private final String name;
  final SuccinctTerms stored;
  private final boolean bare;
  private final SegmentLayers.@Nullable Symbols known;
  private final CasedTerms.Holder cases;
  private final Progress progress;

  /** Whether its documents start where those of the words do; null until that has been asked. */
  @Nullable Boolean aligned;

  /** What is being listed. */
  private int[] found = new int[4];

  private int size;

  /** Lucene's enums must stay on the thread that made them. */
  private @Nullable TermsEnum dictionary;

  private @Nullable Thread owner;

  private LayerTerms(
      LeafReader reader,
      String name,
      SuccinctTerms stored,
      FieldCursor field,
      SegmentLayers.@Nullable Symbols known,
      Progress progress)
      throws IOException {
    this.reader = reader;
    this.name = name;
    this.stored = stored;
    this.field = field;
    this.known = known;
    this.progress = progress;
    bare = reader.terms(name) instanceof SuccinctTerms;
    cases = CasedTerms.Holder.of(stored);
  }

  /** Opens a field, or returns null if the reader shows no token in it. */
  static @Nullable LayerTerms open(
      LeafReader reader,
      String name,
      @Nullable FieldCursor shared,
      SegmentLayers.@Nullable Symbols known,
      Progress progress)
      throws IOException {
    SuccinctTerms stored = SuccinctTerms.find(reader, name);
    if (stored != null) {
      return new LayerTerms(
          reader, name, stored, shared != null ? shared : stored.cursor(), known, progress);
    } else if (reader.terms(name) == null) {
      return null;
    }
    throw new IllegalArgumentException(
        "a token pattern needs field \""
            + name
            + "\" to have positions in the Succinct postings format,"
            + " which it has not in segment "
            + reader);
  }

  boolean hasFewTerms() {
    return field.vocabularySize() <= FEW_TERMS;
  }

  private TermsEnum dictionary() throws IOException {
    if (dictionary == null || !Thread.currentThread().equals(owner)) {
      dictionary = Terms.getTerms(reader, name).iterator();
      owner = Thread.currentThread();
    }
    return dictionary;
  }

  /**
   * Lists the symbols that fit a test, or returns null if that takes more than so many nanoseconds.
   */
  @Nullable Members list(Formula.Test test, float budget) throws IOException {
    float allowed = hasFewTerms() ? Float.POSITIVE_INFINITY : budget;
    size = 0;
    for (Regex regex : test.anyOf()) {
      if (regex.literals().isEmpty() || regex.share() > 0) {
        float walk =
            (regex.literals().isEmpty() ? COMPILE : 0)
                + PASS * regex.share() * field.vocabularySize();
        if (walk > allowed || !addByWalking(regex, allowed)) {
          return null;
        }
        allowed -= walk;
        continue;
      }
      for (Literal literal : regex.literals()) {
        if (!literal.openEnd) {
          addWord(literal);
        } else if (!addPrefix(literal, allowed)) {
          return null;
        }
      }
    }
    SymbolSet set = SymbolSet.of(Arrays.copyOf(found, size));
    long count = 0;
    for (int k = 0; k < set.size(); k++) {
      count += field.index().count(set.get(k));
    }
    return new Members(set, count);
  }

  private void add(int symbol) {
    found = ArrayUtil.grow(found, size + 1);
    found[size] = symbol;
    size += symbol < 0 ? 0 : 1;
  }

  private void addWord(Literal word) throws IOException {
    CasedTerms cased = word.ignoresCase ? cases.get(stored, field, progress) : null;
    if (word.ignoresCase && (cased == null || !cased.hasTerms())) {
      for (BytesRef spelling : spellings(word, cased)) {
        add(symbol(spelling));
      }
      return;
    }
    add(symbol(word.bytes));
    if (cased != null) {
      for (int symbol : cased.candidates(word.bytes)) {
        BytesRef term = field.vocabulary().borrowTerm(symbol);
        add(word.matches(term) && shows(term) ? symbol : -1);
      }
    }
  }

  private int symbol(BytesRef term) throws IOException {
    progress.visited((long) SEEK);
    if (known != null) {
      return known.of(term);
    }
    return shows(term) ? field.vocabulary().symbol(term) : -1;
  }

  /** Returns the ways to write a literal, among which are all that a term starts with. */
  private List<BytesRef> spellings(Literal literal, @Nullable CasedTerms cased) throws IOException {
    List<StringBuilder> alive = new ArrayList<>(List.of(new StringBuilder()));
    for (int at = 0; at < literal.text.length() && !alive.isEmpty(); ) {
      int lower = literal.text.codePointAt(at);
      at += Character.charCount(lower);
      int before = alive.size();
      for (int other : Folding.otherCases(lower)) {
        for (int k = 0; k < before && (cased == null || cased.has(other)); k++) {
          StringBuilder spelling = new StringBuilder(alive.get(k)).appendCodePoint(other);
          if (startsATerm(spelling)) {
            alive.add(spelling);
          }
        }
      }
      for (int k = before - 1; k >= 0; k--) {
        alive.get(k).appendCodePoint(lower);
        // A spelling that leads nowhere costs a seek for each further letter.
        if ((before > 1 || at > LONG_WORD) && !startsATerm(alive.get(k))) {
          alive.remove(k);
        }
      }
    }
    List<BytesRef> spellings = new ArrayList<>(alive.size());
    alive.forEach(spelling -> spellings.add(new BytesRef(spelling)));
    return spellings;
  }

  private boolean startsATerm(CharSequence text) throws IOException {
    progress.visited((long) SEEK);
    cases.missed();
    BytesRef prefix = new BytesRef(text);
    return dictionary().seekCeil(prefix) != TermsEnum.SeekStatus.END
        && StringHelper.startsWith(dictionary().term(), prefix);
  }

  private boolean addPrefix(Literal prefix, float budget) throws IOException {
    if (RANGE > budget) {
      return false;
    }
    for (BytesRef spelling :
        prefix.ignoresCase
            ? spellings(prefix, cases.get(stored, field, progress))
            : List.of(prefix.bytes)) {
      int[] symbols =
          field
              .vocabulary()
              .symbolsWithPrefix(spelling, (int) (budget / (bare ? IN_RANGE : 2 * SEEK)) - size);
      if (symbols == null) {
        return false;
      }
      progress.visited((long) (RANGE + IN_RANGE * symbols.length));
      for (int symbol : symbols) {
        add(bare || dictionary().seekExact(field.vocabulary().borrowTerm(symbol)) ? symbol : -1);
      }
    }
    return true;
  }

  private boolean addByWalking(Regex regex, float budget) throws IOException {
    Terms terms = Terms.getTerms(reader, name);
    boolean all = !regex.literals().isEmpty() || hasFewTerms();
    TermsEnum walk = all ? terms.iterator() : terms.intersect(regex.compiled(), null);
    boolean counted = all && bare;
    int ordinal = 0;
    for (BytesRef term; (term = walk.next()) != null; ordinal++) {
      passed(ordinal, progress);
      if ((!all || regex.matches(term)) && shows(term)) {
        if (size * (counted ? IN_RANGE : 2 * SEEK) > budget) {
          return false;
        }
        Vocabulary.Cursor vocabulary = field.vocabulary();
        add(
            counted
                ? vocabulary.symbol(term, ordinal, walk.totalTermFreq())
                : bare ? vocabulary.symbol(term, walk.totalTermFreq()) : vocabulary.symbol(term));
      }
    }
    return true;
  }

  /** Accounts for the terms of a walk, now and then. */
  static void passed(int terms, Progress progress) throws IOException {
    if (terms % 256 == 0) {
      progress.visited(256 * (long) PASS);
    }
  }

  /** Returns whether the term of one symbol fits a test. */
  boolean fits(Formula.Test test, int symbol) throws IOException {
    BytesRef term = field.vocabulary().borrowTerm(symbol);
    for (Regex regex : test.anyOf()) {
      progress.visited(Long.SIZE * (1L + regex.literals().size()));
      if (regex.matches(term)) {
        return shows(term);
      }
    }
    return false;
  }

  private boolean shows(BytesRef term) throws IOException {
    return bare || dictionary().seekExact(term);
  }
}
