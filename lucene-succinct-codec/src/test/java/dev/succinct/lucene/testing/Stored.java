// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.testing;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Scratch;
import java.io.IOException;
import java.util.Random;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOFunction;

/** A structure that was written to memory and read back, with its data and its size. */
public record Stored<T>(T structure, IndexInput data, BitInput input, long bytes) {
  /** Returns the default granularity, or one so fine that small inputs cross every boundary. */
  public static Granularity randomGranularity(Random random) {
    return random.nextInt(4) == 0
        ? Granularity.DEFAULT
        : new Granularity(random.nextInt(1, 5), random.nextInt(6, 12));
  }

  /** Writes and reads a structure, and checks that it reads all it wrote and leaves no file. */
  public static <T> Stored<T> roundTrip(
      Granularity granularity, IOConsumer<PartWriter> writer, IOFunction<PartReader, T> reader)
      throws IOException {
    ByteBuffersDataOutput meta = new ByteBuffersDataOutput();
    ByteBuffersDataOutput data = new ByteBuffersDataOutput();
    int header = 11;
    data.writeBytes(new byte[header], header);
    try (Directory directory = new ByteBuffersDirectory()) {
      try (Scratch scratch =
          new Scratch(directory, "_0", IOContext.DEFAULT, granularity, () -> {})) {
        writer.accept(new PartWriter(meta, data, scratch));
      }
      assertArrayEquals(new String[0], directory.listAll());
    }
    long end = data.size();
    data.writeLong(-1L); // a reader may load what follows, but must not depend on it
    ByteBuffersDataInput metaInput = meta.toDataInput();
    PartReader parts = new PartReader(metaInput, header, end);
    T structure = reader.apply(parts);
    parts.checkExhausted();
    assertEquals(meta.size(), metaInput.position());
    IndexInput file = new ByteBuffersIndexInput(data.toDataInput(), "data");
    return new Stored<>(structure, file, BitInput.of(file), meta.size() + end - header);
  }
}
