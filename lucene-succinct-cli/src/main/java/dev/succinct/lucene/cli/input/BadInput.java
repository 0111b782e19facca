// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.cli.terminal.Failure;

/** A file or a record that cannot be indexed. */
final class BadInput extends Failure {
  private static final long serialVersionUID = 1;

  private final boolean binary;

  BadInput(String file, long line, String problem) {
    this(file, line, problem, false);
  }

  private BadInput(String file, long line, String problem, boolean binary) {
    super("%s, line %d: %s", file, line, problem);
    this.binary = binary;
  }

  static BadInput binary(String file, long line) {
    return new BadInput(file, line, "a NUL byte, so this is a binary file and not text", true);
  }

  boolean isBinary() {
    return binary;
  }
}
