// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.encoding;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** Gathers the passages of a file that are not ASCII, wherever in it they are. */
final class Evidence {
  private static final int ENOUGH = 16_000;

  /** ASCII kept on either side: the rest of a word, and a few more words to tell the language. */
  private static final int CONTEXT = 24;

  private Evidence() {}

  /** Reads until it has enough, or about {@code limit} bytes. It cuts no character but the last. */
  static byte[] gather(InputStream in, long limit) throws IOException {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 13];
    byte[] recent = new byte[CONTEXT];
    long skipped = 0;
    int trailing = 0;
    int count;
    for (long read = 0; read < limit && (count = in.read(buffer)) >= 0; read += count) {
      for (int i = 0; i < count; i++) {
        byte b = buffer[i];
        if (b < 0) {
          for (long k = Math.max(0, skipped - CONTEXT); k < skipped; k++) {
            sample.write(recent[(int) (k % CONTEXT)]);
          }
          skipped = 0;
          trailing = CONTEXT + 1;
        }
        if (trailing == 0) {
          recent[(int) (skipped++ % CONTEXT)] = b;
          continue;
        }
        trailing--;
        sample.write(b);
        if (sample.size() >= ENOUGH && (b == ' ' || b == '\n' || sample.size() >= 2 * ENOUGH)) {
          return sample.toByteArray();
        }
      }
    }
    return sample.toByteArray();
  }

  /** Returns whether a sample found no space to stop at, and so may end within a character. */
  static boolean isCut(byte[] sample) {
    return sample.length >= 2 * ENOUGH;
  }
}
