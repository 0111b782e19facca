// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import java.io.IOException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/** Terms by number: their bytes end to end, and where each starts. */
final class TermArray {
  private static final int SHORT = 2 * Long.BYTES;

  private final Part bytes;
  private final MonotoneArray starts;

  TermArray(PartReader in, int size) throws IOException {
    bytes = in.part("bytes");
    starts = MonotoneArray.read(in, "starts", size + 1L);
  }

  /** Copies the term with the given number to {@code target}, whose array may be replaced. */
  BytesRef get(BitInput in, int index, MonotoneArray.Span span, BytesRef target)
      throws IOException {
    starts.get(in, index, span);
    return copy(in, span, target);
  }

  /** Returns whether a number is that of a term. Most others are told by their length alone. */
  boolean has(BitInput in, int index, BytesRef term, MonotoneArray.Span span, BytesRef spare)
      throws IOException {
    starts.get(in, index, span);
    return span.end - span.start == term.length && copy(in, span, spare).bytesEquals(term);
  }

  private BytesRef copy(BitInput in, MonotoneArray.Span span, BytesRef target) throws IOException {
    long length = span.end - span.start;
    if (length < 0 || length > IndexWriter.MAX_TERM_LENGTH) {
      throw in.corrupt("a term of " + length + " bytes");
    }
    target.length = (int) length;
    if (length <= SHORT && target.bytes.length >= SHORT) {
      // Two loads are quicker than setting up a copy.
      long at = bytes.offset() + span.start;
      BitUtil.VH_LE_LONG.set(target.bytes, 0, in.readLong(at));
      BitUtil.VH_LE_LONG.set(
          target.bytes, Long.BYTES, in.readLong(at + Math.min(length, Long.BYTES)));
      return target;
    } else if (target.bytes.length < target.length) {
      target.bytes = new byte[target.length];
    }
    in.readBytes(bytes.offset() + span.start, target.bytes, 0, target.length);
    return target;
  }

  static final class Writer {
    private final PartWriter out;
    private final Spool bytes;
    private final MonotoneArray.Writer starts;

    Writer(PartWriter out) {
      this.out = out;
      this.bytes = out.scratch().spool();
      this.starts = new MonotoneArray.Writer(out);
    }

    void add(byte[] term, int offset, int length) throws IOException {
      starts.add(bytes.size());
      bytes.writeBytes(term, offset, length);
    }

    void finish() throws IOException {
      starts.add(bytes.size());
      out.part(bytes);
      starts.finish();
    }
  }
}
