// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.terminal;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import org.jspecify.annotations.Nullable;

/** A stream of results, whose failures say where they were going. */
public final class Output extends FilterOutputStream {
  private final String name;

  Output(OutputStream out, String name) {
    super(out);
    this.name = name;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw new IOException("cannot write to " + name + ": " + e.getMessage(), e);
    }
  }

  /** Returns whether the problem is that the reader of the results has gone. */
  public static boolean isClosedPipe(Throwable problem) {
    if (problem instanceof IOException && problem.getCause() instanceof IOException cause) {
      String message = String.valueOf(cause.getMessage());
      return message.equals("Broken pipe") || message.equals(closedPipeMessage());
    }
    return false;
  }

  /** Java gives no error number, only the system's words in its language. This provokes them. */
  private static @Nullable String closedPipeMessage() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return null;
    } catch (IOException e) {
      return e.getMessage();
    }
  }
}
