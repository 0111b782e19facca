// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.corpus.layers.ListedTokens;
import dev.succinct.lucene.corpus.layers.SpanMarks;
import dev.succinct.lucene.pattern.TokenPattern;
import dev.succinct.lucene.pattern.syntax.Marks;
import dev.succinct.lucene.pattern.syntax.Parsed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexableFieldType;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Builds the fields of a text whose tokens have annotation layers, and spans such as sentences.
 *
 * <pre>
 * AnnotatedText text = new AnnotatedText("lemma", "pos");
 * text.begin("s").add("Dogs", "dog", "NOUN").add("bark", "bark", "VERB");
 * text.separator("").add(".", ".", "PUNCT").end("s");
 * writer.addDocument(text.fields("body"));
 * </pre>
 *
 * <p>That gives the field {@code body} with its {@link OriginalText}, and {@code body.lemma},
 * {@code body.pos} and {@code body.s} with the same positions. A {@link TokenPattern} needs all of
 * them in the Succinct format. Terms are indexed as given. For one thread.
 */
public final class AnnotatedText {
  private static final FieldType LAYER = new FieldType(TextField.TYPE_NOT_STORED);

  static {
    LAYER.setOmitNorms(true);
    LAYER.freeze();
  }

  private final StringBuilder text = new StringBuilder();
  private final List<String> words = new ArrayList<>();
  private final Map<String, List<@Nullable String>> layers = new LinkedHashMap<>();

  /** By name, the marks up to the last span that has ended, and where the open one began. */
  private final Map<String, List<String>> marks = new LinkedHashMap<>();

  private final Map<String, Integer> open = new HashMap<>();

  /** Each token's first character, and the one after its last. */
  private int[] offsets = new int[16];

  private @Nullable String separator;

  /**
   * Starts a text with some layers beside its words.
   *
   * @throws IllegalArgumentException if a name is {@code word}, is given twice, or is not a letter
   *     followed by letters, digits, {@code _} and {@code -}
   */
  public AnnotatedText(String... layers) {
    for (String layer : layers) {
      this.layers.put(requireFree(layer), new ArrayList<>());
    }
  }

  private String requireFree(String name) {
    if (layers.containsKey(requireName(name))) {
      throw new IllegalArgumentException("there is a layer \"" + name + "\" already");
    }
    return name;
  }

  private static String requireName(String name) {
    if (!Parsed.isName(name) || name.equals(TokenPattern.WORD)) {
      throw new IllegalArgumentException(
          "a layer or a span cannot be called \""
              + name
              + "\": its name is a letter followed by"
              + " letters, digits, _ and -, and is not \"word\"");
    }
    return name;
  }

  /**
   * Adds a token, with an annotation for each layer or null for none.
   *
   * @throws IllegalArgumentException if there are more or fewer annotations than layers
   */
  public AnnotatedText add(String word, @Nullable String... annotations) {
    return addWritten(word, word, annotations);
  }

  /**
   * Adds a token that the text spells otherwise. If one written word is several tokens, as "du" is
   * "de" and "le", the later ones are written as the empty string.
   */
  public AnnotatedText addWritten(String written, String word, @Nullable String... annotations) {
    Objects.requireNonNull(written, "written");
    Objects.requireNonNull(word, "word");
    if (annotations.length != layers.size()) {
      throw new IllegalArgumentException(
          "the token \""
              + word
              + "\" has "
              + annotations.length
              + " annotations, but the layers are "
              + layers.keySet());
    }
    if (!written.isEmpty()) {
      text.append(separator != null ? separator : text.isEmpty() ? "" : " ");
      separator = null;
    }
    offsets = ArrayUtil.grow(offsets, 2 * size() + 2);
    offsets[2 * size()] = text.length();
    offsets[2 * size() + 1] = text.append(written).length();
    words.add(word);
    int k = 0;
    for (List<@Nullable String> layer : layers.values()) {
      layer.add(annotations[k++]);
    }
    return this;
  }

  /** Sets what stands before the next written token in place of a space, or else ends the text. */
  public AnnotatedText separator(String characters) {
    separator = Objects.requireNonNull(characters, "characters");
    return this;
  }

