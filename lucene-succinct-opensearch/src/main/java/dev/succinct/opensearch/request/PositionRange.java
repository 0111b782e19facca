// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.request;

import java.io.IOException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.common.io.stream.Writeable;
import org.opensearch.core.xcontent.XContentBuilder;

/** Lucene's positions {@code [from, to)}. */
public record PositionRange(int from, int to) implements Writeable {
  /** Reads {@code from} and {@code to}, which default to the whole document. */
  public static PositionRange parse(Arguments arguments) {
    int from = arguments.integer("from", 0, 0, Integer.MAX_VALUE);
    return new PositionRange(
        from, arguments.integer("to", Integer.MAX_VALUE, from, Integer.MAX_VALUE));
  }

  /** Reads what {@link #writeTo} wrote. */
  public PositionRange(StreamInput in) throws IOException {
    this(in.readVInt(), in.readVInt());
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeVInt(from);
    out.writeVInt(to);
  }

  /** Writes the keys that {@link #parse} reads. */
  public void print(XContentBuilder json) throws IOException {
    json.field("from", from);
    if (to != Integer.MAX_VALUE) {
      json.field("to", to);
    }
  }
}
