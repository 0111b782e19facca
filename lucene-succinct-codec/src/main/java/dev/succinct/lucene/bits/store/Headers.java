// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.store;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;

/**
 * What must be checked before {@code CodecUtil} reads a header that no checksum has vouched for.
 */
public final class Headers {
  private Headers() {}

  /** Checks the length of the codec's name, by which Lucene would allocate, and rewinds. */
  public static void checkNameLength(IndexInput in, String codec) throws IOException {
    if (in.length() > Integer.BYTES) {
      in.seek(Integer.BYTES);
      if (in.readByte() != codec.length()) {
        throw new CorruptIndexException("the header does not name the codec " + codec, in);
      }
    }
    in.seek(0);
  }
}