  /**
   * Begins a span at the next token. Spans of one name do not overlap, so an open one ends here; at
   * the latest it ends with the text. One without tokens is left out.
   *
   * @throws IllegalArgumentException if that is no name for a layer, or is the name of one
   */
  public AnnotatedText begin(String span) {
    if (open.containsKey(span)) {
      end(span);
    }
    marks.computeIfAbsent(requireFree(span), name -> new ArrayList<>());
    open.put(span, size());
    return this;
  }

  /**
   * Ends a span after the last token.
   *
   * @throws IllegalStateException if none of that name is open
   */
  public AnnotatedText end(String span) {
    List<String> known = marks.get(span);
    if (known == null || !open.containsKey(span)) {
      throw new IllegalStateException("no span \"" + span + "\" is open");
    }
    mark(known, open.remove(span));
    return this;
  }

  /** Completes a layer's marks with a span that reaches from a token to the last. */
  private List<String> mark(List<String> known, int first) {
    for (int k = known.size(); k < size(); k++) {
      known.add(k < first ? Marks.OUTSIDE : Marks.of(k == first, k == size() - 1));
    }
    return known;
  }

  /** Returns the number of tokens. */
  public int size() {
    return words.size();
  }

  /** Returns the text so far. */
  public String text() {
    return separator == null ? text.toString() : text + separator;
  }

  /**
   * Returns the fields to add to a document, all of them. A field may have several such values, if
   * they all have the same layers and spans; no match reaches from one into the next.
   */
  public List<Field> fields(String name) {
    return fields(name, TextField.TYPE_NOT_STORED);
  }

  /** Returns the same with another type for the words, as in {@link OriginalText#fields}. */
  public List<Field> fields(String name, IndexableFieldType type) {
    String whole = text();
    int[] places = ArrayUtil.copyOfSubArray(offsets, 0, 2 * size());
    List<Field> fields =
        new ArrayList<>(
            OriginalText.fields(
                name, whole, new ListedTokens(words, places, whole.length()), type));
    Map<String, List<? extends @Nullable String>> others = new LinkedHashMap<>(layers);
    marks.forEach(
        (span, known) ->
            others.put(span, mark(new ArrayList<>(known), open.getOrDefault(span, size()))));
    others.forEach(
        (layer, terms) ->
            fields.add(
                new Field(
                    Parsed.fieldName(name, layer),
                    new ListedTokens(terms, places, whole.length()),
                    LAYER)));
    return fields;
  }

  /**
   * Returns a layer of spans for a value that an analyzer cuts into tokens. Add it to the document
   * beside each value of the field. The writer's analyzer must give both the same position gap.
   *
   * @param starts the rising character offsets at which spans begin; each reaches to the next
   * @throws IllegalArgumentException if they fall, or if that is no name for a span
   */
  public static Field spanField(
      String field, String span, String text, Analyzer analyzer, int[] starts) {
    String name = Parsed.fieldName(field, requireName(span));
    int[] copy = starts.clone();
    for (int k = 1; k < copy.length; k++) {
      if (copy[k] < copy[k - 1]) {
        throw new IllegalArgumentException(
            "a span starts at " + copy[k] + ", after one at " + copy[k - 1]);
      }
    }
    return new Field(name, text, LAYER) {
      @Override
      public TokenStream tokenStream(Analyzer writers, @Nullable TokenStream reuse) {
        return spanMarks(
            analyzer.tokenStream(field, text),
            offset -> {
              int found = Arrays.binarySearch(copy, offset);
              // Of equal starts, all tokens must go to the same.
              return found >= 0 ? offset : found == -1 ? -1 : copy[-2 - found];
            });
      }
    };
  }

  /**
   * Turns a stream of words into the terms of a layer of spans, as a token filter does.
   *
   * @param spanAt from a token's start offset to any number that tells its span from those beside
   *     it, or to -1 if it is in none
   */
  public static TokenStream spanMarks(TokenStream words, IntUnaryOperator spanAt) {
    return new SpanMarks(words, spanAt);
  }
}
