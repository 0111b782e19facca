// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.Occurrences;
import dev.succinct.lucene.codec.field.Windows;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.SymbolScanner;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of a set of symbols that have others near them, for one thread. They may be asked for
 * in any order, and are cheapest when it rises. Distances are only checked in tokens, so across
 * gaps, stacks and documents some anchors are too many.
 *
 * <p>Rare symbols are listed once, through the index. Others are marked a window at a time.
 */
public final class Anchors {
  /** Stands for no anchor. */
  public static final long NONE = Long.MAX_VALUE;

  private static final int MAX_LISTED = 1 << 20;

  /** A single symbol's windows come from the index anyway, so only a short list is worth making. */
  private static final int MAX_LISTED_OF_ONE = 1 << 10;

  /** With fewer anchors than one in so many tokens, each one's neighbours are looked at alone. */
  private static final int SPARSE = 256;

  /** Symbols that must stand from {@code least} to {@code most} positions after an anchor. */
  public record Neighbor(SymbolSet symbols, int least, int most) {}

  private final FieldCursor field;
  private final SymbolSet symbols;
  private final SymbolScanner scanner;
  private final Slot[] slots;
  private final Progress progress;
  private final long count;
  private final boolean listing;

  private long @Nullable [] listed;
  private int upto;

  private @Nullable SlotFilter filter;
  private @Nullable Windows windows;
  private long[] masks = new long[0];

  /** The masks are those of {@code [start, end)}, and {@code [clear, start)} has no anchor. */
  private long clear = NONE;

  private long start;
  private long end;
  private long limit;

  /** Finds symbols that occur {@code count} times in all. The rarest neighbours come first. */
  public Anchors(
      FieldCursor field, SymbolSet symbols, long count, List<Neighbor> neighbors, Progress progress)
      throws IOException {
    this.field = field;
    this.symbols = symbols;
    this.scanner = field.sequence().scanner(symbols);
    this.progress = progress;
    this.count = count;
    List<Slot> narrow = new ArrayList<>();
    for (Neighbor neighbor : neighbors) {
      SymbolScanner other = field.sequence().scanner(neighbor.symbols());
      long nearest = Slot.of(other, neighbor.least(), 0, 0, field).nearest();
      long farthest = Slot.of(other, neighbor.most(), 0, 0, field).farthest();
      Slot slot = new Slot(other, neighbor.least(), nearest, farthest);
      if (slot.isNarrow() && Math.abs(nearest) < Long.SIZE) {
        narrow.add(slot);
      }
    }
    slots = narrow.toArray(Slot[]::new);
    // A sweep takes a pass for each of a few symbols, and a slower one for many.
    float sweep = field.size() * field.sequence().sweepCost() * Math.min(2 * symbols.size(), 16);
    listing =
        count <= (symbols.size() == 1 ? MAX_LISTED_OF_ONE : MAX_LISTED)
            && (count + symbols.size()) * field.index().selectCost() < sweep;
  }

  /**
   * Returns the first anchor in {@code [from, to)}, or {@link #NONE}.
   *
   * @param ahead how far later calls are likely to go; at least {@code to}
   */
  public long next(long from, long to, long ahead) throws IOException {
    long found = listing ? nextListed(from) : nextMarked(from, to, ahead);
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
    long[] found = new long[1];
    int size = 0;
    for (int k = 0; k < symbols.size(); k++) {
      int symbol = symbols.get(k);
      Occurrences occurrences = new Occurrences(field, SymbolSet.of(symbol));
      occurrences.reset(0, field.size(), (int) field.index().count(symbol));
      for (long offset; (offset = occurrences.next()) >= 0; ) {
        progress.visited(SPARSE);
        if (hasNeighbors(offset)) {
          found = ArrayUtil.grow(found, size + 2);
          found[size++] = offset;
        }
      }
    }
    found[size++] = NONE;
    Arrays.sort(found, 0, size);
    return Arrays.copyOf(found, size);
  }

  private long nextMarked(long from, long to, long ahead) throws IOException {
    if (filter == null || windows == null) {
      filter =
          new SlotFilter(
              scanner, count * SPARSE < field.size() ? new Slot[0] : slots, field.size());
      windows = new Windows(field);
    }
    if (from < clear || from > end || to > limit) {
      clear = NONE;
      windows.reset(
          Windows.symbolOf(symbols),
          Math.max(from, filter.before),
          Math.min(ahead, field.size() - filter.after),
          SequenceCursor.UNKNOWN);
      limit = ahead;
      clear = from;
      start = from;
      end = from;
    }
    while (true) {
      for (long at = Math.max(from, start) - start; at < end - start; at = (at | 63) + 1) {
        long rest = masks[(int) (at >>> 6)] >>> at;
        if (rest != 0) {
          return start + at + Long.numberOfTrailingZeros(rest);
        }
      }
      if (end >= to) {
        return NONE;
      }
      markNext(filter, windows);
    }
  }

  /** Moves to the next window. An exception leaves nothing that is taken for known. */
  private void markNext(SlotFilter slotFilter, Windows rest) throws IOException {
    long after = end;
    clear = NONE;
    boolean more = rest.next();
    start = more ? rest.start() : limit;
    end = more ? rest.end() : limit;
    int length = (int) (end - start);
    progress.visited(length);
    if (more && !slotFilter.mark(start, length)) {
      start = end;
    }
    masks = slotFilter.masks;
    for (int word = 0; word < (end - start + 63) >>> 6; word++) {
      for (long left = masks[word]; left != 0; left &= left - 1) {
        long offset = start + ((long) word << 6) + Long.numberOfTrailingZeros(left);
        if (!hasNeighbors(offset) || !scanner.confirm(offset)) {
          masks[word] ^= Long.lowestOneBit(left);
        }
      }
    }
    clear = after;
  }

  private boolean hasNeighbors(long offset) throws IOException {
    for (Slot slot : slots) {
      long from = Math.max(0, offset + slot.nearest());
      int length = (int) (Math.min(field.size(), offset + slot.farthest() + 1) - from);
      SymbolScanner other = slot.scanner();
      long left =
          length <= 0
              ? 0
              : length == 1 ? (other.isCandidate(from) ? 1 : 0) : other.mask(from, length);
      while (left != 0 && !other.confirm(from + Long.numberOfTrailingZeros(left))) {
        left &= left - 1;
      }
      if (left == 0) {
        return false;
      }
    }
    return true;
  }
}
