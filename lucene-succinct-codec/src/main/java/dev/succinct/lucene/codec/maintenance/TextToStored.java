// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.maintenance;

import dev.succinct.lucene.codec.field.TextTokens;
import dev.succinct.lucene.text.Companion;
import dev.succinct.lucene.text.SegmentText;
import dev.succinct.lucene.text.StoredText;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;

/** Turns original text into a stored field, and drops its remainders and its companion. */
public final class TextToStored implements SegmentEdit {
  private final Predicate<String> fields;

  /** Moves the text of the fields whose names pass a test. */
  public TextToStored(Predicate<String> fields) {
    this.fields = fields;
  }

  @Override
  public void apply(CodecReader segment, IOConsumer<CodecReader> writer) throws IOException {
    Map<FieldInfo, SegmentText> texts = new LinkedHashMap<>();
    EditedSegment edited =
        new EditedSegment(
            segment, new StoredText(segment.getFieldsReader().getMergeInstance(), texts));
    boolean changed = false;
    for (FieldInfo field : segment.getFieldInfos()) {
      if (fields.test(field.name) && Companion.exists(segment.getFieldInfos(), field.name)) {
        changed = true;
        edited.remove(Companion.of(field.name));
        SegmentText text = TextTokens.open(segment, field.name);
        if (text != null) {
          texts.put(field, text);
          Terms terms = segment.terms(field.name);
          edited.put(
              field, terms == null ? null : withoutRemainders(terms, text, segment.maxDoc()));
        }
      }
    }
    writer.accept(changed ? edited : segment);
  }

  private static Terms withoutRemainders(Terms terms, SegmentText text, int maxDoc)
      throws IOException {
    FixedBitSet dropped = new FixedBitSet(maxDoc);
    for (int doc = 0; doc < maxDoc; doc++) {
      if (text.hasOnlyRemainders(doc)) {
        dropped.set(doc);
      }
    }
    return new FilterLeafReader.FilterTerms(terms) {
      @Override
      public boolean hasPayloads() {
        return in.hasPayloads() && !text.hasOnlyRemainders();
      }

      @Override
      public TermsEnum iterator() throws IOException {
        return new FilterLeafReader.FilterTermsEnum(in.iterator()) {
          private @Nullable PostingsEnum last;

          @Override
          public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
            last = in.postings(reuse == null ? null : last, flags);
            return new FilterLeafReader.FilterPostingsEnum(last) {
              @Override
              public @Nullable BytesRef getPayload() throws IOException {
                return dropped.get(docID()) ? null : in.getPayload();
              }
            };
          }
        };
      }
    };
  }
}
