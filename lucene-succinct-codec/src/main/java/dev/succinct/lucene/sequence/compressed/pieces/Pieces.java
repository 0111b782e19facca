// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.pieces;

import dev.succinct.lucene.bits.Entropy;
import dev.succinct.lucene.bits.Words;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * A writer's pieces, and how often its parse uses each. Piece c is the symbol c alone; each piece
 * past the alphabet joins two earlier ones.
 */
final class Pieces {
  /** Takes pieces in order. */
  interface Consumer {
    void accept(int piece) throws IOException;
  }

  private final int alphabetSize;
  private long[] uses;
  private long totalUses;
  private int[] lefts = new int[0];
  private int[] rights = new int[0];
  private byte[] lengths = new byte[0];
  private int joins;

  /** Starts with the symbols alone, each used as often as it occurs. */
  Pieces(long[] counts) {
    alphabetSize = counts.length;
    uses = counts.clone();
    totalUses = Arrays.stream(counts).sum();
  }

  int alphabetSize() {
    return alphabetSize;
  }

  /** Returns the number of pieces, single symbols included. */
  int size() {
    return alphabetSize + joins;
  }

  int length(int piece) {
    return piece < alphabetSize ? 1 : lengths[piece - alphabetSize];
  }

  long uses(int piece) {
    return uses[piece];
  }

  /** Returns the number of pieces in the parse. */
  long totalUses() {
    return totalUses;
  }

  /** Adds a piece that is not used yet, and returns it. */
  int join(int left, int right) {
    lefts = ArrayUtil.grow(lefts, joins + 1);
    rights = ArrayUtil.grow(rights, joins + 1);
    lengths = ArrayUtil.grow(lengths, joins + 1);
    uses = ArrayUtil.grow(uses, size() + 1);
    lefts[joins] = left;
    rights[joins] = right;
    lengths[joins] = (byte) (length(left) + length(right));
    return alphabetSize + joins++;
  }

  /** Records that the parse has a piece in place of its two halves in {@code more} more places. */
  void use(int piece, long more) {
    uses[piece] += more;
    uses[lefts[piece - alphabetSize]] -= more;
    uses[rights[piece - alphabetSize]] -= more;
    totalUses -= more;
  }

  /** Replaces the uses of all pieces. One that has none counts as dropped. */
  void setUses(long[] counted) {
    uses = counted;
    totalUses = Arrays.stream(counted).sum();
  }

  /** Estimates the bits of one use of a piece. */
  float bits(int piece) {
    return Entropy.log2((float) totalUses / Math.max(1, uses[piece]));
  }

  /**
   * Estimates the bits saved by joining two pieces that are neighbours {@code count} times: what
   * the code gains, less what the dictionary grows by.
   */
  double gainOfJoining(int left, int right, long count) {
    return codeGain(count, uses[left], uses[right]) - storedBits(length(left) + length(right));
  }

  /**
   * Each use gains the pair's mutual information, less about a bit that all other codes grow by.
   */
  private double codeGain(long count, long leftUses, long rightUses) {
    double timesChance = (double) count * totalUses / leftUses / rightUses;
    return count * (Entropy.log2((float) timesChance) - 1);
  }

  private long storedBits(int length) {
    return (long) length * Words.width(alphabetSize - 1L);
  }

  /**
   * Gives the uses of every piece that does not pay for its place in the dictionary back to its
   * halves. Those were promised uses that went to rivals or to longer pieces.
   */
  void dropUnprofitable() {
    for (int piece = size() - 1; piece >= alphabetSize; piece--) {
      long count = uses[piece];
      long leftUses = uses[lefts[piece - alphabetSize]] + count;
      long rightUses = uses[rights[piece - alphabetSize]] + count;
      if (count > 0 && codeGain(count, leftUses, rightUses) <= storedBits(length(piece))) {
        use(piece, -count);
      }
    }
  }

  /** Hands over a piece or, if it was dropped, the pieces that stand in for it. */
  void forEachKept(int piece, Consumer consumer) throws IOException {
    if (piece < alphabetSize || uses[piece] > 0) {
      consumer.accept(piece);
    } else {
      forEachKept(lefts[piece - alphabetSize], consumer);
      forEachKept(rights[piece - alphabetSize], consumer);
    }
  }

  /** Hands over the symbols of a piece. */
  void forEachSymbol(int piece, Consumer consumer) throws IOException {
    if (piece < alphabetSize) {
      consumer.accept(piece);
    } else {
      forEachSymbol(lefts[piece - alphabetSize], consumer);
      forEachSymbol(rights[piece - alphabetSize], consumer);
    }
  }
}
