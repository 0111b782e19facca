// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.codec.field.FieldCursor;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * One layer of a document, by position. Where its positions run 0, 1, 2, ... a mask of positions is
 * a mask of tokens. Elsewhere a few positions are looked up one by one, and many a word at a time.
 */
final class Track {
  /** The position after all that have tokens. */
  static final long END = Long.MAX_VALUE;

  private static final int FEW = 3;
  private static final Block[] NO_BLOCKS = {};

  /** The tokens at 64 positions. */
  private static final class Block {
    long word = -1;
    long first;
    int count;
    long occupied;

    /** By token, its position in the word. */
    byte[] places = new byte[0];
  }

  final FieldCursor field;
  private Block[] blocks = NO_BLOCKS;

  /** The document that is asked about, and the one that the rest describes. */
  private int doc;

  private int entered = -1;
  private long start;
  private long end;
  private boolean regular;

  /** Follows a layer; if {@code flat}, as one document that is all of the sequence. */
  Track(FieldCursor field, boolean flat) {
    this.field = field;
    if (flat) {
      entered = doc;
      end = field.size();
      regular = true;
    }
  }

  void moveTo(int target) {
    doc = target;
  }

  /** Others share the cursor, so it is set anew wherever positions are needed. */
  private void enter() throws IOException {
    if (entered != doc) {
      field.setDocument(doc);
      start = field.documentStart();
      end = field.documentEnd();
      regular = field.isRegularDocument();
      if (!regular && blocks.length == 0) {
        blocks = new Block[] {new Block(), new Block()};
      }
      for (Block block : blocks) {
        block.word = -1;
      }
      entered = doc;
    } else if (!regular) {
      field.setDocument(doc);
    }
  }

  /** Returns the offset of the document's first token. */
  long start() throws IOException {
    enter();
    return start;
  }

  /** Returns the offset after its last. */
  long end() throws IOException {
    enter();
    return end;
  }

  long position(long offset) throws IOException {
    enter();
    return regular ? offset - start : field.position(offset);
  }

  /** Returns the offset of the first token at or after a position, or {@link #end}. */
  long offset(long position) throws IOException {
    enter();
    return regular ? start + Math.min(position, end - start) : field.offset(position);
  }

  /** Returns the first position from one on that has a token, or {@link #END}. */
  long ceiling(long position) throws IOException {
    long offset = offset(position);
    return offset == end ? END : position(offset);
  }

  /** Returns the last position before one that has a token, or -1. */
  long lower(long position) throws IOException {
    long offset = offset(position);
    return offset == start ? -1 : position(offset - 1);
  }

  /**
   * Returns those of some positions, a mask from {@code from} on, that have a token which fits a
   * test, or any token if that is null. The mask may start less than 64 before the document.
   */
  long select(@Nullable TokenTest test, long from, long wanted) throws IOException {
    if (from < 0) {
      return select(test, 0, wanted >>> -from) << -from;
    }
    enter();
    if (regular) {
      long left = end - start - from;
      long inside = left >= Long.SIZE ? wanted : left <= 0 ? 0 : wanted & ~(-1L << left);
      return test == null ? inside : test.among(start + from, inside);
    }
    int shift = (int) from & 63;
    long found = inWord(test, from >>> 6, wanted << shift) >>> shift;
    return shift == 0 ? found : found | inWord(test, (from >>> 6) + 1, wanted >>> -shift) << -shift;
  }

  private long inWord(@Nullable TokenTest test, long word, long wanted) throws IOException {
    Block block = blocks[(int) word & 1];
    if (block.word != word) {
      if (Long.bitCount(wanted) <= FEW) {
        return oneByOne(test, word << 6, wanted);
      }
      load(block, word);
    }
    if (test == null) {
      return wanted & block.occupied;
    } else if (block.count == Long.bitCount(block.occupied)) {
      return Long.expand(
          test.among(block.first, Long.compress(wanted, block.occupied)), block.occupied);
    }
    long found = 0;
    for (int done = 0; done < block.count; done += Long.SIZE) {
      long tokens = 0;
      for (int k = 0; k < Math.min(Long.SIZE, block.count - done); k++) {
        tokens |= (wanted >>> block.places[done + k] & 1) << k;
      }
      for (tokens = test.among(block.first + done, tokens); tokens != 0; tokens &= tokens - 1) {
        found |= 1L << block.places[done + Long.numberOfTrailingZeros(tokens)];
      }
    }
    return found;
  }

  private long oneByOne(@Nullable TokenTest test, long from, long wanted) throws IOException {
    long found = 0;
    for (long left = wanted; left != 0; left &= left - 1) {
      long position = from + Long.numberOfTrailingZeros(left);
      for (long at = field.offset(position); at < end && field.position(at) == position; at++) {
        if (test == null || test.among(at, 1) != 0) {
          found |= Long.lowestOneBit(left);
          break;
        } else if (field.maxStack() == 1) {
          break;
        }
      }
    }
    return found;
  }

  private void load(Block block, long word) throws IOException {
    block.word = -1;
    block.first = field.offset(word << 6);
    block.count = 0;
    block.occupied = 0;
    for (long at = block.first; at < end; at++) {
      long place = field.position(at) - (word << 6);
      if (place >= Long.SIZE) {
        break;
      }
      block.places = ArrayUtil.grow(block.places, block.count + 1);
      block.places[block.count++] = (byte) place;
      block.occupied |= 1L << place;
    }
    block.word = word;
  }
}
