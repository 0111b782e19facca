// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.text;

import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;

/**
 * A segment's stored fields, followed by the original text of some fields as if it were stored. A
 * document that does store such a field keeps what it stores. For one thread.
 */
public final class StoredText extends StoredFields {
  private final StoredFields stored;
  private final Map<FieldInfo, SegmentText> texts;

  /** Adds the texts, in the map's order. */
  public StoredText(StoredFields stored, Map<FieldInfo, SegmentText> texts) {
    this.stored = stored;
    this.texts = texts;
  }

  @Override
  public void prefetch(int doc) throws IOException {
    stored.prefetch(doc);
  }

  @Override
  public void document(int doc, StoredFieldVisitor visitor) throws IOException {
    Watcher watcher = new Watcher(visitor);
    stored.document(doc, watcher);
    for (Map.Entry<FieldInfo, SegmentText> field : texts.entrySet()) {
      FieldInfo info = field.getKey();
      if (watcher.stopped || watcher.seen.contains(info.name)) {
        continue;
      }
      // A visitor is asked about each value, but none is read unless it wants the first.
      if (field.getValue().has(doc) && watcher.needsField(info) == StoredFieldVisitor.Status.YES) {
        boolean asked = true;
        for (String value : field.getValue().values(doc)) {
          if (asked
              || (!watcher.stopped && watcher.needsField(info) == StoredFieldVisitor.Status.YES)) {
            visitor.stringField(info, value);
          }
          asked = false;
        }
      }
    }
  }

  /** Notes the fields, and whether the visitor has had enough. */
  private static final class Watcher extends FilterVisitor {
    private final Set<String> seen = new HashSet<>();
    private boolean stopped;

    Watcher(StoredFieldVisitor in) {
      super(in);
    }

    @Override
    public Status needsField(FieldInfo field) throws IOException {
      seen.add(field.name);
      Status status = super.needsField(field);
      stopped = status == Status.STOP;
      return status;
    }
  }
}
