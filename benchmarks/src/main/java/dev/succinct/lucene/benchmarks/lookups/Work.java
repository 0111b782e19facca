// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.lookups;

/** What is done with the hits of a query. A line has five words on either side. */
enum Work {
  /** The number of hits. */
  COUNT("count"),
  /** That, and 20 lines from the middle of the concordance. */
  PAGE("page"),
  /** The lines of a random sample of 20. */
  SAMPLE("sample"),
  /** The first 20 lines, in the order of the words after the hit. */
  SORTED("sorted lines"),
  /** The 20 commonest words after a hit. */
  NEXT("next words"),
  /** The best 20 words within five of a hit: ours by log Dice, BlackLab's by their count. */
  COLLOCATES("collocates");

  final String title;

  Work(String title) {
    this.title = title;
  }
}
