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
final class PlainPayloads implements Payloads {
  private final Part bytes;
  private final EliasFano ends;

  PlainPayloads(PartReader in, long length) throws IOException {
    bytes = in.part("bytes");
    ends = EliasFano.read(in, "ends", length);
  }

  @Override
  public Payloads.Cursor open(BitInput in) throws IOException {
    return new Reader(in.fork(), ends.open(in));
  }

  private final class Reader implements Payloads.Cursor {
    private final BitInput in;
    private final EliasFano.Cursor endCursor;
    private final BytesRefBuilder payload = new BytesRefBuilder();

    Reader(BitInput in, EliasFano.Cursor endCursor) {
      this.in = in;
      this.endCursor = endCursor;
    }

    @Override
    public @Nullable BytesRef get(long i, int symbol) throws IOException {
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

  static final class PlainWriter implements Payloads.Writer {
    private final PartWriter out;
    private final Spool bytes;
    private final EliasFano.Writer ends;

    PlainWriter(PartWriter out) {
      this.out = out;
      this.bytes = out.scratch().spool();
      this.ends = new EliasFano.Writer(out);
    }

    @Override
    public void add(int symbol, @Nullable BytesRef payload) throws IOException {
      if (payload != null) {
        bytes.writeBytes(payload.bytes, payload.offset, payload.length);
      }
      ends.add(bytes.size());
    }

    @Override
    public void finish() throws IOException {
      out.number(PLAIN);
      out.part(bytes);
      ends.finish();
    }
  }
}
