// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.en.PorterStemFilter;
import org.apache.lucene.analysis.miscellaneous.KeywordRepeatFilter;
import org.apache.lucene.analysis.miscellaneous.RemoveDuplicatesTokenFilter;

/** How a field is analysed, which decides whether its positions run 0, 1, 2. */
public enum Shape {
  /** {@code StandardAnalyzer}. */
  PLAIN,
  /** {@code EnglishAnalyzer}: stems, and gaps where stop words were. */
  ENGLISH,
  /** Plain, cut into two values with a gap of {@value #GAP} positions. */
  VALUES,
  /** Plain, with each word's Porter stem stacked on it. Queries use the plain words. */
  STACKED;

  private static final int GAP = 100;

  /** Returns a new analyzer for documents. */
  Analyzer analyzer() {
    Analyzer base = queryAnalyzer();
    return new AnalyzerWrapper(Analyzer.GLOBAL_REUSE_STRATEGY) {
      @Override
      protected Analyzer getWrappedAnalyzer(String field) {
        return base;
      }

      @Override
      protected TokenStreamComponents wrapComponents(String field, TokenStreamComponents words) {
        if (Shape.this != STACKED) {
          return words;
        }
        TokenStream stems = new PorterStemFilter(new KeywordRepeatFilter(words.getTokenStream()));
        return new TokenStreamComponents(words.getSource(), new RemoveDuplicatesTokenFilter(stems));
      }

      @Override
      public int getPositionIncrementGap(String field) {
        return GAP;
      }
    };
  }

  /** Returns a new analyzer for queries. */
  Analyzer queryAnalyzer() {
    return this == ENGLISH ? new EnglishAnalyzer() : Corpus.analyzer();
  }

  /** Returns the values of a document's field. */
  List<String> cut(String text) {
    int middle = this == VALUES ? text.indexOf(' ', text.length() / 2) : -1;
    return middle < 0 ? List.of(text) : List.of(text.substring(0, middle), text.substring(middle));
  }

  /** Returns the name in tables and on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
