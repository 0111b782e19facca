// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import java.io.IOException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;

/**
 * Terms in byte order by their number, the <em>ordinal</em>, in two to three bytes each for words.
 *
 * <p>Terms come in buckets of up to 2<sup>{@value #MAX_SHIFT}</sup>. Each but the first of a bucket
 * says how many bytes to drop from the term before, and what to append. All of it goes through a
 * {@link ByteModel}. The context of a byte is the one before it, or the one that it replaces.
 *
 * <pre>
 * Bucket = Suffix, (Drop, Suffix)*
 * Drop   = a value below 256 | 256, {@value #LONG_DROP_BITS} plain bits
 * Suffix = byte*, 256
 * </pre>
 */
final class Dictionary {
  static final int MAX_SHIFT = 5;
  static final int END = 256;
  static final int LONG_DROP_BITS = 15;

  /** The contexts: after each byte, in place of each byte, at a term's start, and of drops. */
  static final int REPLACING = 256;

  static final int FIRST = 512;
  private static final int DROP = 513;
  private static final int DROP_CONTEXTS = 16;
  static final int CONTEXTS = DROP + DROP_CONTEXTS;

  private final int size;
  private final int shift;
  private final ByteModel model;
  private final Part buckets;
  private final MonotoneArray pointers;

  Dictionary(PartReader in, int size) throws IOException {
    this.size = size;
    shift = in.intIn("the bucket shift", 0, MAX_SHIFT);
    model = new ByteModel(in, CONTEXTS);
    buckets = in.part("buckets");
    pointers = MonotoneArray.read(in, "pointers", Words.groups(size, shift));
  }

  /** A drop is coded in the light of how much was last appended. */
  static int dropContext(int appended) {
    return DROP + Math.min(appended, DROP_CONTEXTS - 1);
  }

  /** Returns the context of the first byte after {@code kept} of the last term's {@code length}. */
  static int suffixContext(byte[] last, int length, int kept) {
    if (kept < length) {
      return REPLACING + (last[kept] & 0xFF);
    }
    return kept == 0 ? FIRST : last[kept - 1] & 0xFF;
  }

  /** Decodes terms; goes on from the last one if the next is in its bucket. */
  final class Decoder {
    private final BitInput in;
    private final BitInput pointerInput;
    private final BytesRef term = new BytesRef(32);

    /** The number of the term that was decoded last, or -1, and the bit that follows it. */
    private int ordinal = -1;

    private long bit;
    private int appended;

    Decoder(BitInput input) throws IOException {
      in = input.fork();
      pointerInput = input.fork();
    }

    /** Returns a term, in bytes that are valid until the next call. */
    BytesRef term(int target) throws IOException {
      if (ordinal > target || ordinal >> shift != target >> shift) {
        first(target >> shift);
      }
      while (ordinal < target) {
        next();
      }
      return term;
    }

    /** Returns the ordinal of a term, or -1. */
    int ordinal(BytesRef sought) throws IOException {
      int low = 0;
      for (int high = (size - 1) >> shift; low < high; ) {
        int middle = (low + high + 1) >>> 1;
        if (startsAfter(middle, sought)) {
          high = middle - 1;
        } else {
          low = middle;
        }
      }
      first(low);
      int last = Math.min(size, (low + 1) << shift) - 1;
      int order = term.compareTo(sought);
      for (; order < 0 && ordinal < last; order = term.compareTo(sought)) {
        next();
      }
      return order == 0 ? ordinal : -1;
    }

    private int decode(int context, long bits) throws IOException {
      int code = model.decode(context, bits);
      if (code < 0) {
        throw in.corrupt("the dictionary has no such code in context " + context);
      }
      return code;
    }

    /** Compares a bucket's first term, and decodes no more of it than that takes. */
    private boolean startsAfter(int bucket, BytesRef sought) throws IOException {
      long at = buckets.bit() + pointers.get(pointerInput, bucket);
      for (int k = 0, context = FIRST; ; k++) {
        int code = decode(context, in.window(at));
        at += code & 31;
        context = code >>> 5;
        if (context == END || k == sought.length) {
          return context != END;
        } else if (context != (sought.bytes[sought.offset + k] & 0xFF)) {
          return context > (sought.bytes[sought.offset + k] & 0xFF);
        }
      }
    }

    private void first(int bucket) throws IOException {
      ordinal = -1;
      bit = buckets.bit() + pointers.get(pointerInput, bucket);
      append(0, FIRST);
      ordinal = bucket << shift;
    }

    private void next() throws IOException {
      int following = ordinal + 1;
      ordinal = -1;
      int code = decode(dropContext(appended), in.window(bit));
      bit += code & 31;
      int drop = code >>> 5;
      if (drop == END) {
        drop = (int) in.read(bit, LONG_DROP_BITS);
        bit += LONG_DROP_BITS;
      }
      if (drop > term.length) {
        throw in.corrupt("term " + following + " drops " + drop + " of " + term.length + " bytes");
      }
      append(term.length - drop, suffixContext(term.bytes, term.length, term.length - drop));
      ordinal = following;
    }

    private void append(int kept, int firstContext) throws IOException {
      int length = kept;
      long bits = in.window(bit);
      int used = 0;
      for (int context = firstContext; ; ) {
        int code = decode(context, bits >>> used);
        used += code & 31;
        context = code >>> 5;
        if (context == END) {
          break;
        }
        if (length == term.bytes.length) {
          if (length >= IndexWriter.MAX_TERM_LENGTH) {
            throw in.corrupt("a term of more than " + length + " bytes");
          }
          term.bytes = ArrayUtil.growExact(term.bytes, 2 * length);
        }
        term.bytes[length++] = (byte) context;
        if (used > BitInput.WINDOW - ByteModel.MAX_CODE_BITS) {
          bit += used;
          bits = in.window(bit);
          used = 0;
        }
      }
      bit += used;
      term.length = length;
      appended = length - kept;
    }
  }
}
