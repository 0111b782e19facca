// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.examples;

import dev.succinct.lucene.corpus.Collocate;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Distribution;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.corpus.Line;
import dev.succinct.lucene.corpus.Phrase;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Locale;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.store.Directory;

/** Counts a phrase, shows it in context, and finds the words that go with it. */
public final class Concordance {
  private Concordance() {}

  /** Looks up "the tide" in a small index. */
  public static void main(String[] args) throws IOException {
    run(System.out);
  }

  static void run(PrintStream out) throws IOException {
    try (Directory directory = HarbourLog.index();
        DirectoryReader reader = DirectoryReader.open(directory)) {
      Corpus corpus = Corpus.open(reader, "body");
      Hits hits = corpus.find(Phrase.of("the", "tide"));
      out.println(hits.count() + " hits in " + hits.documents() + " documents");
      for (Hit hit : hits.page(2, 3)) {
        out.println("document " + hit.doc() + ": " + corpus.line(hit, 3));
      }

      for (Line line : hits.sortedLines(3, Line.BY_RIGHT, 10)) {
        out.printf(
            Locale.ROOT, "%17s | %s | %s%n", line.leftText(), line.matchText(), line.rightText());
      }

      for (Distribution.Entry next : hits.next(2).top()) {
        out.println("next: " + next.text() + " " + next.count());
      }
      for (Collocate near : hits.collocates(2, 2, Collocate.Measure.LOG_DICE, 2, 10)) {
        out.printf(Locale.ROOT, "near: %s %.2f%n", near.text(), near.score());
      }
    }
  }
}
