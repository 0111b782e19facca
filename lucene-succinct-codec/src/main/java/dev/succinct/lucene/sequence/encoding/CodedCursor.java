// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.bits.ScanKernel;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/**
 * Reads a {@link CodedSequence}. A search scans the plane for the symbol's class, and reads low
 * bits only for the candidates, and only while the known number of hits leaves one in doubt.
 */
final class CodedCursor extends SequenceCursor {
  private static final ScanKernel KERNEL = ScanKernel.BEST;

  private static final byte[] NO_BYTES = new byte[0];
  private static final int[] NO_INTS = new int[0];

  private final CodedSequence stored;
  private final FrequencyClasses classes;
  private final long planeStart;
  private final BitInput plane;
  private final LowBits lowBits;
  private byte[] window = NO_BYTES;
  private long[] masks = new long[4];
  private int[] candidates = NO_INTS;

  private int lastSymbol = -1;
  private long lastCode;

  CodedCursor(CodedSequence stored, BitInput in) throws IOException {
    super(stored.length, stored.alphabetSize);
    this.stored = stored;
    this.classes = stored.classes;
    this.planeStart = stored.plane.offset();
    this.plane = in.fork();
    this.lowBits = new LowBits(stored, plane);
  }

  @Override
  public float scanCost() {
    return stored.isCold() ? 0.17f : 0.06f;
  }

  @Override
  public float sweepCost() {
    return stored.isCold() ? 0.05f : 0.03f;
  }

  @Override
  public float accessCost() {
    return 50;
  }

  @Override
  public int access(long i) throws IOException {
    return lowBits.symbol(plane.readByte(planeStart + i), i);
  }

  @Override
  public void request(long i) throws IOException {
    plane.request(planeStart + i);
    lowBits.request(i);
  }

  @Override
  public void request(int symbol, long from, int count) throws IOException {
    plane.request(planeStart + from, count);
    if (width(encode(symbol)) != 0) {
      lowBits.request(from, count);
    }
  }

  @Override
  public void fetch() throws IOException {
    plane.fetch();
  }

  @Override
  public void read(long from, int[] target, int count) throws IOException {
    if (count == 0) {
      return;
    }
    long bit = lowBits.start(from);
    for (int done = 0; done < count; done += MAX_WINDOW) {
      int step = Math.min(MAX_WINDOW, count - done);
      window = ArrayUtil.growNoCopy(window, step);
      byte[] bytes = window;
      plane.readBytes(planeStart + from + done, bytes, 0, step);
      for (int k = 0; k < step; k++) {
        int symbolClass = bytes[k] & 0xFF;
        int width = classes.width(symbolClass);
        target[done + k] = classes.decode(symbolClass, lowBits.read(bit, width));
        bit += width;
      }
    }
  }

  /** Makes room for the masks of a window, and returns their number. */
  private int words(int count) {
    int words = (count + 63) >>> 6;
    if (masks.length < words) {
      masks = new long[MAX_WINDOW >>> 6];
    }
    return words;
  }

  /** Marks the class of {@code code} in a window, and returns the number of masks. */
  private int matchClass(long code, long from, int count) throws IOException {
    int words = words(count);
    KERNEL.match(plane, planeStart + from, (byte) code, count, masks);
    return words;
  }

  private long encode(int symbol) {
    if (symbol != lastSymbol) {
      lastCode = classes.encode(symbol);
      lastSymbol = symbol;
    }
    return lastCode;
  }

  private int width(long code) {
    return classes.width((int) code & 0xFF);
  }

  private int findClass(long code, long from, int count, int[] hits) throws IOException {
    int words = matchClass(code, from, count);
    return Words.ones(masks, words, hits);
  }

  @Override
  public int find(int symbol, long from, int count, int total, int[] hits) throws IOException {
    long code = encode(symbol);

    if (stored.isCold() && width(code) != 0) {
      lowBits.touch(from, count);
    }
    int found = findClass(code, from, count, hits);
    if (found == total || width(code) == 0) {
      return found;
    }
    int kept = 0;
    int impostors = found - Math.max(0, total);
    for (int k = 0; k < found && kept != total; k++) {
      if (impostors == 0 || lowBits.confirm(code, from + hits[k])) {
        hits[kept++] = hits[k];
      } else {
        impostors--;
      }
    }
    return kept;
  }

  @Override
  public int count(int symbol, long from, int count) throws IOException {
    long code = encode(symbol);
    if (width(code) != 0) {
      candidates = ArrayUtil.growNoCopy(candidates, count);
      return find(symbol, from, count, UNKNOWN, candidates);
    }
    return KERNEL.count(plane, planeStart + from, (byte) code, count);
  }

  @Override
  public int select(int symbol, long from, int count, int k, int total) throws IOException {
    long code = encode(symbol);
    if (width(code) == 0) {
      return selectClass(code, from, count, k);
    }
    candidates = ArrayUtil.growNoCopy(candidates, count);
    int found = findClass(code, from, count, candidates);
    if (k < 0 || k >= total || found < total) {
      return -1;
    }
    // Walk from the nearer end. Once every impostor is known, the rest can be counted off.
    boolean forwards = 2 * k < total;
    int step = forwards ? 1 : -1;
    int at = forwards ? 0 : found - 1;
    int skip = forwards ? k : total - 1 - k;
    for (int impostors = found - total; impostors > 0; at += step) {
      if (!lowBits.confirm(code, from + candidates[at])) {
        impostors--;
      } else if (skip-- == 0) {
        return candidates[at];
      }
    }
    return candidates[at + step * skip];
  }

  private int selectClass(long code, long from, int count, int k) throws IOException {
    int words = matchClass(code, from, count);
    return Words.select(masks, words, k);
  }

  @Override
  public SymbolScanner scanner(SymbolSet members) {
    return new CodedScanner(members, stored, plane, lowBits);
  }
}
