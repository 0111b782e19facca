// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.vectors;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.corpus.segment.Segment;
import dev.succinct.lucene.corpus.segment.TokenReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of one document, inverted on the heap. Tokens are numbered from 0 in the order of the
 * sequence. Each distinct symbol is looked up once.
 */
final class DocumentVector extends Terms {
  /** A term, whose tokens are those of {@code bySymbol[from, to)}. */
  record Entry(BytesRef term, int from, int to) {}

  /** Each token's symbol in the upper half and its number in the lower, sorted. */
  private final long[] bySymbol;

  /** In the order of their terms. */
  final List<Entry> entries = new ArrayList<>();

  /** The number of tokens, without those whose terms the reader hides. */
  private final int shown;

  final int[] positions;

  /** Empty if the field has no offsets. */
  final int[] startOffsets;

  final int[] endOffsets;

  /** Empty if the document has no payloads. */
  @Nullable BytesRef[] payloads = new BytesRef[0];

  private DocumentVector(Segment segment, int doc, int length) throws IOException {
    FieldCursor field = segment.field();
    bySymbol = new long[length];
    positions = new int[length];
    startOffsets = new int[field.hasOffsets() ? length : 0];
    endOffsets = new int[startOffsets.length];
    TokenReader tokens = new TokenReader(segment).reset(doc, 0, Integer.MAX_VALUE);
    int token = 0;
    for (; token < length && tokens.next(); token++) {
      bySymbol[token] = ((long) tokens.symbol() << Integer.SIZE) | token;
      positions[token] = tokens.position();
      if (hasOffsets()) {
        startOffsets[token] = tokens.startOffset();
        endOffsets[token] = tokens.endOffset();
      }
      BytesRef payload = tokens.payload();
      if (payload != null) {
        payloads = hasPayloads() ? payloads : new BytesRef[length];
        payloads[token] = payload;
      }
    }

    shown = token;
    Arrays.sort(bySymbol, 0, shown);
    int from = 0;
    for (int to = 1; to <= shown; to++) {
      if (to == shown || symbol(to) != symbol(from)) {
        entries.add(new Entry(field.vocabulary().term(symbol(from)), from, to));
        from = to;
      }
    }
    entries.sort(Comparator.comparing(Entry::term));
  }

  /** Returns the vector of a document, or null if it has no tokens. */
  static @Nullable Terms read(Segment segment, int doc) throws IOException {
    FieldCursor field = segment.field();
    long start = field.docStart(doc);
    long end = field.docStart(doc + 1);
    if (start < 0
        || end < start
        || end > field.size()
        || end - start > ArrayUtil.MAX_ARRAY_LENGTH) {
      throw field.corrupt("document " + doc + " has the tokens [" + start + ", " + end + ")");
    }
    DocumentVector vector = new DocumentVector(segment, doc, (int) (end - start));
    return vector.shown == 0 ? null : vector;
  }

  private int symbol(int k) {
    return (int) (bySymbol[k] >>> Integer.SIZE);
  }

  /** Returns the number of a token, given a place in an {@link Entry}'s range. */
  int token(int k) {
    return (int) bySymbol[k];
  }

  @Override
  public TermsEnum iterator() {
    return new VectorTermsEnum(this);
  }

  @Override
  public long size() {
    return entries.size();
  }

  @Override
  public long getSumTotalTermFreq() {
    return shown;
  }

  @Override
  public long getSumDocFreq() {
    return entries.size();
  }

  @Override
  public int getDocCount() {
    return 1;
  }

  @Override
  public boolean hasFreqs() {
    return true;
  }

  @Override
  public boolean hasPositions() {
    return true;
  }

  @Override
  public boolean hasOffsets() {
    return startOffsets.length > 0;
  }

  @Override
  public boolean hasPayloads() {
    return payloads.length > 0;
  }
}
