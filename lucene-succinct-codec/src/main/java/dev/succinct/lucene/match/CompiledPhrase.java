// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.Windows;
import dev.succinct.lucene.sequence.encoding.SymbolScanner;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/**
 * A phrase in the symbols of one segment, seen from its rarest slot, the <em>anchor</em>. Its
 * {@link #filter} marks the tokens that may anchor a match, and {@link #matchesAt} decides on one.
 *
 * <p>As in Lucene's {@code ExactPhraseMatcher}, a match of an exact phrase is a token of the first
 * slot that has the others at their positions, so two such tokens at one position match twice. A
 * sloppy phrase matches where each slot has a token, and none is off by more than the slop compared
 * with any other.
 */
final class CompiledPhrase {
  final FieldCursor field;
  final SlotFilter filter;

  /** The symbols of each slot, and which slot is the anchor. */
  final SymbolSet[] symbols;

  final int anchorSlot;

  /** The anchor's symbol, or {@link Windows#ANY} if it has several. */
  final int anchorSymbol;

  /** Whether an anchor that passes the filter and {@link #dropGaps} is one match. */
  final boolean filterDecides;

  private final SymbolScanner anchor;

  /** The other slots, the rarest first. */
  private final Slot[] others;

  private final int[] byRarity;

  /** Which of the others is the phrase's first, or -1 for the anchor. */
  private final int first;

  private final Slot anchorAsSlot;
  private final int slop;

  /** Whether each slot has one token to look at, which is as far off as its position. */
  private final boolean rigid;

  private final boolean exactScanners;

  /** The tokens that {@link #places} last found. */
  private long[] tokens = new long[2];

  private int tokenCount;

  /** The first tokens of the last matches. */
  private long[] firstTokens = new long[2];

  /** For a sloppy match: by how much its slots are off, and whether one had a choice of tokens. */
  private int spread;

  private boolean ambiguous;

  /** Compiles a phrase whose slots, in the order {@code byRarity}, start with the anchor. */
  CompiledPhrase(PhraseShape shape, SymbolSet[] symbols, int[] byRarity, FieldCursor field)
      throws IOException {
    this.field = field;
    this.symbols = symbols;
    this.byRarity = byRarity;
    slop = shape.slop;
    boolean fixed = slop == 0 && field.maxStack() == 1;
    anchorSlot = byRarity[0];
    anchorSymbol = Windows.symbolOf(symbols[anchorSlot]);
    anchor = field.sequence().scanner(symbols[anchorSlot]);
    anchorAsSlot = Slot.of(anchor, 0, slop, 0, field);
    others = new Slot[byRarity.length - 1];
    boolean exact = anchor.isExact();
    int firstAmongOthers = -1;
    for (int k = 0; k < others.length; k++) {
      int slot = byRarity[k + 1];
      SymbolScanner scanner = field.sequence().scanner(symbols[slot]);
      int from = shape.positions[anchorSlot];
      int to = shape.positions[slot];
      int between = field.isRegularField() || slop > 0 ? 0 : between(shape.positions, from, to);
      others[k] = Slot.of(scanner, to - from, slop, between, field);
      exact &= scanner.isExact();
      fixed &= others[k].nearest() == others[k].farthest();
      firstAmongOthers = slot == shape.first ? k : firstAmongOthers;
    }
    first = firstAmongOthers;
    exactScanners = exact;
    rigid = fixed;
    filterDecides = rigid && exact;
    filter = new SlotFilter(anchor, others, field.size());
  }

  /** Counts positions strictly between two; only those that rise, so that none counts twice. */
  private static int between(int[] positions, int a, int b) {
    int count = 0;
    int last = Math.min(a, b);
    for (int position : positions) {
      if (position > last && position < Math.max(a, b)) {
        last = position;
        count++;
      }
    }
    return count;
  }

  /** Returns the other slots that the index is worth asking about. */
  Partners partners() throws IOException {
    long anchors = anchorSymbol == Windows.ANY ? 0 : field.index().count(anchorSymbol);
    return new Partners(field, anchors, others, k -> Windows.symbolOf(symbols[byRarity[k + 1]]));
  }

  /** Returns whether {@link #matchesAt} reads more than the filter has. */
  boolean needsConfirming() {
    return !exactScanners;
  }

  /** Returns whether a token that the filter has marked holds one of the anchor's symbols. */
  boolean isAnchor(long offset) throws IOException {
    return anchor.confirm(offset);
  }

  /** Announces that the symbols around matches will be read, unless confirming has fetched them. */
  void prefetchAround(long[] offsets, int count) throws IOException {
    for (int k = 0; exactScanners && k < count; k++) {
      anchor.prefetchConfirm(offsets[k]);
    }
  }

  /** Announces a call of {@link #matchesAt}. */
  void prefetch(long offset) throws IOException {
    if (!exactScanners) {
      anchor.prefetchConfirm(offset);
    }
  }

