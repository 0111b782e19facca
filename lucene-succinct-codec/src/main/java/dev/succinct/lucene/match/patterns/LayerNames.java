// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.pattern.syntax.Marks;
import dev.succinct.lucene.pattern.syntax.Parsed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The layers of a field that a reader shows.
 *
 * @param layers those of tokens: the words, and the others in order; none if the field is absent
 * @param spans those that have nothing but {@link Marks}, in order
 */
public record LayerNames(List<String> layers, List<String> spans) {
  /** Lists the layers of a field. */
  public static LayerNames of(IndexReader reader, String field) throws IOException {
    String prefix = field + ".";
    boolean present = false;
    Map<String, Boolean> isSpan = new TreeMap<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      present |= leaf.reader().terms(field) != null;
      for (FieldInfo info : leaf.reader().getFieldInfos()) {
        String name = info.name.startsWith(prefix) ? info.name.substring(prefix.length()) : "";
        if (Parsed.isName(name)
            && !name.equals(Parsed.WORD)
            && isSpan.getOrDefault(name, true)
            && hasPositions(info)) {
          Terms terms = leaf.reader().terms(info.name);
          if (terms != null) {
            isSpan.put(name, hasOnlyMarks(terms));
          }
        }
      }
    }
    List<String> layers = new ArrayList<>();
    List<String> spans = new ArrayList<>();
    if (present) {
      layers.add(Parsed.WORD);
      isSpan.forEach((name, span) -> (span ? spans : layers).add(name));
    }
    return new LayerNames(List.copyOf(layers), List.copyOf(spans));
  }

  private static boolean hasOnlyMarks(Terms terms) throws IOException {
    if (terms.size() > Marks.ALL.size()) {
      return false;
    }
    TermsEnum dictionary = terms.iterator();
    for (BytesRef term; (term = dictionary.next()) != null; ) {
      if (!Marks.ALL.contains(Term.toString(term))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Says that an index has no such layer or span, and which it has. Returns null if it has that
   * field, be it without tokens, or lacks the words too.
   */
  public static @Nullable String refusal(
      IndexReader reader, String field, String name, boolean span) throws IOException {
    if (name.equals(Parsed.WORD) && !span) {
      return null;
    }
    String layer = Parsed.fieldName(field, name);
    boolean exists = false;
    for (LeafReaderContext leaf : reader.leaves()) {
      FieldInfo info = leaf.reader().getFieldInfos().fieldInfo(layer);
      exists |= info != null && hasPositions(info);
      Terms terms = exists ? leaf.reader().terms(layer) : null;
      if (terms != null) {
        exists = !span || hasOnlyMarks(terms);
        break;
      }
    }
    LayerNames names = exists ? null : of(reader, field);
    if (names == null || names.layers.isEmpty()) {
      return null;
    }
    String kind = span ? "span" : "layer";
    List<String> known = span ? names.spans : names.layers;
    return "field \""
        + field
        + "\" has no "
        + kind
        + " \""
        + name
        + "\"; "
        + (known.isEmpty()
            ? "it has no " + kind + "s"
            : "its " + kind + "s are " + String.join(", ", known));
  }

  private static boolean hasPositions(FieldInfo info) {
    return info.getIndexOptions().subsumes(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
  }
}
