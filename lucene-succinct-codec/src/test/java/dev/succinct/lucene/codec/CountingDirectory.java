// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/** Counts the bytes that are read from this format's data files: work, without a clock. */
public final class CountingDirectory extends FilterDirectory {
  private final AtomicLong bytes;

  public CountingDirectory(Directory directory, AtomicLong bytes) {
    super(directory);
    this.bytes = bytes;
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    IndexInput input = in.openInput(name, context);
    return name.endsWith(".sqd") ? new Input(input) : input;
  }

  private final class Input extends FilterIndexInput {
    Input(IndexInput input) {
      super(input.toString(), input);
    }

    @Override
    public byte readByte() throws IOException {
      bytes.incrementAndGet();
      return in.readByte();
    }

    @Override
    public void readBytes(byte[] target, int offset, int length) throws IOException {
      bytes.addAndGet(length);
      in.readBytes(target, offset, length);
    }

    @Override
    public IndexInput slice(String description, long offset, long length) throws IOException {
      return new Input(in.slice(description, offset, length));
    }

    @Override
    public IndexInput clone() {
      return new Input(in.clone());
    }
  }
}
