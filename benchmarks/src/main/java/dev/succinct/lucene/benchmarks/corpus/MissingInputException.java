// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.corpus;

import java.io.IOException;

/** Something that the user must supply is absent or unusable. The message says what to do. */
public final class MissingInputException extends IOException {
  private static final long serialVersionUID = 1;

  /** Creates an exception whose message is shown without a stack trace. */
  public MissingInputException(String message) {
    super(message);
  }

  /** Creates one that keeps its cause. */
  public MissingInputException(String message, Exception cause) {
    super(message, cause);
  }
}
