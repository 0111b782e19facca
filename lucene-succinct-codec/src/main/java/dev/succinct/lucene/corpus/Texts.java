// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.corpus.segment.Segment;
import dev.succinct.lucene.text.Passage;
import dev.succinct.lucene.text.SegmentText;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** The original text of a corpus. Each segment's is opened on first use. */
final class Texts {
  private final Corpus corpus;
  private final @Nullable SegmentText[] byLeaf;

  Texts(Corpus corpus, int leaves) {
    this.corpus = corpus;
    this.byLeaf = new SegmentText[leaves];
  }

  private @Nullable SegmentText open(LeafReaderContext leaf, @Nullable Segment segment)
      throws IOException {
    corpus.deadline().step();
    if (byLeaf[leaf.ord] == null) {
      byLeaf[leaf.ord] =
          SegmentText.open(
              leaf.reader(), corpus.field(), segment == null ? null : segment.textTokens());
    }
    return byLeaf[leaf.ord];
  }

  boolean has(int doc) throws IOException {
    LeafReaderContext leaf = corpus.leafOfLive(doc);
    SegmentText text = open(leaf, corpus.segmentOf(doc));
    return text != null && text.has(doc - leaf.docBase);
  }

  List<String> values(int doc) throws IOException {
    LeafReaderContext leaf = corpus.leafOfLive(doc);
    SegmentText text = open(leaf, corpus.segmentOf(doc));
    List<String> values = text == null ? List.of() : text.values(doc - leaf.docBase);
    if (values.isEmpty()) {
      requireNoTokens(doc);
    }
    return Collections.unmodifiableList(values);
  }

  @Nullable String value(int doc) throws IOException {
    List<String> values = values(doc);
    if (values.size() > 1) {
      throw new IllegalArgumentException(
          "document "
              + doc
              + " has "
              + values.size()
              + " values in field \""
              + corpus.field()
              + "\"; call texts(doc)");
    }
    return values.isEmpty() ? null : values.getFirst();
  }

  /** Returns a passage that has the positions {@code [from, to)}, or null if there is no token. */
  @Nullable Passage passage(int doc, long from, long to) throws IOException {
    LeafReaderContext leaf = corpus.leafOfLive(doc);
    SegmentText text = open(leaf, corpus.segmentOf(doc));
    Passage passage = text == null ? null : text.passage(doc - leaf.docBase, from, to);
    if (passage == null) {
      requireNoTokens(doc);
    }
    return passage;
  }

  private void requireNoTokens(int doc) throws IOException {
    Segment segment = corpus.segmentOf(doc);
    if (segment != null
        && segment.field().docStart(doc - segment.docBase())
            < segment.field().docStart(doc - segment.docBase() + 1)) {
      throw new IllegalArgumentException(
          "document "
              + doc
              + " does not keep the text of field \""
              + corpus.field()
              + "\"; index it with OriginalText.fields");
    }
  }

  String range(int doc, int from, int to) throws IOException {
    Checks.positions(from, to);
    if (from == 0 && to == Integer.MAX_VALUE) {
      return String.join("\n", values(doc));
    }
    Passage passage = passage(doc, from, to);
    return passage == null ? "" : passage.substring(passage.start(from, to), passage.end(from, to));
  }

  OriginalLine line(Hit hit, int left, int right) throws IOException {
    Checks.positions(hit.start(), hit.end());
    Checks.window(left, right);
    long from = (long) hit.start() - left;
    long to = (long) hit.end() + right;
    Passage passage = passage(hit.doc(), from, to);
    if (passage == null) {
      return new OriginalLine(hit, "", "", "");
    }
    int start = passage.start(hit.start(), hit.end());
    int end = passage.end(hit.start(), hit.end());
    return new OriginalLine(
        hit,
        passage.substring(Math.min(start, passage.start(from, hit.end())), start),
        passage.substring(start, end),
        passage.substring(end, Math.max(end, passage.end(hit.start(), to))));
  }
}
