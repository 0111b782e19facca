// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.match.PhraseShape;
import dev.succinct.lucene.match.Spans;
import dev.succinct.lucene.match.patterns.CompiledPattern;
import dev.succinct.lucene.match.patterns.PatternPlan;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The hits of a query in the live documents of a segment. Arguments are not checked, and a document
 * passed to a method must be live.
 */
public abstract sealed class SegmentHits permits TermHits, SearchedHits {
  /** Opens the matches of the query. */
  interface Source {
    /** Opens them for the calling thread; {@code visited} if most will be, and not just counted. */
    Spans open(boolean visited) throws IOException;
  }

  /** Receives a document and the number of its hits. */
  public interface DocumentCounts {
    /** Takes the next document. */
    void accept(int doc, long count) throws IOException;
  }

  final Segment segment;
  final Source source;
  private @Nullable Spans shared;
  private int sharedEpoch;

  SegmentHits(Segment segment, Source source) {
    this.segment = segment;
    this.source = source;
  }

  /**
   * Looks up a phrase.
   *
   * @param terms those of the shape's slots
   * @return null if the segment lacks one of them
   */
  public static @Nullable SegmentHits find(Segment segment, PhraseShape shape, List<BytesRef> terms)
      throws IOException {
    if (!segment.hasSequence()) {
      for (BytesRef term : terms) {
        if (segment.words().seek(term) == null) {
          return null;
        }
      }
      return new SearchedHits(segment, visited -> segment.spans(shape, null, visited));
    }
    int[] symbols = segment.words().symbols(terms);
    if (symbols == null) {
      return null;
    }
    Source source = visited -> segment.spans(shape, symbols, visited);
    return symbols.length == 1
        ? new TermHits(segment, source, terms.getFirst(), symbols[0])
        : new SearchedHits(segment, source);
  }

  /** Plans the search for a pattern, or returns null if the segment lacks what it requires. */
  public static @Nullable SegmentHits find(Segment segment, CompiledPattern pattern)
      throws IOException {
    PatternPlan plan = segment.plan(pattern);
    if (plan == null) {
      return null;
    }
    Source source = visited -> plan.spans(segment.live().bits());
    SymbolSet symbols = plan.asSymbols();
    if (symbols == null) {
      return plan.mayMatch() ? new SearchedHits(segment, source) : null;
    } else if (symbols.size() == 1) {
      return new TermHits(segment, source, segment.words().term(symbols.get(0)), symbols.get(0));
    }
    return new SearchedHits(segment, source, segment.knownFrequency(symbols));
  }

  /** Narrows a document's number of hits, which only a pattern can raise past an int. */
  public static int inOneDocument(long count) {
    if (count > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "a document has "
              + count
              + " hits, which is more than an int holds; bound the pattern's repeats, or ask for its longest matches");
    }
    return (int) count;
  }

  /** Returns the segment. */
  public final Segment segment() {
    return segment;
  }

  /** Returns the matches anew, for a caller that lets other code run while it visits them. */
  public final Spans spans() throws IOException {
    return source.open(true);
  }

  /** Returns the matches for callers that finish with them before any other code can run. */
  public final Spans sharedSpans() throws IOException {
    if (shared == null || sharedEpoch != segment.epoch()) {
      shared = spans();
      sharedEpoch = segment.epoch();
    }
    return shared;
  }

  /** Moves to the first document from {@code target} on that has a hit, as a step of work. */
  public final int advance(Spans spans, int target) throws IOException {
    segment.ensureOpen();
    segment.deadline().step();
    return target < segment.maxDoc() ? spans.advance(target) : NO_MORE_DOCS;
  }

  /** Returns the {@link #sharedSpans} on a document, as a step of work. */
  public final Spans in(int doc) throws IOException {
    segment.ensureOpen();
    segment.deadline().step();
    Spans spans = sharedSpans();
    spans.moveTo(doc);
    return spans;
  }

  /** Moves to a document's next hit, as a step of work; returns false if there is none. */
  public final boolean next(Spans spans) throws IOException {
    segment.deadline().step();
    return spans.next();
  }

  /** Streams the documents that have a hit, in order. */
  public void forEachDocument(DocumentCounts consumer) throws IOException {
    Spans spans = source.open(false);
    for (int doc = advance(spans, 0); doc != NO_MORE_DOCS; doc = advance(spans, doc + 1)) {
      consumer.accept(doc, spans.count());
    }
  }

  /** Returns about as many as there are hits, if that takes no search, and else 0. */
  public long expectedCount() throws IOException {
    return 0;
  }

  /** Returns the number of hits. */
  public abstract long count() throws IOException;

  /** Returns the number of documents that have a hit. */
  public abstract int documents() throws IOException;

  /** Returns the number of hits in the documents {@code [from, to)}. */
  public abstract long countInDocuments(int from, int to) throws IOException;

  /** Returns the number of hits that start at the positions {@code [from, to)} of any document. */
  public abstract long countInPositions(int from, int to) throws IOException;

  /** Returns the number of a document's hits that start at the positions {@code [from, to)}. */
  public abstract int count(int doc, int from, int to) throws IOException;

  /**
   * Returns the hits that have so many before them, for {@code size} rising numbers or up to the
   * first that is too high.
   */
  public abstract List<Span> select(int size, IntToLongFunction numbers) throws IOException;

  /** Replaces rising offsets of live tokens by the number of hits that start before each. */
  public abstract void rank(long[] offsets) throws IOException;
}
