// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.text.Companion;
import dev.succinct.lucene.text.SegmentText;
import dev.succinct.lucene.text.TextFields;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexableFieldType;
import org.apache.lucene.index.LeafReaderContext;

/**
 * Keeps a field's text in its sequence, in a few bits a token, in place of a stored field.
 *
 * <pre>
 * OriginalText.fields("body", text, analyzer).forEach(document::add);
 * ...
 * String text = Corpus.open(reader, "body").text(doc);
 * </pre>
 *
 * <p>The field has the terms, positions and norms of a {@link TextField}. What they lack to be the
 * text goes into their payloads, unless the analyzer has payloads of its own. A second, tiny field
 * called <code><i>name</i>._original_text</code> lists the values; it may be in any format.
 */
public final class OriginalText {
  private OriginalText() {}

  /**
   * Analyses a value, and returns the fields to add to its document, all of them. Call this once
   * for each value. The gaps between values come from the writer's analyzer, as for any field.
   *
   * @throws IllegalArgumentException if the analyzer's first token has a position increment of 0,
   *     or a token has a frequency of its own
   */
  public static List<Field> fields(String name, String text, Analyzer analyzer) {
    return fields(name, text, analyzer, TextField.TYPE_NOT_STORED);
  }

  /**
   * Returns the same for a field with offsets, without norms, or of another type.
   *
   * @throws IllegalArgumentException also if the type is not tokenized, or has no positions
   */
  public static List<Field> fields(
      String name, String text, Analyzer analyzer, IndexableFieldType type) {
    Objects.requireNonNull(name, "name");
    Objects.requireNonNull(text, "text");
    Objects.requireNonNull(type, "type");
    return fields(name, text, analyzer.tokenStream(name, text), type);
  }

  /**
   * Returns the same for tokens that come from elsewhere. Their character offsets say where they
   * stand in the text; it comes back exactly even if they are wrong. This resets the stream, reads
   * it and closes it.
   */
  public static List<Field> fields(
      String name, String text, TokenStream tokens, IndexableFieldType type) {
    try {
      return TextFields.of(Objects.requireNonNull(name, "name"), text, tokens, type);
    } catch (IOException e) {
      throw new UncheckedIOException("could not analyse a value of field \"" + name + "\"", e);
    }
  }

  /** Returns whether a reader shows the text of a field in at least one document. */
  public static boolean isKept(IndexReader reader, String field) throws IOException {
    for (LeafReaderContext leaf : reader.leaves()) {
      if (SegmentText.exists(leaf.reader(), field)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a field only lists the values of another, so that a user need not see it. */
  public static boolean isCompanion(String field) {
    return Companion.is(field);
  }
}
