// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A set of m numbers in {@code [0, u)} that says how many lie below a given one, in a few loads.
 *
 * <pre>
 * Set     = m, and unless that is 0: (0, Bitmap | b, Buckets)
 * Bitmap  = (Counts, four words)*
 * Counts  = a word: the ones before this record, above those before its 4th, 3rd and 2nd word
 * Buckets = the lower b bits of each member, MonotoneArray(members before each multiple of 2^b)
 * </pre>
 *
 * <p>The writer takes the smaller form: 1.25 u bits, or about m (4 + log(u / m)).
 */
public final class RankedSet {
  private static final int RECORD_SHIFT = 8;
  private static final int RECORD_WORDS = 4;
  private static final int RECORD_BYTES = (RECORD_WORDS + 1) * Long.BYTES;

  /** About what an entry of the buckets' directory takes. */
  private static final int DIRECTORY_BITS = 9;

  /** Supplies the members, rising. */
  public interface Members {
    /** Returns the next member. */
    long next() throws IOException;
  }

  private final long size;
  private final int shift;
  private final long start;
  private final @Nullable MonotoneArray directory;

  /** The members of a bucket that one load holds, and the lowest bit of each. */
  private final int lanes;

  private final long laneBits;

  /** Locates a subset of {@code [0, universe)}. */
  public RankedSet(PartReader in, long universe) throws IOException {
    size = in.longIn("the size of a set", 0, universe);
    shift = size == 0 ? 0 : in.intIn("the bucket shift of a set", 0, Words.width(universe) + 1);
    if (shift == 0) {
      start = size == 0 ? 0 : in.part("bitmap", records(universe), RECORD_BYTES * 8).offset();
      directory = null;
    } else {
      start = in.part("members", size, shift).bit();
      directory = MonotoneArray.read(in, "buckets", buckets(universe, shift) + 1);
    }
    lanes = shift == 0 ? 0 : BitInput.WINDOW / shift;
    laneBits = shift == 0 ? 0 : ((1L << (lanes * shift)) - 1) / ((1L << shift) - 1);
  }

  /** There is a record, and a bucket, for the rank of {@code universe} too. */
  private static long records(long universe) {
    return (universe >>> RECORD_SHIFT) + 1;
  }

  private static long buckets(long universe, int shift) {
    return (universe >>> shift) + 1;
  }

  /** Writes {@code size} members, which lie in {@code [0, universe)}. */
  public static void write(Members members, long size, long universe, PartWriter out)
      throws IOException {
    out.number(size);
    if (size == 0) {
      return;
    }
    int shift = Words.width(universe / size) + 1;
    if (records(universe) * RECORD_BYTES * Byte.SIZE
        <= size * shift + buckets(universe, shift) * DIRECTORY_BITS) {
      out.number(0);
      out.part(bits -> writeBitmap(members, size, universe, bits, out));
      return;
    }
    out.number(shift);
    MonotoneArray.Writer directory = new MonotoneArray.Writer(out);
    out.part(
        bits -> {
          for (long k = 0, bucket = 0; k <= size; k++) {
            out.scratch().checkAborted(k);
            long member = k < size ? members.next() : buckets(universe, shift) << shift;
            for (; bucket <= member >>> shift; bucket++) {
              directory.add(k);
            }
            bits.write(member & ((1L << shift) - 1), k < size ? shift : 0);
          }
        });
    directory.finish();
  }

  private static void writeBitmap(
      Members members, long size, long universe, BitOutput bits, PartWriter out)
      throws IOException {
    long member = members.next();
    for (long record = 0, ones = 0; record < records(universe); record++) {
      out.scratch().checkAborted(record);
      long[] words = new long[RECORD_WORDS];
      long counts = ones << ((RECORD_WORDS - 1) * Byte.SIZE);
      while (ones < size && member >>> RECORD_SHIFT == record) {
        words[(int) (member >>> 6) % RECORD_WORDS] |= 1L << member;
        member = ++ones < size ? members.next() : member;
      }
      for (int k = 0, before = 0; k < RECORD_WORDS - 1; k++) {
        before += Long.bitCount(words[k]);
        counts |= (long) before << (k * Byte.SIZE);
      }
      bits.write(counts, Long.SIZE);
      for (long word : words) {
        bits.write(word, Long.SIZE);
      }
    }
  }

  /** Returns the number of members. */
  public long size() {
    return size;
  }

  /** Returns whether the set has a {@link Cursor#window}. */
  public boolean isBitmap() {
    return size > 0 && directory == null;
  }

  /** Returns a cursor for one thread. */
  public Cursor open(BitInput in) throws IOException {
    return new Cursor(in);
  }

  /** Answers ranks; in a sparse set, with no load while they fall between the same members. */
  public final class Cursor {
    private final BitInput in;
    private final BitInput directoryIn;
    private final MonotoneArray.Span bucket = new MonotoneArray.Span();

    /** Every number in {@code [from, through]} has this rank. */
    private long rank;

    private long from;
    private long through = size == 0 ? Long.MAX_VALUE : -1;

    private Cursor(BitInput in) throws IOException {
      this.in = in.fork();
      this.directoryIn = directory == null ? this.in : in.fork();
    }

    /** Returns the number of members below {@code i}, which is at most the universe. */
    public long rank(long i) throws IOException {
      if (i <= through && i >= from) {
        return rank;
      } else if (directory != null) {
        return rankInBucket(directory, i);
      }
      long record = start + (i >>> RECORD_SHIFT) * RECORD_BYTES;
      int word = (int) (i >>> 6) & (RECORD_WORDS - 1);
      long counts = in.readLong(record);
      long bits = in.readLong(record + (word + 1L) * Long.BYTES);
      return (counts >>> ((RECORD_WORDS - 1) * Byte.SIZE))
          + (((counts << Byte.SIZE) >>> (word * Byte.SIZE)) & 0xFF)
          + Long.bitCount(bits & ~(-1L << i));
    }

    /** Returns which of the 64 numbers from {@code i} on are in a bitmap; any past the universe. */
    public long window(long i) throws IOException {
      long at = start + (i >>> RECORD_SHIFT) * RECORD_BYTES + Long.BYTES;
      int word = (int) (i >>> 6) & (RECORD_WORDS - 1);
      long low = in.readLong(at + (long) word * Long.BYTES);
      // After a record's last word come the counts of the next, and after the last one the footer.
      long high = in.readLong(at + (word + 1L + (word + 1) / RECORD_WORDS) * Long.BYTES);
      return low >>> i | high << 1 << ~i;
    }

    private long rankInBucket(MonotoneArray buckets, long i) throws IOException {
      buckets.get(directoryIn, i >>> shift, bucket);
      long mask = (1L << shift) - 1;
      long sought = i & mask;
      long low = bucket.start;
      long high = bucket.end;
      long last = mask;
      while (high - low > lanes) {
        long middle = (low + high) >>> 1;
        long member = in.window(start + middle * shift) & mask;
        if (member < sought) {
          low = middle + 1;
        } else {
          high = middle;
          last = member;
        }
      }
      // Compare all lanes at once: their highest bits apart, so that no borrow leaves a lane.
      long x = in.window(start + low * shift);
      long y = sought * laneBits;
      long highest = laneBits << (shift - 1);
      long less = (~x & y) | ~((x ^ y) | ((x | highest) - (y & ~highest)));
      int below = Long.bitCount(less & highest & ~(-1L << ((high - low) * shift)));
      rank = low + below;
      from = i;
      through = i - sought + (rank < high ? (x >>> (below * shift)) & mask : last);
      return rank;
    }
  }
}
