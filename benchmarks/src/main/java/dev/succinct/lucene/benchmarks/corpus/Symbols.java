// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.corpus;

import dev.succinct.lucene.sequence.Sequence;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/**
 * The tokens of a corpus in plain mapped arrays, which share no code with the format under test.
 * Symbols are ordered by falling frequency, then by term bytes, and each occurs. For one thread.
 */
public final class Symbols implements Sequence, Closeable {
  static final String SYMBOLS = "symbols";
  static final String COUNTS = "counts";
  static final String TERMS = "terms";
  static final String TERM_STARTS = "term-starts";
  static final String DOCUMENT_STARTS = "document-starts";

  private final Path folder;
  private final List<IndexInput> files = new ArrayList<>();
  private final RandomAccessInput symbols;
  private final RandomAccessInput counts;
  private final RandomAccessInput terms;
  private final RandomAccessInput termStarts;
  private final RandomAccessInput documentStarts;

  /** Maps the {@link #folder} of symbols that another JVM has prepared. */
  public Symbols(Path folder) throws IOException {
    this.folder = folder;
    try (Directory directory = new MMapDirectory(folder)) {
      symbols = map(directory, SYMBOLS);
      counts = map(directory, COUNTS);
      terms = map(directory, TERMS);
      termStarts = map(directory, TERM_STARTS);
      documentStarts = map(directory, DOCUMENT_STARTS);
    }
  }

  private RandomAccessInput map(Directory directory, String name) throws IOException {
    IndexInput file = directory.openInput(name, IOContext.DEFAULT);
    files.add(file);
    return file.randomAccessSlice(0, file.length());
  }

  /** Returns where the arrays lie. */
  public Path folder() {
    return folder;
  }

  /** Returns the file that holds the symbols, and nothing else, as little-endian 32-bit numbers. */
  public Path file() {
    return folder.resolve(SYMBOLS);
  }

  @Override
  public long length() {
    return symbols.length() / Integer.BYTES;
  }

  @Override
  public int alphabetSize() {
    return (int) (counts.length() / Long.BYTES);
  }

  @Override
  public int access(long i) throws IOException {
    return symbols.readInt(i * Integer.BYTES);
  }

  /** Returns how often a symbol occurs. */
  public long count(int symbol) throws IOException {
    return counts.readLong((long) symbol * Long.BYTES);
  }

  /** Returns how often each symbol occurs. */
  public long[] counts() throws IOException {
    long[] all = new long[alphabetSize()];
    for (int symbol = 0; symbol < all.length; symbol++) {
      all[symbol] = count(symbol);
    }
    return all;
  }

  /** Returns the empirical entropy of order 0, in bits a token. */
  public double entropy() throws IOException {
    double nats = 0;
    for (long count : counts()) {
      nats += count * Math.log((double) length() / count);
    }
    return nats / Math.log(2) / length();
  }

  /** Returns a copy of the term of a symbol. */
  public BytesRef term(int symbol) throws IOException {
    long start = termStarts.readLong((long) symbol * Long.BYTES);
    byte[] bytes = new byte[(int) (termStarts.readLong((symbol + 1L) * Long.BYTES) - start)];
    terms.readBytes(start, bytes, 0, bytes.length);
    return new BytesRef(bytes);
  }

  /** Returns the number of documents. */
  public int documents() {
    return (int) (documentStarts.length() / Long.BYTES) - 1;
  }

  /** Returns the offset of a document's first token; for {@link #documents}, the length. */
  public long docStart(int doc) throws IOException {
    return documentStarts.readLong((long) doc * Long.BYTES);
  }

  /** Returns the document that holds the token at offset {@code i}. */
  public int doc(long i) throws IOException {
    int low = 0;
    for (int high = documents(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (docStart(middle) <= i) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(files);
  }
}
