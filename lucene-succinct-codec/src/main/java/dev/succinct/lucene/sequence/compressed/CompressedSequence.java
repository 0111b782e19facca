// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed;

import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.PartWriter.Draft;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.compressed.contexts.ContextSequence;
import dev.succinct.lucene.sequence.compressed.contexts.ContextWriter;
import dev.succinct.lucene.sequence.compressed.pieces.PieceSequence;
import dev.succinct.lucene.sequence.compressed.pieces.PieceWriter;
import dev.succinct.lucene.sequence.encoding.CodedSequence;
import dev.succinct.lucene.sequence.encoding.PackedSequence;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import java.io.IOException;
import org.apache.lucene.util.IOConsumer;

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
 *   <li>{@link ContextSequence} ({@value #CONTEXTS}), for when the last few symbols tell much.
 * </ul>
 */
public final class CompressedSequence {
  private static final int MIN_SAVING = 32;
  private static final int CODED = 0;
  private static final int PIECES = 1;
  private static final int CONTEXTS = 2;
  private static final int PACKED = 3;
  private static final int MAX_PACKED_ALPHABET_SIZE = 256;

  private CompressedSequence() {}

  /**
   * Encodes {@code source}, which it reads several times.
   *
   * @param counts how often each symbol occurs: at least once, and no more than the one before
   */
  public static void write(Sequence source, long[] counts, PartWriter out) throws IOException {
    Draft best = draft(CODED, out, draft -> CodedSequence.write(source, counts, draft));
    if (source.length() > 0) {
      if (source.alphabetSize() <= MAX_PACKED_ALPHABET_SIZE) {
        best = better(best, draft(PACKED, out, draft -> PackedSequence.write(source, draft)));
      }
      best = better(best, draft(PIECES, out, draft -> PieceWriter.write(source, counts, draft)));
      ContextWriter contexts = new ContextWriter(source, counts, out.scratch());
      if (contexts.estimatedBytes() < best.bytes()) {
        best = better(best, draft(CONTEXTS, out, contexts::write));
      }
    }
    best.keep();
  }

  private static Draft draft(int encoding, PartWriter out, IOConsumer<PartWriter> content)
      throws IOException {
    return out.draft(
        draft -> {
          draft.number(encoding);
          content.accept(draft);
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
    return switch (in.intIn("the encoding of a compressed sequence", CODED, PACKED)) {
      case CODED -> CodedSequence.read(in, length, alphabetSize);
      case PACKED -> new PackedSequence(in, length, alphabetSize);
      case PIECES -> new PieceSequence(in, length, alphabetSize);
      default -> new ContextSequence(in, length, alphabetSize);
    };
  }
}
