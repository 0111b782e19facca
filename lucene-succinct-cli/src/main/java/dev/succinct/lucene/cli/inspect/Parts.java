// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.succinct.lucene.corpus.OriginalText;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;

/** Explains the nodes of the tree of sizes. A line of parts.txt is "[parent/]name = sentence". */
final class Parts {
  private final Map<String, String> sentences = new HashMap<>();

  Parts() throws IOException {
    try (InputStream in = Parts.class.getResourceAsStream("parts.txt")) {
      new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.split(" = ", 2))
          .forEach(line -> sentences.put(line[0], line[1]));
    }
  }

  /** Returns a sentence on a node, or "" if there is none. */
  String explain(String parent, String name) {
    String sentence = sentences.getOrDefault(parent + "/" + name, sentences.get(name));
    if (sentence != null) {
      return sentence;
    } else if (name.startsWith("segment ")) {
      return "A self-contained part of the index, with some of its documents.";
    } else if (name.startsWith("marks ")) {
      return OriginalText.isCompanion(name)
          ? "Which documents keep their text."
          : "Where each sentence, or other span of this name, starts and ends.";
    } else if (name.startsWith("field ")) {
      return "What the Succinct format keeps of this field, in place of positions.";
    }
    return name.startsWith(".") ? "Files of a format that this program does not know." : "";
  }
}
