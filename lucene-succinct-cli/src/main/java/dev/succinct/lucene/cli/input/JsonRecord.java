// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One line of a JSON Lines file. */
final class JsonRecord {
  private static final Pattern COLUMN = Pattern.compile("column (\\d+)");
  private static final int KEYS_SHOWN = 10;

  private final String file;
  private final long line;
  private final JsonObject object;

  JsonRecord(String text, String file, long line) {
    this.file = file;
    this.line = line;
    JsonElement parsed;
    try (JsonReader reader = new JsonReader(new StringReader(text))) {
      reader.setStrictness(Strictness.STRICT);
      parsed = JsonParser.parseReader(reader);
      JsonToken unused = reader.peek(); // throws if anything follows the value
    } catch (IOException | JsonParseException e) {
      Matcher column = COLUMN.matcher(String.valueOf(e.getMessage()));
      throw bad(
          "not valid JSON"
              + (column.find() ? " near column " + column.group(1) : "")
              + "; JSON Lines has one whole object on each line");
    }
    if (!parsed.isJsonObject()) {
      throw bad("not a JSON object; JSON Lines has one whole object on each line");
    }
    object = parsed.getAsJsonObject();
  }

  /** Returns the texts under a key: none for null, and several for an array. */
  List<String> values(String key) {
    JsonElement value = find(object, key);
    if (value == null) {
      throw bad(
          "no key \""
              + key
              + "\"; the record has "
              + object.keySet().stream().limit(KEYS_SHOWN).map(name -> '"' + name + '"').toList());
    }
    List<String> values = new ArrayList<>();
    for (JsonElement element :
        value.isJsonArray() ? value.getAsJsonArray().asList() : List.of(value)) {
      if (element.isJsonPrimitive()) {
        // Escapes can spell what the file's own decoding would have cleaned.
        values.add(LineReader.clean(element.getAsString()));
      } else if (!element.isJsonNull()) {
        throw bad(
            "\""
                + key
                + "\" holds "
                + (element.isJsonObject() ? "an object" : "nested arrays")
                + ", not text");
      }
    }
    return values;
  }

  private static @Nullable JsonElement find(JsonObject parent, String key) {
    int dot = key.indexOf('.');
    if (parent.has(key) || dot < 0) {
      return parent.get(key);
    }
    return parent.get(key.substring(0, dot)) instanceof JsonObject child
        ? find(child, key.substring(dot + 1))
        : null;
  }

  private BadInput bad(String problem) {
    return new BadInput(file, line, problem);
  }
}
