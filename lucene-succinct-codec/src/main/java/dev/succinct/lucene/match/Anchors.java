// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import dev.succinct.lucene.codec.field.Windows;
import dev.succinct.lucene.rankselect.core.Stretches;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.SymbolScanner;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of a set of symbols that may have others near them, for one thread. They may be asked
 * for in any order, and are cheapest when it rises. Distances are only checked in tokens, so across
 * gaps, stacks and documents some anchors are too many.
 *
 * <p>Rare symbols are listed once, from the stretches that the index or their postings name. Others
 * are swept a window at a time, and so is a single document.
 */
public final class Anchors {
  /** Stands for no anchor. */
  public static final long NONE = Long.MAX_VALUE;

  private static final int MAX_LISTED = 1 << 20;

  /** So few are listed just to see whether there is any. */
  private static final int FEW = 1 << 8;

  /** What it costs to rule out a candidate, in nanoseconds. */
  private static final float IMPOSTOR = 8;

  /**
   * Symbols that occur so often, and stand from {@code least} to {@code most} positions later.
   *
   * @param field that of the anchors, or one whose tokens have the same offsets
   */
  public record Neighbor(FieldCursor field, SymbolSet symbols, long count, int least, int most) {}

  private final Terms terms;
  private final FieldCursor field;
  private final SymbolSet symbols;
  private final long count;
  private final Progress progress;
  private final boolean listing;

  /** The neighbours, the rarest first; and the symbol of each that is one of this field, or -1. */
  private final Slot[] slots;

  private final int[] slotSymbols;

  private long @Nullable [] listed;
  private int upto;

  private @Nullable SlotFilter filter;
  private @Nullable Confirmer confirmer;
  private long[] masks = LongsRef.EMPTY_LONGS;

  /** The masks are those of {@code [start, end)}, and {@code [clear, start)} has no anchor. */
  private long clear = NONE;

  private long start;
  private long end;

  /** Finds symbols that occur {@code count} times in all. The rarest neighbours come first. */
  public Anchors(
      SuccinctTerms terms,
      FieldCursor field,
      SymbolSet symbols,
      long count,
      List<Neighbor> neighbors,
      Progress progress)
      throws IOException {
    this.terms = terms;
    this.field = field;
    this.symbols = symbols;
    this.count = count;
    this.progress = progress;
    listing = listingCost(field, symbols.size(), count) < sweepingCost(field, symbols);
    Slot[] near = new Slot[neighbors.size()];
    slotSymbols = new int[near.length];
    int size = 0;
    for (Neighbor neighbor : neighbors) {
      SymbolScanner other = neighbor.field().sequence().scanner(neighbor.symbols());
      long nearest = Slot.of(other, neighbor.least(), 0, 0, field).nearest();
      long farthest = Slot.of(other, neighbor.most(), 0, 0, field).farthest();
      near[size] = new Slot(other, neighbor.least(), nearest, farthest);
      slotSymbols[size] =
          neighbor.field().equals(field) ? Windows.symbolOf(neighbor.symbols()) : -1;
      size += near[size].isNarrow() ? 1 : 0;
    }
    slots = Arrays.copyOf(near, size);
  }

  /** Returns about how many nanoseconds it takes to find symbols that occur so often. */
  public static float cost(FieldCursor field, SymbolSet symbols, long count) throws IOException {
    return Math.min(listingCost(field, symbols.size(), count), sweepingCost(field, symbols));
  }

  private static float listingCost(FieldCursor field, int symbols, long count) throws IOException {
    return count > MAX_LISTED
        ? Float.POSITIVE_INFINITY
        : Math.min(indexCost(field, symbols, count), DocumentStretches.cost(field, symbols, count));
  }

  private static float indexCost(FieldCursor field, int symbols, long count) throws IOException {
    return (count + symbols) * field.index().selectCost();
  }

  /** A sweep takes a pass for each of a few symbols, and each shares its class with others. */
  private static float sweepingCost(FieldCursor field, SymbolSet symbols) {
    float impostors = field.vocabularySize() <= 256 ? 0 : Math.min(symbols.size(), 128) / 256f;
    return field.size()
        * (field.sequence().sweepCost() * Math.min(symbols.size(), 16) + impostors * IMPOSTOR);
  }

