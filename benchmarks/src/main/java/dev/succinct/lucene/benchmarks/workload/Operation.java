// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.benchmarks.workload.Sample.Draw;
import java.io.IOException;

/** A kind of query. */
public enum Operation {
  SEQUENCE_ACCESS("access", Draw.OFFSETS),
  SEQUENCE_WINDOW("read 11", Draw.OFFSETS),
  SEQUENCE_SCAN("count in 1,024", Draw.OFFSETS),
  SYMBOL_ACCESS("access", Draw.OFFSETS),
  SYMBOL_RANK("rank", Draw.OFFSETS),
  SYMBOL_SELECT("select", Draw.OFFSETS),
  SELECT("select by term", Draw.LOOK_UPS),
  RANK("rank by term", Draw.LOOK_UPS),
  WINDOW("11 terms around a hit", Draw.HITS),
  TERM_TOP("term, top 10", Draw.TERMS),
  TERM_COUNT("term, count", Draw.TERMS),
  AND_TOP("AND, top 10", Draw.PHRASES),
  AND_COUNT("AND, count", Draw.PHRASES),
  OR_TOP("OR, top 10", Draw.PHRASES),
  OR_COUNT("OR, count", Draw.PHRASES),
  SEQUENCE_PHRASE_TOP("SequencePhraseQuery, top 10", Draw.PHRASES),
  SEQUENCE_PHRASE_COUNT("SequencePhraseQuery, count", Draw.PHRASES),
  PHRASE_TOP("PhraseQuery, top 10", Draw.PHRASES),
  SLOPPY_TOP("sloppy PhraseQuery, top 10", Draw.PHRASES),
  INTERVAL_TOP("IntervalQuery, top 10", Draw.PHRASES),
  TERM_COUNT_QUERY("TermCountQuery, count", Draw.TERMS),
  NTH_OCCURRENCE_QUERY("NthOccurrenceQuery, count", Draw.TERMS);

  private final String title;
  private final Draw draw;

  Operation(String title, Draw draw) {
    this.title = title;
    this.draw = draw;
  }

  /** Returns the name in tables. */
  public String title() {
    return title;
  }

  Draw draw() {
    return draw;
  }

  /** Prepares the queries, to be answered in the best way that the subject's format has. */
  public Task task(Subject subject, Arguments arguments) throws IOException {
    return switch (this) {
      case SEQUENCE_ACCESS -> SymbolTasks.accessEncoding(subject, arguments);
      case SEQUENCE_WINDOW -> SymbolTasks.readEncoding(subject, arguments);
      case SEQUENCE_SCAN -> SymbolTasks.scanEncoding(subject, arguments);
      case SYMBOL_ACCESS -> SymbolTasks.access(subject, arguments);
      case SYMBOL_RANK -> SymbolTasks.rank(subject, arguments);
      case SYMBOL_SELECT -> SymbolTasks.select(subject, arguments);
      case SELECT -> TermTasks.select(subject, arguments);
      case RANK -> TermTasks.rank(subject, arguments);
      case WINDOW -> TermTasks.window(subject, arguments);
      case TERM_TOP, OR_TOP -> new SearchTasks(subject, arguments).top(SearchTasks::anyWord);
      case TERM_COUNT, OR_COUNT -> new SearchTasks(subject, arguments).count(SearchTasks::anyWord);
      case AND_TOP -> new SearchTasks(subject, arguments).top(SearchTasks::allWords);
      case AND_COUNT -> new SearchTasks(subject, arguments).count(SearchTasks::allWords);
      case SEQUENCE_PHRASE_TOP -> new SearchTasks(subject, arguments).top(SearchTasks::bestPhrase);
      case SEQUENCE_PHRASE_COUNT ->
          new SearchTasks(subject, arguments).count(SearchTasks::bestPhrase);
      case PHRASE_TOP -> new SearchTasks(subject, arguments).top(SearchTasks::phrase);
      case SLOPPY_TOP -> new SearchTasks(subject, arguments).top(SearchTasks::sloppy);
      case INTERVAL_TOP -> new SearchTasks(subject, arguments).top(SearchTasks::interval);
      case TERM_COUNT_QUERY -> new SearchTasks(subject, arguments).count(SearchTasks::termCount);
      case NTH_OCCURRENCE_QUERY ->
          new SearchTasks(subject, arguments).count(SearchTasks::nthOccurrence);
    };
  }
}
