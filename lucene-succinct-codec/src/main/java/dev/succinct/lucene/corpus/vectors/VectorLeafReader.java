// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.vectors;

import dev.succinct.lucene.corpus.segment.Segment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.TermVectors;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** A segment with term vectors from the sequence. It matches what it wraps, so it shares caches. */
public final class VectorLeafReader extends FilterLeafReader {
  private final Set<String> fields;
  private final FieldInfos infos;

  /** Serves vectors for those of the fields that the segment has. */
  public VectorLeafReader(LeafReader in, Set<String> fields) throws IOException {
    super(in);
    this.fields = fields;
    List<FieldInfo> all = new ArrayList<>();
    for (FieldInfo info : in.getFieldInfos()) {
      if (fields.contains(info.name)) {
        Segment.openSequence(in, info.name);
        all.add(withTermVectors(info));
      } else {
        all.add(info);
      }
    }
    infos = new FieldInfos(all.toArray(FieldInfo[]::new));
  }

  private static FieldInfo withTermVectors(FieldInfo info) {
    return new FieldInfo(
        info.name,
        info.number,
        /* storeTermVector= */ true,
        info.omitsNorms(),
        info.hasPayloads(),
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
        info.isParentField());
  }

  @Override
  public FieldInfos getFieldInfos() {
    return infos;
  }

  @Override
  public TermVectors termVectors() throws IOException {
    ensureOpen();
    TermVectors stored = in.termVectors();
    Map<String, Segment> segments = new HashMap<>();
    for (String field : fields) {
      Segment segment = Segment.openSequence(in, field);
      if (segment != null) {
        segments.put(field, segment);
      }
    }
    return new TermVectors() {
      @Override
      public void prefetch(int doc) throws IOException {
        stored.prefetch(doc);
      }

      @Override
      public @Nullable Fields get(int doc) throws IOException {
        Objects.checkIndex(doc, maxDoc());
        SortedMap<String, IOSupplier<@Nullable Terms>> vectors = new TreeMap<>();
        Fields others = stored.get(doc);
        if (others != null) {
          others.forEach(field -> vectors.put(field, () -> others.terms(field)));
        }
        for (Map.Entry<String, Segment> field : segments.entrySet()) {
          Segment segment = field.getValue();
          if (segment.sharedReader().reset(doc, 0, Integer.MAX_VALUE).next()) {
            vectors.put(field.getKey(), () -> DocumentVector.read(segment, doc));
          }
        }
        return vectors.isEmpty() ? null : new LazyFields(vectors);
      }
    };
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return in.getCoreCacheHelper();
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return in.getReaderCacheHelper();
  }

  /** The vectors of one document, each read when it is asked for. */
  private static final class LazyFields extends Fields {
    private final SortedMap<String, IOSupplier<@Nullable Terms>> vectors;

    LazyFields(SortedMap<String, IOSupplier<@Nullable Terms>> vectors) {
      this.vectors = Collections.unmodifiableSortedMap(vectors);
    }

    @Override
    public Iterator<String> iterator() {
      return vectors.keySet().iterator();
    }

    @Override
    public @Nullable Terms terms(String field) throws IOException {
      IOSupplier<@Nullable Terms> vector = vectors.get(field);
      return vector == null ? null : vector.get();
    }

    @Override
    public int size() {
      return vectors.size();
    }
  }
}
