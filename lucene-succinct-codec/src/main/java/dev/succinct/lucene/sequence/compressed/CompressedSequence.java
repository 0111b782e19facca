// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.PartWriter.Draft;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.CodedSequence;
import dev.succinct.lucene.sequence.encoding.PackedSequence;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import java.io.IOException;

/**
 * The smallest encoding, with access in bounded time: the one behind the nH<sub>k</sub> corollary
 * of Grossi, Orlandi and Raman, "Optimal Trade-Off for Succinct String Indexes".
 *
 * <p>The writer tries these in turn, and takes a later one, which is slower to search, only if that
 * saves one part in {@value #MIN_SAVING}. A number in the metadata names its choice.
 *
 * <ul>
 *   <li>{@link CodedSequence} ({@value #CODED}), for when context does not help;
 *   <li>{@link PackedSequence} ({@value #PACKED}), the same for small alphabets;
 *   <li>{@link PieceSequence} ({@value #PIECES}), for text;
 *   <li>{@link ContextSequence} ({@value #CONTEXTS}), for small alphabets.
 * </ul>
 */
public final class CompressedSequence {
  private static final int MIN_SAVING = 32;
  private static final int CODED = 0;
  private static final int PIECES = 1;
  private static final int CONTEXTS = 2;
  private static final int PACKED = 3;

  private CompressedSequence() {}

  /**
   * Encodes {@code source}, which it reads several times.
   *
   * @param counts how often each symbol occurs: at least once, and no more than the one before
   */
  public static void write(Sequence source, long[] counts, PartWriter out) throws IOException {
    Draft best = draft(CODED, source, counts, out);
    if (source.length() > 0) {
      boolean smallAlphabet = source.alphabetSize() <= ContextSequence.MAX_ALPHABET_SIZE;
      for (int encoding :
          smallAlphabet ? new int[] {PACKED, PIECES, CONTEXTS} : new int[] {PIECES}) {
        best = better(best, draft(encoding, source, counts, out));
      }
    }
    best.keep();
  }

  private static Draft draft(int encoding, Sequence source, long[] counts, PartWriter out)
      throws IOException {
    return out.draft(
        draft -> {
          draft.number(encoding);
          switch (encoding) {
            case CODED -> CodedSequence.write(source, counts, draft);
            case PACKED -> PackedSequence.write(source, draft);
            case PIECES -> PieceWriter.write(source, counts, draft);
            default -> ContextWriter.write(source, draft);
          }
        });
  }

  /** Returns one of two drafts, and drops the other. */
  private static Draft better(Draft faster, Draft slower) throws IOException {
    boolean worthIt = slower.bytes() < faster.bytes() - faster.bytes() / MIN_SAVING;
    (worthIt ? faster : slower).drop();
    return worthIt ? slower : faster;
  }

  /** Locates a sequence of {@code length} symbols below {@code alphabetSize}. */
  public static StoredSequence read(PartReader in, long length, int alphabetSize)
      throws IOException {
    int last = alphabetSize <= ContextSequence.MAX_ALPHABET_SIZE ? PACKED : PIECES;
    return switch (in.intIn("the encoding of a compressed sequence", CODED, last)) {
      case CODED -> CodedSequence.read(in, length, alphabetSize);
      case PACKED -> new PackedSequence(in, length, alphabetSize);
      case PIECES -> new PieceSequence(in, length, alphabetSize);
      default -> new ContextSequence(in, length, alphabetSize);
    };
  }
}
