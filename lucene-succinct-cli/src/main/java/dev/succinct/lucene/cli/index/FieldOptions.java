// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.cli.analysis.Analysis;
import dev.succinct.lucene.cli.analysis.Analyzers;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.codec.TokenSequence;
import dev.succinct.lucene.corpus.Corpus;
import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a field, and say how to turn an argument into its terms. */
public final class FieldOptions {
  @Option(
      names = "--field",
      paramLabel = "NAME",
      order = 100,
      description = "The field (default: body, or the only Succinct field).")
  @Nullable String field;

  @Option(
      names = "--analyzer",
      paramLabel = "NAME",
      order = 101,
      description =
          "How to analyse the text (default: as the index records, or standard). With whitespace, terms are taken as typed.")
  @Nullable String analyzer;

  /** Creates the defaults, for the command line to change. */
  public FieldOptions() {}

  /** Opens the chosen field, or says why it cannot be read. */
  public Corpus corpus(OpenIndex index) throws IOException {
    Set<String> fields = index.succinctFields();
    if (fields.isEmpty() && !FieldInfos.getIndexedFields(index.reader()).isEmpty()) {
      throw new Failure(
          "%s has no field in the Succinct format; succinct convert makes a copy that has",
          index.path());
    }
    String name = name(index);
    if (fields.contains(name) && isMixed(index, name)) {
      throw new Failure(
          "only some segments of %s have the field \"%s\" in the Succinct format;"
              + " succinct convert makes a copy in which all have",
          index.path(), name);
    }
    return Corpus.open(index.reader(), name);
  }

  private String name(OpenIndex index) throws IOException {
    if (field != null) {
      return field;
    }
    Set<String> fields = index.succinctFields();
    for (String name : List.copyOf(fields)) {
      for (String layer : List.copyOf(fields)) {
        if (index.serves(layer, name)) {
          fields.remove(layer);
        }
      }
    }
    if (fields.size() > 1 && !fields.contains(IndexCommand.DEFAULT_FIELD)) {
      throw new Failure("choose a field with --field: %s", String.join(", ", fields));
    }
    return fields.size() == 1 ? fields.iterator().next() : IndexCommand.DEFAULT_FIELD;
  }

  /** Returns whether the chosen field is Succinct in one segment and not in another. */
  public boolean isMixed(OpenIndex index) throws IOException {
    Set<String> fields = index.succinctFields();
    String name = name(index);
    return fields.contains(name) && isMixed(index, name);
  }

  private static boolean isMixed(OpenIndex index, String name) throws IOException {
    for (LeafReaderContext leaf : index.reader().leaves()) {
      if (leaf.reader().terms(name) != null && TokenSequence.open(leaf.reader(), name) == null) {
        return true;
      }
    }
    return false;
  }

  /** Returns the analyzer that the user or else the index names for a field. */
  public Analyzer analyzer(OpenIndex index, String name) throws IOException {
    Analysis recorded = index.analysis(name);
    // --analyzer is for the text, and not for the fields that were kept beside it.
    if (recorded != null
        && (analyzer == null
            || recorded.name().equals(analyzer)
            || recorded.name().equals(Analyzers.KEYWORD))) {
      return recorded.create();
    }
    return Analyzers.create(Objects.requireNonNullElse(analyzer, Analyzers.STANDARD));
  }

  /** Returns whether the user names an analyzer. */
  public boolean namesAnalyzer() {
    return analyzer != null;
  }

  /** Returns whether neither the user nor the index names a field's analyzer. */
  public boolean isGuess(OpenIndex index, String name) throws IOException {
    return analyzer == null && index.analysis(name) == null;
  }

  /** Composes accents as this program did when it wrote the field. Others may not have. */
  public static String cleaned(OpenIndex index, String name, String text) throws IOException {
    return index.analysis(name) == null ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
