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
  SWAPPED_TOP("swapped phrase, top 10", Draw.QUOTES),
  SWAPPED_COUNT("swapped phrase, count", Draw.QUOTES),
  CLAUSE_TOP("in a boolean query, top 10", Draw.QUOTES),
  CLAUSE_COUNT("in a boolean query, count", Draw.QUOTES),
  SLOPPY_TOP("swapped sloppy, top 10", Draw.QUOTES),
  SLOPPY_COUNT("swapped sloppy, count", Draw.QUOTES),
  MULTI_TOP("swapped multi-phrase, top 10", Draw.QUOTES),
  MULTI_COUNT("swapped multi-phrase, count", Draw.QUOTES),
  INTERVAL_TOP("interval, top 10", Draw.QUOTES),
  INTERVAL_COUNT("interval, count", Draw.QUOTES),
  UNSWAPPED_TOP("not swapped, top 10", Draw.QUOTES),
  UNSWAPPED_COUNT("not swapped, count", Draw.QUOTES),
  TERM_COUNT_QUERY("TermCountQuery, count", Draw.TERMS),
  NTH_OCCURRENCE_QUERY("NthOccurrenceQuery, count", Draw.TERMS),
  TEXT_LINE("11 words around a hit", Draw.PASSAGES),
  TEXT_DOCUMENT("a whole document", Draw.PASSAGES),
  TEXT_SNIPPETS("snippets for the top 10", Draw.HIGHLIGHTS);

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
      case TEXT_LINE -> TextTasks.line(subject, arguments);
      case TEXT_DOCUMENT -> TextTasks.document(subject, arguments);
      case TEXT_SNIPPETS -> TextTasks.snippets(subject, arguments);
      case TERM_TOP, OR_TOP -> new SearchTasks(subject, arguments).top(SearchTasks::anyWord);
      case TERM_COUNT, OR_COUNT -> new SearchTasks(subject, arguments).count(SearchTasks::anyWord);
      case AND_TOP -> new SearchTasks(subject, arguments).top(SearchTasks::allWords);
      case AND_COUNT -> new SearchTasks(subject, arguments).count(SearchTasks::allWords);
      case SWAPPED_TOP, SWAPPED_COUNT ->
          new PhraseTasks(subject, arguments).task(PhraseTasks::exact, true, this == SWAPPED_TOP);
      case CLAUSE_TOP, CLAUSE_COUNT ->
          new PhraseTasks(subject, arguments).task(PhraseTasks::clause, true, this == CLAUSE_TOP);
      case SLOPPY_TOP, SLOPPY_COUNT ->
          new PhraseTasks(subject, arguments).task(PhraseTasks::sloppy, true, this == SLOPPY_TOP);
      case MULTI_TOP, MULTI_COUNT ->
          new PhraseTasks(subject, arguments).task(PhraseTasks::multi, true, this == MULTI_TOP);
      case INTERVAL_TOP, INTERVAL_COUNT ->
          new PhraseTasks(subject, arguments)
              .task(PhraseTasks::interval, false, this == INTERVAL_TOP);
      case UNSWAPPED_TOP, UNSWAPPED_COUNT ->
          new PhraseTasks(subject, arguments)
              .task(PhraseTasks::exact, false, this == UNSWAPPED_TOP);
      case TERM_COUNT_QUERY -> new SearchTasks(subject, arguments).count(SearchTasks::termCount);
      case NTH_OCCURRENCE_QUERY ->
          new SearchTasks(subject, arguments).count(SearchTasks::nthOccurrence);
    };
  }
}
