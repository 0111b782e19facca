// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.corpus.segment.Segment;
import dev.succinct.lucene.corpus.segment.SegmentHits;
import dev.succinct.lucene.corpus.segment.Span;
import dev.succinct.lucene.corpus.segment.Window;
import dev.succinct.lucene.match.PhraseShape;
import dev.succinct.lucene.match.Spans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * The occurrences of a term, phrase or pattern in the live documents of a {@link Corpus}, in the
 * order of documents and positions and numbered from 1. A phrase's are as many as Lucene's phrase
 * frequency, so they may overlap, and a first term that is repeated at one position makes two equal
 * hits.
 *
 * <p>A term's hits are counted and reached by rank and select, whatever their number. Deletions add
 * one intersection of its postings with the deleted documents, and then a binary search to each
 * select. Anything else has to be searched for up to the hit that is wanted. What either has learnt
 * is kept, so keep the instance while paging. For one thread.
 */
public final class Hits {
  /** What was searched, and the layer whose tokens are read. */
  private final Corpus searched;

  private final Corpus corpus;

  /** Null for a pattern. */
  private final @Nullable Phrase phrase;

  /** The segments that may have hits, in the order of the index. */
  private final Map<Segment, SegmentHits> bySegment;

  private Hits(
      Corpus searched,
      Corpus corpus,
      @Nullable Phrase phrase,
      Map<Segment, SegmentHits> bySegment) {
    this.searched = searched;
    this.corpus = corpus;
    this.phrase = phrase;
    this.bySegment = bySegment;
  }

  static Hits of(Corpus corpus, Phrase phrase) throws IOException {
    List<BytesRef> terms = phrase.terms();
    int[] positions = phrase.positions();
    PhraseQuery.Builder query = new PhraseQuery.Builder();
    for (int k = 0; k < positions.length; k++) {
      query.add(new Term(corpus.field(), terms.get(k)), positions[k]);
    }
    PhraseShape shape = PhraseShape.of(query.build());
    return of(corpus, phrase, segment -> SegmentHits.find(segment, shape, terms));
  }

  /** Looks a query up in a segment; null stands for no hits. */
  interface Finder {
    @Nullable SegmentHits find(Segment segment) throws IOException;
  }

  static Hits of(Corpus corpus, @Nullable Phrase phrase, Finder finder) throws IOException {
    Map<Segment, SegmentHits> bySegment = new LinkedHashMap<>();
    for (Segment segment : corpus.segments()) {
      SegmentHits hits = finder.find(segment);
      if (hits != null) {
        bySegment.put(segment, hits);
      }
    }
    return new Hits(corpus, corpus, phrase, bySegment);
  }

  /**
   * Returns what was looked for.
   *
   * @throws IllegalStateException if that was a pattern
   */
  public Phrase phrase() {
    if (phrase == null) {
      throw new IllegalStateException("these are the hits of a pattern, not of a phrase");
    }
    return phrase;
  }

  /**
   * Returns the same hits, whose sorted lines, neighbours, collocates and frequencies are those of
   * one of the {@link Corpus#layers}.
   */
  public Hits on(String layer) throws IOException {
    Corpus shown = searched.layer(layer);
    shown.lexicons().loadIfDue();
    return new Hits(searched, shown, phrase, bySegment);
  }

  /** Returns the layer that these hits are {@link #on}, which has their lines. */
  public Corpus corpus() {
    return corpus;
  }

  /** Returns the number of hits. */
  public long count() throws IOException {
    return sum(SegmentHits::count);
  }

  /** Returns the number of hits in a document; 0 if it is deleted. */
  public int count(int doc) throws IOException {
    return count(doc, 0, Integer.MAX_VALUE);
  }

  /** Returns the number of a document's hits that start at the positions {@code [from, to)}. */
  public int count(int doc, int from, int to) throws IOException {
    Checks.positions(from, to);
    SegmentHits hits = ofLive(doc);
    return hits == null ? 0 : hits.count(doc - hits.segment().docBase(), from, to);
  }

  /** Returns the number of hits that start at the positions {@code [from, to)} of any document. */
  public long countInPositions(int from, int to) throws IOException {
    Checks.positions(from, to);
    return sum(hits -> hits.countInPositions(from, to));
  }

