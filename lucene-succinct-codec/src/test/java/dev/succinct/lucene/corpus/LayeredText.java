// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.util.BytesRef;

/**
 * A document's terms by layer and position, and its spans by name.
 *
 * @param spans each as its first position and the one after its last
 */
record LayeredText(
    Map<String, NavigableMap<Integer, List<String>>> layers, Map<String, List<int[]>> spans) {
  static final List<String> LAYERS = List.of("word", "lemma", "pos");
  static final List<String> SPANS = List.of("s", "p");
  static final LayeredText EMPTY = new LayeredText(Map.of(), Map.of());

  /** How the texts of a segment are made; with none of the flags, its layers run side by side. */
  record Shape(int vocabulary, boolean holes, boolean stacks, boolean ragged, boolean lacksLemma) {}

  static String term(Random random, String layer, int vocabulary) {
    int id = (int) Math.pow(layer.equals("pos") ? 5 : vocabulary + 1, random.nextDouble()) - 1;
    return (layer.equals("word") && random.nextInt(8) == 0 ? "T" : "t") + id;
  }

  static LayeredText random(Random random, Shape shape) {
    LayeredText text = new LayeredText(new HashMap<>(), new HashMap<>());
    List<Integer> valueStarts = new ArrayList<>();
    int position = -1;
    for (int left = random.nextInt(random.nextInt(20) == 0 ? 200 : 20); left >= 0; left--) {
      int step = !shape.holes || random.nextInt(4) > 0 ? 1 : 2 + random.nextInt(2);
      position += step;
      if (shape.holes && random.nextInt(25) == 0) {
        position += new int[] {8, 9, 10, 100}[random.nextInt(4)];
        valueStarts.add(position);
      }
      for (String layer : LAYERS) {
        boolean absent =
            (shape.ragged && random.nextInt(8) == 0) || (shape.lacksLemma && layer.equals("lemma"));
        for (int n = absent ? 0 : shape.stacks && random.nextInt(5) == 0 ? 3 : 1; n > 0; n--) {
          text.layers
              .computeIfAbsent(layer, name -> new TreeMap<>())
              .computeIfAbsent(position, at -> new ArrayList<>())
              .add(term(random, layer, shape.vocabulary));
        }
      }
    }
    for (String name : SPANS) {
      List<int[]> spans = new ArrayList<>();
      for (int start = 0, end; start <= position; start = end) {
        int first = start;
        int stop = valueStarts.stream().filter(at -> at > first).findFirst().orElse(position + 1);
        end = Math.min(stop, start + 1 + random.nextInt(name.equals("s") ? 8 : 90));
        if (random.nextInt(6) > 0 && (stop > position || end + 8 < stop || start + 1 == stop)) {
          spans.add(new int[] {start, end});
        }
      }
      text.spans.put(name, spans);
      NavigableMap<Integer, List<String>> marks = new TreeMap<>();
      for (int at = 0; !shape.holes && at <= position; at++) {
        marks.put(at, List.of("><"));
      }
      for (int[] span : spans) {
        for (int at = span[0]; at < span[1]; at++) {
          boolean last = at == span[1] - 1;
          marks.put(at, List.of(at == span[0] ? (last ? "<>" : "<") : last ? ">" : "<->"));
        }
      }
      text.layers.put(name, marks);
    }
    return text;
  }

  NavigableMap<Integer, List<String>> layer(String name) {
    return layers.getOrDefault(name, Collections.emptyNavigableMap());
  }

  List<int[]> spans(String name) {
    return spans.getOrDefault(name, List.of());
  }

  /** Returns a layer's tokens at the positions [from, to), which are counted from an origin. */
  List<Token> tokens(String name, int from, int to, int origin) {
    List<Token> tokens = new ArrayList<>();
    layer(name)
        .subMap(from, to)
        .forEach(
            (at, terms) ->
                terms.stream()
                    .sorted()
                    .forEach(
                        term -> tokens.add(new Token(new BytesRef(term), at - origin, -1, -1))));
    return tokens;
  }

  List<Field> fields(String field) {
    List<Field> fields = new ArrayList<>();
    for (String name : new TreeSet<>(layers.keySet())) {
      List<Text.Item> items =
          tokens(name, 0, Integer.MAX_VALUE, 0).stream()
              .map(token -> new Text.Item(token.term(), token.position(), 0, 0, null))
              .toList();
      fields.add(
          new TextField(
              name.equals("word") ? field : field + "." + name, new Text(items).stream()));
    }
    return fields;
  }
}
