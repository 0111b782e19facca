// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.bits.Words;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * A writer's phrases, and how often its parse uses each. Phrase c is the symbol c alone; each
 * phrase past the alphabet joins two earlier ones.
 */
final class Phrases {
  /** Takes phrases in order. */
  interface Consumer {
    void accept(int phrase) throws IOException;
  }

  private final int alphabetSize;
  private long[] uses;
  private long totalUses;
  private int[] lefts = new int[0];
  private int[] rights = new int[0];
  private byte[] lengths = new byte[0];
  private int joins;

  /** Starts with the symbols alone, each used as often as it occurs. */
  Phrases(long[] counts) {
    alphabetSize = counts.length;
    uses = counts.clone();
    totalUses = Arrays.stream(counts).sum();
  }

  int alphabetSize() {
    return alphabetSize;
  }

  /** Returns the number of phrases, single symbols included. */
  int size() {
    return alphabetSize + joins;
  }

  int length(int phrase) {
    return phrase < alphabetSize ? 1 : lengths[phrase - alphabetSize];
  }

  long uses(int phrase) {
    return uses[phrase];
  }

  /** Returns the number of phrases in the parse. */
  long totalUses() {
    return totalUses;
  }

  /** Adds a phrase that is not used yet, and returns it. */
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

  /** Records that the parse has a phrase in place of its two halves in {@code more} more places. */
  void use(int phrase, long more) {
    uses[phrase] += more;
    uses[lefts[phrase - alphabetSize]] -= more;
    uses[rights[phrase - alphabetSize]] -= more;
    totalUses -= more;
  }

  /**
   * Estimates the bits saved by joining two phrases that are neighbours {@code count} times: what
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
    return count * (Entropy.log2(timesChance) - 1);
  }

  private long storedBits(int length) {
    return (long) length * Words.width(alphabetSize - 1L);
  }

  /**
   * Gives the uses of every phrase that does not pay for its place in the dictionary back to its
   * halves. Those were promised uses that went to rivals or to longer phrases.
   */
  void dropUnprofitable() {
    for (int phrase = size() - 1; phrase >= alphabetSize; phrase--) {
      long count = uses[phrase];
      long leftUses = uses[lefts[phrase - alphabetSize]] + count;
      long rightUses = uses[rights[phrase - alphabetSize]] + count;
      if (count > 0 && codeGain(count, leftUses, rightUses) <= storedBits(length(phrase))) {
        use(phrase, -count);
      }
    }
  }

  /** Hands over a phrase or, if it was dropped, the phrases that stand in for it. */
  void forEachKept(int phrase, Consumer consumer) throws IOException {
    if (phrase < alphabetSize || uses[phrase] > 0) {
      consumer.accept(phrase);
    } else {
      forEachKept(lefts[phrase - alphabetSize], consumer);
      forEachKept(rights[phrase - alphabetSize], consumer);
    }
  }

  /** Hands over the symbols of a phrase. */
  void forEachSymbol(int phrase, Consumer consumer) throws IOException {
    if (phrase < alphabetSize) {
      consumer.accept(phrase);
    } else {
      forEachSymbol(lefts[phrase - alphabetSize], consumer);
      forEachSymbol(rights[phrase - alphabetSize], consumer);
    }
  }
}