  /** Returns the number of hits in the documents {@code [from, to)}. */
  public long countInDocuments(int from, int to) throws IOException {
    Checks.range("documents", from, to, corpus.maxDoc());
    return sum(
        hits -> {
          Segment segment = hits.segment();
          int first = Math.max(from - segment.docBase(), 0);
          int end = Math.min(to - segment.docBase(), segment.maxDoc());
          return first < end ? hits.countInDocuments(first, end) : 0;
        });
  }

  /** Returns the number of documents that have a hit. */
  public int documents() throws IOException {
    return (int) sum(hits -> (long) hits.documents());
  }

  private long sum(IOFunction<SegmentHits, Long> count) throws IOException {
    return corpus.workers().sum(segments(), count);
  }

  /** Receives a document that has hits. */
  @FunctionalInterface
  public interface DocumentConsumer {
    /** Takes a document and the number of its hits. */
    void accept(int doc, int count) throws IOException;
  }

  /** Streams the documents that have a hit, in order. */
  public void forEachDocument(DocumentConsumer consumer) throws IOException {
    for (SegmentHits hits : segments()) {
      int docBase = hits.segment().docBase();
      hits.forEachDocument(
          (doc, count) -> consumer.accept(docBase + doc, SegmentHits.inOneDocument(count)));
    }
  }

  /** Streams all hits, in order. */
  public void forEach(IOConsumer<Hit> consumer) throws IOException {
    for (SegmentHits hits : segments()) {
      Spans spans = hits.spans();
      for (int doc = hits.advance(spans, 0);
          doc != NO_MORE_DOCS;
          doc = hits.advance(spans, doc + 1)) {
        while (hits.next(spans)) {
          consumer.accept(hit(hits.segment(), Span.of(doc, spans)));
        }
      }
    }
  }

  /** Returns the first {@code limit} hits of a document; none if it is deleted. */
  public List<Hit> inDocument(int doc, int limit) throws IOException {
    Checks.atLeast("limit", limit, 0);
    SegmentHits hits = ofLive(doc);
    List<Hit> result = new ArrayList<>();
    if (hits != null) {
      int local = doc - hits.segment().docBase();
      for (Spans spans = hits.in(local); result.size() < limit && hits.next(spans); ) {
        result.add(hit(hits.segment(), Span.of(local, spans)));
      }
    }
    return Collections.unmodifiableList(result);
  }

  /** Returns the j-th hit, counted from 1, or null if there are fewer. */
  public @Nullable Hit nth(long j) throws IOException {
    List<Hit> page = page(j, 1);
    return page.isEmpty() ? null : page.getFirst();
  }

  /** Returns up to {@code limit} hits from the j-th on, counted from 1. */
  public List<Hit> page(long j, int limit) throws IOException {
    Checks.atLeast("the number of a hit", j, 1);
    Checks.atLeast("limit", limit, 0);
    return select(limit, k -> j - 1 + k);
  }

  /**
   * Draws {@code size} hits uniformly and without replacement, or all if there are no more, and
   * returns them in order. The same seed and hits give the same sample, however the index is cut
   * into segments.
   */
  public List<Hit> sample(int size, long seed) throws IOException {
    Checks.atLeast("the size of a sample", size, 0);
    long count = count();
    // Floyd's algorithm: one draw for each member of the sample.
    SplittableRandom random = new SplittableRandom(seed);
    Set<Long> drawn = new HashSet<>();
    for (long last = Math.max(0, count - size); last < count; last++) {
      corpus.deadline().step();
      if (!drawn.add(random.nextLong(last + 1))) {
        drawn.add(last);
      }
    }
    long[] numbers = drawn.stream().mapToLong(Long::longValue).sorted().toArray();
    return select(numbers.length, k -> numbers[k]);
  }

  /** Returns the hits that have so many before them, for up to {@code size} rising numbers. */
  private List<Hit> select(int size, IntToLongFunction numbers) throws IOException {
    List<Hit> result = new ArrayList<>();
    long before = 0;
    for (SegmentHits hits : segments()) {
      int done = result.size();
      long passed = before;
      for (Span span : hits.select(size - done, k -> numbers.applyAsLong(done + k) - passed)) {
        result.add(hit(hits.segment(), span));
      }
      if (result.size() == size) {
        break;
      }
      before += hits.count();
    }
    return Collections.unmodifiableList(result);
  }

