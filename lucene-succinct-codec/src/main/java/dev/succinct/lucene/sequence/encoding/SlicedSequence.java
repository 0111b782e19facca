// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.bits.ScanKernel;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The form of {@link CodedSequence} for up to 2<sup>{@value #MAX_WIDTH}</sup> symbols: w = ⌈log σ⌉
 * bits a symbol, laid out so that one vector operation takes {@value #GROUP} of them.
 *
 * <p>A <em>group</em> of that many symbols is w <em>slices</em>: the k-th has bit k of each symbol.
 * A symbol's mask is the AND of the slices, each inverted where the symbol has a zero.
 *
 * <pre>
 * Sliced = Group*, the last padded with zeros
 * </pre>
 */
final class SlicedSequence implements StoredSequence {
  /** With one bit more, the plane of bytes is as small and is quicker to read. */
  static final int MAX_WIDTH = 7;

  static final int GROUP = ScanKernel.SLICE_WORDS * Long.SIZE;
  private static final int SLICE_BYTES = GROUP / Byte.SIZE;

  /** By byte: its eight bits, each as the lowest of a byte. */
  private static final long[] SPREAD =
      LongStream.range(0, 256).map(bits -> Long.expand(bits, Words.LOW_BITS)).toArray();

  private final long length;
  final int alphabetSize;
  final int width;
  private final long start;

  SlicedSequence(PartReader in, long length, int alphabetSize) throws IOException {
    this.length = length;
    this.alphabetSize = alphabetSize;
    width = width(alphabetSize);
    if (width > MAX_WIDTH) {
      throw in.corrupt(alphabetSize + " symbols are too many for slices");
    }
    start = in.part("slices", Math.ceilDiv(length, GROUP) * width, GROUP).offset();
  }

  static int width(int alphabetSize) {
    return Words.width(alphabetSize - 1L);
  }

  /** Returns where the group of the symbol at {@code i} starts in the file. */
  long group(long i) {
    return start + (i & -GROUP) / Byte.SIZE * width;
  }

  /** Returns where the word with its lowest bit stands. */
  long word(long i) {
    return group(i) + (i & (GROUP - Long.SIZE)) / Byte.SIZE;
  }

  /** Returns the size of the groups of a run that is not empty. */
  int bytes(long from, int count) {
    return (int) (group(from + count - 1 + GROUP) - group(from));
  }

  static void write(Sequence source, PartWriter out) throws IOException {
    int width = width(source.alphabetSize());
    out.part(
        bits ->
            Chunks.forEach(
                source,
                out.scratch(),
                (from, symbols, count) -> {
                  for (int first = 0; first < count; first += GROUP) {
                    for (int k = 0; k < width; k++) {
                      writeSlice(symbols, first, count, k, bits);
                    }
                  }
                }));
  }

  private static void writeSlice(int[] symbols, int first, int end, int bit, BitOutput out)
      throws IOException {
    for (int from = first; from < first + GROUP; from += Long.SIZE) {
      long word = 0;
      for (int i = from; i < Math.min(end, from + Long.SIZE); i++) {
        word |= (long) (symbols[i] >>> bit & 1) << (i - from);
      }
      out.write(word, Long.SIZE);
    }
  }

  @Override
  public SequenceCursor open(BitInput in) throws IOException {
    return new Cursor(in.fork());
  }

  private final class Cursor extends SequenceCursor {
    private final BitInput in;
    private final long[] slices = new long[width];
    private final long[] masks = new long[SymbolScanner.MAX_MASKS];
    private @Nullable SymbolScanner last;
    private int lastSymbol;

    Cursor(BitInput in) {
      super(length, alphabetSize);
      this.in = in;
    }

    @Override
    public float scanCost() {
      return 0.03f + 0.005f * width;
    }

    @Override
    public int access(long i) throws IOException {
      long word = word(i);
      int symbol = 0;
      for (int k = 0; k < width; k++) {
        symbol |= (int) (in.readLong(word + (long) k * SLICE_BYTES) >>> i & 1) << k;
      }
      return symbol;
    }

    @Override
    public void request(long i) {
      request(0, i, 1);
    }

    @Override
    public void request(int symbol, long from, int count) {
      long groups = Words.groups(from + count, 6) - (from >>> 6);
      if (width > 0) {
        in.request(start + (from >>> 6) * width * Long.BYTES, (int) groups * width * Long.BYTES);
      }
    }

    @Override
    public void fetch() throws IOException {
      in.fetch();
    }

    @Override
    public void read(long from, int[] target, int count) throws IOException {
      for (int done = 0; done < count; ) {
        long i = from + done;
        long word = word(i);
        for (int k = 0; k < width; k++) {
          slices[k] = in.readLong(word + (long) k * SLICE_BYTES) >>> i;
        }
        int end = done + Math.min(count - done, Long.SIZE - ((int) i & 63));
        for (int shift = 0; done < end; shift += Byte.SIZE) {
          long eight = 0;
          for (int k = 0; k < width; k++) {
            eight |= SPREAD[(int) (slices[k] >>> shift) & 0xFF] << k;
          }
          for (int stop = Math.min(end, done + Long.BYTES); done < stop; eight >>>= Byte.SIZE) {
            target[done++] = (int) eight & 0xFF;
          }
        }
      }
    }

    /** Marks a symbol in a window, and returns the number of masks. */
    private int mark(int symbol, long from, int count) throws IOException {
      if (last == null || symbol != lastSymbol) {
        last = scanner(SymbolSet.of(symbol));
        lastSymbol = symbol;
      }
      if (count > 0) {
        last.mark(from, count, masks);
      }
      return (count + 63) >>> 6;
    }

    @Override
    public int find(int symbol, long from, int count, int total, int[] hits) throws IOException {
      return Words.ones(masks, mark(symbol, from, count), hits);
    }

    @Override
    public int count(int symbol, long from, int count) throws IOException {
      int found = 0;
      for (int word = mark(symbol, from, count) - 1; word >= 0; word--) {
        found += Long.bitCount(masks[word]);
      }
      return found;
    }

    @Override
    public int select(int symbol, long from, int count, int k, int total) throws IOException {
      return Words.select(masks, mark(symbol, from, count), k);
    }

    @Override
    public SymbolScanner scanner(SymbolSet members) {
      return new SlicedScanner(members, SlicedSequence.this, in);
    }
  }
}
