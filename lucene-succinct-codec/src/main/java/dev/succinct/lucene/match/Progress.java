// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import java.io.IOException;

/** Is told of the work done, so that it can end a search that takes too long. */
@FunctionalInterface
public interface Progress {
  /** Accounts for a visit to so many tokens. */
  void visited(long tokens) throws IOException;
}
