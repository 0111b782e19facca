// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.corpus;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartSize;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOFunction;

/** A stored structure on its own, outside any index, read from a mapped file. */
public final class MappedStructure<T> implements Closeable {
  private static final String META = "meta";
  private static final String DATA = "data";

  private final IndexInput data;
  private final T structure;
  private final List<PartSize> parts;
  private final long bytes;

  /** Maps what {@link #write} left in a folder. */
  public MappedStructure(Path folder, IOFunction<PartReader, T> reader) throws IOException {
    try (Directory directory = new MMapDirectory(folder);
        IndexInput meta = directory.openInput(META, IOContext.READONCE)) {
      long end = directory.fileLength(DATA) - Long.BYTES;
      PartReader in = new PartReader(meta, 0, end);
      structure = reader.apply(in);
      in.checkExhausted();
      parts = in.sizes();
      bytes = meta.length() + end;
      data = directory.openInput(DATA, IOContext.DEFAULT);
    }
  }

  /** Writes a structure to an empty folder. */
  public static void write(Path folder, IOConsumer<PartWriter> writer) throws IOException {
    try (Directory directory = new MMapDirectory(folder);
        IndexOutput meta = directory.createOutput(META, IOContext.DEFAULT);
        IndexOutput data = directory.createOutput(DATA, IOContext.DEFAULT);
        Scratch scratch =
            new Scratch(directory, "_0", IOContext.DEFAULT, Granularity.DEFAULT, () -> {})) {
      writer.accept(new PartWriter(meta, data, scratch));
      data.writeLong(0); // BitInput loads past the last bit
    }
  }

  /** Returns the metadata. */
  public T structure() {
    return structure;
  }

  /** Returns the data, for one thread. */
  public BitInput input() throws IOException {
    return BitInput.of(data.clone());
  }

  /** Returns the size of metadata and data together. */
  public long bytes() {
    return bytes;
  }

  /** Returns the sizes of the parts of the data. */
  public List<PartSize> parts() {
    return parts;
  }

  @Override
  public void close() throws IOException {
    data.close();
  }
}
