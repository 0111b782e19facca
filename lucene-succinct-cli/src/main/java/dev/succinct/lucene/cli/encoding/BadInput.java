// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.encoding;

import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Text;

/** A file or a record that cannot be indexed. */
public final class BadInput extends Failure {
  private static final long serialVersionUID = 1;

  private final boolean notText;

  /** Names a problem at a line of a file, counted from 1. */
  public BadInput(String file, long line, String problem) {
    this(Text.format("%s, line %d: %s", file, line, problem), false);
  }

  private BadInput(String message, boolean notText) {
    super("%s", message);
    this.notText = notText;
  }

  static BadInput binary(String file, long line) {
    return notText(file + ", line " + line, "a NUL byte, so this is a binary file and not text");
  }

  /** Returns the problem of a file that is of a kind that cannot be read at all. */
  public static BadInput notText(String file, String problem) {
    return new BadInput(file + ": " + problem, true);
  }

  /** Returns whether the whole file is of the wrong kind, which in a folder is to be expected. */
  public boolean isNotText() {
    return notText;
  }
}
