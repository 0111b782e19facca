// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * Terms in byte order by their number, the <em>ordinal</em>, in two to three bytes each for words.
 *
 * <p>Every b-th term is an <em>anchor</em>, which is stored whole and has a pointer; b is a power
 * of two up to 2<sup>{@value #MAX_SHIFT}</sup>. Any other term is reached by steps from the nearer
 * anchor, or from the last. A step says how many bytes to drop from a term, and what to append. The
 * bits of the b / 2 steps down lie before the pointer, in reverse. So a term takes b / 4 steps on
 * average, half of what plain front coding needs.
 *
 * <pre>
 * Bucket = reversed(Step*), Suffix, Step*
 * Step   = Drop, Suffix
 * Drop   = a value below 256 | 256, {@value #LONG_DROP_BITS} plain bits
 * Suffix = byte*, 256
 * </pre>
 *
 * <p>All of it goes through a {@link ByteModel}. The context of a byte is the one before it, or the
 * one that it replaces. Every b-th anchor also has a <em>signpost</em>: its first {@value
 * #PREFIX_BYTES} bytes in plain, which spare a search most of its decoding.
 */
final class Dictionary {
  static final int MAX_SHIFT = 5;
  static final int END = 256;
  static final int LONG_DROP_BITS = 15;
  private static final int PREFIX_BYTES = 7;

  /**
   * The contexts: after each byte; at a term's start; and for steps up and then for steps down, in
   * place of each byte and of drops.
   */
  static final int FIRST = 256;

  private static final int STEP = 257;
  private static final int DROP_CONTEXTS = 16;
  private static final int STEP_CONTEXTS = 256 + DROP_CONTEXTS;
  static final int CONTEXTS = STEP + 2 * STEP_CONTEXTS;

  final int size;
  final int shift;
  final ByteModel model;
  final Part buckets;
  final MonotoneArray pointers;
  final PackedArray signposts;

  Dictionary(PartReader in, int size) throws IOException {
    this.size = size;
    shift = in.intIn("the bucket shift", 0, MAX_SHIFT);
    model = new ByteModel(in, CONTEXTS);
    buckets = in.part("buckets");
    pointers = MonotoneArray.read(in, "pointers", Words.groups(size, shift));
    signposts = PackedArray.read(in, "signposts", Words.groups(size, 2 * shift));
  }

  /** Returns the number of the anchor from which a term is reached. */
  static int bucket(int ordinal, int size, int shift) {
    return Math.min(ordinal + ((1 << shift) >> 1), size - 1) >> shift;
  }

  /** Returns the first bytes of a term, padded with zeros, as a number that sorts as they do. */
  static long prefix(BytesRef term) {
    long prefix = 0;
    for (int k = 0; k < PREFIX_BYTES; k++) {
      prefix = prefix << Byte.SIZE | (k < term.length ? term.bytes[term.offset + k] & 0xFF : 0);
    }
    return prefix;
  }

  /** Returns the context of a drop, which is often what the step before appended. */
  static int dropContext(boolean down, int appended) {
    return STEP + (down ? STEP_CONTEXTS : 0) + 256 + Math.min(appended, DROP_CONTEXTS - 1);
  }

  /** Returns the context of what follows the {@code kept} bytes of a term. */
  static int suffixContext(boolean down, BytesRef from, int kept) {
    if (kept < from.length) {
      return STEP + (down ? STEP_CONTEXTS : 0) + (from.bytes[kept] & 0xFF);
    }
    return kept == 0 ? FIRST : from.bytes[kept - 1] & 0xFF;
  }
}
