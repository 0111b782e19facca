// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation.hash;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import java.io.IOException;

/**
 * A monotone minimal perfect hash: it maps each key of a set to the number of smaller keys, without
 * storing the keys. Given a way to fetch a few keys, the same bits also rank a value that is no
 * key.
 *
 * <p>An instance is the immutable scheme, not one set. The sets are those of the offsets at which a
 * symbol stands in a stretch of a block, so they never share a key. A scheme may therefore keep a
 * <em>hint</em> for each key in an array over the block, where a textbook hash needs a retrieval
 * structure.
 *
 * <p>The keys of a set, and the values that are ranked there, agree in all but their last few bits,
 * whose number the scheme knows. That is their <em>universe</em>.
 *
 * <p>Most sets are tiny. A <em>short</em> set of m keys is m - 1 small fields, which the caller
 * packs. A <em>long</em> one has a layout of its own. The caller remembers m.
 */
public sealed interface MonotoneHash permits FastHash, SmallHash {
  /** Fetches the keys of one set, dearly. */
  interface Keys {
    /** Returns the key that has {@code rank} smaller ones. */
    int key(int rank) throws IOException;
  }

  /** Returns the size of the largest short set. */
  int shortLimit();

  /** Returns the bits of a hint, at most 7. */
  int hintWidth();

  /**
   * Encodes the short set {@code keys[from, from + size)}, which rises, as {@code size - 1} fields
   * from {@code fields[at]} on. Sets {@code hints[key]} for each key if the scheme has hints.
   */
  void encodeShort(int[] keys, int from, int size, byte[] fields, int at, byte[] hints);

  /** Writes a long set, and sets its hints, as {@link #encodeShort} does for a short one. */
  void writeLong(int[] keys, int from, int size, BitOutput out, byte[] hints) throws IOException;

  /**
   * Returns the number of keys below {@code key}, if that is a key, and otherwise any number.
   *
   * @param bit where the fields of a short set, or the layout of a long one, start
   * @param fieldWidth the bits of each field, if the set is short
   */
  int hash(BitInput in, long bit, int size, int fieldWidth, int key, int hint) throws IOException;

  /** Returns the number of keys below any {@code value} of the universe. The set is not empty. */
  int rank(BitInput in, long bit, int size, int fieldWidth, int value, Keys keys)
      throws IOException;
}
