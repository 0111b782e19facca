// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.maintenance;

import java.io.IOException;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.util.IOConsumer;

/** What a conversion changes in a segment, beside its formats. */
public interface SegmentEdit {
  /** Hands the changed segment to {@code writer}, which must be done with it when it returns. */
  void apply(CodecReader segment, IOConsumer<CodecReader> writer) throws IOException;
}
