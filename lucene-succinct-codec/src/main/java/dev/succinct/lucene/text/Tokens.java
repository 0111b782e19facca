// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.text;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A field's tokens in text order, a document at a time. A token is named by its offset. */
public interface Tokens {
  /** Moves to a document. */
  void setDocument(int doc) throws IOException;

  /** Returns the document's first token. */
  long start();

  /** Returns the token after the document's last. */
  long end();

  /** Returns the document's first token at or after a position, or {@link #end}. */
  long offset(long position) throws IOException;

  /** Returns the position of a token of the document. */
  int position(long token) throws IOException;

  /** Says that the tokens up to {@code end} are about to be read, in order. */
  void expect(long end);

  /**
   * Returns a token's payload as a {@link Remainder}, or null; it is valid until the next is asked
   * for.
   */
  @Nullable BytesRef remainder(long token) throws IOException;

  /** Returns a token's term, valid until the next is asked for. */
  BytesRef term(long token) throws IOException;

  /** Returns whether {@link #isHidden} can be true. */
  boolean mayHide();

  /** Returns whether the reader hides a token's term. */
  boolean isHidden(long token) throws IOException;
}
