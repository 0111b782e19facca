// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.bits.PackedArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;

/** The plain encoding: ⌈log σ⌉ bits a symbol, and one load a probe. */
public final class PackedSequence implements StoredSequence {
  private final long length;
  private final int alphabetSize;
  private final PackedArray symbols;

  /** Locates a sequence of {@code length} symbols below {@code alphabetSize}. */
  public PackedSequence(PartReader in, long length, int alphabetSize) throws IOException {
    this.length = length;
    this.alphabetSize = alphabetSize;
    int width = Words.width(alphabetSize - 1L);
    this.symbols = new PackedArray(in.part("symbols", length, width).bit(), width);
  }

  /** Encodes {@code source}. */
  public static void write(Sequence source, PartWriter out) throws IOException {
    int width = Words.width(source.alphabetSize() - 1L);
    out.part(
        bits ->
            Chunks.forEach(
                source,
                out.scratch(),
                (from, chunk, count) -> {
                  for (int k = 0; k < count; k++) {
                    bits.write(chunk[k], width);
                  }
                }));
  }

  @Override
  public SequenceCursor open(BitInput input) throws IOException {
    BitInput in = input.fork();
    return new SequenceCursor(length, alphabetSize) {
      @Override
      public int access(long i) throws IOException {
        return (int) symbols.get(in, i);
      }

      @Override
      public void request(long i) throws IOException {
        in.request((symbols.start() + i * symbols.width()) >>> 3);
      }

      @Override
      public void fetch() throws IOException {
        in.fetch();
      }

      @Override
      public void read(long from, int[] target, int count) throws IOException {
        int width = symbols.width();
        long mask = (1L << width) - 1;
        long bit = symbols.start() + from * width;
        for (int k = 0; k < count; k++, bit += width) {
          target[k] = (int) (in.window(bit) & mask);
        }
      }
    };
  }
}
