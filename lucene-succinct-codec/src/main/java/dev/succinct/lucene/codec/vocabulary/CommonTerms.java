// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * A copy of the terms of the first symbols, with a hash table from term to symbol.
 *
 * <p>The table is probed linearly and is four fifths full. A slot is 0, or the symbol plus one
 * above {@value #TAG_BITS} bits of the term's hash, which spare most comparisons.
 */
final class CommonTerms {
  /** About what a term costs beside its bytes, its {@link TermFrequencies} included. */
  static final int OVERHEAD_BITS = 55;

  private static final int TAG_BITS = 4;
  private static final int TAG_MASK = (1 << TAG_BITS) - 1;

  private final int size;
  private final TermArray terms;
  private final PackedArray table;

  CommonTerms(PartReader in, int vocabularySize) throws IOException {
    size = in.intIn("the number of common terms", 0, vocabularySize);
    terms = new TermArray(in, size);
    table = PackedArray.read(in, "hash table", slots(size));
  }

  /** Writes the terms that lie at {@code starts[symbol]} in {@code bytes}. */
  static void write(byte[] bytes, int[] starts, PartWriter out) throws IOException {
    int size = starts.length - 1;
    out.number(size);
    TermArray.Writer terms = new TermArray.Writer(out);
    int[] table = new int[slots(size)];
    for (int symbol = 0; symbol < size; symbol++) {
      BytesRef term = new BytesRef(bytes, starts[symbol], starts[symbol + 1] - starts[symbol]);
      terms.add(bytes, term.offset, term.length);
      int hash = hash(term);
      int slot = firstSlot(hash, table.length);
      while (table[slot] != 0) {
        slot = slot + 1 == table.length ? 0 : slot + 1;
      }
      table[slot] = (symbol + 1) << TAG_BITS | (hash & TAG_MASK);
    }
    terms.finish();
    PackedArray.write(out, table.length, slot -> table[slot]);
  }

  private static int slots(int size) {
    return size + size / 4 + 1;
  }

  private static int hash(BytesRef term) {
    return StringHelper.murmurhash3_x86_32(term, 0);
  }

  private static int firstSlot(int hash, int slots) {
    return (int) ((Integer.toUnsignedLong(hash) * slots) >>> 32);
  }

  int size() {
    return size;
  }

  BytesRef term(BitInput in, int symbol, MonotoneArray.Span span, BytesRef target)
      throws IOException {
    return terms.get(in, symbol, span, target);
  }

  /** Returns the symbol of a term, or -1 if it is not a common one. */
  int symbol(BitInput in, BytesRef term, MonotoneArray.Span span, BytesRef spare)
      throws IOException {
    int hash = hash(term);
    int slots = slots(size);
    int slot = firstSlot(hash, slots);
    for (int probes = 0; probes < slots; probes++) {
      int entry = (int) table.get(in, slot);
      if (entry == 0) {
        return -1;
      }
      int symbol = (entry >>> TAG_BITS) - 1;
      if (((entry ^ hash) & TAG_MASK) == 0 && terms.has(in, symbol, term, span, spare)) {
        return symbol;
      }
      slot = slot + 1 == slots ? 0 : slot + 1;
    }
    throw in.corrupt("the hash table of common terms has no free slot");
  }
}
