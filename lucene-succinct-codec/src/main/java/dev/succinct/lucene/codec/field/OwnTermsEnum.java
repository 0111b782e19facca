// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.vocabulary.DictionaryWalk;
import dev.succinct.lucene.codec.vocabulary.OrdinalFrequencies;
import dev.succinct.lucene.codec.vocabulary.Vocabulary;
import dev.succinct.lucene.rankselect.core.Stretches;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The dictionary of {@link OwnTerms}. A term is known by its ordinal, its symbol or both, and the
 * other is looked up when it is needed: an exact seek finds a common term in the hash table, and
 * only counts it among the others if the caller goes on from there.
 */
final class OwnTermsEnum extends BaseTermsEnum {
  private static final int UNKNOWN = -2;

  /** A term's two numbers, either of which may be unknown. */
  static final class State extends TermState {
    int ordinal = -1;
    int symbol = UNKNOWN;

    @Override
    public void copyFrom(TermState other) {
      ordinal = ((State) other).ordinal;
      symbol = ((State) other).symbol;
    }
  }

  private final OwnTerms terms;
  private final StoredField stored;
  private final BitInput in;
  private final Vocabulary.Cursor vocabulary;
  private final OrdinalFrequencies.Cursor statistics;
  private final State state = new State();
  private final BytesRefBuilder sought = new BytesRefBuilder();
  private BytesRef term = sought.get();
  private @Nullable DictionaryWalk dictionary;
  private @Nullable Inverter inverter;

  OwnTermsEnum(OwnTerms terms) throws IOException {
    this.terms = terms;
    stored = terms.stored;
    in = terms.data.input();
    vocabulary = stored.vocabulary.open(in, terms.statistics);
    statistics = terms.statistics.open(in);
  }

  private DictionaryWalk dictionary() throws IOException {
    terms.data.ensureOpen();
    if (dictionary == null) {
      dictionary = stored.vocabulary.walk(in);
    }
    return dictionary;
  }

  /** Makes a copy of {@code text} the current term, since a search overwrites the dictionary's. */
  @SuppressWarnings("ReferenceEquality") // only a copy onto itself is spared
  private void hold(BytesRef text) {
    if (text != sought.get()) {
      sought.copyBytes(text);
    }
    term = sought.get();
  }

  @Override
  public boolean seekExact(BytesRef text) throws IOException {
    terms.data.ensureOpen();
    hold(text);
    state.symbol = vocabulary.commonSymbol(term);
    state.ordinal = UNKNOWN;
    if (state.symbol >= 0) {
      return true;
    }
    int found = dictionary().find(term, statistics);
    state.symbol = UNKNOWN;
    state.ordinal = found >= 0 ? found : -2 - found;
    return found >= 0;
  }

  @Override
  public boolean preferSeekExact() {
    return true;
  }

  @Override
  public SeekStatus seekCeil(BytesRef text) throws IOException {
    hold(text);
    int found = dictionary().find(term, statistics);
    state.symbol = UNKNOWN;
    if (found >= 0) {
      state.ordinal = found;
      return SeekStatus.FOUND;
    }
    state.ordinal = -2 - found;
    if (next() == null) {
      return SeekStatus.END;
    } else if (term.compareTo(sought.get()) <= 0) {
      // A caller that seeks forwards would never end.
      throw in.corrupt("the dictionary is out of order at " + term);
    }
    return SeekStatus.NOT_FOUND;
  }

  @Override
  public void seekExact(long ord) throws IOException {
    state.ordinal = (int) Objects.checkIndex(ord, stored.vocabularySize);
    state.symbol = UNKNOWN;
    term = dictionary().term(state.ordinal);
  }

  @Override
  public void seekExact(BytesRef text, TermState other) {
    hold(text);
    state.copyFrom(other);
  }

  @Override
  public TermState termState() {
    return state.clone();
  }

  @Override
  public @Nullable BytesRef next() throws IOException {
    long next = ord() + 1;
    if (next >= stored.vocabularySize) {
      return null;
    }
    seekExact(next);
    return term;
  }

  @Override
  public BytesRef term() {
    return term;
  }

  @Override
  public long ord() throws IOException {
    if (state.ordinal == UNKNOWN) {
      int found = dictionary().find(term, statistics);
      if (found < 0) {
        throw in.corrupt("the dictionary lacks the common term " + term);
      }
      state.ordinal = found;
    }
    return state.ordinal;
  }

  /** Returns the symbol of the current term. */
  int symbol() throws IOException {
    if (state.symbol == UNKNOWN) {
      state.symbol = vocabulary.symbol(term, state.ordinal, totalTermFreq());
    }
    return state.symbol;
  }

  @Override
  public int docFreq() throws IOException {
    return state.ordinal == UNKNOWN
        ? stored.frequencies.docFreq(in, state.symbol)
        : statistics.docFreq(state.ordinal);
  }

  @Override
  public long totalTermFreq() throws IOException {
    return state.ordinal == UNKNOWN
        ? stored.frequencies.totalTermFreq(in, state.symbol)
        : statistics.totalTermFreq(state.ordinal);
  }

  @Override
  public ImpactsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
    terms.data.ensureOpen();
    OwnPostingsEnum postings =
        reuse instanceof OwnPostingsEnum ours && ours.canReuse(terms)
            ? ours
            : new OwnPostingsEnum(terms);
    return postings.reset(symbol(), docFreq(), totalTermFreq(), inverted());
  }

  /** Returns where the current term occurs, if that is known without an index. */
  private @Nullable Stretches inverted() throws IOException {
    if (stored.indexType != SuccinctOptions.IndexType.NONE) {
      return null;
    } else if (inverter == null) {
      inverter = new Inverter(terms);
    }
    return inverter.occurrences((int) ord());
  }

  @Override
  public ImpactsEnum impacts(int flags) throws IOException {
    return postings(null, flags);
  }
}
