// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * A field's terms by ordinal, for one thread. The half of a bucket that is coded downwards is
 * decoded once and held, so going through the terms in order takes one step for each.
 */
public final class DictionaryWalk {
  private final Dictionary stored;
  private final DictionaryCursor cursor;

  /** The terms {@code [heldFrom, heldTo)}, the last first. */
  private BytesRefBuilder[] held = new BytesRefBuilder[0];

  private int heldFrom;
  private int heldTo;

  DictionaryWalk(Dictionary stored, BitInput in) throws IOException {
    this.stored = stored;
    this.cursor = new DictionaryCursor(stored, in);
  }

  /**
   * Returns the ordinal of a term, or else -1 less the number of terms before it, and starts to
   * fetch its statistics.
   */
  public int find(BytesRef term, OrdinalFrequencies.Cursor statistics) throws IOException {
    return cursor.ordinal(term, statistics);
  }

  /** Returns the term with an ordinal. Its bytes are valid until the next call. */
  public BytesRef term(int ordinal) throws IOException {
    int anchor = Dictionary.bucket(ordinal, stored.size, stored.shift) << stored.shift;
    if (ordinal >= anchor) {
      return cursor.term(ordinal);
    } else if (held.length == 0) {
      held = new BytesRefBuilder[(1 << stored.shift) >> 1];
      Arrays.setAll(held, k -> new BytesRefBuilder());
    }
    if (anchor != heldTo) {
      heldFrom = anchor;
      heldTo = anchor;
    }
    for (; heldFrom > ordinal; heldFrom--) {
      held[anchor - heldFrom].copyBytes(cursor.term(heldFrom - 1));
    }
    return held[anchor - 1 - ordinal].get();
  }
}
