// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

/** Rough costs of the steps of a query, in nanoseconds, for choosing a strategy. */
final class Costs {
  /** Seeking a term in the delegate's dictionary, or a rare one in the vocabulary. */
  static final float SEEK_TERM = 1500;

  /** Opening the postings of a term that has been found. */
  static final float OPEN_POSTINGS = 600;

  /** Compiling a phrase whose symbols are known. */
  static final float COMPILE = 500;

  /** Opening a symbol's stretches in the index. */
  static final float OPEN_STRETCHES = 200;

  /** An {@code advance} within a decoded block of postings. */
  static final float ADVANCE = 15;

  /** Finding and decoding a block of {@link #POSTINGS_BLOCK} documents. */
  static final float DECODE_POSTINGS = 250;

  static final int POSTINGS_BLOCK = 256;

  /** What positions add to {@link #OPEN_POSTINGS}, and reading one from a decoded block. */
  static final float OPEN_POSITIONS = 300;

  static final float READ_POSITION = 4;
  static final int POSITIONS_BLOCK = 256;

  /** Finding a document in the sequence and starting to read it. */
  static final float VISIT_DOCUMENT = 30;

  /** Finding the documents of matches, by document of the anchor: about half have one. */
  static final float PLACE_ANCHOR = 20;

  /** Taking its count from a sweep. */
  static final float SWEEP_DOCUMENT = 5;

  private Costs() {}

  /** Returns the cost of reading a document's positions from postings, as Lucene reckons it. */
  static float walk(float freq) {
    return 256 + 7 * freq;
  }
}
