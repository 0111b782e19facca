// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.corpus.AnnotatedText;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A document as it was read.
 *
 * @param name what results will call it
 * @param values its texts; a phrase does not reach from one into the next
 * @param kept the values of the fields that {@code --keep} names
 * @param annotated in place of the texts, the tokens that the file itself gives
 */
public record Entry(
    String name,
    List<String> values,
    Map<String, List<String>> kept,
    @Nullable AnnotatedText annotated) {
  Entry(String name, List<String> values, Map<String, List<String>> kept) {
    this(name, values, kept, null);
  }

  Entry(String name, String text) {
    this(name, List.of(text), Map.of());
  }
}
