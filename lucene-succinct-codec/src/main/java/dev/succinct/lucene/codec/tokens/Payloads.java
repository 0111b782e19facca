// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.FormatVersion;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The payload of each token.
 *
 * <pre>
 * Payloads = {@value #NONE} | {@value #PLAIN}, {@link PlainPayloads} | {@value #TEXT}, {@link Remainders}
 * </pre>
 */
public interface Payloads {
  /** The field has no payloads. */
  int NONE = 0;

  /** They are stored as they are. */
  int PLAIN = 1;

  /** They are coded as the rest of a text. Version 1 lacks this. */
  int TEXT = 2;

  /** Locates the payloads of {@code length} tokens, or returns null if there are none. */
  static @Nullable Payloads read(PartReader in, long length) throws IOException {
    int last = in.version() == FormatVersion.V1 ? PLAIN : TEXT;
    return switch (in.intIn("the type of the payloads", NONE, last)) {
      case PLAIN -> in.group("payloads", () -> new PlainPayloads(in, length));
      case TEXT -> in.group("original text", () -> new Remainders(in, length));
      default -> null;
    };
  }

  /** Returns a writer that leaves {@code out} alone until it finishes. */
  static Writer writer(boolean text, long[] symbolCounts, PartWriter out) {
    return text ? new RemaindersWriter(symbolCounts, out) : new PlainPayloads.PlainWriter(out);
  }

  /** Returns a cursor for one thread. */
  Cursor open(BitInput in) throws IOException;

  /** Returns whether a cursor looks at the symbol that it is given. */
  default boolean needsSymbols() {
    return false;
  }

  /** Reads payloads. */
  interface Cursor {
    /** Returns the payload of the token at {@code i}, valid until the next call, or null. */
    @Nullable BytesRef get(long i, int symbol) throws IOException;

    /** Starts to load what the tokens from {@code i} on need, so that the waits overlap. */
    default void prefetch(long i) throws IOException {}

    /** Does the same for what tokens with these symbols need. */
    default void prefetch(int[] symbols, int count) throws IOException {}
  }

  /** Takes every token's payload, in the order of the sequence. */
  interface Writer {
    /** Adds the next token's payload. Null and empty are the same. */
    void add(int symbol, @Nullable BytesRef payload) throws IOException;

    /** Writes the type and the payloads. */
    void finish() throws IOException;
  }
}
