// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.Assert;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.xcontent.XContentBuilder;

/** A JSON value, as maps, lists, strings, numbers and booleans. A missing value holds null. */
record Json(Object value) {
  /** Parses a template with single quotes, in which each {@code ?} stands for an argument. */
  static Json of(String template, Object... arguments) {
    String[] pieces = template.replace('\'', '"').split("\\?", -1);
    Assert.assertEquals(template, arguments.length + 1, pieces.length);
    StringBuilder text = new StringBuilder(pieces[0]);
    for (int i = 0; i < arguments.length; i++) {
      text.append(arguments[i] instanceof Json json ? json : new Json(arguments[i]));
      text.append(pieces[i + 1]);
    }
    return parse(text.toString());
  }

  static Json parse(String text) {
    return new Json(
        XContentHelper.convertToMap(JsonXContent.jsonXContent, "{\"v\":" + text + "}", true)
            .get("v"));
  }

  /** Follows keys and list indexes that are separated by dots. */
  Json at(String path) {
    Object found = value;
    for (String step : path.split("\\.", -1)) {
      found =
          switch (found) {
            case Map<?, ?> map -> map.get(step);
            case List<?> list when step.matches("[0-9]+") -> list.get(Integer.parseInt(step));
            case null, default -> null;
          };
    }
    return new Json(found);
  }

  /** Returns the elements of a list or the values of an object; none if the value is missing. */
  List<Json> items() {
    Collection<?> items =
        switch (value) {
          case null -> List.of();
          case Map<?, ?> map -> map.values();
          default -> (List<?>) value;
        };
    return items.stream().map(Json::new).toList();
  }

  String text() {
    return (String) value;
  }

  long number() {
    return ((Number) value).longValue();
  }

  double real() {
    return ((Number) value).doubleValue();
  }

  /** Fails unless this has all that {@code expected} has. Only objects may have more. */
  void assertHas(Json expected) {
    Assert.assertTrue("expected " + expected + "\nwithin " + this, has(expected));
  }

  private boolean has(Json expected) {
    if (expected.value instanceof Map<?, ?> wanted && value instanceof Map<?, ?> map) {
      return wanted.keySet().stream()
          .allMatch(key -> new Json(map.get(key)).has(new Json(wanted.get(key))));
    } else if (expected.value instanceof List<?> wanted && value instanceof List<?> list) {
      return wanted.size() == list.size()
          && IntStream.range(0, list.size())
              .allMatch(i -> new Json(list.get(i)).has(new Json(wanted.get(i))));
    }
    return Objects.equals(expected.value, value);
  }

  @Override
  public String toString() {
    try (XContentBuilder json = JsonXContent.contentBuilder()) {
      return json.value(value).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
