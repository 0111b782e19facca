// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import java.io.IOException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.FilterIndexOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/** Counts the bytes that are read and written, and the temporary files. For one thread. */
final class MeteredDirectory extends FilterDirectory {
  long bytes;
  int temporaryFiles;

  MeteredDirectory(Directory in) {
    super(in);
  }

  @Override
  public IndexOutput createOutput(String name, IOContext context) throws IOException {
    return new Output(in.createOutput(name, context));
  }

  @Override
  public IndexOutput createTempOutput(String prefix, String suffix, IOContext context)
      throws IOException {
    temporaryFiles++;
    return new Output(in.createTempOutput(prefix, suffix, context));
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    return new Input(in.openInput(name, context));
  }

  private final class Output extends FilterIndexOutput {
    Output(IndexOutput out) {
      super(out.toString(), out.getName(), out);
    }

    @Override
    public void writeByte(byte b) throws IOException {
      bytes++;
      out.writeByte(b);
    }

    @Override
    public void writeBytes(byte[] b, int offset, int length) throws IOException {
      bytes += length;
      out.writeBytes(b, offset, length);
    }
  }

  private final class Input extends FilterIndexInput {
    Input(IndexInput in) {
      super(in.toString(), in);
    }

    @Override
    public byte readByte() throws IOException {
      bytes++;
      return in.readByte();
    }

    @Override
    public long readLong() throws IOException {
      bytes += Long.BYTES;
      return in.readLong();
    }

    @Override
    public void readBytes(byte[] b, int offset, int length) throws IOException {
      bytes += length;
      in.readBytes(b, offset, length);
    }

    @Override
    public IndexInput slice(String description, long offset, long length) throws IOException {
      return new Input(in.slice(description, offset, length));
    }

    @Override
    public Input clone() {
      return new Input(in.clone());
    }
  }
}
