// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.codec.write.FieldWriter;
import dev.succinct.lucene.text.Companion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The segment as the delegate sees it. Unless it is to keep them, no field has positions, offsets
 * or payloads. It never has the payloads that hold an original text.
 */
final class Delegates {
  /** What the metadata ends with: the delegate has no files, has no positions, or has all. */
  static final int ABSENT = 0;

  static final int MASKED = 1;
  static final int WHOLE = 2;

  private Delegates() {}

  static SegmentWriteState mask(SegmentWriteState state, boolean whole) {
    SegmentWriteState masked =
        new SegmentWriteState(
            state.infoStream,
            state.directory,
            state.segmentInfo,
            mask(state.fieldInfos, whole),
            state.segUpdates,
            state.context,
            state.segmentSuffix);
    masked.delCountOnFlush = state.delCountOnFlush;
    masked.softDelCountOnFlush = state.softDelCountOnFlush;
    masked.liveDocs = state.liveDocs;
    return masked;
  }

  static SegmentReadState mask(SegmentReadState state, boolean whole) {
    return new SegmentReadState(
        state.directory,
        state.segmentInfo,
        mask(state.fieldInfos, whole),
        state.context,
        state.segmentSuffix);
  }

  private static FieldInfos mask(FieldInfos infos, boolean whole) {
    List<FieldInfo> masked = new ArrayList<>();
    for (FieldInfo info : infos) {
      if (!FieldWriter.hasPositions(info) || (whole && !Companion.exists(infos, info.name))) {
        masked.add(info);
      } else {
        masked.add(mask(info, whole ? info.getIndexOptions() : IndexOptions.DOCS_AND_FREQS));
      }
    }
    return new FieldInfos(masked.toArray(FieldInfo[]::new));
  }

  private static FieldInfo mask(FieldInfo info, IndexOptions options) {
    return new FieldInfo(
        info.name,
        info.number,
        info.hasTermVectors(),
        info.omitsNorms(),
        /* storePayloads= */ false,
        options,
        info.getDocValuesType(),
        info.docValuesSkipIndexType(),
        info.getDocValuesGen(),
        new HashMap<>(info.attributes()),
        info.getPointDimensionCount(),
        info.getPointIndexDimensionCount(),
        info.getPointNumBytes(),
        info.getVectorDimension(),
        info.getVectorEncoding(),
        info.getVectorSimilarityFunction(),
        info.isSoftDeletesField(),
        info.isParentField());
  }

  /** Returns the fields with the given names, which are in order. */
  static Fields only(Fields fields, List<String> names) {
    return new FilterLeafReader.FilterFields(fields) {
      @Override
      public Iterator<String> iterator() {
        return Collections.unmodifiableList(names).iterator();
      }

      @Override
      public int size() {
        return names.size();
      }
    };
  }

  /** Returns the fields as the masked {@code infos} describe them. */
  static Fields mask(Fields fields, FieldInfos infos) {
    return new FilterLeafReader.FilterFields(fields) {
      @Override
      public @Nullable Terms terms(String field) throws IOException {
        Terms terms = in.terms(field);
        return terms == null ? null : mask(terms, infos.fieldInfo(field));
      }
    };
  }

  private static Terms mask(Terms terms, FieldInfo info) {
    return new FilterLeafReader.FilterTerms(terms) {
      @Override
      public boolean hasPositions() {
        return FieldWriter.hasPositions(info);
      }

      @Override
      public boolean hasOffsets() {
        return hasPositions() && in.hasOffsets();
      }

      @Override
      public boolean hasPayloads() {
        return info.hasPayloads();
      }
    };
  }
}
