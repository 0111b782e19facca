// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import static dev.succinct.lucene.codec.SuccinctPostingsFormat.DATA_CODEC;
import static dev.succinct.lucene.codec.SuccinctPostingsFormat.DATA_EXTENSION;
import static dev.succinct.lucene.codec.SuccinctPostingsFormat.META_CODEC;
import static dev.succinct.lucene.codec.SuccinctPostingsFormat.META_EXTENSION;
import static dev.succinct.lucene.codec.SuccinctPostingsFormat.VERSION_CURRENT;
import static dev.succinct.lucene.codec.SuccinctPostingsFormat.VERSION_START;

import dev.succinct.lucene.bits.store.FormatVersion;
import dev.succinct.lucene.bits.store.Headers;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.codec.SuccinctOptions.PostingsType;
import dev.succinct.lucene.codec.field.OwnTerms;
import dev.succinct.lucene.codec.field.SegmentData;
import dev.succinct.lucene.codec.field.StoredField;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import dev.succinct.lucene.codec.write.FieldWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.FileDataHint;
import org.apache.lucene.store.FileTypeHint;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Opens a segment. It reads the metadata, and of the data only the header and the footer. */
final class SuccinctFieldsProducer extends FieldsProducer {
  /** A field's structures, and the bytes of its metadata. */
  private record Entry(String name, StoredField stored, long metadataBytes) {}

  private final @Nullable FieldsProducer delegate;
  private final SegmentData data;
  private final Map<String, SuccinctTerms> fields = new HashMap<>();
  private final NavigableSet<String> names = new TreeSet<>();

  SuccinctFieldsProducer(SegmentReadState state) throws IOException {
    // The metadata names a class to load and sizes arrays, so its checksum comes first.
    try (ChecksumIndexInput meta = openMeta(state)) {
      meta.seek(Math.max(0, meta.length() - CodecUtil.footerLength()));
      CodecUtil.checkFooter(meta);
    }
    IndexInput file = null;
    FieldsProducer producer = null;
    try (ChecksumIndexInput meta = openMeta(state)) {
      byte[] id = state.segmentInfo.getId();
      int version =
          CodecUtil.checkIndexHeader(
              meta, META_CODEC, VERSION_START, VERSION_CURRENT, id, state.segmentSuffix);
      SuccinctOptions options = readOptions(meta);
      file =
          state.directory.openInput(
              fileName(state, DATA_EXTENSION),
              state.context.withHints(FileTypeHint.DATA, FileDataHint.POSTINGS));
      Headers.checkNameLength(file, DATA_CODEC);
      CodecUtil.checkIndexHeader(file, DATA_CODEC, version, version, id, state.segmentSuffix);
      PartReader parts =
          new PartReader(
              meta, file.getFilePointer(), file.length() - CodecUtil.footerLength(), version);
      CodecUtil.retrieveChecksum(file);
      List<Entry> entries = readFields(state, meta, parts);
      int use =
          version == FormatVersion.V1
              ? Delegates.MASKED
              : parts.intIn("the use of the delegate", Delegates.ABSENT, Delegates.WHOLE);
      if (use != Delegates.ABSENT) {
        producer =
            PostingsFormat.forName(options.delegate().orElseThrow())
                .fieldsProducer(Delegates.mask(state, use == Delegates.WHOLE));
        producer.forEach(names::add);
      }
      delegate = producer;
      data = new SegmentData(file, options);
      for (Entry entry : entries) {
        addField(entry, parts);
      }
      checkIndexOptions(state, parts);
      CodecUtil.checkFooter(meta);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(file, producer);
      throw t;
    }
  }

  private static String fileName(SegmentReadState state, String extension) {
    return IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension);
  }

  private static ChecksumIndexInput openMeta(SegmentReadState state) throws IOException {
    return state.directory.openChecksumInput(fileName(state, META_EXTENSION));
  }

  private static String readString(IndexInput meta) throws IOException {
    int length = meta.readVInt();
    if (length < 0 || length > meta.length() - meta.getFilePointer()) {
      throw new CorruptIndexException("a string of " + length + " bytes", meta);
    }
    byte[] bytes = new byte[length];
    meta.readBytes(bytes, 0, length);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static SuccinctOptions readOptions(IndexInput meta) throws IOException {
    String name = readString(meta);
    if (name.equals(SuccinctPostingsFormat.NAME)) {
      throw new CorruptIndexException("the format is its own delegate", meta);
    }
    try {
      return SuccinctOptions.parse(readString(meta)).withDelegate(name);
    } catch (IllegalArgumentException e) {
      throw new CorruptIndexException(e.toString(), meta, e);
    }
  }

  private static List<Entry> readFields(SegmentReadState state, IndexInput meta, PartReader parts)
      throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (long start = meta.getFilePointer(); meta.readByte() != 0; start = meta.getFilePointer()) {
      String field = readString(meta);
      StoredField stored =
          parts.group(field, () -> new StoredField(parts, state.segmentInfo.maxDoc()));
      entries.add(new Entry(field, stored, meta.getFilePointer() - start));
    }
    parts.checkExhausted();
    return entries;
  }

  private void addField(Entry entry, PartReader parts) throws IOException {
    String field = entry.name;
    StoredField stored = entry.stored;
    Terms terms = delegated(field);
    if (stored.postingsType() == PostingsType.NONE) {
      if (!names.add(field)) {
        throw parts.corrupt("field " + field + " is stored twice");
      }
      terms = new OwnTerms(stored, data);
    } else if (terms == null || terms.getSumTotalTermFreq() != stored.size()) {
      throw parts.corrupt(
          "the delegate does not have the " + stored.size() + " tokens of field " + field);
    } else if (terms.size() >= 0 && terms.size() != stored.vocabularySize()) {
      // A merge sizes its arrays by this number.
      throw parts.corrupt(
          "the delegate does not have the " + stored.vocabularySize() + " terms of field " + field);
    } else if (stored.postingsType() == PostingsType.POSITIONS && !terms.hasPositions()) {
      throw parts.corrupt("the delegate does not have the positions of field " + field);
    }
    fields.put(
        field,
        new SuccinctTerms(field, terms, stored, data, entry.metadataBytes, FieldStats::describe));
  }

  private void checkIndexOptions(SegmentReadState state, PartReader parts) throws IOException {
    for (String field : names) {
      FieldInfo info = state.fieldInfos.fieldInfo(field);
      if (info == null
          || (FieldWriter.hasPositions(info) != fields.containsKey(field)
              && terms(field) != null)) {
        throw parts.corrupt("the sequences do not fit the index options of field " + field);
      }
    }
  }

  private @Nullable Terms delegated(String field) throws IOException {
    return delegate == null ? null : delegate.terms(field);
  }

  @Override
  public Iterator<String> iterator() {
    return Collections.unmodifiableSet(names).iterator();
  }

  @Override
  public @Nullable Terms terms(String field) throws IOException {
    Terms terms = fields.get(field);
    return terms != null ? terms : delegated(field);
  }

  @Override
  public int size() {
    return names.size();
  }

  @Override
  public void checkIntegrity() throws IOException {
    data.checkIntegrity();
    if (delegate != null) {
      delegate.checkIntegrity();
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(data, delegate);
  }

  @Override
  public String toString() {
    return "SuccinctFieldsProducer(sequences=" + fields.size() + ", delegate=" + delegate + ")";
  }
}
