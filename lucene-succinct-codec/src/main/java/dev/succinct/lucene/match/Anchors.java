// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.Windows;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.SymbolScanner;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of a set of symbols that may have others near them, for one thread. They may be asked
 * for in any order, and are cheapest when it rises. Distances are only checked in tokens, so across
 * gaps, stacks and documents some anchors are too many.
 *
 * <p>Rare symbols are listed once, from the stretches that the index names. Others are swept a
 * window at a time, and so is a single document.
 */
public final class Anchors {
  /** Stands for no anchor. */
  public static final long NONE = Long.MAX_VALUE;

  private static final int MAX_LISTED = 1 << 20;

  /** So few are listed just to see whether there is any. */
  private static final int FEW = 1 << 8;

  /** A larger set has so many false candidates that it is no filter. */
  private static final int SMALL_SET = 4;

  /**
   * With fewer anchors than one in so many tokens, a range of distances is tried for each alone.
   */
  private static final int SPARSE = 256;

  /** What it costs to rule out a candidate, in nanoseconds. */
  private static final float IMPOSTOR = 5;

  /** Symbols that occur so often, and stand from {@code least} to {@code most} positions later. */
  public record Neighbor(SymbolSet symbols, long count, int least, int most) {}

  private final FieldCursor field;
  private final SymbolSet symbols;
  private final long count;
  private final Progress progress;
  private final boolean listing;

  /** The neighbours, the rarest first, and the symbol of each that has just one, or else -1. */
  private final Slot[] slots;

  private final int[] slotSymbols;

  /** Those that a filter applies to a window, and those that are tried for each anchor. */
  private final Slot[] filtered;

  private final Slot[] tried;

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
      FieldCursor field, SymbolSet symbols, long count, List<Neighbor> neighbors, Progress progress)
      throws IOException {
    this.field = field;
    this.symbols = symbols;
    this.count = count;
    this.progress = progress;
    listing = listingCost(field, symbols, count) < sweepingCost(field, symbols);
    List<Slot> all = new ArrayList<>(neighbors.size());
    List<Slot> inFilter = new ArrayList<>(neighbors.size());
    List<Slot> others = new ArrayList<>(neighbors.size());
    slotSymbols = new int[neighbors.size()];
    for (Neighbor neighbor : neighbors) {
      SymbolScanner other = field.sequence().scanner(neighbor.symbols());
      long nearest = Slot.of(other, neighbor.least(), 0, 0, field).nearest();
      long farthest = Slot.of(other, neighbor.most(), 0, 0, field).farthest();
      Slot slot = new Slot(other, neighbor.least(), nearest, farthest);
      if (slot.isNarrow() && Math.abs(nearest) < Long.SIZE) {
        slotSymbols[all.size()] = Windows.symbolOf(neighbor.symbols());
        all.add(slot);
        boolean filters =
            neighbor.symbols().size() <= SMALL_SET
                && (nearest == farthest || count * SPARSE > field.size());
        (filters ? inFilter : others).add(slot);
      }
    }
    slots = all.toArray(new Slot[0]);
    filtered = inFilter.toArray(new Slot[0]);
    tried = others.toArray(new Slot[0]);
  }

  /** Returns about how many nanoseconds it takes to find symbols that occur so often. */
  public static float cost(FieldCursor field, SymbolSet symbols, long count) throws IOException {
    return Math.min(listingCost(field, symbols, count), sweepingCost(field, symbols));
  }

  private static float listingCost(FieldCursor field, SymbolSet symbols, long count)
      throws IOException {
    return count > MAX_LISTED
        ? Float.POSITIVE_INFINITY
        : (count + symbols.size()) * field.index().selectCost();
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
        new AnchorCandidates(field, count, slots, k -> slotSymbols[k], progress);
    for (int k = 0; k < symbols.size(); k++) {
      SymbolScanner scanner =
          field.sequence().scanner(symbols.size() == 1 ? symbols : SymbolSet.of(symbols.get(k)));
      SlotFilter own = new SlotFilter(scanner, filtered, field.size());
      for (long from = own.before, to = field.size() - own.after; from < to; ) {
        from = candidates.search(symbols.get(k), own, from, to);
        for (int n = 0; n < candidates.size; n++) {
          long offset = candidates.offsets[n];
          if (confirms(scanner, offset)) {
            found = ArrayUtil.grow(found, size + 2);
            found[size++] = offset;
          }
        }
      }
    }
    found[size++] = NONE;
    Arrays.sort(found, 0, size);
    return Arrays.copyOf(found, size);
  }

  /** The checks that need no more than the plane come first. */
  private boolean confirms(SymbolScanner anchor, long offset) throws IOException {
    return hasNeighbors(offset, false) && anchor.confirm(offset) && hasNeighbors(offset, true);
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
      filter = new SlotFilter(confirmer.scanner, filtered, field.size());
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
      boolean complete = filter.wasComplete();
      for (int word = 0; word < (length + 63) >>> 6; word++) {
        if (masks[word] != 0) {
          masks[word] = sift(filter, complete, confirmer, start + ((long) word << 6), masks[word]);
          any |= masks[word];
        }
      }
    }
    start = any == 0 ? end : start;
  }

  private long sift(
      SlotFilter slotFilter, boolean complete, Confirmer anchors, long base, long marked)
      throws IOException {
    long kept = marked;
    for (long left = complete && tried.length == 0 ? 0 : kept; left != 0; left &= left - 1) {
      long offset = base + Long.numberOfTrailingZeros(left);
      kept ^=
          (complete || slotFilter.passes(offset)) && hasNeighbors(offset, false)
              ? 0
              : Long.lowestOneBit(left);
    }
    kept = anchors.members(base, kept);
    for (long left = tried.length == 0 ? 0 : kept; left != 0; left &= left - 1) {
      kept ^=
          hasNeighbors(base + Long.numberOfTrailingZeros(left), true) ? 0 : Long.lowestOneBit(left);
    }
    return kept;
  }

  /** Returns whether each slot that is tried has a candidate, or if {@code surely} a member. */
  private boolean hasNeighbors(long offset, boolean surely) throws IOException {
    for (Slot slot : tried) {
      long from = Math.max(0, offset + slot.nearest());
      int length = (int) (Math.min(field.size(), offset + slot.farthest() + 1) - from);
      SymbolScanner other = slot.scanner();
      long left =
          length <= 0
              ? 0
              : length == 1 ? (other.isCandidate(from) ? 1 : 0) : other.mask(from, length);
      while (surely && left != 0 && !other.confirm(from + Long.numberOfTrailingZeros(left))) {
        left &= left - 1;
      }
      if (left == 0) {
        return false;
      }
    }
    return true;
  }
}