  /** Returns true if a short search shows that there is no anchor. */
  public boolean areNone() throws IOException {
    return listing && count <= FEW && nextListed(0) == NONE;
  }

  /**
   * Returns the first anchor in {@code [from, to)}, or {@link #NONE}.
   *
   * @param ahead how far later calls are likely to go; at least {@code to}
   */
  public long next(long from, long to, long ahead) throws IOException {
    boolean lists =
        listing
            && (listed != null
                || ahead - from
                    > Math.min(field.size() - from - 1, count * SequenceCursor.MAX_WINDOW));
    long found = lists ? nextListed(from) : nextMarked(from, to, ahead);
    return found < to ? found : NONE;
  }

  private long nextListed(long from) throws IOException {
    long[] all = listed;
    if (all == null) {
      all = list();
      listed = all;
    }
    upto += all[upto] < from ? 1 : 0;
    if (all[upto] < from || (upto > 0 && all[upto - 1] >= from)) {
      int found = Arrays.binarySearch(all, from);
      upto = found < 0 ? -1 - found : found;
    }
    return all[upto];
  }

  /** Returns all anchors, and then {@link #NONE}. */
  private long[] list() throws IOException {
    long[] found = new long[4];
    int size = 0;
    AnchorCandidates candidates =
        new AnchorCandidates(new Partners(field, count, slots, k -> slotSymbols[k]), progress);
    Stretches blocks = field.index().stretches();
    for (int k = 0; k < symbols.size(); k++) {
      int symbol = symbols.get(k);
      long own = symbols.size() == 1 ? count : field.index().count(symbol);
      Stretches stretches =
          DocumentStretches.cost(field, 1, own) < indexCost(field, 1, own)
              ? new DocumentStretches(field, terms.iterator(), symbol)
              : blocks;
      SymbolScanner scanner =
          field.sequence().scanner(symbols.size() == 1 ? symbols : SymbolSet.of(symbol));
      SlotFilter around = new SlotFilter(scanner, slots, field.size());
      for (long from = around.before, to = field.size() - around.after; from < to; ) {
        from = candidates.search(stretches, symbol, around, from, to);
        found = ArrayUtil.grow(found, size + candidates.size + 1);
        for (int n = 0; n < candidates.size && !scanner.isExact(); n++) {
          scanner.prefetchConfirm(candidates.offsets[n]);
        }
        for (int n = 0; n < candidates.size; n++) {
          found[size] = candidates.offsets[n];
          size += scanner.confirm(found[size]) ? 1 : 0;
        }
      }
    }
    found[size++] = NONE;
    Arrays.sort(found, 0, size);
    return Arrays.copyOf(found, size);
  }

  private long nextMarked(long from, long to, long ahead) throws IOException {
    if (from < clear || from > end) {
      clear = from;
      start = from;
      end = from;
    }
    while (true) {
      long first = Math.max(from, start);
      for (long at = first - start; at < end - start; at = (at | 63) + 1) {
        long rest = masks[(int) (at >>> 6)] >>> at;
        if (rest != 0) {
          return start + at + Long.numberOfTrailingZeros(rest);
        }
      }
      if (end >= to) {
        return NONE;
      }
      // An exception leaves nothing that is taken for known.
      long known = start == end ? clear : Math.min(first, end);
      clear = NONE;
      markNext(ahead);
      clear = known;
    }
  }

  private void markNext(long ahead) throws IOException {
    if (filter == null || confirmer == null) {
      confirmer = new Confirmer(field.sequence(), symbols);
      filter = new SlotFilter(confirmer.scanner, slots, field.size());
    }
    long last = Math.min(ahead, field.size() - filter.after);
    start = Math.max(end, filter.before);
    end = Math.min(last, start + SequenceCursor.MAX_WINDOW);
    if (start >= end) {
      start = ahead;
      end = ahead;
      return;
    }
    int length = (int) (end - start);
    progress.visited(length);
    long any = 0;
    if (filter.mark(start, length)) {
      masks = filter.masks;
      for (int word = 0; word < (length + 63) >>> 6; word++) {
        if (masks[word] != 0) {
          masks[word] = confirmer.members(start + ((long) word << 6), masks[word]);
          any |= masks[word];
        }
      }
    }
    start = any == 0 ? end : start;
  }
}
