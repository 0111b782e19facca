// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.SuccinctOptions.IndexType;
import dev.succinct.lucene.codec.SuccinctOptions.SequenceType;
import dev.succinct.lucene.rankselect.core.StoredIndex;
import dev.succinct.lucene.rankselect.scan.ScanIndex;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.CodedSequence;
import dev.succinct.lucene.sequence.encoding.PackedSequence;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import java.io.IOException;
import java.util.List;

/** The sequences and indexes that a field can have, and their numbers in the file. */
public final class Structures {
  /** A type's number in the file is its place in these lists, so they may only be added to. */
  private static final List<SequenceType> SEQUENCES =
      List.of(SequenceType.CODED, SequenceType.PACKED);

  private static final List<IndexType> INDEXES = List.of(IndexType.SCAN);

  private Structures() {}

  /** Writes the sequence that the options name. */
  public static void writeSequence(
      SuccinctOptions options, Sequence source, long[] counts, PartWriter out) throws IOException {
    out.number(SEQUENCES.indexOf(options.sequence()));
    switch (options.sequence()) {
      case CODED -> CodedSequence.write(source, counts, out);
      case PACKED -> PackedSequence.write(source, out);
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
    };
  }

  /** Writes the index that the options name. */
  public static void writeIndex(
      SuccinctOptions options, Sequence source, long[] counts, PartWriter out) throws IOException {
    out.number(0);
    ScanIndex.write(source, counts, options.block(), out);
  }

  static IndexType readIndexType(PartReader in) throws IOException {
    return INDEXES.get(in.intIn("the type of the index", 0, INDEXES.size() - 1));
  }

  static StoredIndex readIndex(IndexType type, PartReader in, long length, int alphabetSize)
      throws IOException {
    return ScanIndex.read(in, length, alphabetSize);
  }
}
