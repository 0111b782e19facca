// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.maintenance;

import dev.succinct.lucene.codec.FieldStats;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.lucene90.Lucene90StoredFieldsFormat;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.SegmentReader;
import org.jspecify.annotations.Nullable;

/**
 * Lucene's own codec, under its own name, with the formats of the segment that is being copied and
 * a new postings format for the chosen fields.
 */
public final class ConversionCodec extends FilterCodec {
  private final PostingsFormat stock;
  private final PostingsFormat wanted;
  private final Predicate<FieldInfo> converts;
  private final Map<String, PostingsFormat> postings = new HashMap<>();
  private final Map<String, DocValuesFormat> docValues = new HashMap<>();
  private final Map<String, KnnVectorsFormat> vectors = new HashMap<>();
  private StoredFieldsFormat storedFields;

  /** Writes the fields that {@code converts} accepts in the format {@code wanted}. */
  public ConversionCodec(
      PostingsFormat stock, PostingsFormat wanted, Predicate<FieldInfo> converts) {
    this(lucenesOwn(), stock, wanted, converts);
  }

  private ConversionCodec(
      Codec base, PostingsFormat stock, PostingsFormat wanted, Predicate<FieldInfo> converts) {
    super(base.getName(), base);
    this.stock = stock;
    this.wanted = wanted;
    this.converts = converts;
    storedFields = base.storedFieldsFormat();
  }

  /** The default codec is no guide, since an application may have set it to one of its own. */
  private static Codec lucenesOwn() {
    return Codec.availableCodecs().stream()
        .map(Codec::forName)
        .filter(codec -> codec.getClass().getName().startsWith("org.apache.lucene.codecs.lucene"))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "Lucene's own codec is not among " + Codec.availableCodecs()));
  }

  /** Takes the formats for the next segment that is written from this one. */
  void follow(SegmentReader segment) throws IOException {
    postings.clear();
    docValues.clear();
    vectors.clear();
    // Lucene writes a set of files for each instance, so equal formats share one.
    Map<String, PostingsFormat> kept = new HashMap<>();
    for (FieldInfo field : segment.getFieldInfos()) {
      postings.put(field.name, converts.test(field) ? wanted : keptPostings(segment, field, kept));
      writable(
              field.getAttribute(PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY),
              DocValuesFormat::forName)
          .ifPresent(format -> docValues.put(field.name, format));
      writable(
              field.getAttribute(PerFieldKnnVectorsFormat.PER_FIELD_FORMAT_KEY),
              KnnVectorsFormat::forName)
          .ifPresent(format -> vectors.put(field.name, format));
    }
    String mode = segment.getSegmentInfo().info.getAttribute(Lucene90StoredFieldsFormat.MODE_KEY);
    if (mode != null && storedFields instanceof Lucene90StoredFieldsFormat) {
      storedFields = new Lucene90StoredFieldsFormat(Lucene90StoredFieldsFormat.Mode.valueOf(mode));
    }
  }

  private PostingsFormat keptPostings(
      SegmentReader segment, FieldInfo field, Map<String, PostingsFormat> kept) throws IOException {
    String name = field.getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY);
    if (name == null) {
      return stock;
    } else if (!name.equals(SuccinctPostingsFormat.NAME)) {
      return kept.computeIfAbsent(name, unused -> OtherFormats.writer(name));
    }
    FieldStats stats = FieldStats.of(segment, field.name);
    if (stats == null) {
      return stock;
    }
    String inner = stats.options().delegate().map(OtherFormats::writer).orElse(stock).getName();
    SuccinctOptions options = stats.options().toBuilder().delegate(inner).build();
    return kept.computeIfAbsent(options.toString(), unused -> new SuccinctPostingsFormat(options));
  }

  private static <T> Optional<T> writable(@Nullable String name, Function<String, T> byName) {
    return Optional.ofNullable(name).map(byName).filter(format -> !OtherFormats.isRetired(format));
  }

  /** Starts, in memory, each writer that a segment needs, and refuses if one can only read. */
  void rehearse(SegmentReader segment) throws IOException {
    follow(segment);
    Set<Object> tried = new HashSet<>();
    for (FieldInfo field : segment.getFieldInfos()) {
      PostingsFormat terms = postings.get(field.name);
      if (terms != null && field.getIndexOptions() != IndexOptions.NONE && tried.add(terms)) {
        Rehearsal.postings(segment, field, terms);
      }
      DocValuesFormat values = docValues.get(field.name);
      if (values != null && tried.add(values)) {
        Rehearsal.docValues(segment, field, values);
      }
      KnnVectorsFormat graph = vectors.get(field.name);
      if (graph != null && tried.add(graph)) {
        Rehearsal.vectors(segment, field, graph);
      }
    }
  }

  @Override
  public StoredFieldsFormat storedFieldsFormat() {
    return storedFields;
  }

  @Override
  public PostingsFormat postingsFormat() {
    return new PerFieldPostingsFormat() {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return postings.getOrDefault(field, stock);
      }
    };
  }

  @Override
  public DocValuesFormat docValuesFormat() {
    PerFieldDocValuesFormat defaults = (PerFieldDocValuesFormat) delegate.docValuesFormat();
    return new PerFieldDocValuesFormat() {
      @Override
      public DocValuesFormat getDocValuesFormatForField(String field) {
        return docValues.getOrDefault(field, defaults.getDocValuesFormatForField(field));
      }
    };
  }

  @Override
  public KnnVectorsFormat knnVectorsFormat() {
    PerFieldKnnVectorsFormat defaults = (PerFieldKnnVectorsFormat) delegate.knnVectorsFormat();
    return new PerFieldKnnVectorsFormat() {
      @Override
      public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
        return vectors.getOrDefault(field, defaults.getKnnVectorsFormatForField(field));
      }

      @Override
      public int getMaxDimensions(String field) {
        return getKnnVectorsFormatForField(field).getMaxDimensions(field);
      }
    };
  }
}
