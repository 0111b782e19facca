// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import java.io.IOException;
import org.apache.lucene.store.DataInput;

/**
 * Numbers that never fall, in about 2 + log(mean step) bits each.
 *
 * <p>The list is cut into chunks of 2<sup>{@value #CHUNK_SHIFT}</sup>, each a {@link ShortList}
 * over its own range, so a huge step is paid for by its chunk alone (partitioned Elias-Fano;
 * Ottaviano and Venturini, 2014). Access takes constant time; rank is a binary search over chunks.
 */
public final class EliasFano {
  /** The logarithm of the number of values in a chunk. */
  public static final int CHUNK_SHIFT = 7;

  /** The bytes of a typical chunk. */
  private static final int REACH = 96;

  private final long size;
  private final int shift;
  private final Part chunks;
  private final MonotoneArray pointers;

  /** The last value of each chunk. */
  private final PackedArray lasts;

  private EliasFano(PartReader in, long maxSize) throws IOException {
    size = in.longIn("the size of a list", 0, maxSize);
    shift = in.intIn("the chunk shift of a list", 0, CHUNK_SHIFT);
    chunks = in.part("chunks");
    pointers = MonotoneArray.read(in, "pointers", Words.groups(size, shift));
    lasts = PackedArray.read(in, "last values", Words.groups(size, shift));
  }

  /** Locates a list of at most {@code maxSize} values. */
  public static EliasFano read(PartReader in, String name, long maxSize) throws IOException {
    return in.leaf(name, () -> new EliasFano(in, maxSize));
  }

  /** Returns the number of values. */
  public long size() {
    return size;
  }

  /** Returns a cursor for one thread. */
  public Cursor open(BitInput in) throws IOException {
    return new Cursor(in);
  }

  /** Looks values up, faster when they lie in the chunk of the last look-up. */
  public final class Cursor {
    private final BitInput in;
    private final ShortList list;
    private long chunk = -1;
    private long base;
    private long last = -1;

    private Cursor(BitInput in) throws IOException {
      this.in = in.fork();
      this.list = new ShortList(in.fork());
    }

    /** Returns the value at {@code index}, counted from 0. */
    public long get(long index) throws IOException {
      if (index >>> shift != chunk) {
        load(index >>> shift);
      }
      return base + list.get((int) (index - (chunk << shift)));
    }

    /** Returns the number of values below {@code value}. */
    public long rank(long value) throws IOException {
      return rank(value, 0, size);
    }

    /**
     * Does the same faster, if the values before index {@code from} are all below {@code value}. If
     * those before {@code to} are too, it may return any number from {@code to} on.
     */
    public long rank(long value, long from, long to) throws IOException {
      if (value <= 0) {
        return 0;
      }
      if (value <= base || value > last) {
        long count = Words.groups(to, shift);
        long low = from >>> shift;
        for (long high = count; low < high; ) {
          long middle = (low + high) >>> 1;
          if (lasts.get(in, middle) < value) {
            low = middle + 1;
          } else {
            high = middle;
          }
        }
        if (low == count) {
          return to;
        }
        load(low);
      }
      return (chunk << shift) + list.rank(value - base);
    }

    /** {@linkplain BitInput#request Requests} the chunk of the value at {@code index}. */
    public void request(long index) throws IOException {
      long target = index >>> shift;
      if (in.memory() != null && target != chunk) {
        long first = pointers.get(in, target) >>> 3;
        in.request(chunks.offset() + first, Math.clamp(chunks.length() - first, 1, REACH));
        in.request((lasts.start() + target * lasts.width()) >>> 3);
      }
    }

    private void load(long target) throws IOException {
      chunk = target;
      base = target == 0 ? 0 : lasts.get(in, target - 1);
      last = lasts.get(in, target);
      int count = (int) Math.min(1L << shift, size - (target << shift));
      list.reset(chunks.bit() + pointers.get(in, target), count, last - base + 1, false);
    }
  }

  /** Encodes the values as they come, off the heap. */
  public static final class Writer {
    private final PartWriter out;
    private final int shift;
    private final long[] pending;
    private final Spool chunks;
    private final BitOutput bits;
    private final MonotoneArray.Writer pointers;
    private final Spool lasts;
    private int pendingCount;
    private long size;
    private long base;

    /** Creates a writer that leaves {@code out} alone until {@link #finish}. */
    public Writer(PartWriter out) {
      this.out = out;
      shift = out.sampleShift(CHUNK_SHIFT);
      pending = new long[1 << shift];
      chunks = out.scratch().spool();
      bits = new BitOutput(chunks);
      pointers = new MonotoneArray.Writer(out);
      lasts = out.scratch().spool();
    }

    /** Appends a value that is at least the last one, and below {@code Long.MAX_VALUE}. */
    public void add(long value) throws IOException {
      // A step down would be written as an endless run of zeros.
      if (value < (pendingCount == 0 ? base : pending[pendingCount - 1])) {
        throw new IllegalArgumentException("the value " + value + " is below the last one");
      }
      pending[pendingCount++] = value;
      size++;
      if (pendingCount == pending.length) {
        flush();
      }
    }

    private void flush() throws IOException {
      long last = pending[pendingCount - 1];
      pointers.add(bits.size());
      lasts.writeLong(last);
      ShortList.write(bits, pending, pendingCount, base, last - base + 1, false);
      base = last;
      pendingCount = 0;
    }

    /** Writes the list. */
    public void finish() throws IOException {
      if (pendingCount > 0) {
        flush();
      }
      bits.finish();
      out.number(size);
      out.number(shift);
      out.part(chunks);
      pointers.finish();
      int width = Words.width(base);
      out.number(width);
      DataInput values = lasts.read();
      out.part(
          packed -> {
            for (long left = Words.groups(size, shift); left > 0; left--) {
              out.scratch().checkAborted(left);
              packed.write(values.readLong(), width);
            }
          });
      lasts.close();
    }
  }
}
