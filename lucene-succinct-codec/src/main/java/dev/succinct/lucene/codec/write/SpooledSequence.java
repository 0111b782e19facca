// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.write;

import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;
import org.apache.lucene.store.IndexInput;

/** Symbols as plain 32-bit numbers: what the encodings and indexes are built from. */
record SpooledSequence(IndexInput in, long length, int alphabetSize) implements Sequence {
  @Override
  public int access(long i) throws IOException {
    in.seek(i * Integer.BYTES);
    return in.readInt();
  }

  @Override
  public void read(long from, int[] target, int count) throws IOException {
    in.seek(from * Integer.BYTES);
    in.readInts(target, 0, count);
  }
}
