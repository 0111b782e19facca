// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/** The payload of each token: their bytes end to end, and a list of where each ends. */
public final class Payloads {
  private final Part bytes;
  private final EliasFano ends;

  /** Locates the payloads of {@code length} tokens. */
  public Payloads(PartReader in, long length) throws IOException {
    bytes = in.part("bytes");
    ends = EliasFano.read(in, "ends", length);
  }

  /** Returns a cursor for one thread. */
  public Cursor open(BitInput in) throws IOException {
    return new Cursor(in.fork(), ends.open(in));
  }

  /** Reads payloads. */
  public final class Cursor {
    private final BitInput in;
    private final EliasFano.Cursor endCursor;
    private final BytesRefBuilder payload = new BytesRefBuilder();

    private Cursor(BitInput in, EliasFano.Cursor endCursor) {
      this.in = in;
      this.endCursor = endCursor;
    }

    /** Returns the payload of the token at {@code i}, valid until the next call, or null. */
    public @Nullable BytesRef get(long i) throws IOException {
      long start = i == 0 ? 0 : endCursor.get(i - 1);
      long end = endCursor.get(i);
      if (start < 0
          || end < start
          || end > bytes.length()
          || end - start > ArrayUtil.MAX_ARRAY_LENGTH) {
        throw in.corrupt("a payload at [" + start + ", " + end + ") of " + bytes.length());
      } else if (start == end) {
        return null;
      }
      int length = (int) (end - start);
      payload.growNoCopy(length);
      payload.setLength(length);
      in.readBytes(bytes.offset() + start, payload.bytes(), 0, length);
      return payload.get();
    }
  }

  /** Takes every token's payload, in the order of the sequence. */
  public static final class Writer {
    private final PartWriter out;
    private final Spool bytes;
    private final EliasFano.Writer ends;

    /** Creates a writer that leaves {@code out} alone until {@link #finish}. */
    public Writer(PartWriter out) {
      this.out = out;
      this.bytes = out.scratch().spool();
      this.ends = new EliasFano.Writer(out);
    }

    /** Adds the next token's payload. Null and empty are the same. */
    public void add(@Nullable BytesRef payload) throws IOException {
      if (payload != null) {
        bytes.writeBytes(payload.bytes, payload.offset, payload.length);
      }
      ends.add(bytes.size());
    }

    /** Writes the payloads. */
    public void finish() throws IOException {
      out.part(bytes);
      ends.finish();
    }
  }
}
