// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.cli.analysis.Typesetting;
import dev.succinct.lucene.corpus.AnnotatedText;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the tokens of an annotated file into documents. With {@code --lines}, each sentence is
 * one.
 */
final class Annotations {
  private final Source source;
  private final String[] layers;

  /** What the file says of the document, such as its year. */
  private final Map<String, String> metadata = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private AnnotatedText text;
  private String separator = " ";

  /** Whether the file has said where the document begins, and so may have others. */
  private boolean announced;

  private long start;
  private long length;

  Annotations(Source source, List<String> layers) {
    this.source = source;
    this.layers = layers.toArray(String[]::new);
    text = new AnnotatedText(this.layers);
  }

  /** Returns the document so far, to mark spans in. */
  AnnotatedText text() {
    return text;
  }

  /** Ends a document, and starts one that the file announces. */
  void beginDocument() throws IOException {
    flush();
    metadata.clear();
    announced = true;
  }

  /** Notes something of the document, which holds until the same key is noted again. */
  void note(String key, String value) {
    metadata.put(key, value);
  }

  /** Sets what stands before the next token in place of a space. */
  void separator(String characters) {
    separator = characters;
  }

  /** Adds the token of the line last read. See {@link AnnotatedText#addWritten}. */
  void add(String written, String word, @Nullable String... annotations) {
    if (text.size() == 0) {
      start = source.line();
    }
    if (!written.isEmpty()) {
      text.separator(text.size() == 0 ? "" : separator);
      separator = " ";
    }
    length += word.length() + 1;
    source.checkLength(length, source.line());
    text.addWritten(written, Typesetting.undo(word), annotations);
  }

  /** Says that a sentence has ended. */
  void afterSentence() throws IOException {
    if (source.options().lines) {
      flush();
    }
  }

  /** Makes a document of the tokens that are in none yet. */
  void flush() throws IOException {
    if (text.size() > 0) {
      Map<String, List<String>> kept = new LinkedHashMap<>();
      source
          .options()
          .kept()
          .forEach((field, key) -> kept.put(field, List.of(metadata.getOrDefault(key, ""))));
      source.add(new Entry(name(), List.of(), kept, text));
    }
    text = new AnnotatedText(layers);
    length = 0;
  }

  private String name() {
    String key = source.options().nameKey;
    boolean lines = source.options().lines;
    String name =
        key == null && lines
            ? ""
            : metadata.getOrDefault(Objects.requireNonNullElse(key, "id"), "");
    return !name.isEmpty() ? name : announced || lines ? source.place(start) : source.file().name();
  }
}
