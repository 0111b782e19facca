// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import static dev.succinct.lucene.codec.SuccinctPostingsFormat.DATA_CODEC;
import static dev.succinct.lucene.codec.SuccinctPostingsFormat.DATA_EXTENSION;
import static dev.succinct.lucene.codec.SuccinctPostingsFormat.META_CODEC;
import static dev.succinct.lucene.codec.SuccinctPostingsFormat.META_EXTENSION;
import static dev.succinct.lucene.codec.SuccinctPostingsFormat.VERSION_CURRENT;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Scratch;
import dev.succinct.lucene.codec.SuccinctOptions.PostingsType;
import dev.succinct.lucene.codec.vocabulary.Limits;
import dev.succinct.lucene.codec.write.AbortableFields;
import dev.succinct.lucene.codec.write.FieldWriter;
import dev.succinct.lucene.text.Companion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes a segment: each field's sequence to our files, then its postings to the delegate, which is
 * not opened if no field needs it.
 */
final class SuccinctFieldsConsumer extends FieldsConsumer {
  private final SegmentWriteState state;
  private final SuccinctOptions options;
  private final Granularity granularity;
  private final PostingsFormat format;
  private final boolean masked;
  private final IndexOutput meta;
  private final IndexOutput data;
  private @Nullable FieldsConsumer delegate;
  private @Nullable MergeState merge;
  private boolean failed;
  private boolean closed;

  SuccinctFieldsConsumer(
      SegmentWriteState state,
      SuccinctOptions options,
      PostingsFormat format,
      Granularity granularity)
      throws IOException {
    this.state = state;
    this.options = options;
    this.granularity = granularity;
    this.format = format;
    masked = options.postings() != PostingsType.POSITIONS;
    IndexOutput metaOut = null;
    IndexOutput dataOut = null;
    try {
      metaOut = createOutput(state, META_EXTENSION);
      dataOut = createOutput(state, DATA_EXTENSION);
      byte[] id = state.segmentInfo.getId();
      CodecUtil.writeIndexHeader(metaOut, META_CODEC, VERSION_CURRENT, id, state.segmentSuffix);
      CodecUtil.writeIndexHeader(dataOut, DATA_CODEC, VERSION_CURRENT, id, state.segmentSuffix);
      metaOut.writeString(format.getName());
      metaOut.writeString(options.withDelegate(null).toString());
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(metaOut, dataOut);
      throw t;
    }
    meta = metaOut;
    data = dataOut;
  }

  private static IndexOutput createOutput(SegmentWriteState state, String extension)
      throws IOException {
    return state.directory.createOutput(
        IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension),
        state.context);
  }

  @Override
  public void merge(MergeState mergeState, @Nullable NormsProducer norms) throws IOException {
    merge = mergeState;
    // This checks the integrity of the inputs and then calls write.
    super.merge(mergeState, norms);
  }

  @Override
  public void write(Fields source, @Nullable NormsProducer norms) throws IOException {
    failed = true;
    Fields fields = source;
    if (merge != null) {
      fields = new AbortableFields(source, merge);
      checkLimits(fields, merge);
    }
    List<String> delegated = new ArrayList<>();
    for (String field : fields) {
      FieldInfo info = state.fieldInfos.fieldInfo(field);
      Terms terms = fields.terms(field);
      if (terms != null && FieldWriter.hasPositions(info)) {
        writeField(info, terms, norms);
      }
      if (options.postings() != PostingsType.NONE || !FieldWriter.hasPositions(info)) {
        delegated.add(field);
      }
    }
    if (!delegated.isEmpty()) {
      writeDelegate(Delegates.only(fields, delegated), norms);
    }
    failed = false;
  }

  private void writeDelegate(Fields fields, @Nullable NormsProducer norms) throws IOException {
    SegmentWriteState seen = Delegates.mask(state, !masked);
    if (delegate == null) {
      delegate = format.fieldsConsumer(seen);
    }
    delegate.write(Delegates.mask(fields, seen.fieldInfos), norms);
    // The delegate has only seen copies, but may expect its attributes back when it reads.
    for (String field : fields) {
      FieldInfo info = state.fieldInfos.fieldInfo(field);
      seen.fieldInfos.fieldInfo(field).attributes().forEach(info::putAttribute);
    }
  }

  /** Only a merge can reach the limits: Lucene flushes before its buffer holds 2 GB. */
  private void checkLimits(Fields fields, MergeState segments) throws IOException {
    for (String field : fields) {
      Terms merged = fields.terms(field);
      if (merged != null && FieldWriter.hasPositions(state.fieldInfos.fieldInfo(field))) {
        List<Terms> inputs = new ArrayList<>();
        for (FieldsProducer producer : segments.fieldsProducers) {
          Terms terms = producer == null ? null : producer.terms(field);
          if (terms != null) {
            inputs.add(terms);
          }
        }
        Limits.FORMAT.checkMerge(field, inputs, merged);
      }
    }
  }

  private void writeField(FieldInfo info, Terms terms, @Nullable NormsProducer norms)
      throws IOException {
    try (Scratch scratch =
        new Scratch(
            state.directory,
            state.segmentInfo.name,
            state.context,
            granularity,
            this::checkAborted)) {
      boolean text = Companion.exists(state.fieldInfos, info.name);
      FieldWriter writer =
          new FieldWriter(info, text, terms, merge, new PartWriter(meta, data, scratch));
      if (!writer.isEmpty()) {
        meta.writeByte((byte) 1);
        meta.writeString(info.name);
        writer.write(options, state.segmentInfo.maxDoc(), norms);
      }
    }
  }

  private void checkAborted() throws IOException {
    if (merge != null) {
      merge.checkAborted();
    }
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (meta;
        data;
        FieldsConsumer opened = delegate) {
      if (!failed) {
        meta.writeByte((byte) 0);
        meta.writeVInt(
            opened == null ? Delegates.ABSENT : masked ? Delegates.MASKED : Delegates.WHOLE);
        CodecUtil.writeFooter(meta);
        CodecUtil.writeFooter(data);
      }
    }
  }
}