  /**
   * Returns the first {@code limit} lines of the whole concordance in an order such as {@link
   * Line#BY_RIGHT}. This visits every hit, and holds no more than it returns. The two orders of
   * {@link Line} pass over most hits after a look at one token; any other is given every line.
   */
  public List<Line> sortedLines(int width, Comparator<Line> order, int limit) throws IOException {
    Checks.window(width, width);
    Checks.atLeast("limit", limit, 0);
    return Concordance.sorted(corpus, this, width, order, limit);
  }

  /**
   * Groups the hits by their terms, and returns the {@code limit} most frequent groups. Counts are
   * exact. However many groups there are, this takes about 32 MB beside the list and the terms; for
   * more than half a million, it searches twice or more.
   */
  public FrequencyList frequencies(int limit) throws IOException {
    Checks.atLeast("limit", limit, 0);
    return new Frequencies(this, searched.size(), Frequencies.CAPACITY).top(limit);
  }

  /**
   * Streams all of those groups, in no particular order and in the same memory. That takes a search
   * for each half a million of them.
   */
  public void forEachFrequency(IOConsumer<FrequencyList.Entry> consumer) throws IOException {
    new Frequencies(this, searched.size(), Frequencies.CAPACITY).forEach(consumer);
  }

  /**
   * Returns the most frequent terms at the position after a hit, or after the {@link
   * Phrase#holesAfter holes} that end the phrase. Stacked tokens all count; a hit before a gap or
   * at the end of its document adds none.
   */
  public Distribution next(int limit) throws IOException {
    Checks.atLeast("limit", limit, 0);
    return following().addAll().top(limit);
  }

  /** As {@link #next}, for the position before a hit. */
  public Distribution previous(int limit) throws IOException {
    Checks.atLeast("limit", limit, 0);
    return preceding().addAll().top(limit);
  }

  /**
   * Ranks the terms that occur at least {@code minCount} times within {@code left} positions before
   * a hit or {@code right} after it, by falling score and then by bytes.
   */
  public List<Collocate> collocates(
      int left, int right, Collocate.Measure measure, long minCount, int limit) throws IOException {
    Checks.atLeast("limit", limit, 0);
    Checks.atLeast("minCount", minCount, 1);
    return neighbors(left, right).addAll().collocates(measure, minCount, limit);
  }

  /**
   * Returns an empty tally of the terms within {@code left} positions before a hit and {@code
   * right} after it, to which the caller adds the documents of its choice.
   */
  public Neighbors neighbors(int left, int right) {
    Checks.window(left, right);
    if (left == 0 && right == 0) {
      throw new IllegalArgumentException("the window is empty: left and right are both 0");
    }
    return new Neighbors(corpus, this, new Window(left, right, 0));
  }

  /**
   * Returns an empty tally of what {@link #next} counts, for the documents of the caller's choice.
   */
  public Neighbors following() {
    return new Neighbors(corpus, this, new Window(0, 1, phrase == null ? 0 : phrase.holesAfter()));
  }

  /** As {@link #following}, for what {@link #previous} counts. */
  public Neighbors preceding() {
    return new Neighbors(corpus, this, new Window(1, 0, phrase == null ? 0 : phrase.holesBefore()));
  }

  /**
   * Counts the hits in each of so many slices of the index, or in one slice for each token if there
   * are fewer tokens. For a term, a slice costs one rank.
   */
  public Dispersion dispersion(int slices) throws IOException {
    Checks.within("the number of slices", slices, 1, 1 << 24);
    return Dispersion.of(searched, this, slices);
  }

  static Hit hit(Segment segment, Span span) {
    return new Hit(segment.docBase() + span.doc(), span.start(), span.end());
  }

  Collection<SegmentHits> segments() {
    return bySegment.values();
  }

  /** Returns where the tokens of some hits are read, or null if the layer has none there. */
  @Nullable Segment shown(SegmentHits hits) {
    return corpus.equals(searched) ? hits.segment() : corpus.segmentOf(hits.segment().docBase());
  }

  @Nullable SegmentHits in(Segment segment) {
    return bySegment.get(segment);
  }

  /** Returns the hits of a document's segment, or null if the document can have none. */
  @Nullable SegmentHits ofLive(int doc) {
    Segment segment = searched.segmentOf(doc);
    return segment != null && segment.isLive(doc - segment.docBase()) ? in(segment) : null;
  }
}
