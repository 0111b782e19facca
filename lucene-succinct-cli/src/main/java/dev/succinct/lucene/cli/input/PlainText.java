// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import java.io.IOException;

/** Reads text as it is. */
final class PlainText {
  private PlainText() {}

  static void read(Source source) throws IOException {
    for (String line = source.readLine(); line != null; line = source.readLine()) {
      source.addPassage(line, source.line());
    }
    if (source.isUnfinished()) {
      source.joinPassage();
    }
  }
}
