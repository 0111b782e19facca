// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import java.util.Arrays;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Some symbols of a sequence. Immutable. */
public final class SymbolSet {
  /** Up to this many members are searched one by one. */
  private static final int FEW = 4;

  private final int[] symbols;
  private final @Nullable FixedBitSet members;

  private SymbolSet(int[] symbols) {
    this.symbols = symbols;
    members = symbols.length <= FEW ? null : new FixedBitSet(symbols[symbols.length - 1] + 1);
    for (int k = 0; members != null && k < symbols.length; k++) {
      members.set(symbols[k]);
    }
  }

  /** Returns the set of these symbols, in any order. The array is taken over. */
  public static SymbolSet of(int... symbols) {
    Arrays.sort(symbols);
    int size = 0;
    for (int symbol : symbols) {
      if (size == 0 || symbol != symbols[size - 1]) {
        symbols[size++] = symbol;
      }
    }
    return new SymbolSet(size == symbols.length ? symbols : Arrays.copyOf(symbols, size));
  }

  /** Returns the number of members. */
  public int size() {
    return symbols.length;
  }

  /** Returns the member that has {@code k} smaller ones. */
  public int get(int k) {
    return symbols[k];
  }

  /** Returns whether a symbol is a member. */
  public boolean contains(int symbol) {
    if (members != null) {
      return symbol >= 0 && symbol < members.length() && members.get(symbol);
    }
    for (int member : symbols) {
      if (member == symbol) {
        return true;
      }
    }
    return false;
  }
}
