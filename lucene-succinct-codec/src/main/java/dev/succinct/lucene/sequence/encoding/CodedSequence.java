// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.encoding;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.ScanKernel;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.FormatVersion;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;

/**
 * The default encoding: about H<sub>0</sub> + 1 bits a symbol on text, and a fingerprint to scan.
 *
 * <p>The <em>plane</em> has a byte for each symbol, its {@linkplain FrequencyClasses class}, and is
 * padded with zeros to a multiple of {@value #SAMPLE}, and then by what a {@link ScanKernel} may
 * read ahead. A second part has the low bits. To find those, the sum of the widths so far is
 * sampled every {@value #SAMPLE} symbols, and the up to 32 widths between a symbol and the nearer
 * sample are added up from the plane. Samples leave out the width that all classes share, so they
 * take no space when the symbols are equally frequent.
 *
 * <p>A small alphabet needs less than a byte, and gets a {@link SlicedSequence} instead. From
 * version 2 on, the metadata starts with 1 for that and 0 for the plane.
 */
public final class CodedSequence implements StoredSequence {
  static final int SAMPLE_SHIFT = 6;
  private static final int SAMPLE = 1 << SAMPLE_SHIFT;

  final long length;
  final int alphabetSize;
  final FrequencyClasses classes;
  final Part plane;
  final Part lowBits;
  final MonotoneArray samples;

  private CodedSequence(PartReader in, long length, int alphabetSize) throws IOException {
    this.length = length;
    this.alphabetSize = alphabetSize;
    long groups = Words.groups(length, SAMPLE_SHIFT);
    classes = FrequencyClasses.read(in, alphabetSize);
    plane = in.part("classes", groups * SAMPLE + ScanKernel.SLACK, Byte.SIZE);
    lowBits = in.part("low bits");
    samples = MonotoneArray.read(in, "samples", groups + 1);
  }

  /** Locates a sequence of {@code length} symbols below {@code alphabetSize}. */
  public static StoredSequence read(PartReader in, long length, int alphabetSize)
      throws IOException {
    if (in.version() >= FormatVersion.V2 && in.intIn("the form of a coded sequence", 0, 1) == 1) {
      return new SlicedSequence(in, length, alphabetSize);
    }
    return new CodedSequence(in, length, alphabetSize);
  }

  /** Encodes {@code source}, whose symbols have the given counts, which never rise. */
  public static void write(Sequence source, long[] counts, PartWriter out) throws IOException {
    // A fine granularity leaves the plane to smaller alphabets too.
    if (SlicedSequence.width(counts.length) <= out.sampleShift(SlicedSequence.MAX_WIDTH)) {
      out.number(1);
      SlicedSequence.write(source, out);
    } else {
      out.number(0);
      writePlane(source, counts, out);
    }
  }

  private static void writePlane(Sequence source, long[] counts, PartWriter out)
      throws IOException {
    FrequencyClasses classes = FrequencyClasses.choose(counts);
    classes.write(out);
    // Most tokens are among the commonest symbols; a table spares them the division.
    long[] common = new long[Math.min(counts.length, 1 << 16)];
    for (int symbol = 0; symbol < common.length; symbol++) {
      common[symbol] = classes.encode(symbol);
    }
    Spool lowBytes = out.scratch().spool();
    BitOutput lows = new BitOutput(lowBytes);
    MonotoneArray.Writer samples = new MonotoneArray.Writer(out);
    out.part(
        plane -> {
          Chunks.forEach(
              source,
              out.scratch(),
              (from, symbols, count) -> {
                long eight = 0;
                for (int k = 0; k < count; k++) {
                  if (k % SAMPLE == 0) {
                    samples.add(lows.size() - (from + k) * classes.minWidth());
                  }
                  int symbol = symbols[k];
                  long code = symbol < common.length ? common[symbol] : classes.encode(symbol);
                  eight = eight >>> Byte.SIZE | code << (Long.SIZE - Byte.SIZE);
                  if (k % Long.BYTES == Long.BYTES - 1) {
                    plane.write(eight, Long.SIZE);
                  }
                  lows.write(code >>> 8, classes.width((int) code & 0xFF));
                }
                int left = count % Long.BYTES * Byte.SIZE;
                if (left > 0) {
                  plane.write(eight >>> -left, left);
                }
              });
          plane.writeZeros(Byte.SIZE * ((-source.length() & (SAMPLE - 1)) + ScanKernel.SLACK));
        });
    samples.add(lows.size() - source.length() * classes.minWidth());
    lows.finish();
    out.part(lowBytes);
    samples.finish();
  }

  /** Returns whether the plane is too large to stay in a typical processor's cache. */
  boolean isCold() {
    return length > 1 << 24;
  }

  @Override
  public SequenceCursor open(BitInput in) throws IOException {
    return new CodedCursor(this, in);
  }
}
