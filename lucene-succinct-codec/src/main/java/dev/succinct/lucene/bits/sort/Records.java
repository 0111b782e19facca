// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.sort;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/** A cursor over sorted records. It starts before the first. */
public abstract class Records {
  long key;
  long value;
  BytesRef extra = new BytesRef();

  Records() {}

  /** Moves to the next record; returns false, once, if there is none. */
  public abstract boolean next() throws IOException;

  /** Returns the key of the current record. */
  public final long key() {
    return key;
  }

  /** Returns the value of the current record. */
  public final long value() {
    return value;
  }

  /** Returns the extra bytes of the current record, valid until the next. */
  public final BytesRef extra() {
    return extra;
  }
}
