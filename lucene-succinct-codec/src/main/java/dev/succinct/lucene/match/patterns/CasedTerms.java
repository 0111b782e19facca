// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import dev.succinct.lucene.match.Progress;
import dev.succinct.lucene.pattern.syntax.Folding;
import dev.succinct.lucene.pattern.syntax.Utf8;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a segment's field that are not in lower case, by the hash of their lower case. With
 * it, a word in any case takes one look-up and not one for each of its letters. It is made once
 * those look-ups have cost as much as that does, and lives as long as the segment. Immutable.
 */
final class CasedTerms {
  /** With more terms than this, which take a megabyte, only their characters are kept. */
  private static final int MAX_TERMS = 1 << 17;

  private static final Map<SuccinctTerms, Holder> HOLDERS =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The characters that occur and are not in lower case. */
  private final BitSet characters = new BitSet();

  /** Each term's hash above its symbol, rising; null if they are too many. */
  private final long @Nullable [] entries;

  /** What all threads know of one field. */
  static final class Holder {
    private final AtomicLong seeks = new AtomicLong();
    private volatile @Nullable CasedTerms terms;

    static Holder of(SuccinctTerms field) {
      return HOLDERS.computeIfAbsent(field, any -> new Holder());
    }

    /** Accounts for a seek that knowing the terms would have saved. */
    void missed() {
      seeks.incrementAndGet();
    }

    /** Returns the terms if they are known, or worth knowing by now. */
    @Nullable CasedTerms get(SuccinctTerms stored, FieldCursor field, Progress progress)
        throws IOException {
      if (terms == null && isDue(field)) {
        terms = new CasedTerms(stored, field, progress);
      }
      return terms;
    }

    /** If a time-out stops the work, it is not due again for as long. */
    private boolean isDue(FieldCursor field) {
      long spent = seeks.get();
      return spent * LayerTerms.SEEK > field.vocabularySize() * LayerTerms.PASS
          && seeks.compareAndSet(spent, 0);
    }
  }

  private CasedTerms(SuccinctTerms stored, FieldCursor field, Progress progress)
      throws IOException {
    long[] found = new long[0];
    int size = 0;
    TermsEnum dictionary = stored.iterator();
    int ordinal = 0;
    for (BytesRef term; (term = dictionary.next()) != null; ordinal++) {
      LayerTerms.passed(ordinal, progress);
      if (noteCharacters(term) && size++ < MAX_TERMS) {
        found = ArrayUtil.grow(found, size);
        int symbol = field.vocabulary().symbol(term, ordinal, dictionary.totalTermFreq());
        found[size - 1] = (long) hash(term) << Integer.SIZE | symbol;
      }
    }
    entries = size > MAX_TERMS ? null : Arrays.stream(found, 0, size).sorted().toArray();
  }

  /** Returns whether any is not in lower case. */
  private boolean noteCharacters(BytesRef term) {
    boolean any = false;
    for (int at = 0, c; (c = Utf8.codePointAt(term, at)) >= 0; at += Utf8.length(c)) {
      if (Folding.lower(c) != c) {
        characters.set(c);
        any = true;
      }
    }
    return any;
  }

  private static int hash(BytesRef term) {
    int hash = 0;
    for (int at = 0, c; (c = Utf8.codePointAt(term, at)) >= 0; at += Utf8.length(c)) {
      hash = (hash + Folding.lower(c)) * 0x9E3779B1;
    }
    return hash;
  }

  /** Returns whether a term has a character that is not in lower case. */
  boolean has(int character) {
    return characters.get(character);
  }

  /** Returns whether {@link #candidates} may be asked. */
  boolean hasTerms() {
    return entries != null;
  }

  /** Returns some symbols, among which are all other cases of a term. */
  int[] candidates(BytesRef term) {
    long[] all = Objects.requireNonNull(entries);
    long hash = hash(term);
    int from = Arrays.binarySearch(all, hash << Integer.SIZE);
    from = from < 0 ? -1 - from : from;
    int to = from;
    while (to < all.length && all[to] >> Integer.SIZE == hash) {
      to++;
    }
    int[] symbols = new int[to - from];
    for (int k = 0; k < symbols.length; k++) {
      symbols[k] = (int) all[from + k];
    }
    return symbols;
  }
}
