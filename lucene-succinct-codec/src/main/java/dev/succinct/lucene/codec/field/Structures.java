// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.bits.store.FormatVersion;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.SuccinctOptions.IndexType;
import dev.succinct.lucene.codec.SuccinctOptions.PostingsType;
import dev.succinct.lucene.codec.SuccinctOptions.SequenceType;
import dev.succinct.lucene.rankselect.core.StoredIndex;
import dev.succinct.lucene.rankselect.permutation.PermutationIndex;
import dev.succinct.lucene.rankselect.scan.ScanIndex;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.compressed.CompressedSequence;
import dev.succinct.lucene.sequence.encoding.CodedSequence;
import dev.succinct.lucene.sequence.encoding.PackedSequence;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import java.io.IOException;
import java.util.List;

/** The sequences and indexes that a field can have, and their numbers in the file. */
public final class Structures {
  /** A type's number in the file is its place in these lists, so they may only be added to. */
  private static final List<SequenceType> SEQUENCES =
      List.of(SequenceType.CODED, SequenceType.PACKED, SequenceType.COMPRESSED);

  private static final List<IndexType> INDEXES =
      List.of(IndexType.SCAN, IndexType.PERMUTATION, IndexType.PERMUTATION_SMALL, IndexType.NONE);

  private static final List<PostingsType> POSTINGS =
      List.of(PostingsType.DOCUMENTS, PostingsType.POSITIONS, PostingsType.NONE);

  /** The slower index must save one part in so many of the whole field. */
  private static final int MIN_SAVING = 10;

  private Structures() {}

  /** Writes what stands beside the field's sequence. */
  public static void writePostingsType(PostingsType type, PartWriter out) throws IOException {
    out.number(POSTINGS.indexOf(type));
  }

  static PostingsType readPostingsType(PartReader in) throws IOException {
    return in.version() == FormatVersion.V1
        ? PostingsType.DOCUMENTS
        : POSTINGS.get(in.intIn("the type of the postings", 0, POSTINGS.size() - 1));
  }

  /** Writes the sequence that the options name. */
  public static void writeSequence(
      SuccinctOptions options, Sequence source, long[] counts, PartWriter out) throws IOException {
    out.number(SEQUENCES.indexOf(options.sequence()));
    switch (options.sequence()) {
      case CODED -> CodedSequence.write(source, counts, out);
      case PACKED -> PackedSequence.write(source, out);
      case COMPRESSED -> CompressedSequence.write(source, counts, out);
    }
  }

  static SequenceType readSequenceType(PartReader in) throws IOException {
    return SEQUENCES.get(in.intIn("the type of the sequence", 0, SEQUENCES.size() - 1));
  }

  static StoredSequence readSequence(
      SequenceType type, PartReader in, long length, int alphabetSize) throws IOException {
    return switch (type) {
      case CODED -> CodedSequence.read(in, length, alphabetSize);
      case PACKED -> new PackedSequence(in, length, alphabetSize);
      case COMPRESSED -> CompressedSequence.read(in, length, alphabetSize);
    };
  }

  /**
   * Writes the index that the options name.
   *
   * @param otherBytes the size of the rest of the field, which {@code auto} weighs a saving against
   */
  public static void writeIndex(
      SuccinctOptions options, Sequence source, long[] counts, long otherBytes, PartWriter out)
      throws IOException {
    if (options.index() != IndexType.AUTO) {
      writeIndex(options.index(), options, source, counts, out);
      return;
    }
    PartWriter.Draft scan =
        out.draft(draft -> writeIndex(IndexType.SCAN, options, source, counts, draft));
    long worthwhile = scan.bytes() - Math.ceilDiv(otherBytes + scan.bytes(), MIN_SAVING);
    // The bound spares prose from building an index that could not win.
    if (PermutationIndex.minBits(source.length(), counts, options.t()) / Byte.SIZE <= worthwhile) {
      PartWriter.Draft permutation =
          out.draft(draft -> writeIndex(IndexType.PERMUTATION, options, source, counts, draft));
      if (permutation.bytes() <= worthwhile) {
        scan.drop();
        permutation.keep();
        return;
      }
      permutation.drop();
    }
    scan.keep();
  }

  private static void writeIndex(
      IndexType type, SuccinctOptions options, Sequence source, long[] counts, PartWriter out)
      throws IOException {
    out.number(INDEXES.indexOf(type));
    if (type == IndexType.SCAN) {
      ScanIndex.write(source, counts, options.block(), out);
    } else if (type != IndexType.NONE) {
      PermutationIndex.write(source, counts, options.t(), type == IndexType.PERMUTATION_SMALL, out);
    }
  }

  static IndexType readIndexType(PartReader in) throws IOException {
    return INDEXES.get(in.intIn("the type of the index", 0, INDEXES.size() - 1));
  }

  static StoredIndex readIndex(IndexType type, PartReader in, long length, int alphabetSize)
      throws IOException {
    return type == IndexType.SCAN
        ? ScanIndex.read(in, length, alphabetSize)
        : PermutationIndex.read(in, length, alphabetSize, type == IndexType.PERMUTATION_SMALL);
  }
}
