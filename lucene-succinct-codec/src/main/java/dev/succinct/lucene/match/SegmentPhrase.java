// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A phrase in a segment's sequence, whatever finds its candidates: it compiles the phrase, searches
 * single documents and knows Lucene's frequency. A sloppy phrase counts 1 where it matches, and
 * works its frequency out only when asked.
 */
final class SegmentPhrase {
  final PhraseShape shape;
  final SegmentTerms terms;
  final FieldCursor field;
  final PhrasePlan plan;
  final Progress progress;

  /** Made for the first candidate, since the symbol of a rare term costs a dictionary seek. */
  private @Nullable CompiledPhrase compiled;

  private @Nullable PhraseOccurrences occurrences;
  private @Nullable SloppyFrequency lucenes;

  /**
   * Plans the phrase for a caller that will ask about at most {@code leadCost} documents, and
   * {@code scores} them or not.
   */
  SegmentPhrase(
      PhraseShape shape, SegmentTerms terms, long leadCost, boolean scores, Progress progress)
      throws IOException {
    this.shape = shape;
    this.terms = terms;
    this.field = terms.openSequence();
    this.plan = new PhrasePlan(shape, terms, field, leadCost, scores);
    this.progress = progress;
  }

  CompiledPhrase compiled() throws IOException {
    if (compiled == null) {
      SymbolSet[] symbols = new SymbolSet[shape.slots.length];
      for (int slot = 0; slot < symbols.length; slot++) {
        symbols[slot] = terms.symbols(slot);
      }
      compiled = new CompiledPhrase(shape, symbols, plan.byTokens, field);
    }
    return compiled;
  }

  /** Returns the matches of a document, in which the anchor occurs so often, if that is known. */
  PhraseOccurrences occurrences(int doc, int anchorFrequency) throws IOException {
    if (occurrences == null) {
      occurrences = new PhraseOccurrences(compiled());
    }
    progress.visited(occurrences.reset(doc, anchorFrequency));
    return occurrences;
  }

  private SloppyFrequency lucenes() throws IOException {
    if (lucenes == null) {
      lucenes = new SloppyFrequency(shape, compiled(), terms.leaf());
    }
    return lucenes;
  }

  /** Returns how many matches to look for in a document, if so many would be enough to count. */
  int matchesNeeded(int limit) {
    return shape.isExact() ? limit : 1;
  }

  /**
   * Returns the count of a document in which so many matches were found. Two sloppy slots that
   * share a term must not share its token, and that is for Lucene to judge.
   */
  int count(int doc, int matches) throws IOException {
    if (shape.isExact()) {
      return matches;
    }
    return matches > 0 && (!shape.hasRepeats() || lucenes().matches(doc)) ? 1 : 0;
  }

  /** As {@link OccurrenceCounter#frequencyPerToken}. */
  float frequencyPerToken() {
    return shape.frequencyPerToken(field.maxStack());
  }

  /** As {@link OccurrenceCounter#frequency}. */
  float frequency(int doc, int count) throws IOException {
    if (shape.isExact()) {
      return PhraseCounter.asFrequency(count);
    } else if (shape.hasRepeats()) {
      return lucenes().frequency(doc);
    }
    float frequency = 0;
    for (PhraseOccurrences search = occurrences(doc, SequenceCursor.UNKNOWN); search.next() > 0; ) {
      int length = compiled().lengthOfLastMatch(search.anchor());
      if (length < 0) {
        return lucenes().frequency(doc);
      }
      frequency += 1f / (1f + length);
    }
    return frequency;
  }
}
