// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.write;

import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Gives each payload a number from which it comes back. None is 0, one of up to three bytes is
 * those above their count, and a longer one is the complement of where it is kept.
 */
final class PayloadPool {
  /** The length of the longest payload. */
  static final int MAX_LENGTH = Character.MAX_VALUE;

  private static final int MAX_INLINE = 3;
  private static final int LENGTH_BITS = 2;

  private final BytesRefBuilder kept = new BytesRefBuilder();
  private final byte[] inline = new byte[Integer.BYTES];
  private final BytesRef view = new BytesRef();

  /** Returns the number of bytes that are kept. */
  int bytes() {
    return kept.length();
  }

  int add(@Nullable BytesRef payload) {
    if (payload == null) {
      return 0;
    } else if (payload.length <= MAX_INLINE) {
      int bytes = 0;
      for (int k = 0; k < payload.length; k++) {
        bytes |= (payload.bytes[payload.offset + k] & 0xFF) << (Byte.SIZE * k);
      }
      return bytes << LENGTH_BITS | payload.length;
    }
    int start = kept.length();
    kept.append((byte) payload.length);
    kept.append((byte) (payload.length >>> Byte.SIZE));
    kept.append(payload);
    return ~start;
  }

  /** Returns the payload with a number, valid until the next call. */
  @Nullable BytesRef get(int number) {
    if (number == 0) {
      return null;
    } else if (number > 0) {
      BitUtil.VH_LE_INT.set(inline, 0, number >>> LENGTH_BITS);
      view.bytes = inline;
      view.offset = 0;
      view.length = number & MAX_INLINE;
    } else {
      view.bytes = kept.bytes();
      view.offset = ~number + Short.BYTES;
      view.length = Short.toUnsignedInt((short) BitUtil.VH_LE_SHORT.get(view.bytes, ~number));
    }
    return view;
  }
}
