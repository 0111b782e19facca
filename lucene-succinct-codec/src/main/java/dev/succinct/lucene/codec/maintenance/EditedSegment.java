// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.maintenance;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.StoredFieldsReader;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/** A segment with other postings in some fields, and other stored fields, for one merge. */
final class EditedSegment extends FilterCodecReader {
  private final Map<String, FieldInfo> infos = new TreeMap<>();
  private final SortedMap<String, Terms> postings = new TreeMap<>();
  private final StoredFields stored;

  EditedSegment(CodecReader in, StoredFields stored) throws IOException {
    super(in);
    this.stored = stored;
    for (FieldInfo info : in.getFieldInfos()) {
      infos.put(info.name, info);
      Terms terms = in.terms(info.name);
      if (terms != null) {
        postings.put(info.name, terms);
      }
    }
  }

  void remove(String field) {
    infos.remove(field);
    postings.remove(field);
  }

  /** Gives a field other postings. If it is new, it is otherwise like {@code model}. */
  void put(FieldInfo model, @Nullable Terms terms) {
    FieldInfo info = infos.getOrDefault(model.name, model);
    int number =
        infos.containsKey(model.name)
            ? info.number
            : 1 + infos.values().stream().mapToInt(other -> other.number).max().orElse(0);
    postings.compute(info.name, (name, old) -> terms);
    infos.put(
        info.name,
        new FieldInfo(
            info.name,
            number,
            info.hasTermVectors(),
            info.omitsNorms(),
            terms != null && terms.hasPayloads(),
            info.getIndexOptions(),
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
            info.isParentField()));
  }

  @Override
  public FieldInfos getFieldInfos() {
    return new FieldInfos(infos.values().toArray(FieldInfo[]::new));
  }

  @Override
  public FieldsProducer getPostingsReader() {
    return new FieldsProducer() {
      @Override
      public Iterator<String> iterator() {
        return Collections.unmodifiableSet(postings.keySet()).iterator();
      }

      @Override
      public @Nullable Terms terms(String field) {
        return postings.get(field);
      }

      @Override
      public int size() {
        return postings.size();
      }

      @Override
      public void checkIntegrity() throws IOException {
        if (in.getPostingsReader() != null) {
          in.getPostingsReader().checkIntegrity();
        }
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public StoredFieldsReader getFieldsReader() {
    return new StoredFieldsReader() {
      @Override
      public void document(int doc, StoredFieldVisitor visitor) throws IOException {
        stored.document(doc, visitor);
      }

      @Override
      public StoredFieldsReader clone() {
        return this;
      }

      @Override
      public void checkIntegrity() throws IOException {
        in.getFieldsReader().checkIntegrity();
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return null;
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }
}
