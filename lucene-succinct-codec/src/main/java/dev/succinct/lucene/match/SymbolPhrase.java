// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** Opens the matches of an exact phrase for a caller that has its symbols already. */
public final class SymbolPhrase {
  /**
   * The index is asked for the rarest symbol if its selects cost less than this, in nanoseconds.
   */
  private static final float MAX_INDEX_COST = 1.5f * Costs.OPEN_POSTINGS;

  private final PhraseShape shape;
  private final LeafReaderContext leaf;
  private final SuccinctTerms stored;
  private final FieldCursor field;
  private final int[] symbols;

  /** Takes a symbol for each slot. The leaf must show {@code stored} itself, with no wrapper. */
  public SymbolPhrase(
      PhraseShape shape,
      LeafReaderContext leaf,
      SuccinctTerms stored,
      FieldCursor field,
      int[] symbols) {
    this.shape = shape;
    this.leaf = leaf;
    this.stored = stored;
    this.field = field;
    this.symbols = symbols;
  }

  /** As {@link PhraseShape#spans}. */
  public Spans spans(@Nullable Bits accepted, boolean visited, Progress progress)
      throws IOException {
    // Symbols are ordered by falling frequency.
    int[] byRarity = new int[symbols.length];
    for (int slot = 0; slot < symbols.length; slot++) {
      int at = slot;
      for (; at > 0 && symbols[byRarity[at - 1]] < symbols[slot]; at--) {
        byRarity[at] = byRarity[at - 1];
      }
      byRarity[at] = slot;
    }
    if (field.index().count(symbols[byRarity[0]]) * field.index().selectCost() > MAX_INDEX_COST) {
      return shape.spans(terms(), accepted, visited, progress);
    }
    SymbolSet[] sets = new SymbolSet[symbols.length];
    Arrays.setAll(sets, slot -> SymbolSet.of(symbols[slot]));
    return new ScannedSpans(
        new CompiledPhrase(shape, sets, byRarity, field), shape.length(), accepted, progress);
  }

  private SegmentTerms terms() throws IOException {
    Term[] terms = new Term[symbols.length];
    int[] slotStarts = new int[symbols.length + 1];
    TermFinder.Entry[] entries = new TermFinder.Entry[symbols.length];
    for (int slot = 0; slot < symbols.length; slot++) {
      int symbol = symbols[slot];
      boolean common = field.vocabulary().isCommon(symbol);
      long tokens = common ? field.totalTermFreq(symbol) : field.index().count(symbol);
      // Only the plan asks for this, and a rare term seldom occurs twice in a document.
      int documents = common ? field.docFreq(symbol) : (int) Math.min(tokens, field.maxDoc());
      terms[slot] = shape.slots[slot][0];
      slotStarts[slot + 1] = slot + 1;
      entries[slot] = new TermFinder.Entry(null, symbol, documents, tokens);
    }
    return new SegmentTerms(
        leaf, stored, new TermFinder(stored, field), terms, slotStarts, entries);
  }
}
