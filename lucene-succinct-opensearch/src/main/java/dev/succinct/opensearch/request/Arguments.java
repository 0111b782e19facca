// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.request;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.xcontent.XContentParser;

/**
 * The keys of one JSON object in a request. Every complaint is an {@link IllegalArgumentException},
 * which OpenSearch answers with a 400, and starts with the name of what was asked for.
 */
public final class Arguments {
  private final String owner;
  private final Map<?, ?> values;
  private final Set<String> known = new TreeSet<>();

  /** Takes the keys that a request gives to {@code owner}. */
  public Arguments(String owner, Map<?, ?> values) {
    this.owner = owner;
    this.values = values;
  }

  /** Reads the object at whose start the parser stands. */
  public static Arguments parse(String owner, XContentParser parser) throws IOException {
    if (parser.currentToken() != XContentParser.Token.START_OBJECT) {
      throw bad(owner, "must be an object, but is [" + parser.currentToken() + "]");
    }
    return new Arguments(owner, parser.mapOrdered());
  }

  /** Returns an exception for a bad request to {@code owner}. */
  public static IllegalArgumentException bad(String owner, String cause) {
    return new IllegalArgumentException("[" + owner + "] " + cause);
  }

  /** Returns an exception for a bad value among these arguments. */
  public IllegalArgumentException bad(String cause) {
    return bad(owner, cause);
  }

  private @Nullable Object get(String key) {
    known.add(key);
    Object value = values.get(key);
    if (value instanceof Map || value instanceof List) {
      throw bad("[" + key + "] must be a single value, but is " + value);
    }
    return value;
  }

  /** Returns a value as text, or null. */
  public @Nullable String optionalText(String key) {
    Object value = get(key);
    return value == null ? null : value.toString();
  }

  /** Returns a required value as text. */
  public String text(String key) {
    String text = optionalText(key);
    if (text == null) {
      throw bad("requires [" + key + "], but has only " + values.keySet());
    }
    return text;
  }

  /** Returns {@code true} or {@code false}, which is the default. */
  public boolean flag(String key) {
    String text = optionalText(key);
    if (text != null && !text.matches("true|false")) {
      throw bad("[" + key + "] must be true or false, but is [" + text + "]");
    }
    return Boolean.parseBoolean(text);
  }

  /** Returns a whole number from {@code min} to {@code max}, both included. */
  public int integer(String key, int fallback, int min, int max) {
    String text = optionalText(key);
    if (text == null) {
      return fallback;
    }
    if (!text.matches("-?[0-9]{1,18}")
        || Long.parseLong(text) < min
        || Long.parseLong(text) > max) {
      throw bad(
          "["
              + key
              + "] must be a whole number from "
              + min
              + " to "
              + max
              + ", but is ["
              + text
              + "]");
    }
    return Integer.parseInt(text);
  }

  /** Returns a finite number that is not negative. */
  public float factor(String key, float fallback) {
    String text = optionalText(key);
    if (text == null) {
      return fallback;
    }
    if (!text.matches("[0-9]*\\.?[0-9]+([eE][-+]?[0-9]+)?")
        || Float.isInfinite(Float.parseFloat(text))) {
      throw bad("[" + key + "] must be a number of at least 0, but is [" + text + "]");
    }
    return Float.parseFloat(text);
  }

  /** Rejects any key that has not been asked for. */
  public void finish() {
    for (Object key : values.keySet()) {
      if (!known.contains(key.toString())) {
        throw bad("does not support [" + key + "]; the keys are " + known);
      }
    }
  }
}