  /**
   * Returns the number of matches that a token of a document anchors, at most 1 for a sloppy
   * phrase. The token has been marked by the filter.
   */
  int matchesAt(int doc, long offset) throws IOException {
    if (!anchor.confirm(offset)) {
      return 0;
    } else if (rigid) {
      for (Slot slot : others) {
        if (!slot.scanner().confirm(offset + slot.distance())) {
          return 0;
        }
      }
      firstTokens[0] = first < 0 ? offset : offset + others[first].distance();
      return field.isRegularField() || hasNoGap(offset) ? 1 : 0;
    }
    field.setDocument(doc);
    return slop == 0 ? exactMatchesAt(offset) : sloppyMatchAt(offset);
  }

  /** Unmarks the anchors of a window from {@code from} on whose tokens have a gap among them. */
  void dropGaps(long from, long[] masks, int words) throws IOException {
    if (!field.isRegularField()) {
      int length = (int) (filter.before + filter.after + 1);
      for (int word = 0; word < words; word++) {
        if (masks[word] != 0) {
          masks[word] = field.runs(from + (word << 6) - filter.before, masks[word], length);
        }
      }
    }
  }

  private boolean hasNoGap(long offset) throws IOException {
    return field.isRun(offset - filter.before, offset + filter.after + 1);
  }

  /** Returns the offset of the first token of the k-th match that was last found. */
  long firstToken(int k) {
    return firstTokens[k];
  }

  private int exactMatchesAt(long offset) throws IOException {
    int matches = 1;
    firstTokens[0] = offset;
    for (int k = 0; k < others.length; k++) {
      if (places(others[k], offset) == 0) {
        return 0;
      } else if (k == first) {
        long[] found = tokens;
        tokens = firstTokens;
        firstTokens = found;
        matches = tokenCount;
      }
    }
    return first >= 0 && field.maxStack() > 1 && followsItsLike(offset) ? 0 : matches;
  }

  /** Returns whether an earlier token at the same position anchors the same matches. */
  private boolean followsItsLike(long offset) throws IOException {
    // A position's tokens are ordered by their terms, so copies of one term are neighbours.
    if (offset == field.documentStart()
        || (anchorSymbol != Windows.ANY && !anchor.isCandidate(offset - 1))) {
      return false;
    }
    return places(anchorAsSlot, offset) != 0 && tokens[0] < offset;
  }

  private int sloppyMatchAt(long offset) throws IOException {
    // Bit k stands for the stretch of positions that starts k - slop from the anchor's.
    long stretches = ~(-2L << slop);
    long all = 1L << slop;
    ambiguous = false;
    for (Slot slot : others) {
      long places = places(slot, offset);
      all |= places;
      ambiguous |= tokenCount > 1;
      for (int covered = 1; covered <= slop; covered *= 2) {
        places |= places >>> Math.min(covered, slop + 1 - covered);
      }
      stretches &= places;
      if (stretches == 0) {
        return 0;
      }
    }
    spread = Long.SIZE - 1 - Long.numberOfLeadingZeros(all) - Long.numberOfTrailingZeros(all);
    return 1;
  }

  /**
   * Returns Lucene's length of the sloppy match that was last found, at {@code offset}; or -1 if a
   * slot has several tokens within its reach, since Lucene's choice then depends on those before.
   */
  int lengthOfLastMatch(long offset) throws IOException {
    return ambiguous || (places(anchorAsSlot, offset) != 0 && tokenCount > 1) ? -1 : spread;
  }

  /**
   * Finds a slot's tokens for an anchor of the current document. Bit k of the result is set if one
   * stands k - slop positions after the slot's own.
   */
  private long places(Slot slot, long offset) throws IOException {
    long from;
    long end;
    if (slot.isNarrow()) {
      from = Math.max(field.documentStart(), offset + slot.nearest());
      end = Math.min(field.documentEnd(), offset + slot.farthest() + 1);
    } else {
      long position = (long) field.position(offset) + slot.distance();
      from = field.offset(position - slop);
      end = field.offset(position + slop + 1);
    }
    SymbolScanner scanner = slot.scanner();
    long places = 0;
    tokenCount = 0;
    for (; from < end; from += Long.SIZE) {
      long mask = scanner.mask(from, (int) Math.min(Long.SIZE, end - from));
      for (; mask != 0; mask &= mask - 1) {
        long token = from + Long.numberOfTrailingZeros(mask);
        long place = (long) field.distance(offset, token) - slot.distance() + slop;
        if (place >= 0 && place <= 2L * slop && scanner.confirm(token)) {
          places |= 1L << place;
          tokens = ArrayUtil.grow(tokens, tokenCount + 1);
          tokens[tokenCount++] = token;
        }
      }
    }
    return places;
  }
}
