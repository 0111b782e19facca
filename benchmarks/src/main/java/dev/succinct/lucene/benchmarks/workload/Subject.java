// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.MappedStructure;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.codec.TokenSequence;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * What queries are put to: a folder with an index, or with an {@link Encoding}. It is mapped on
 * first use, and threads share it.
 */
public final class Subject implements Closeable {
  private final Path folder;
  private final Shape shape;
  private final Directory directory;
  private @Nullable DirectoryReader reader;
  private @Nullable MappedStructure<StoredSequence> encoding;

  /** Opens a plain field or an encoding. */
  public Subject(Path folder) throws IOException {
    this(folder, Shape.PLAIN);
  }

  /** Reads nothing yet. */
  public Subject(Path folder, Shape shape) throws IOException {
    this.shape = shape;
    this.folder = folder;
    this.directory = new MMapDirectory(folder);
  }

  Shape shape() {
    return shape;
  }

  /** Returns the whole index. */
  public synchronized DirectoryReader reader() throws IOException {
    if (reader == null) {
      reader = DirectoryReader.open(directory);
    }
    return reader;
  }

  /** Returns the first segment of the index. */
  public LeafReader segment() throws IOException {
    return reader().leaves().getFirst().reader();
  }

  /** Returns null for a stock index. */
  public @Nullable TokenSequence tokens() throws IOException {
    return TokenSequence.open(segment(), Corpus.FIELD);
  }

  IndexSearcher searcher() throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader());
    searcher.setQueryCache(null);
    return searcher;
  }

  synchronized SequenceCursor sequence(Symbols text) throws IOException {
    if (encoding == null) {
      encoding = Encoding.open(folder, text);
    }
    return encoding.structure().open(encoding.input());
  }

  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(reader, encoding, directory);
  }
}
