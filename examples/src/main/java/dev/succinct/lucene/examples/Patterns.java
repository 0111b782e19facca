// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.examples;

import static java.lang.System.out;

import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import dev.succinct.lucene.corpus.AnnotatedText;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.FrequencyList;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.pattern.TokenPattern;
import dev.succinct.lucene.search.TokenPatternQuery;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Indexes tagged sentences, and searches them with token patterns. */
public final class Patterns {
  /** Each token is a word, its lemma and its part of speech. */
  private static final List<String> SENTENCES =
      List.of(
          "Thick/thick/ADJ grey/grey/ADJ fog/fog/NOUN hid/hide/VERB the/the/DET outer/outer/ADJ buoys/buoy/NOUN",
          "The/the/DET ferry/ferry/NOUN has/have/AUX not/not/PART sailed/sail/VERB",
          "Two/two/NUM boats/boat/NOUN had/have/AUX passed/pass/VERB the/the/DET outer/outer/ADJ buoy/buoy/NOUN");

  private Patterns() {}

  /** Prints the matches of some patterns, and a frequency list. */
  public static void main(String[] args) throws IOException {
    try (Directory directory = index();
        DirectoryReader reader = DirectoryReader.open(directory)) {
      Corpus corpus = Corpus.open(reader, "body");
      TokenPattern perfect = TokenPattern.parse("[lemma='have'] []{0,2} [pos='VERB'] within <s/>");
      for (Hit hit : corpus.find(perfect).page(1, 10)) {
        out.println(corpus.line(hit, 2));
      }

      Hits phrases = corpus.find(TokenPattern.parse("[pos='ADJ']+ [pos='NOUN']").longest());
      for (FrequencyList.Entry entry : phrases.on("lemma").frequencies(10).top()) {
        out.printf(Locale.ROOT, "%d %,.0f %s%n", entry.count(), entry.perMillion(), entry.text());
      }

      Query query = new TokenPatternQuery("body", TokenPattern.parseWildcards("outer buoy*"));
      out.println("score " + new IndexSearcher(reader).search(query, 1).scoreDocs[0].score);
    }
  }

  private static Directory index() throws IOException {
    PostingsFormat succinct = new SuccinctPostingsFormat();
    Codec codec =
        new Lucene104Codec() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            boolean ours = field.equals("body") || field.startsWith("body.");
            return ours ? succinct : super.getPostingsFormatForField(field);
          }
        };
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
      AnnotatedText text = new AnnotatedText("lemma", "pos");
      for (String sentence : SENTENCES) {
        text.begin("s");
        for (String token : sentence.split(" ", -1)) {
          String[] columns = token.split("/", -1);
          text.add(columns[0], columns[1], columns[2]);
        }
        text.separator("").add(".", ".", "PUNCT").end("s");
      }
      writer.addDocument(text.fields("body"));
    }
    return directory;
  }
}
