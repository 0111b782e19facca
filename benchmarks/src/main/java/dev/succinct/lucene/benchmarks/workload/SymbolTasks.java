// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.codec.TokenSequence;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;

/** Queries on symbols, with no term to look up. */
final class SymbolTasks {
  private static final int SCAN_LENGTH = 1024;

  private SymbolTasks() {}

  private static TokenSequence tokens(Subject subject) throws IOException {
    return Objects.requireNonNull(subject.tokens(), "a stock index has no symbols");
  }

  static Task access(Subject subject, Arguments arguments) throws IOException {
    TokenSequence tokens = tokens(subject);
    long[] offsets = arguments.offsets();
    return q -> tokens.access(offsets[q]);
  }

  static Task rank(Subject subject, Arguments arguments) throws IOException {
    TokenSequence tokens = tokens(subject);
    int[] symbols = arguments.symbols();
    long[] offsets = arguments.otherOffsets();
    return q -> tokens.rank(symbols[q], offsets[q]);
  }

  static Task select(Subject subject, Arguments arguments) throws IOException {
    TokenSequence tokens = tokens(subject);
    int[] symbols = arguments.symbols();
    long[] occurrences = arguments.occurrences();
    return q -> tokens.select(symbols[q], occurrences[q]);
  }

  static Task accessEncoding(Subject subject, Arguments arguments) throws IOException {
    SequenceCursor sequence = subject.sequence(arguments.text());
    long[] offsets = arguments.offsets();
    return q -> sequence.access(offsets[q]);
  }

  static Task readEncoding(Subject subject, Arguments arguments) throws IOException {
    SequenceCursor sequence = subject.sequence(arguments.text());
    long[] offsets = arguments.offsets();
    int[] window = new int[(int) Math.min(TermTasks.WINDOW, sequence.length())];
    return q -> {
      sequence.read(Math.min(offsets[q], sequence.length() - window.length), window, window.length);
      return Arrays.hashCode(window);
    };
  }

  static Task scanEncoding(Subject subject, Arguments arguments) throws IOException {
    SequenceCursor sequence = subject.sequence(arguments.text());
    int[] symbols = arguments.symbols();
    long[] offsets = arguments.otherOffsets();
    return q -> {
      long from = offsets[q] & -SCAN_LENGTH;
      return sequence.count(
          symbols[q], from, (int) Math.min(SCAN_LENGTH, sequence.length() - from));
    };
  }
}
