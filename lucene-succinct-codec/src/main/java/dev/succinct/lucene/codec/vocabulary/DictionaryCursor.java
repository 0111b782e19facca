// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Decodes a {@link Dictionary}, for one thread. */
final class DictionaryCursor {
  private static final int FETCHED_BUCKETS = 16;
  private static final int MAX_FETCHED_BYTES = 1024;

  private final Dictionary stored;
  private final ByteModel model;
  private final int shift;
  private final BitInput in;
  private final BitInput directory;
  private final BytesRef term = new BytesRef(32);

  /** Whether steps go down, where their next bit is, and how many bytes the last one appended. */
  private boolean down;

  private long bit;
  private int appended;

  /** The ordinal of {@link #term}, or -1. */
  private int current = -1;

  /** The likeness of the anchors around the term last sought, or 0 for one that was not seen. */
  private int likenessBelow;

  private int likenessAbove;

  DictionaryCursor(Dictionary stored, BitInput input) throws IOException {
    this.stored = stored;
    model = stored.model;
    shift = stored.shift;
    in = input.fork();
    directory = input.fork();
  }

  /** Returns the term with an ordinal. Its bytes are valid until the next call. */
  BytesRef term(int ordinal) throws IOException {
    int bucket = Dictionary.bucket(ordinal, stored.size, shift);
    int steps = ordinal - (bucket << shift);
    // The last term may lie on the way from the anchor.
    if (current < 0
        || down != (steps < 0)
        || current < Math.min(ordinal, bucket << shift)
        || current > Math.max(ordinal, bucket << shift)) {
      anchor(bucket, steps < 0);
    }
    for (int left = Math.abs(ordinal - current); left > 0; left--) {
      step();
    }
    return term;
  }

  /**
   * Returns the ordinal of a term, or else -1 less the number of terms before it.
   *
   * @param statistics will be asked about that ordinal next, if not null
   */
  int ordinal(BytesRef sought, OrdinalFrequencies.@Nullable Cursor statistics) throws IOException {
    int bucket = lastAnchorUpTo(sought, statistics);
    if (bucket == (stored.size - 1) >> shift) {
      return search(sought, bucket, false);
    }
    // The half that is reached from the more similar anchor is the likelier.
    boolean above = likenessAbove > likenessBelow && likenessBelow > 0;
    int found = search(sought, above ? bucket + 1 : bucket, above);
    int border = ((bucket + 1) << shift) - ((1 << shift) >> 1);
    return found == -1 - border ? search(sought, above ? bucket : bucket + 1, !above) : found;
  }

  /** Does the same among the terms that are reached from an anchor in one direction. */
  private int search(BytesRef sought, int bucket, boolean stepDown) throws IOException {
    int direction = stepDown ? -1 : 1;
    anchor(bucket, stepDown);
    int order = term.compareTo(sought);
    while (order * direction < 0 && isIn(bucket, current + direction)) {
      step();
      order = term.compareTo(sought);
    }
    return order == 0 ? current : -1 - (order < 0 ? current + 1 : current);
  }

  private boolean isIn(int bucket, int ordinal) {
    return ordinal < stored.size && Dictionary.bucket(ordinal, stored.size, shift) == bucket;
  }

  private int lastAnchorUpTo(BytesRef sought, OrdinalFrequencies.@Nullable Cursor statistics)
      throws IOException {
    long prefix = Dictionary.prefix(sought);
    int posts = (int) Words.groups(stored.size, 2 * shift);
    int before = signpostsBelow(prefix, 0, posts);
    boolean tie = before < posts && stored.signposts.get(directory, before) == prefix;
    int through = tie ? signpostsBelow(prefix + 1, before, posts) : before;
    int low = Math.max(0, before - 1) << shift;
    int high = Math.min((stored.size - 1) >> shift, (through << shift) - 1);
    likenessBelow = 0;
    likenessAbove = 0;
    for (boolean fetched = false; low < high; ) {
      if (!fetched && high - low <= FETCHED_BUCKETS) {
        prefetch(low, high, statistics);
        fetched = true;
      }
      int middle = (low + high + 1) >>> 1;
      int likeness = compareAnchor(middle, sought);
      if (likeness < 0) {
        high = middle - 1;
        likenessAbove = -likeness;
      } else {
        low = middle;
        likenessBelow = likeness;
      }
    }
    return low;
  }

