// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.Occurrences;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowImpactsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.PhraseMatcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PhraseWeight;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.SloppyPhraseMatcher;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Lucene's frequency of a sloppy phrase in a document, from Lucene's own matcher, which is fed the
 * positions of each slot. It is for the documents in which the choice of tokens is not plain, where
 * the answer is whatever that matcher says. Only a scorer tells the frequency, so this has one
 * whose similarity passes it on.
 */
final class SloppyFrequency {
  private static final Similarity.SimScorer FREQUENCY =
      new Similarity.SimScorer() {
        @Override
        public float score(float freq, long norm) {
          return freq;
        }
      };

  private final CompiledPhrase phrase;
  private final Positions[] slots;
  private final Scorer scorer;
  private final TwoPhaseIterator matcher;

  SloppyFrequency(PhraseShape shape, CompiledPhrase phrase, LeafReaderContext leaf)
      throws IOException {
    this.phrase = phrase;
    slots = new Positions[shape.slots.length];
    for (int k = 0; k < slots.length; k++) {
      slots[k] = new Positions(new Occurrences(phrase.field, phrase.symbols[k]));
    }
    scorer = scorer(shape, slots, leaf);
    matcher = Objects.requireNonNull(scorer.twoPhaseIterator());
  }

  /** Returns a scorer whose score is the frequency in the document that all slots are on. */
  static Scorer scorer(PhraseShape shape, PostingsEnum[] slots, LeafReaderContext leaf)
      throws IOException {
    PhraseQuery.PostingsAndFreq[] postings = new PhraseQuery.PostingsAndFreq[slots.length];
    for (int k = 0; k < slots.length; k++) {
      postings[k] =
          new PhraseQuery.PostingsAndFreq(
              slots[k], new SlowImpactsEnum(slots[k]), shape.positions[k], shape.slots[k]);
    }
    String field = shape.slots[0][0].field();
    IndexSearcher none = new IndexSearcher(new MultiReader());
    PhraseWeight weight =
        new PhraseWeight(MatchNoDocsQuery.INSTANCE, field, none, ScoreMode.COMPLETE_NO_SCORES) {
          @Override
          protected Similarity.SimScorer getStats(IndexSearcher searcher) {
            return FREQUENCY;
          }

          @Override
          protected PhraseMatcher getPhraseMatcher(
              LeafReaderContext context, Similarity.SimScorer similarity, boolean offsets) {
            return new SloppyPhraseMatcher(
                postings, shape.slop, ScoreMode.COMPLETE_NO_SCORES, similarity, 0, false);
          }
        };
    return Objects.requireNonNull(weight.scorer(leaf));
  }

  /** Returns whether Lucene finds a match in a document that has a token of each slot. */
  boolean matches(int doc) throws IOException {
    FieldCursor field = phrase.field;
    field.setDocument(doc);
    for (Positions slot : slots) {
      slot.count = 0;
      slot.read = 0;
      slot.tokens.reset(field.documentStart(), field.documentEnd(), SequenceCursor.UNKNOWN);
      for (long token = slot.tokens.next(); token >= 0; token = slot.tokens.next()) {
        slot.values = ArrayUtil.grow(slot.values, slot.count + 1);
        slot.values[slot.count++] = field.position(token);
      }
    }
    return matcher.matches();
  }

  /** Returns the frequency in such a document. */
  float frequency(int doc) throws IOException {
    return matches(doc) ? scorer.score() : 0;
  }

  /** The positions of a slot in one document. It has no documents to move through. */
  private static final class Positions extends PostingsEnum {
    final Occurrences tokens;
    int[] values = new int[16];
    int count;
    int read;

    Positions(Occurrences tokens) {
      this.tokens = tokens;
    }

    @Override
    public int freq() {
      return count;
    }

    @Override
    public int nextPosition() {
      return values[read++];
    }

    @Override
    public int startOffset() {
      return -1;
    }

    @Override
    public int endOffset() {
      return -1;
    }

    @Override
    public @Nullable BytesRef getPayload() {
      return null;
    }

    @Override
    public int docID() {
      return -1;
    }

    @Override
    public int nextDoc() {
      throw new UnsupportedOperationException();
    }

    @Override
    public int advance(int target) {
      throw new UnsupportedOperationException();
    }

    @Override
    public long cost() {
      return 1;
    }
  }
}
