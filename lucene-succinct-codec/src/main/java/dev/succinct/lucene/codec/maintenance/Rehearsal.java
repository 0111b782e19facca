// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.maintenance;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.InfoStream;
import org.apache.lucene.util.Version;

/**
 * Finds out, before a conversion writes anything, whether a format can write. One that cannot says
 * so when it is asked for a writer.
 */
final class Rehearsal {
  private static final String MERGE_FIRST =
      "first merge the source with a codec that gives the field another format";

  private Rehearsal() {}

  static void postings(SegmentReader segment, FieldInfo field, PostingsFormat format)
      throws IOException {
    start(
        segment,
        format::fieldsConsumer,
        "the postings of the field \"" + field.name + "\" need the format " + format,
        "name the field among those to convert, or " + MERGE_FIRST);
  }

  static void docValues(SegmentReader segment, FieldInfo field, DocValuesFormat format)
      throws IOException {
    start(
        segment,
        format::fieldsConsumer,
        "the doc values of the field \"" + field.name + "\" need the format " + format.getName(),
        MERGE_FIRST);
  }

  static void vectors(SegmentReader segment, FieldInfo field, KnnVectorsFormat format)
      throws IOException {
    start(
        segment,
        format::fieldsWriter,
        "the vectors of the field \"" + field.name + "\" need the format " + format.getName(),
        MERGE_FIRST);
  }

  private static void start(
      SegmentReader segment,
      IOFunction<SegmentWriteState, Closeable> writer,
      String need,
      String wayOut)
      throws IOException {
    SegmentInfo source = segment.getSegmentInfo().info;
    try (Directory memory = new ByteBuffersDirectory()) {
      SegmentInfo info =
          new SegmentInfo(
              memory,
              Version.LATEST,
              Version.LATEST,
              source.name,
              /* maxDoc= */ 1,
              /* isCompoundFile= */ false,
              /* hasBlocks= */ false,
              source.getCodec(),
              Map.of(),
              source.getId(),
              Map.of(),
              null);
      IOUtils.closeWhileHandlingException(
          writer.apply(
              new SegmentWriteState(
                  InfoStream.NO_OUTPUT,
                  memory,
                  info,
                  segment.getFieldInfos(),
                  null,
                  IOContext.DEFAULT)));
    } catch (UnsupportedOperationException e) {
      throw new IllegalArgumentException(need + ", which cannot write; " + wayOut, e);
    }
  }
}
