// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.query;

import dev.succinct.opensearch.request.Arguments;
import java.io.IOException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.common.io.stream.Writeable;
import org.opensearch.core.xcontent.XContentBuilder;

/** How often something must occur in a document, both ends included. */
record CountRange(int min, int max) implements Writeable {
  static final CountRange ANY = new CountRange(1, Integer.MAX_VALUE);

  static CountRange parse(Arguments arguments) {
    int min = arguments.integer("min_count", 1, 1, Integer.MAX_VALUE);
    return new CountRange(
        min, arguments.integer("max_count", Integer.MAX_VALUE, min, Integer.MAX_VALUE));
  }

  CountRange(StreamInput in) throws IOException {
    this(in.readVInt(), in.readVInt());
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeVInt(min);
    out.writeVInt(max);
  }

  void print(XContentBuilder json) throws IOException {
    json.field("min_count", min);
    if (max != Integer.MAX_VALUE) {
      json.field("max_count", max);
    }
  }
}
