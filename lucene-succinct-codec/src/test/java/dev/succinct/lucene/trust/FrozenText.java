// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import static org.junit.Assert.assertEquals;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.SequenceChecker;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.OriginalText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.en.PorterStemFilter;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.ngram.NGramTokenizer;
import org.apache.lucene.analysis.payloads.TokenOffsetPayloadTokenFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.util.ElisionFilter;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;

/**
 * The recipe of the frozen index that keeps its original text, from version 2 on. It must never
 * change. Its fields have every part of a remainder, overlapping words, and values kept apart.
 */
final class FrozenText {
  static final String FOLDER = "text";
  static final List<String> FIELDS = List.of("stems", "grams", "payloads");
  static final int DOCS = 40;

  private static final List<String> WORDS =
      List.of(
          "tide",
          "Tides",
          "TIDES",
          "happy",
          "iPhone",
          "l'harbour",
          "Été",
          "Москва",
          "ΝΕΡΌ",
          "Łódź",
          "the",
          "the");
  private static final List<String> GAPS =
      List.of(" ", " ", " ", ", ", ".\n", " ===== ", " \0 ", " \ud800 ", " " + "-+".repeat(150));

  private FrozenText() {}

  private static List<String> values(int doc) {
    Random random = new Random(doc);
    List<String> values = new ArrayList<>();
    for (int left = doc % 7 == 3 ? doc % 3 * 2 : 1; left > 0; left--) {
      StringBuilder text = new StringBuilder();
      for (int words = random.nextInt(25); words > 0; words--) {
        text.append(WORDS.get(random.nextInt(WORDS.size())));
        int gap = random.nextInt(GAPS.size());
        text.append(GAPS.get(Math.min(gap, random.nextInt(GAPS.size()))));
      }
      values.add(text.toString());
    }
    return values;
  }

  static void write(Directory directory, Granularity granularity) throws IOException {
    try (Analyzer analyzer = new ByField();
        IndexWriter writer =
            new IndexWriter(directory, Setups.config(SuccinctOptions.defaults(), granularity))) {
      for (int doc = 0; doc < DOCS; doc++) {
        List<Field> fields = new ArrayList<>();
        for (String field : FIELDS) {
          values(doc).forEach(text -> fields.addAll(OriginalText.fields(field, text, analyzer)));
        }
        writer.addDocument(fields);
      }
    }
  }

  static void check(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      for (String field : FIELDS) {
        SequenceChecker.check(reader.leaves().getFirst().reader(), field, 1);
        Corpus corpus = Corpus.open(reader, field);
        for (int doc = 0; doc < DOCS; doc++) {
          assertEquals(values(doc), corpus.texts(doc));
        }
      }
    }
  }

  private static final class ByField extends Analyzer {
    ByField() {
      super(PER_FIELD_REUSE_STRATEGY);
    }

    @Override
    protected TokenStreamComponents createComponents(String field) {
      Tokenizer source = field.equals("grams") ? new NGramTokenizer(2, 2) : new StandardTokenizer();
      TokenStream stream = new LowerCaseFilter(source);
      if (field.equals("stems")) {
        stream = new StopFilter(stream, StopFilter.makeStopSet("the"));
        stream = new ElisionFilter(stream, FrenchAnalyzer.DEFAULT_ARTICLES);
        stream = new PorterStemFilter(new ASCIIFoldingFilter(stream));
      } else if (field.equals("payloads")) {
        stream = new TokenOffsetPayloadTokenFilter(stream);
      }
      return new TokenStreamComponents(source, stream);
    }
  }
}
