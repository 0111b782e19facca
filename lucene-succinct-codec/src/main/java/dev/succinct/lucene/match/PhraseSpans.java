// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * The matches of an exact phrase in a sequence. {@link #advance} searches a block of the rarest
 * term's documents at once, as a query does; {@link #moveTo} searches one.
 */
final class PhraseSpans implements Spans {
  private final SegmentPhrase phrase;
  private final int length;
  private final FieldCursor field;
  private final @Nullable Bits accepted;
  private final boolean keep;
  private SequencePhraseCounter counter;

  /** The block; its counts; and the document in it, and the matches before, that advance found. */
  private final DocAndFloatFeatureBuffer block = new DocAndFloatFeatureBuffer();

  private int[] counts = new int[0];
  private long @Nullable [] kept;
  private int index;
  private int keptBefore;

  /** No document from here to the block's {@link #index} has a match. */
  private int lastTarget;

  private int doc;
  private int count;

  /** The document's matches that are left are {@code [upto, end)} of those kept or at an anchor. */
  private int upto;

  private int end;
  private boolean fromKept;
  private @Nullable PhraseOccurrences search;
  private long firstToken;

  PhraseSpans(SegmentPhrase phrase, @Nullable Bits accepted, boolean keep) throws IOException {
    this.phrase = phrase;
    this.length = phrase.shape.length();
    this.field = phrase.field;
    this.accepted = accepted;
    this.keep = keep;
    counter = open();
  }

  private SequencePhraseCounter open() throws IOException {
    block.size = 0;
    return new SequencePhraseCounter(phrase, false, false);
  }

  @Override
  public int advance(int target) throws IOException {
    field.ensureOpen();
    if (target < lastTarget) {
      counter = open();
    }
    lastTarget = NO_MORE_DOCS; // a time-out in between leaves the block anyhow
    do {
      for (; index < block.size; keptBefore += counts[index++]) {
        if (counts[index] > 0 && block.docs[index] >= target) {
          moveTo(block.docs[index]);
          count = counts[index];
          fromKept = kept != null;
          upto = keptBefore;
          end = fromKept ? upto + count : upto;
          lastTarget = target;
          return doc;
        }
      }
    } while (searchBlock(target));
    lastTarget = target;
    return NO_MORE_DOCS;
  }

  private boolean searchBlock(int target) throws IOException {
    PostingsEnum lead = counter.lead();
    if ((lead.docID() < target ? lead.advance(target) : lead.docID()) == NO_MORE_DOCS) {
      return false;
    }
    lead.nextPostings(NO_MORE_DOCS, block);
    phrase.progress.visited(block.size);
    if (accepted != null) {
      block.apply(accepted);
    }
    counts = ArrayUtil.growNoCopy(counts, block.size);
    counter.count(block, (k, at, bound) -> true, Integer.MAX_VALUE, counts, keep);
    kept = block.size == 0 ? null : counter.batch().firstTokens();
    if (kept != null) {
      phrase.compiled().prefetchAround(kept, Arrays.stream(counts, 0, block.size).sum());
    }
    index = 0;
    keptBefore = 0;
    return true;
  }

  @Override
  public void moveTo(int target) {
    field.ensureOpen();
    doc = target;
    count = SequenceCursor.UNKNOWN;
    fromKept = false;
    search = null;
    upto = 0;
    end = 0;
  }

  @Override
  public long count() throws IOException {
    if (count == SequenceCursor.UNKNOWN) {
      count = phrase.occurrences(doc, SequenceCursor.UNKNOWN).count(Integer.MAX_VALUE);
    }
    return count;
  }

  @Override
  public boolean next() throws IOException {
    if (upto == end && !fromKept) {
      field.ensureOpen();
      search = search != null ? search : phrase.occurrences(doc, SequenceCursor.UNKNOWN);
      end = search.next();
      upto = 0;
    }
    if (upto == end) {
      return false;
    }
    firstToken = fromKept && kept != null ? kept[upto] : phrase.compiled().firstToken(upto);
    upto++;
    return true;
  }

  @Override
  public long firstToken() {
    return firstToken;
  }

  @Override
  public int start() throws IOException {
    field.setDocument(doc);
    return field.position(firstToken);
  }

  @Override
  public int end() throws IOException {
    return start() + length;
  }
}
