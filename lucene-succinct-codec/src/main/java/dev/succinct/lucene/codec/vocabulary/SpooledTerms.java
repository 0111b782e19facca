// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.store.Scratch;
import dev.succinct.lucene.bits.store.Spool;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** Terms in byte order that a writer goes through more than once. The heap has their lengths. */
final class SpooledTerms implements Closeable {
  /** Takes a term, the one before, and the length they share. Both start at offset 0. */
  interface Consumer {
    void accept(int ordinal, BytesRef term, BytesRef last, int shared) throws IOException;
  }

  private final Scratch scratch;

  /** For each term: the length it shares with the one before, and the rest. */
  private final Spool spool;

  private final BytesRefBuilder previous = new BytesRefBuilder();
  private short[] lengths = new short[0];
  private int size;

  SpooledTerms(Scratch scratch) {
    this.scratch = scratch;
    this.spool = scratch.spool();
  }

  int size() {
    return size;
  }

  int length(int ordinal) {
    return lengths[ordinal];
  }

  void add(BytesRef term) throws IOException {
    int end = term.offset + term.length;
    int shared =
        size == 0
            ? 0
            : Arrays.mismatch(previous.bytes(), 0, previous.length(), term.bytes, term.offset, end);
    spool.writeVInt(shared);
    spool.writeBytes(term.bytes, term.offset + shared, term.length - shared);
    previous.copyBytes(term);
    lengths = ArrayUtil.grow(lengths, size + 1);
    lengths[size++] = (short) term.length;
  }

  void forEach(Consumer consumer) throws IOException {
    DataInput in = spool.read();
    BytesRef term = new BytesRef();
    BytesRef last = new BytesRef();
    for (int ordinal = 0; ordinal < size; ordinal++) {
      scratch.checkAborted(ordinal);
      int shared = in.readVInt();
      term.length = lengths[ordinal];
      term.bytes = ArrayUtil.growNoCopy(term.bytes, term.length);
      System.arraycopy(last.bytes, 0, term.bytes, 0, shared);
      in.readBytes(term.bytes, shared, term.length - shared);
      consumer.accept(ordinal, term, last, shared);
      BytesRef spare = last;
      last = term;
      term = spare;
    }
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
