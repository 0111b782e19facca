// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import java.util.List;
import java.util.Map;

/**
 * A document as it was read.
 *
 * @param name what results will call it
 * @param values its texts; a phrase does not reach from one into the next
 * @param kept the values of the fields that {@code --keep} names
 */
public record Entry(String name, List<String> values, Map<String, List<String>> kept) {
  Entry(String name, String text) {
    this(name, List.of(text), Map.of());
  }
}
