// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.lookups;

/** What our side answers from. BlackLab always has its index open, and no deleted document. */
enum Setup {
  /** Seven segments with deletions, and one {@code Corpus} for all queries. */
  SEGMENTS("seven segments"),
  /** The live documents in one segment, and one {@code Corpus}. */
  MERGED("merged"),
  /** The seven segments, and a newly opened {@code Corpus} for each query. */
  REOPENED("reopened");

  final String title;

  Setup(String title) {
    this.title = title;
  }
}
