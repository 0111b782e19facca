// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.PrefixCode;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.GammaReader;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.text.Remainder;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The payloads of a field that keeps its original text, in 2 to 12 bits a token. Any bytes come
 * back as they went in; only their cost depends on being {@link Remainder}s.
 *
 * <p>A payload is {@linkplain Remainder#swap swapped} and cut into a gap and a form, and each
 * becomes its rank in a {@link RemainderTable}, given the token's symbol. A rank is a
 * <em>class</em> and low bits: the ranks 0 to 3 are classes of their own, and class c above those
 * has the ranks [2<sup>c-2</sup>, 2<sup>c-1</sup>). Class {@value #LITERAL} is for bytes that the
 * table lacks. One Huffman code covers both classes.
 *
 * <pre>
 * Remainders = the table of gaps, the table of forms,
 *              code words, (step to the pair of classes, the word's length)*,
 *              the logarithm of a block's length, Token*, where each block starts
 * Token      = the code word of {@value #CLASSES} * the gap's class + the form's, Rest, Rest
 * Rest       = the rank's low bits | gamma(length + 1), bytes
 * </pre>
 *
 * <p>A token's length in bits does not depend on its symbol, so a look-up skips up to 2<sup>{@value
 * #MAX_SHIFT}</sup> tokens with a table, and needs no symbol but its own.
 */
final class Remainders implements Payloads {
  static final int MAX_SHIFT = 5;
  static final int LITERAL = RemainderTable.MAX_ENTRIES_SHIFT + 3;
  static final int CLASSES = LITERAL + 1;
  private static final int PLAIN_CLASSES = 4;
  private static final int CLASS_BITS = 5;
  private static final int CLASS_MASK = (1 << CLASS_BITS) - 1;

  /** Two entries, and the word that the last is copied by. */
  private static final int ROOM = 2 * RemainderTable.MAX_LENGTH + Long.BYTES;

  private final RemainderTable gaps;
  private final RemainderTable forms;

  /** By the next bits: the code word's length, the gap's class and the form's; 0 for no word. */
  private final char[] words;

  /** By the next bits: the length of the token, or 0 if it has a literal. */
  private final byte[] lengths;

  private final int shift;
  private final Part codes;
  private final MonotoneArray pointers;

  Remainders(PartReader in, long length) throws IOException {
    gaps = in.leaf("gaps", () -> new RemainderTable(in));
    forms = in.leaf("forms", () -> new RemainderTable(in));
    int[] bits = new int[CLASSES * CLASSES];
    for (int left = in.intIn("the number of code words", 1, bits.length), pair = -1;
        left > 0;
        left--) {
      pair += in.intIn("the step to a pair of classes", 1, bits.length - 1 - pair);
      bits[pair] = in.intIn("the length of a code word", 1, PrefixCode.MAX_BITS);
    }
    if (!PrefixCode.exists(bits)) {
      throw in.corrupt("the remainders' code words are too short");
    }
    words = new char[1 << Arrays.stream(bits).max().orElseThrow()];
    lengths = new byte[words.length];
    int[] code = PrefixCode.words(bits);
    for (int pair = 0; pair < bits.length; pair++) {
      int gap = pair / CLASSES;
      int form = pair % CLASSES;
      int total = gap == LITERAL || form == LITERAL ? 0 : bits[pair] + width(gap) + width(form);
      for (int at = code[pair]; bits[pair] > 0 && at < words.length; at += 1 << bits[pair]) {
        words[at] = (char) ((bits[pair] << CLASS_BITS | gap) << CLASS_BITS | form);
        lengths[at] = (byte) total;
      }
    }
    shift = in.intIn("the block shift of the remainders", 0, MAX_SHIFT);
    codes = in.part("codes");
    pointers = MonotoneArray.read(in, "pointers", Words.groups(length, shift));
  }

  /** Returns the class of a rank, or of -1, which stands for a literal. */
  static int classOf(int rank) {
    return rank < 0 ? LITERAL : rank < PLAIN_CLASSES ? rank : Words.width(rank) + 1;
  }

  /** Returns the number of low bits in a class of ranks. */
  static int width(int rankClass) {
    return rankClass < PLAIN_CLASSES ? 0 : rankClass - 2;
  }

  @Override
  public Payloads.Cursor open(BitInput in) throws IOException {
    return new Decoder(in);
  }

  @Override
  public boolean needsSymbols() {
    return true;
  }

  private final class Decoder implements Payloads.Cursor {
    private final BitInput in;
    private final BitInput tables;
    private final GammaReader gamma;
    private final MonotoneArray.Span span = new MonotoneArray.Span();
    private final BytesRef payload = new BytesRef(ROOM);

    /** The token whose code starts at {@code bit}. */
    private long next = Long.MAX_VALUE;

    private long bit;

    Decoder(BitInput input) throws IOException {
      in = input.fork();
      tables = input.fork();
      gamma = new GammaReader(in);
    }

    @Override
    public @Nullable BytesRef get(long i, int symbol) throws IOException {
      long token = next;
      next = Long.MAX_VALUE;
      if (token != i) {
        if (token > i || token >>> shift != i >>> shift) {
          token = i >>> shift << shift;
          bit = codes.bit() + pointers.get(tables, i >>> shift);
        }
        skip((int) (i - token));
      }
      int word = word();
      payload.length = 0;
      append(gaps, word >>> CLASS_BITS & CLASS_MASK, symbol);
      append(forms, word & CLASS_MASK, symbol);
      next = i + 1;
      return Remainder.swap(payload);
    }

    @Override
    public void prefetch(long i) throws IOException {
      if (i != next) {
        in.touch(codes.offset() + (pointers.get(tables, i >>> shift) >>> 3));
      }
    }

    @Override
    public void prefetch(int[] symbols, int count) throws IOException {
      for (int k = 0; k < count; k++) {
        gaps.prefetch(tables, symbols[k]);
        forms.prefetch(tables, symbols[k]);
      }
    }

    private void skip(int count) throws IOException {
      while (count > 0) {
        long window = in.window(bit);
        int used = 0;
        int length;
        do {
          length = lengths[(int) (window >>> used) & (lengths.length - 1)];
          used += length;
        } while (--count > 0 && length > 0 && used <= BitInput.WINDOW - PrefixCode.MAX_BITS);
        bit += used;
        if (length == 0) {
          int word = word();
          skipRest(word >>> CLASS_BITS & CLASS_MASK);
          skipRest(word & CLASS_MASK);
        }
      }
    }

    private int word() throws IOException {
      int word = words[(int) in.window(bit) & (words.length - 1)];
      if (word == 0) {
        throw in.corrupt("no remainder starts at bit " + bit);
      }
      bit += word >>> (2 * CLASS_BITS);
      return word;
    }

    private void skipRest(int rankClass) throws IOException {
      long bits = rankClass == LITERAL ? (long) Byte.SIZE * literalLength() : width(rankClass);
      bit += bits;
    }

    private int literalLength() throws IOException {
      gamma.seek(bit);
      long length = gamma.next() - 1;
      bit = gamma.bit();
      if (length > codes.offset() + codes.length() - (bit >>> 3)
          || length > ArrayUtil.MAX_ARRAY_LENGTH - ROOM - payload.length) {
        throw in.corrupt("a remainder of " + length + " bytes at bit " + bit);
      }
      return (int) length;
    }

    private void append(RemainderTable table, int rankClass, int symbol) throws IOException {
      if (rankClass == LITERAL) {
        int length = literalLength();
        payload.bytes = ArrayUtil.grow(payload.bytes, payload.length + length + ROOM);
        for (; length > 0; length--, bit += Byte.SIZE) {
          payload.bytes[payload.length++] = (byte) in.window(bit);
        }
        return;
      }
      int rank = rankClass;
      if (rankClass >= PLAIN_CLASSES) {
        int width = width(rankClass);
        rank = 1 << width | (int) in.read(bit, width);
        bit += width;
      }
      table.append(tables, symbol, rank, span, payload);
    }
  }
}
