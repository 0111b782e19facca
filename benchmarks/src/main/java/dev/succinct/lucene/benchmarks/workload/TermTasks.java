// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.codec.TokenSequence;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * Select, rank and windows as a user asks for them: by term, document and position. Ours pays for
 * turning those into symbols and offsets, and back.
 */
final class TermTasks {
  /** The number of terms on each side of a hit. */
  static final int REACH = 5;

  static final int WINDOW = 2 * REACH + 1;

  private TermTasks() {}

  static Task select(Subject subject, Arguments arguments) throws IOException {
    BytesRef[] terms = arguments.terms();
    long[] occurrences = arguments.occurrences();
    TokenSequence tokens = subject.tokens();
    if (tokens == null) {
      StockLookUps stock = new StockLookUps(subject.segment());
      return q -> stock.select(terms[q], occurrences[q]);
    }
    return q -> {
      long i = tokens.select(tokens.symbol(terms[q]), occurrences[q]);
      return Hit.of(tokens.doc(i), tokens.position(i));
    };
  }

  static Task rank(Subject subject, Arguments arguments) throws IOException {
    BytesRef[] terms = arguments.terms();
    long[] hits = arguments.hits(arguments.otherOffsets());
    TokenSequence tokens = subject.tokens();
    if (tokens == null) {
      StockLookUps stock = new StockLookUps(subject.segment());
      return q -> stock.rank(terms[q], Hit.doc(hits[q]), Hit.position(hits[q]));
    }
    return q ->
        tokens.rank(
            tokens.symbol(terms[q]), tokens.docStart(Hit.doc(hits[q])) + Hit.position(hits[q]));
  }

  static Task window(Subject subject, Arguments arguments) throws IOException {
    long[] hits = arguments.hits(arguments.offsets());
    TokenSequence tokens = subject.tokens();
    if (tokens == null) {
      StockLookUps stock = new StockLookUps(subject.segment());
      return q -> stock.window(Hit.doc(hits[q]), Hit.position(hits[q]));
    }
    int[] symbols = new int[WINDOW];
    return q -> {
      long start = tokens.docStart(Hit.doc(hits[q]));
      long hit = start + Hit.position(hits[q]);
      long from = Math.max(start, hit - REACH);
      int count = (int) (Math.min(tokens.docStart(Hit.doc(hits[q]) + 1), hit + REACH + 1) - from);
      tokens.read(from, symbols, count);
      long hash = 0;
      for (int k = 0; k < count; k++) {
        hash += hash(tokens.term(symbols[k]), (int) (from + k - hit));
      }
      return hash;
    };
  }

  /** Hashes a term at a distance from the hit. A window's hash is the sum, in any order. */
  static long hash(BytesRef term, int distance) {
    long hash = 0;
    for (int k = 0; k < term.length; k++) {
      hash = 31 * hash + term.bytes[term.offset + k];
    }
    return (hash + 1) * (distance + WINDOW);
  }
}
