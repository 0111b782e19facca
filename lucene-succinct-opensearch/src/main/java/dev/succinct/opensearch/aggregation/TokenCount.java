// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.aggregation;

import java.io.IOException;
import java.util.Comparator;
import org.apache.lucene.util.BytesRef;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.common.io.stream.Writeable;

/** A term whose true count lies in {@code [count, count + error]}. */
record TokenCount(BytesRef term, long count, long error) implements Writeable {
  /** By falling count, then by bytes. */
  static final Comparator<TokenCount> ORDER =
      Comparator.comparingLong(TokenCount::count).reversed().thenComparing(TokenCount::term);

  TokenCount(StreamInput in) throws IOException {
    this(in.readBytesRef(), in.readVLong(), in.readVLong());
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeBytesRef(term);
    out.writeVLong(count);
    out.writeVLong(error);
  }
}
