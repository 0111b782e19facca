// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.sequence.encoding.SymbolScanner;

/**
 * A set of symbols that must stand near another token, the <em>anchor</em>.
 *
 * <p>A query speaks of positions and a scan of tokens. Where positions run 0, 1, 2, ... they are
 * the same. A gap can only bring two tokens closer than their positions are, and stacks part them
 * by a known most, so the slot's token lies in a range of distances that is mostly short.
 *
 * @param scanner finds the symbols
 * @param distance the slot's position less the anchor's
 * @param nearest the least that its token's offset can exceed the anchor's by
 * @param farthest the most
 */
record Slot(SymbolScanner scanner, int distance, long nearest, long farthest) {
  /**
   * Places a slot in a field.
   *
   * @param slop by how many positions it may be off, either way
   * @param between how many positions between the two are known to have tokens
   */
  static Slot of(SymbolScanner scanner, int distance, int slop, int between, FieldCursor field) {
    return new Slot(
        scanner,
        distance,
        -most((long) slop - distance, between, field),
        most((long) slop + distance, between, field));
  }

  /** Returns the most tokens that at most so many positions can be, with their sign. */
  private static long most(long positions, int between, FieldCursor field) {
    if (field.isRegularField()) {
      return positions;
    }
    return positions < 0 ? -1L - between : (positions + 1) * field.maxStack() - 1;
  }

  /** Returns whether the range of distances fits a mask. */
  boolean isNarrow() {
    return farthest - nearest < Long.SIZE;
  }
}