  /** Lets the cache misses of the rest of a search overlap. */
  private void prefetch(int low, int high, OrdinalFrequencies.@Nullable Cursor statistics)
      throws IOException {
    long first = pointer(low) >>> 3;
    in.touch(first, Math.clamp((pointer(high) >>> 3) - first, 1, MAX_FETCHED_BYTES));
    if (statistics != null) {
      statistics.prefetch(low << shift, high << shift);
    }
  }

  private int signpostsBelow(long prefix, int from, int to) throws IOException {
    int low = from - 1;
    for (int span = to - low; span > 1; ) {
      int half = span >>> 1;
      low += half & (int) ((stored.signposts.get(directory, low + half) - prefix) >> 63);
      span -= half;
    }
    return low + 1;
  }

  private long pointer(int bucket) throws IOException {
    return stored.buckets.bit() + stored.pointers.get(directory, bucket);
  }

  /**
   * Decodes no more of an anchor than it takes to compare it. Returns its <em>likeness</em>, which
   * is above 0 and the higher the nearer it is, negated if the anchor comes after the term.
   */
  private int compareAnchor(int bucket, BytesRef sought) throws IOException {
    long at = pointer(bucket);
    for (int k = 0, entry = model.context(Dictionary.FIRST); ; k++) {
      long bits = in.window(at);
      at += ByteModel.length(entry, bits);
      entry = decode(entry, bits);
      int value = ByteModel.value(entry);
      int difference =
          (value == Dictionary.END ? -1 : value)
              - (k == sought.length ? -1 : sought.bytes[sought.offset + k] & 0xFF);
      if (difference != 0 || value == Dictionary.END) {
        int likeness = (k + 1) * ByteModel.VALUES - Math.abs(difference);
        return difference > 0 ? -likeness : likeness;
      }
    }
  }

  private int decode(int entry, long bits) throws IOException {
    int next = model.decode(entry, bits);
    if (next < 0) {
      throw in.corrupt("the dictionary has no such code near bit " + bit);
    }
    return next;
  }

  private void anchor(int bucket, boolean stepDown) throws IOException {
    long pointer = pointer(bucket);
    current = -1;
    down = false;
    bit = pointer;
    append(0, Dictionary.FIRST);
    down = stepDown;
    bit = stepDown ? pointer : bit;
    current = bucket << shift;
  }

  /** Returns the next {@value BitInput#WINDOW} bits in the current direction. */
  private long window() throws IOException {
    return down
        ? Long.reverse(in.window(bit - BitInput.WINDOW) << (Long.SIZE - BitInput.WINDOW))
        : in.window(bit);
  }

  private void skip(int bits) {
    bit += down ? -bits : bits;
  }

  private void step() throws IOException {
    int entry = model.context(Dictionary.dropContext(down, appended));
    long bits = window();
    skip(ByteModel.length(entry, bits));
    int drop = ByteModel.value(decode(entry, bits));
    if (drop == Dictionary.END) {
      drop = (int) window() & ((1 << Dictionary.LONG_DROP_BITS) - 1);
      skip(Dictionary.LONG_DROP_BITS);
    }
    if (drop > term.length) {
      throw in.corrupt("a term of " + term.length + " bytes drops " + drop);
    }
    append(term.length - drop, Dictionary.suffixContext(down, term, term.length - drop));
    current += down ? -1 : 1;
  }

  private void append(int kept, int context) throws IOException {
    byte[] bytes = term.bytes;
    int length = kept;
    long bits = window();
    int used = 0;
    for (int entry = model.context(context); ; ) {
      long code = bits >>> used;
      used += ByteModel.length(entry, code);
      entry = decode(entry, code);
      int value = ByteModel.value(entry);
      if (value == Dictionary.END) {
        break;
      }
      if (length == bytes.length) {
        bytes = grow();
      }
      bytes[length++] = (byte) value;
      if (used > BitInput.WINDOW - ByteModel.MAX_CODE_BITS) {
        skip(used);
        bits = window();
        used = 0;
      }
    }
    skip(used);
    term.length = length;
    appended = length - kept;
  }

  private byte[] grow() throws IOException {
    if (term.bytes.length >= IndexWriter.MAX_TERM_LENGTH) {
      throw in.corrupt("a term of more than " + term.bytes.length + " bytes");
    }
    term.bytes = ArrayUtil.growExact(term.bytes, 2 * term.bytes.length);
    return term.bytes;
  }
}
