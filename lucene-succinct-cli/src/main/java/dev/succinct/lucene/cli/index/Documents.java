// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.cli.analysis.Analyzers;
import dev.succinct.lucene.cli.analysis.Sentences;
import dev.succinct.lucene.cli.input.Entry;
import dev.succinct.lucene.cli.input.InputFile;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Progress;
import dev.succinct.lucene.corpus.AnnotatedText;
import dev.succinct.lucene.corpus.OriginalText;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Makes Lucene's document of what was read. This is the one place that decides on its fields. */
public final class Documents {
  /** The stored field that names a document. */
  public static final String SOURCE_FIELD = "source";

  /** The doc values that hold the name of a document's file. */
  public static final String FILE_FIELD = "succinct.file";

  /** The doc values that hold the {@link Stamp} of a document's file. */
  static final String STAMP_FIELD = "succinct.stamp";

  /** Starts the name of the points that hold a kept field's values if they are numbers. */
  public static final String NUMBER_PREFIX = "succinct.number.";

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?\\d++(\\.\\d++)?([eE][-+]?\\d{1,3})?");

  private final String field;
  private final Extras extras;
  private final Analyzer analyzer;
  private final Progress progress;
  private final Analyzer counting;
  private final Sentences sentences = new Sentences();
  private final Set<String> layers = new TreeSet<>();
  private final FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
  private final Analyzer keywords = Analyzers.create(Analyzers.KEYWORD);
  private final Set<String> filled = new HashSet<>();

  Documents(String field, Extras extras, Analyzer analyzer, Analyzer counting, Progress progress) {
    this.field = field;
    this.extras = extras;
    this.analyzer = analyzer;
    this.counting = counting;
    this.progress = progress;
    if (extras.offsets) {
      type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    }
  }

  /** Fails if a kept field would take a name that is in use. */
  static void checkKept(Set<String> kept, String field) {
    for (String name : kept) {
      if (name.equals(field)
          || name.startsWith(field + ".")
          || name.equals(SOURCE_FIELD)
          || name.startsWith("succinct.")) {
        throw new Failure(
            "the index needs the name \"%s\" for a field of its own; keep yours under another, as with --keep my_%1$s=%1$s",
            name);
      }
    }
  }

  /** Returns whether a value of a kept field is indexed as a number too. */
  public static boolean isNumber(String value) {
    return NUMBER.matcher(value).matches();
  }

  /** Returns the document of an entry. The stamp is null if it came from a pipe. */
  Document of(Entry entry, InputFile file, @Nullable Stamp stamp) {
    Document document = new Document();
    document.add(new StoredField(SOURCE_FIELD, entry.name()));
    AnnotatedText annotated = entry.annotated();
    if (annotated != null) {
      addAnnotated(document, annotated);
    } else {
      for (String value : entry.values().isEmpty() ? List.of("") : entry.values()) {
        addValue(document, value);
      }
    }
    entry
        .kept()
        .forEach((name, values) -> values.forEach(value -> keep(document, name, value.strip())));
    document.add(new SortedDocValuesField(FILE_FIELD, new BytesRef(file.name())));
    if (stamp != null) {
      document.add(new SortedDocValuesField(STAMP_FIELD, stamp.bytes()));
    }
    return document;
  }

  private void addValue(Document document, String value) {
    if (extras.noText) {
      document.add(new Field(field, value, type));
    } else {
      OriginalText.fields(field, value, counting, type).forEach(document::add);
    }
    if (!extras.noSentences) {
      document.add(
          AnnotatedText.spanField(field, Sentences.SPAN, value, analyzer, sentences.starts(value)));
    }
  }

  private void addAnnotated(Document document, AnnotatedText text) {
    for (Field part : text.fields(field, type)) {
      document.add(part);
      if (!OriginalText.isCompanion(part.name())) {
        layers.add(part.name());
      }
    }
    progress.addTokens(text.size());
  }

  /** Returns the fields that annotated files have filled. */
  Set<String> layers() {
    return layers;
  }

  private void keep(Document document, String name, String value) {
    if (!value.isEmpty()) {
      filled.add(name);
      document.add(new StringField(name, keywords.normalize(name, value), Field.Store.NO));
      document.add(new StoredField(name, value));
      if (isNumber(value)) {
        document.add(new DoublePoint(NUMBER_PREFIX + name, Double.parseDouble(value)));
      }
    }
  }

  /** Returns whether any document so far had a value for a kept field. */
  boolean hasKept(String name) {
    return filled.contains(name);
  }
}
