// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.tokens;

import dev.succinct.lucene.bits.EliasFano;
import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;

/**
 * Where each document starts in the sequence, and which document holds an offset.
 *
 * <p>There is an entry for every document, unless fewer than one in {@value #SPARSE} have tokens:
 * then only those have one, and a list names them. To find the entry of an offset, the entry at
 * every 2<sup>k</sup>-th offset is sampled, which leaves a few entries to search on average.
 */
public final class DocumentMap {
  private static final int SPARSE = 8;

  private final long length;
  private final @Nullable EliasFano docs;
  private final MonotoneArray starts;
  private final int sampleShift;
  private final MonotoneArray samples;

  /** Locates the map of {@code length} tokens in {@code maxDoc} documents. */
  public DocumentMap(PartReader in, long length, int maxDoc) throws IOException {
    this.length = length;
    int entries = in.intIn("the number of documents", 1, maxDoc);
    docs = entries == maxDoc ? null : EliasFano.read(in, "documents with tokens", entries);
    starts = MonotoneArray.read(in, "starts", entries + 1L);
    sampleShift = in.intIn("the document sample shift", 0, 48);
    samples = MonotoneArray.read(in, "samples", Words.groups(length, sampleShift) + 1);
  }

  /** Returns a cursor for one thread. */
  public Cursor open(BitInput in) throws IOException {
    return new Cursor(in.fork(), docs == null ? null : docs.open(in));
  }

  /** Maps between documents and offsets into the sequence. */
  public final class Cursor {
    private final BitInput in;
    private final EliasFano.@Nullable Cursor sparse;
    private final MonotoneArray.Span span = new MonotoneArray.Span();
    private long[] run = LongsRef.EMPTY_LONGS;

    private Cursor(BitInput in, EliasFano.@Nullable Cursor sparse) {
      this.in = in;
      this.sparse = sparse;
    }

    /** Returns the number of tokens before a document, which may be {@code maxDoc}. */
    public long start(int doc) throws IOException {
      long start = starts.get(in, sparse == null ? doc : sparse.rank(doc));
      if (start > length) {
        throw in.corrupt("document " + doc + " starts at token " + start + " of " + length);
      }
      return start;
    }

    /** Returns where a document's tokens start and end, valid until the next call. */
    public MonotoneArray.Span span(int doc) throws IOException {
      if (sparse == null) {
        starts.get(in, doc, span);
      } else {
        span.start = start(doc);
        span.end = start(doc + 1);
      }
      if (span.start > span.end || span.end > length) {
        throw in.corrupt("document " + doc + " has the tokens " + span.start + " to " + span.end);
      }
      return span;
    }

    /**
     * Fills in where each of the first {@code size} of {@code docs}, which rise, starts and ends.
     */
    public void spans(int[] docs, int size, long[] from, long[] to) throws IOException {
      int first = docs[0];
      int covered = docs[size - 1] - first + 2;
      if (sparse != null || covered > 2 * size) {
        for (int k = 0; k < size; k++) {
          from[k] = span(docs[k]).start;
          to[k] = span.end;
        }
      } else {
        run = ArrayUtil.growNoCopy(run, covered);
        starts.get(in, first, covered, run);
        for (int k = 0; k < size; k++) {
          from[k] = run[docs[k] - first];
          to[k] = run[docs[k] - first + 1];
        }
      }
      long wrong = (length - to[size - 1]) | (to[0] - from[0]);
      for (int k = 1; k < size; k++) {
        wrong |= (from[k] - to[k - 1]) | (to[k] - from[k]);
      }
      if (wrong < 0) {
        throw in.corrupt("the documents " + first + " to " + docs[size - 1] + " overlap");
      }
    }

    /** Returns the document of the token at offset {@code i}. */
    public int doc(long i) throws IOException {
      long sample = i >>> sampleShift;
      long entry = starts.floor(in, i, samples.get(in, sample), samples.get(in, sample + 1));
      return (int) (sparse == null ? entry : sparse.get(entry));
    }
  }

  /** Collects the documents that have tokens. */
  public static final class Writer {
    private int[] docs = new int[0];
    private long[] starts = new long[0];
    private int size;

    /** Creates an empty writer. */
    public Writer() {}

    /** Adds the next document that has tokens. */
    public void add(int doc, long start) {
      docs = ArrayUtil.grow(docs, size + 1);
      starts = ArrayUtil.grow(starts, size + 1);
      docs[size] = doc;
      starts[size++] = start;
    }

    /** Returns the number of documents that have tokens. */
    public int size() {
      return size;
    }

    /** Returns the k-th document that has tokens. */
    public int doc(int k) {
      return docs[k];
    }

    /** Returns the offset of its first token. */
    public long start(int k) {
      return starts[k];
    }

    /** Writes the map of {@code length} tokens, at least one, in {@code maxDoc} documents. */
    public void finish(long length, int maxDoc, PartWriter out) throws IOException {
      boolean sparse = size < maxDoc / SPARSE;
      out.number(sparse ? size : maxDoc);
      if (sparse) {
        EliasFano.Writer list = new EliasFano.Writer(out);
        for (int k = 0; k < size; k++) {
          list.add(docs[k]);
        }
        list.finish();
      }

      MonotoneArray.Writer entries = new MonotoneArray.Writer(out);
      for (int entry = 0, k = 0; entry <= (sparse ? size : maxDoc); entry++) {
        entries.add(k == size ? length : starts[k]);
        if (k < size && (sparse || docs[k] == entry)) {
          k++;
        }
      }
      entries.finish();

      int shift = Words.width(length / size) + out.sampleShift(2);
      out.number(shift);
      MonotoneArray.Writer samples = new MonotoneArray.Writer(out);
      int k = 0;
      for (long sample = 0; sample <= Words.groups(length, shift); sample++) {
        while (k + 1 < size && starts[k + 1] <= sample << shift) {
          k++;
        }
        samples.add(sparse ? k : docs[k]);
      }
      samples.finish();
    }
  }
}
