// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.maintenance;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.field.TextTokens;
import dev.succinct.lucene.text.Companion;
import dev.succinct.lucene.text.FilterVisitor;
import dev.succinct.lucene.text.SegmentText;
import dev.succinct.lucene.text.StoredText;
import dev.succinct.lucene.text.TextFields;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.DocumentStoredFieldVisitor;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Moves a stored field into the sequence. Postings do not say where their tokens stand in the text,
 * so the text is indexed again in a temporary folder, and must give the same postings.
 */
public final class StoredToText implements SegmentEdit {
  private final String field;
  private final Analyzer analyzer;
  private final SegmentEdit next;

  /** Moves a field that was indexed with {@code analyzer}, and then makes another edit. */
  public StoredToText(String field, Analyzer analyzer, SegmentEdit next) {
    this.field = field;
    this.analyzer = analyzer;
    this.next = next;
  }

  @Override
  public void apply(CodecReader segment, IOConsumer<CodecReader> writer) throws IOException {
    FieldInfo info = segment.getFieldInfos().fieldInfo(field);
    if (info == null) {
      next.apply(segment, writer);
      return;
    }
    Path folder = Files.createTempDirectory("succinct-text");
    Closeable cleanUp = () -> IOUtils.rm(folder);
    try (cleanUp;
        Directory directory = FSDirectory.open(folder)) {
      index(segment, info, directory);
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        LeafReader fresh = reader.leaves().getFirst().reader();
        fresh.checkIntegrity();
        compare(segment, fresh);
        EditedSegment edited = new EditedSegment(segment, withoutField(segment));
        for (FieldInfo written : fresh.getFieldInfos()) {
          edited.put(written, fresh.terms(written.name));
        }
        next.apply(edited, writer);
      }
    }
  }

  /** Writes one segment with the same document numbers. */
  private void index(CodecReader segment, FieldInfo info, Directory directory) throws IOException {
    FieldType type = new FieldType();
    type.setIndexOptions(info.getIndexOptions());
    type.setOmitNorms(true);
    SegmentText kept = TextTokens.open(segment, field);
    StoredFields stored =
        new StoredText(
            segment.getFieldsReader().getMergeInstance(),
            kept == null ? Map.of() : Map.of(info, kept));
    Bits live = segment.getLiveDocs();
    IndexWriterConfig config =
        new IndexWriterConfig(analyzer)
            .setMergePolicy(new LogByteSizeMergePolicy())
            .setMergeScheduler(new SerialMergeScheduler());
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < segment.maxDoc(); doc++) {
        DocumentStoredFieldVisitor values = new DocumentStoredFieldVisitor(field);
        if (live == null || live.get(doc)) {
          stored.document(doc, values);
        }
        List<Field> fields = new ArrayList<>();
        for (IndexableField value : values.getDocument()) {
          String text = value.numericValue() == null ? value.stringValue() : null;
          if (text == null) {
            throw refusal(segment, doc, "stores a value that is no text");
          }
          fields.addAll(TextFields.of(field, text, analyzer.tokenStream(field, text), type));
        }
        writer.addDocument(fields);
      }
      writer.forceMerge(1);
    }
  }

  private StoredFields withoutField(CodecReader segment) throws IOException {
    StoredFields stored = segment.getFieldsReader().getMergeInstance();
    return new StoredFields() {
      @Override
      public void document(int doc, StoredFieldVisitor visitor) throws IOException {
        stored.document(
            doc,
            new FilterVisitor(visitor) {
              @Override
              public Status needsField(FieldInfo info) throws IOException {
                return info.name.equals(field) ? Status.NO : super.needsField(info);
              }
            });
      }
    };
  }

  /** Throws unless the live documents have the same tokens in both. */
  private void compare(CodecReader segment, LeafReader fresh) throws IOException {
    Bits live = segment.getLiveDocs();
    TermsEnum old = Terms.getTerms(segment, field).iterator();
    TermsEnum now = Terms.getTerms(fresh, field).iterator();
    PostingsEnum oldList = null;
    PostingsEnum newList = null;
    BytesRef oldTerm = old.next();
    BytesRef newTerm = now.next();
    while (oldTerm != null || newTerm != null) {
      int order = oldTerm == null ? 1 : newTerm == null ? -1 : oldTerm.compareTo(newTerm);
      oldList = order <= 0 ? old.postings(oldList, PostingsEnum.ALL) : oldList;
      newList = order >= 0 ? now.postings(newList, PostingsEnum.ALL) : newList;
      int doc = firstDifference(order <= 0 ? oldList : null, order >= 0 ? newList : null, live);
      if (doc != NO_MORE_DOCS) {
        String term = Term.toString(order <= 0 ? old.term() : now.term());
        throw refusal(
            segment,
            doc,
            Companion.lists(fresh, field, doc)
                ? "was indexed with another analyzer: they differ in the term \"" + term + "\""
                : "has tokens, but does not store their text");
      }
      oldTerm = order <= 0 ? old.next() : oldTerm;
      newTerm = order >= 0 ? now.next() : newTerm;
    }
  }

  private static int firstDifference(
      @Nullable PostingsEnum old, @Nullable PostingsEnum now, @Nullable Bits live)
      throws IOException {
    while (true) {
      int doc = old == null ? NO_MORE_DOCS : old.nextDoc();
      if (doc != NO_MORE_DOCS && live != null && !live.get(doc)) {
        continue;
      }
      int newDoc = now == null ? NO_MORE_DOCS : now.nextDoc();
      if (old == null || now == null || doc != newDoc || doc == NO_MORE_DOCS) {
        return Math.min(doc, newDoc);
      } else if (old.freq() != now.freq()) {
        return doc;
      }
      for (int left = old.freq(); left > 0; left--) {
        if (old.nextPosition() != now.nextPosition()
            || old.startOffset() != now.startOffset()
            || old.endOffset() != now.endOffset()
            || (old.getPayload() != null && !old.getPayload().equals(now.getPayload()))) {
          return doc;
        }
      }
    }
  }

  private IllegalArgumentException refusal(CodecReader segment, int doc, String cause) {
    return new IllegalArgumentException(
        "cannot keep the text of field \""
            + field
            + "\": document "
            + doc
            + " of segment "
            + FilterCodecReader.unwrap(segment)
            + " "
            + cause);
  }
}
