// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.blacklab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import nl.inl.blacklab.exceptions.BlackLabException;
import nl.inl.blacklab.index.DocumentFormats;
import nl.inl.blacklab.index.Indexer;
import nl.inl.blacklab.indexers.config.ConfigInputFormat;
import nl.inl.blacklab.indexers.config.InputFormatReader;
import nl.inl.blacklab.queryParser.corpusql.CorpusQueryLanguageParser;
import nl.inl.blacklab.resultproperty.HitPropertyAfterHit;
import nl.inl.blacklab.search.BlackLab;
import nl.inl.blacklab.search.BlackLabEngine;
import nl.inl.blacklab.search.BlackLabIndex;
import nl.inl.blacklab.search.Kwic;
import nl.inl.blacklab.search.TermFrequencyList;
import nl.inl.blacklab.search.indexmetadata.Annotation;
import nl.inl.blacklab.search.indexmetadata.MatchSensitivity;
import nl.inl.blacklab.search.results.ContextSize;
import nl.inl.blacklab.search.results.Hit;
import nl.inl.blacklab.search.results.Hits;
import nl.inl.blacklab.search.results.Kwics;
import nl.inl.blacklab.search.results.QueryInfo;
import nl.inl.blacklab.search.results.SampleParameters;
import nl.inl.blacklab.search.results.SearchSettings;

/**
 * Indexes words with BlackLab, or answers look-ups on one thread. It is the twin of the benchmarks'
 * {@code LookUpServer}, which describes the works and the protocol. A query is any CQL.
 */
public final class Driver {
  /** The least that BlackLab can index: one annotation, one sensitivity, no content store. */
  private static final String FORMAT =
      """
      fileType: tabular
      fileTypeOptions:
        type: tsv
      store: false
      annotatedFields:
        contents:
          annotations:
          - name: word
            valuePath: 1
            sensitivity: s
      """;

  /** Continues the annotations with a second column. */
  private static final String TAGS =
      """
          - name: pos
            valuePath: 2
            sensitivity: s
      """;

  private static final int SHOWN = 20;
  private static final int WIDTH = 5;
  private static final MatchSensitivity EXACT = MatchSensitivity.SENSITIVE;
  private static final SearchSettings NO_LIMITS = SearchSettings.get(-1, -1);

  private final BlackLabIndex index;
  private final Annotation word;

  private Driver(BlackLabIndex index) {
    this.index = index;
    this.word = index.mainAnnotatedField().mainAnnotation();
    index.setDefaultMatchSensitivity(EXACT);
  }

  /**
   * Takes {@code index WORDS FOLDER}, with a document a line, or {@code serve FOLDER}. For {@code
   * index-tagged}, a tab and a tag follow each word.
   */
  public static void main(String[] args) throws IOException, BlackLabException {
    if (args.length == 3 && args[0].matches("index(-tagged)?")) {
      index(args[0].equals("index") ? FORMAT : FORMAT + TAGS, Path.of(args[1]), new File(args[2]));
    } else if (args.length == 2 && args[0].equals("serve")) {
      try (BlackLabEngine engine = BlackLab.createEngine(1);
          BlackLabIndex index = engine.open(new File(args[1]))) {
        new Driver(index).serve();
      }
    } else {
      throw new IllegalArgumentException("expected: index[-tagged] WORDS FOLDER, or: serve FOLDER");
    }
  }

  private static void index(String yaml, Path words, File folder)
      throws IOException, BlackLabException {
    ConfigInputFormat format = new ConfigInputFormat("words");
    InputFormatReader.read(new StringReader(yaml), false, format);
    DocumentFormats.add(format);
    Indexer indexer = Indexer.create(BlackLab.openForWriting(folder, true, format.getName()));
    try (BufferedReader in = Files.newBufferedReader(words)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        indexer.index("document.tsv", line.replace(' ', '\n').getBytes(UTF_8));
      }
    } finally {
      indexer.close();
    }
  }

  private void serve() throws IOException, BlackLabException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] request = line.split("\t", -1);
      StringJoiner reply = new StringJoiner(" ");
      for (int q = 2; q < request.length; q++) {
        long start = System.nanoTime();
        QueryInfo info = QueryInfo.create(index);
        Hits hits =
            index.find(info, CorpusQueryLanguageParser.parse(request[q]).toQuery(info), NO_LIMITS);
        long shown = hits.size() == 0 ? 0 : show(request[0], hits);
        reply.add((System.nanoTime() - start) + " " + hits.size() + " " + shown);
      }
      System.out.println(reply);
    }
  }

  /** Does a work, and returns the number of characters that it shows. */
  private long show(String work, Hits hits) {
    return switch (work) {
      case "COUNT" -> 0;
      case "PAGE" -> lines(hits.window(hits.size() / 2, SHOWN));
      case "SAMPLE" -> lines(hits.sample(SampleParameters.fixedNumber(SHOWN, 1)));
      case "SORTED" ->
          lines(hits.sort(new HitPropertyAfterHit(index, word, EXACT, WIDTH)).window(0, SHOWN));
      case "NEXT" ->
          terms(hits.collocations(word, ContextSize.get(0, 1, Integer.MAX_VALUE), EXACT));
      case "COLLOCATES" ->
          terms(hits.collocations(word, ContextSize.get(WIDTH, Integer.MAX_VALUE), EXACT));
      default -> throw new IllegalArgumentException("there is no work " + work);
    };
  }

  private long lines(Hits hits) {
    Kwics lines = hits.kwics(ContextSize.get(WIDTH, Integer.MAX_VALUE));
    long characters = 0;
    for (Hit hit : hits) {
      Kwic line = lines.get(hit);
      characters += String.join(" ", line.before(word)).length();
      characters += String.join(" ", line.match(word)).length();
      characters += String.join(" ", line.after(word)).length();
    }
    return characters;
  }

  private static long terms(TermFrequencyList terms) {
    long characters = 0;
    for (int k = 0; k < Math.min(SHOWN, terms.size()); k++) {
      characters += terms.get(k).term.length();
    }
    return characters;
  }
}
