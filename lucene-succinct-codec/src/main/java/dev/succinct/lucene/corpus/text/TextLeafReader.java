// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.text;

import dev.succinct.lucene.corpus.segment.Segment;
import dev.succinct.lucene.text.SegmentText;
import dev.succinct.lucene.text.StoredText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.StoredFields;
import org.jspecify.annotations.Nullable;

/** A segment that stores its original text. It matches what it wraps, so it shares caches. */
public final class TextLeafReader extends FilterLeafReader {
  private final List<FieldInfo> fields = new ArrayList<>();

  /** Serves the text of those of the named fields that keep it, or of all if none is named. */
  public TextLeafReader(LeafReader in, Set<String> names) throws IOException {
    super(in);
    for (FieldInfo info : in.getFieldInfos()) {
      if ((names.isEmpty() || names.contains(info.name)) && SegmentText.exists(in, info.name)) {
        Segment.openSequence(in, info.name);
        fields.add(info);
      }
    }
  }

  @Override
  public StoredFields storedFields() throws IOException {
    ensureOpen();
    Map<FieldInfo, SegmentText> texts = new LinkedHashMap<>();
    for (FieldInfo info : fields) {
      Segment segment = Segment.openSequence(in, info.name);
      SegmentText text =
          SegmentText.open(in, info.name, segment == null ? null : segment.textTokens());
      texts.put(info, Objects.requireNonNull(text, "the reader has stopped showing a text"));
    }
    return new StoredText(in.storedFields(), texts);
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return in.getCoreCacheHelper();
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return in.getReaderCacheHelper();
  }
}
