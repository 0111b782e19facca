// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.text.ParseException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.charfilter.MappingCharFilter;
import org.apache.lucene.analysis.charfilter.NormalizeCharMap;
import org.apache.lucene.analysis.cjk.CJKBigramFilter;
import org.apache.lucene.analysis.core.FlattenGraphFilter;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceTokenizer;
import org.apache.lucene.analysis.miscellaneous.WordDelimiterGraphFilter;
import org.apache.lucene.analysis.shingle.ShingleFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.synonym.SolrSynonymParser;
import org.apache.lucene.analysis.synonym.SynonymGraphFilter;
import org.apache.lucene.analysis.synonym.SynonymMap;

/** Analyzers that make every awkward shape of token stream out of European prose. */
enum Analyzers {
  SYNONYMS,
  STOP_WORDS,
  SHINGLES,
  WORD_PARTS,
  BIGRAMS;

  /** Returns the analyzer; for indexing, its graphs are flattened. */
  Analyzer create(boolean indexing) throws IOException {
    SynonymMap synonyms = synonyms();
    return new Analyzer() {
      @Override
      protected Reader initReader(String field, Reader text) {
        return Analyzers.this == BIGRAMS ? new MappingCharFilter(lettersAsHan(), text) : text;
      }

      @Override
      protected TokenStreamComponents createComponents(String field) {
        Tokenizer source =
            Analyzers.this == WORD_PARTS ? new WhitespaceTokenizer() : new StandardTokenizer();
        TokenStream tokens = filter(source, synonyms);
        boolean graph = Analyzers.this == SYNONYMS || Analyzers.this == WORD_PARTS;
        return new TokenStreamComponents(
            source, indexing && graph ? new FlattenGraphFilter(tokens) : tokens);
      }
    };
  }

  private TokenStream filter(Tokenizer source, SynonymMap synonyms) {
    return switch (this) {
      case SYNONYMS -> new SynonymGraphFilter(source, synonyms, true);
      case STOP_WORDS ->
          new StopFilter(
              new LowerCaseFilter(source),
              StopFilter.makeStopSet(
                  "a de der die e en het i in is ja la of que the to und".split(" ")));
      case SHINGLES -> new ShingleFilter(new LowerCaseFilter(source), 2);
      case WORD_PARTS ->
          new WordDelimiterGraphFilter(
              source,
              WordDelimiterGraphFilter.GENERATE_WORD_PARTS
                  | WordDelimiterGraphFilter.GENERATE_NUMBER_PARTS
                  | WordDelimiterGraphFilter.SPLIT_ON_CASE_CHANGE
                  | WordDelimiterGraphFilter.CATENATE_ALL
                  | WordDelimiterGraphFilter.PRESERVE_ORIGINAL,
              null);
      case BIGRAMS -> new CJKBigramFilter(source);
    };
  }

  private static SynonymMap synonyms() throws IOException {
    SolrSynonymParser parser = new SolrSynonymParser(true, true, new WhitespaceAnalyzer());
    String rules =
        """
        de la, of the, der
        in, en, within the bounds of
        que, that
        eu, european union, europa
        a => to a
        """;
    try {
      parser.parse(new StringReader(rules));
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
    return parser.build();
  }

  /** Europarl has no Chinese, so most of its letters stand in for ideographs. */
  private static NormalizeCharMap lettersAsHan() {
    NormalizeCharMap.Builder map = new NormalizeCharMap.Builder();
    for (char letter = 'a'; letter <= 'u'; letter++) {
      map.add(String.valueOf(letter), Character.toString(0x4E00 + letter));
    }
    return map.build();
  }
}
