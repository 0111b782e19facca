// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.succinct.lucene.cli.encoding.BadInput;
import dev.succinct.lucene.cli.terminal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads JSON Lines with Jackson. Values under keys that nobody asked for are only passed over. */
final class JsonLines {
  private static final int MAX_DEPTH = 100_000;
  private static final int KEYS_SHOWN = 10;
  private static final String RULE = "; JSON Lines has one whole object on each line";

  /** Python writes NaN and Infinity. The limit on a line's length bounds the rest. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private final Source source;
  private final InputOptions options;
  private final Map<String, String> keptKeys;
  private final Set<String> wanted = new HashSet<>();
  private final Map<String, List<String>> found = new HashMap<>();
  private final List<String> keys = new ArrayList<>();

  private JsonLines(Source source) {
    this.source = source;
    options = source.options();
    keptKeys = options.kept();
    wanted.add(Objects.requireNonNull(options.key));
    wanted.addAll(keptKeys.values());
    if (options.nameKey != null) {
      wanted.add(options.nameKey);
    }
  }

  static void read(Source source) throws IOException {
    JsonLines records = new JsonLines(source);
    for (String line = source.readLine(); line != null; line = source.readLine()) {
      if (!Source.isBlank(line)) {
        records.parse(line);
        source.add(records.entry());
      }
    }
  }

  private Entry entry() {
    String name = options.nameKey == null ? "" : String.join(" ", required(options.nameKey));
    Map<String, List<String>> kept = new LinkedHashMap<>();
    keptKeys.forEach((field, key) -> kept.put(field, found.getOrDefault(key, List.of())));
    return new Entry(
        name.isEmpty() ? source.place(source.line()) : name,
        required(Objects.requireNonNull(options.key)),
        kept);
  }

  private List<String> required(String key) {
    List<String> values = found.get(key);
    if (values == null) {
      throw bad("no key \"" + key + "\"; the record has " + keys);
    }
    return values;
  }

  private void parse(String line) throws IOException {
    found.clear();
    keys.clear();
    try (JsonParser parser = JSON.createParser(line)) {
      JsonToken first = parser.nextToken();
      if (first != JsonToken.START_OBJECT) {
        throw bad(
            "not a JSON object"
                + RULE
                + (first == JsonToken.START_ARRAY
                    ? ", and jq -c '.[]' makes that of an array"
                    : ""));
      }
      readObject(parser, "");
      if (parser.nextToken() != null) {
        throw bad(
            "not valid JSON near column " + parser.currentTokenLocation().getColumnNr() + RULE);
      }
    } catch (StreamConstraintsException e) {
      throw bad(Text.format("the record passes the limit of %,d levels of nesting", MAX_DEPTH));
    } catch (JsonProcessingException e) {
      throw bad(
          "not valid JSON"
              + (e.getLocation() == null ? "" : " near column " + e.getLocation().getColumnNr())
              + RULE);
    }
  }

  private void readObject(JsonParser parser, String prefix) throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = Source.clean(parser.currentName());
      String path = prefix + name;
      if (prefix.isEmpty() && keys.size() < KEYS_SHOWN) {
        keys.add('"' + name + '"');
      }
      JsonToken value = parser.nextToken();
      // A key that has a dot in its own name comes before a path.
      if (wanted.contains(path) && (prefix.isEmpty() || !found.containsKey(path))) {
        found.put(path, texts(parser, path));
      } else if (value == JsonToken.START_OBJECT
          && wanted.stream().anyMatch(key -> key.startsWith(path + "."))) {
        readObject(parser, path + ".");
      } else {
        parser.skipChildren();
      }
    }
  }

  /** Returns the texts of a value: none for null, and several for an array. */
  private List<String> texts(JsonParser parser, String key) throws IOException {
    List<String> texts = new ArrayList<>();
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      addText(parser, key, texts);
    } else {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        addText(parser, key, texts);
      }
    }
    return texts;
  }

  private void addText(JsonParser parser, String key, List<String> texts) throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isStructStart()) {
      throw bad(
          Text.format(
              "\"%s\" holds %s, not text",
              key, token == JsonToken.START_OBJECT ? "an object" : "nested arrays"));
    }
    // NaN is how pandas writes a missing value.
    if (token != JsonToken.VALUE_NULL && !(token.isNumeric() && parser.getText().equals("NaN"))) {
      texts.add(Source.clean(parser.getText()));
    }
  }

  private BadInput bad(String problem) {
    return source.bad(source.line(), problem);
  }
}
