// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.report;

import java.util.List;
import java.util.Locale;

/** A section of the table. The rows that build indexes come first, so the others find them. */
public enum Row {
  INDEXING("Indexing and merging to one segment"),
  SIZE("Size of the whole index"),
  HEAP("Heap of an open reader"),
  RANK_SELECT("Select and rank in a segment"),
  WINDOW("Terms around a hit"),
  SDSL("Access, rank and select on symbols", "gcide", "kernel-source"),
  PERMUTATION("index=permutation", "flat"),
  BOOLEAN("Term and boolean queries, in seven segments"),
  SHAPES("Phrases and intervals, in seven segments", "europarl", "gcide", "kernel-docs"),
  POSTINGS("The option postings", "europarl", "gcide", "kernel-docs"),
  LOOK_UPS("Corpus look-ups", "europarl", "gcide"),
  TEXT_INDEXING("Indexing with the original text"),
  TEXT_SIZE("Size of the whole index, with the original text"),
  TEXT("Reading the original text"),
  LONG_DOCUMENTS("Documents of 100,000 tokens", "gcide"),
  SWAR("Without the Vector API", "gcide"),
  THREADS("Two threads", "gcide"),
  GROWTH("From a tenth of a corpus to all of it", "kernel-source");

  /** The corpora of real text, which most rows run on. */
  public static final List<String> TEXTS =
      List.of("europarl", "gcide", "kernel-docs", "kernel-source");

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // List.of makes an immutable list
  private final List<String> corpora;

  Row(String title, String... corpora) {
    this.title = title;
    this.corpora = List.of(corpora);
  }

  String title() {
    return title;
  }

  /** Returns the corpora to run on if the user names none. */
  public List<String> corpora() {
    return corpora.isEmpty() ? TEXTS : corpora;
  }

  /** Returns the name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
