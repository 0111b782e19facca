// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.FormatVersion;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.bits.store.Headers;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Scratch;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.core.StoredIndex;
import dev.succinct.lucene.rankselect.permutation.PermutationIndex;
import dev.succinct.lucene.rankselect.scan.ScanIndex;
import dev.succinct.lucene.sequence.Sequence;
import dev.succinct.lucene.sequence.encoding.Chunks;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import java.util.Locale;
import java.util.zip.CRC32;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BitUtil;

/**
 * The file of a {@link SequenceIndex}.
 *
 * <pre>
 * File = CodecHeader, the index's parts, Meta, MetaLength, MetaCrc, CodecFooter
 * Meta = the sequence's length, alphabet size and checksum, the kind, the index's own metadata
 * </pre>
 *
 * <p>Meta is VLongs, and its length and CRC-32 are ints. The checksum of the sequence is the CRC-32
 * of its symbols as little-endian ints.
 */
final class IndexFile {
  /** The ordinals are stored. */
  enum Kind {
    PERMUTATION,
    PERMUTATION_SMALL,
    SCAN
  }

  private static final String CODEC = "SuccinctSequenceIndex";

  /** The header counts from 0 where {@link FormatVersion} counts from 1. */
  private static final int VERSION = FormatVersion.CURRENT - FormatVersion.V1;

  private static final int MAX_META_LENGTH = 1 << 16;

  final long length;
  final int alphabetSize;
  private final IndexInput in;
  private final long sequenceChecksum;
  private final StoredIndex index;

  /** Reads the metadata, and keeps {@code in} to itself. */
  IndexFile(IndexInput in) throws IOException {
    this.in = in;
    long start = CodecUtil.headerLength(CODEC);
    long trailer = in.length() - CodecUtil.footerLength() - 2L * Integer.BYTES;
    if (trailer < start) {
      throw new CorruptIndexException("an index cannot be " + in.length() + " bytes long", in);
    }
    Headers.checkNameLength(in, CODEC);
    int version = FormatVersion.V1 + CodecUtil.checkHeader(in, CODEC, 0, VERSION);
    CodecUtil.retrieveChecksum(in);
    in.seek(trailer);
    int metaLength = in.readInt();
    int metaCrc = in.readInt();
    if (metaLength < 0 || metaLength > Math.min(MAX_META_LENGTH, trailer - start)) {
      throw new CorruptIndexException("the metadata cannot be " + metaLength + " bytes long", in);
    }
    byte[] meta = new byte[metaLength];
    in.seek(trailer - metaLength);
    in.readBytes(meta, 0, metaLength);
    if (crc(meta) != metaCrc) {
      throw new CorruptIndexException("the metadata does not match its checksum", in);
    }
    PartReader parts =
        new PartReader(new ByteArrayDataInput(meta), start, trailer - metaLength, version);
    length = parts.longIn("the length", 0, StoredIndex.MAX_LENGTH);
    alphabetSize = parts.intIn("the alphabet size", 1, StoredIndex.MAX_ALPHABET_SIZE);
    sequenceChecksum = parts.longIn("the checksum of the sequence", 0, 0xFFFF_FFFFL);
    index =
        switch (Kind.values()[parts.intIn("the kind of index", 0, Kind.values().length - 1)]) {
          case PERMUTATION -> PermutationIndex.read(parts, length, alphabetSize, false);
          case PERMUTATION_SMALL -> PermutationIndex.read(parts, length, alphabetSize, true);
          case SCAN -> ScanIndex.read(parts, length, alphabetSize);
        };
    parts.checkExhausted();
  }

  @SuppressWarnings("EnumOrdinal") // the constants keep their order
  static void write(
      Sequence sequence, SequenceIndex.Layout layout, IndexOutput out, Directory temporary)
      throws IOException {
    checkRange("the length", sequence.length(), 0, StoredIndex.MAX_LENGTH);
    checkRange("the alphabet size", sequence.alphabetSize(), 1, StoredIndex.MAX_ALPHABET_SIZE);
    if (out.getFilePointer() != 0) {
      throw new IllegalArgumentException(
          out.getName() + " must be empty, but holds " + out.getFilePointer() + " bytes");
    }
    long[] counts = new long[sequence.alphabetSize()];
    long checksum = checksum(sequence, (from, chunk, count) -> count(from, chunk, count, counts));

    CodecUtil.writeHeader(out, CODEC, VERSION);
    ByteBuffersDataOutput meta = new ByteBuffersDataOutput();
    try (Scratch scratch =
        new Scratch(temporary, "sequence", IOContext.DEFAULT, Granularity.DEFAULT, () -> {})) {
      PartWriter parts = new PartWriter(meta, out, scratch);
      parts.number(sequence.length());
      parts.number(counts.length);
      parts.number(checksum);
      parts.number(layout.kind.ordinal());
      int parameter = layout.parameter;
      switch (layout.kind) {
        case PERMUTATION -> PermutationIndex.write(sequence, counts, parameter, false, parts);
        case PERMUTATION_SMALL -> PermutationIndex.write(sequence, counts, parameter, true, parts);
        case SCAN -> ScanIndex.write(sequence, counts, parameter, parts);
      }
    }
    byte[] bytes = meta.toArrayCopy();
    out.writeBytes(bytes, bytes.length);
    out.writeInt(bytes.length);
    out.writeInt(crc(bytes));
    CodecUtil.writeFooter(out);
  }

  private static void count(long from, int[] symbols, int count, long[] counts) {
    for (int k = 0; k < count; k++) {
      if (symbols[k] < 0 || symbols[k] >= counts.length) {
        checkRange("the symbol at offset " + (from + k), symbols[k], 0, counts.length - 1L);
      }
      counts[symbols[k]]++;
    }
  }

  static void checkRange(String what, long value, long min, long max) {
    if (value < min || value > max) {
      throw new IllegalArgumentException(
          what + " must be from " + min + " to " + max + ", not " + value);
    }
  }

  private static int crc(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  /** Returns the checksum of a sequence, which {@code observer} gets to see on the way. */
  private static long checksum(Sequence sequence, Chunks.Consumer observer) throws IOException {
    CRC32 crc = new CRC32();
    int[] symbols = new int[Chunks.LENGTH];
    byte[] bytes = new byte[Chunks.LENGTH * Integer.BYTES];
    for (long from = 0, length = sequence.length(); from < length; from += Chunks.LENGTH) {
      int count = (int) Math.min(Chunks.LENGTH, length - from);
      sequence.read(from, symbols, count);
      observer.accept(from, symbols, count);
      for (int k = 0; k < count; k++) {
        BitUtil.VH_LE_INT.set(bytes, k * Integer.BYTES, symbols[k]);
      }
      crc.update(bytes, 0, count * Integer.BYTES);
    }
    return crc.getValue();
  }

  RankSelect open(Sequence sequence) throws IOException {
    if (sequence.length() != length || sequence.alphabetSize() != alphabetSize) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s indexes %d symbols below %d, but the sequence has %d symbols below %d",
              in,
              length,
              alphabetSize,
              sequence.length(),
              sequence.alphabetSize()));
    }
    return index.open(BitInput.of(in), SequenceCursor.of(sequence));
  }

  void checkIntegrity(Sequence sequence) throws IOException {
    CodecUtil.checksumEntireFile(in);
    if (checksum(sequence, (from, symbols, count) -> {}) != sequenceChecksum) {
      throw new CorruptIndexException("the sequence is not the one that was indexed", in);
    }
  }
}
