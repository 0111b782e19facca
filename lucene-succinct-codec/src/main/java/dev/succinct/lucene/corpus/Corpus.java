// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.corpus.segment.Deadline;
import dev.succinct.lucene.corpus.segment.Lexicons;
import dev.succinct.lucene.corpus.segment.LiveDocuments;
import dev.succinct.lucene.corpus.segment.Segment;
import dev.succinct.lucene.corpus.segment.SegmentHits;
import dev.succinct.lucene.corpus.segment.SequenceTokenStream;
import dev.succinct.lucene.corpus.segment.TokenReader;
import dev.succinct.lucene.corpus.segment.Workers;
import dev.succinct.lucene.match.patterns.CompiledPattern;
import dev.succinct.lucene.match.patterns.LayerNames;
import dev.succinct.lucene.pattern.TokenPattern;
import dev.succinct.lucene.pattern.TokenPatternException;
import dev.succinct.lucene.pattern.syntax.Parsed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of one field in the live documents of an index.
 *
 * <pre>
 * Corpus corpus = Corpus.open(reader, "body");
 * Hits hits = corpus.find(Phrase.of("european", "union"));
 * for (Hit hit : hits.page(1000, 20)) {
 *   System.out.println(corpus.line(hit, 5));
 * }
 * </pre>
 *
 * <p>Documents are numbered as in the reader. Positions are Lucene's, and a range of them is {@code
 * [from, to)}, where {@link Integer#MAX_VALUE} stands for a document's end. A bad argument throws
 * {@link IllegalArgumentException}.
 *
 * <p>Everything is read through the reader given, so the documents and fields that it hides stay
 * hidden. A single term that it hides has no hits, and its tokens leave empty positions.
 *
 * <p>A corpus is cheap to open and is valid while its reader is open. Keep it for many look-ups: it
 * remembers the terms that it has met, and their frequencies. It and all that it hands out, other
 * than records, are for one thread.
 */
public final class Corpus {
  private final IndexReader reader;
  private final List<LeafReaderContext> leaves;
  private final int maxDoc;
  private final String field;
  private final @Nullable QueryTimeout timeout;
  private final Deadline deadline;
  private @Nullable Texts texts;
  private final Workers workers;

  /** By leaf, the live documents that {@link #where} has left; null if it was not called. */
  private final @Nullable List<FixedBitSet> chosen;

  /** Whether this is a part of an index, whose other parts may have more layers. */
  private final boolean partial;

  private final Lexicons lexicons;
  private final Map<String, Corpus> layers = new HashMap<>();

  /** The segments that have tokens; then the same by leaf, with null for the other leaves. */
  private final List<Segment> segments = new ArrayList<>();

  private final List<@Nullable Segment> byLeaf = new ArrayList<>();

  private Corpus(
      IndexReader reader,
      String field,
      @Nullable QueryTimeout timeout,
      Workers workers,
      boolean partial,
      @Nullable List<FixedBitSet> chosen)
      throws IOException {
    this.reader = reader;
    this.leaves = reader.leaves();
    this.maxDoc = reader.maxDoc();
    this.field = Objects.requireNonNull(field, "field");
    this.timeout = timeout;
    this.deadline = new Deadline(timeout);
    this.workers = workers;
    this.chosen = chosen;
    this.partial = partial;
    // No look-up under a time-out should have to pay for the others.
    this.lexicons = new Lexicons(segments, timeout == null);
    for (LeafReaderContext leaf : leaves) {
      Segment segment =
          Segment.open(
              leaf,
              field,
              chosen == null ? null : chosen.get(leaf.ord),
              workers.areSeveral() ? new Deadline(timeout) : deadline);
      byLeaf.add(segment);
      if (segment != null) {
        segments.add(segment);
      }
    }
  }

  /**
   * Opens a field of an index.
   *
   * @throws IllegalArgumentException if the index has documents but no such field, or if the field
   *     has no positions
   */
  public static Corpus open(IndexReader reader, String field) throws IOException {
    return open(reader, field, null);
  }

  /**
   * As {@link #open(IndexReader, String)}, with a time-out that look-ups ask as they go. They throw
   * {@link ExitingReaderException} when it says so, and let its own exceptions pass.
   */
  public static Corpus open(IndexReader reader, String field, @Nullable QueryTimeout timeout)
      throws IOException {
    return open(reader, field, timeout, null);
  }

  /**
   * As {@link #open(IndexReader, String, QueryTimeout)}, with an executor on which counts, sorted
   * lines, neighbours and collocates search the segments side by side. The results are the same.
   * The calling thread helps, and the time-out is asked from all of these threads.
   *
   * @param executor null to work on the calling thread alone
   */
  public static Corpus open(
      IndexReader reader, String field, @Nullable QueryTimeout timeout, @Nullable Executor executor)
      throws IOException {
    Corpus corpus = new Corpus(reader, field, timeout, new Workers(executor), false, null);
    if (corpus.segments.isEmpty()) {
      Segment.requireKnown(reader, field);
    }
    return corpus;
  }

  /**
   * Opens a field of one segment, for a collector or any other code that works leaf by leaf. A
   * segment that lacks the field, or hides it, is an empty corpus, and so is a layer that it lacks.
   *
   * @param timeout as in {@link #open(IndexReader, String, QueryTimeout)}, or null
   * @throws IllegalArgumentException if the field has no positions
   */
  public static Corpus openLeaf(LeafReader reader, String field, @Nullable QueryTimeout timeout)
      throws IOException {
    return new Corpus(reader, field, timeout, new Workers(null), true, null);
  }

  /**
   * Returns the part of this corpus whose documents match a query on any fields. There the other
   * documents count as deleted, for the size and for frequencies too, and all keep their numbers.
   * This runs the query, and keeps a bit for each document.
   */
  public Corpus where(Query query) throws IOException {
    List<FixedBitSet> matches = LiveDocuments.matching(searcher(), query, chosen, deadline);
    return new Corpus(reader, field, timeout, workers, partial, matches);
  }

  private IndexSearcher searcher() {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  /** Returns the name of the field. */
  public String field() {
    return field;
  }

  /**
   * Returns whether every segment that has tokens holds them as a sequence. In any other, hits are
   * counted and listed from the postings, but what reads the tokens throws {@link
   * IllegalArgumentException}: lines, tokens, neighbours, collocates and dispersion.
   */
  public boolean hasSequence() {
    return segments.stream().allMatch(Segment::hasSequence);
  }

  /** Returns the number of tokens in live documents. */
  public long size() throws IOException {
    long size = 0;
    for (Segment segment : segments) {
      size += segment.size();
    }
    return size;
  }

  /** Looks up the terms of a phrase. Its hits are not searched for until they are asked for. */
  public Hits find(Phrase phrase) throws IOException {
    lexicons.loadIfDue();
    return Hits.of(this, phrase);
  }

  /**
   * Does the same for a pattern over the field and its {@link #layers}, which need a sequence.
   *
   * @throws TokenPatternException if it names a layer or a span that the field lacks
   */
  public Hits find(TokenPattern pattern) throws IOException {
    CompiledPattern compiled = new CompiledPattern(field, pattern);
    if (!partial) {
      compiled.requireLayers(reader);
    }
    lexicons.loadIfDue();
    return Hits.of(this, null, segment -> SegmentHits.find(segment, compiled));
  }

  /** Returns {@code word} and then the field's {@link AnnotatedText annotation layers}, by name. */
  public List<String> layers() throws IOException {
    return LayerNames.of(reader, field).layers();
  }

  /** Returns the names of the field's spans, such as {@code s}. */
  public List<String> spans() throws IOException {
    return LayerNames.of(reader, field).spans();
  }

  /** Returns one of the {@link #layers} as a corpus of the same documents and positions. */
  public Corpus layer(String name) throws IOException {
    Corpus layer = name.equals(TokenPattern.WORD) ? this : layers.get(name);
    if (layer == null) {
      String refusal = partial ? null : LayerNames.refusal(reader, field, name, false);
      if (refusal != null) {
        throw new IllegalArgumentException(refusal);
      }
      layer = new Corpus(reader, Parsed.fieldName(field, name), timeout, workers, partial, chosen);
      for (Segment own : segments) {
        Optional.ofNullable(layer.segmentOf(own.docBase())).ifPresent(own::addLayer);
      }
      layers.put(name, layer);
    }
    return layer;
  }

  /** Returns the tokens of a live document, ordered by position and then by bytes. */
  public List<Token> tokens(int doc) throws IOException {
    return tokens(doc, 0, Integer.MAX_VALUE);
  }

  /** Returns the tokens at the positions {@code [from, to)} of a live document. */
  public List<Token> tokens(int doc, int from, int to) throws IOException {
    Checks.positions(from, to);
    return Concordance.tokens(segmentOfLive(doc), doc, from, to);
  }

  /** Returns {@link #tokenStream(int, int, int)} for a whole document. */
  public TokenStream tokenStream(int doc) throws IOException {
    return tokenStream(doc, 0, Integer.MAX_VALUE);
  }

  /**
   * Streams the tokens at the positions {@code [from, to)} of a live document, holding only a few
   * at a time. They keep their terms, positions, character offsets and payloads, so indexing the
   * stream gives the same postings. Offsets that were not indexed are 0.
   */
  public TokenStream tokenStream(int doc, int from, int to) throws IOException {
    Checks.positions(from, to);
    Segment segment = segmentOfLive(doc);
    return segment == null
        ? new SequenceTokenStream(null, doc, from, to)
        : new SequenceTokenStream(new TokenReader(segment), doc - segment.docBase(), from, to);
  }

  /** Returns a hit with the tokens at up to {@code width} positions on either side. */
  public Line line(Hit hit, int width) throws IOException {
    return line(hit, width, width);
  }

  /** Returns a hit with the tokens at up to so many positions on its left and on its right. */
  public Line line(Hit hit, int left, int right) throws IOException {
    Checks.positions(hit.start(), hit.end());
    Checks.window(left, right);
    long from = (long) hit.start() - left;
    long to = (long) hit.end() + right;
    return Concordance.line(hit, Concordance.tokens(segmentOfLive(hit.doc()), hit.doc(), from, to));
  }

  /**
   * Returns whether a live document keeps its {@link OriginalText}. The methods that return text
   * throw {@link IllegalArgumentException} for a document that has tokens but not their text.
   */
  public boolean hasText(int doc) throws IOException {
    return texts().has(doc);
  }

  /**
   * Returns the text of a live document exactly as it was given, or null if it has no value.
   *
   * @throws IllegalArgumentException if it has several values, or does not {@link #hasText keep}
   *     its text
   */
  public @Nullable String text(int doc) throws IOException {
    return texts().value(doc);
  }

  /** Returns each value of a live document exactly as it was given, in order. */
  public List<String> texts(int doc) throws IOException {
    return texts().values(doc);
  }

  /**
   * Returns the text at the positions {@code [from, to)} of a live document, from the first
   * character of their words to the last, and reads no more than that. Stop words count. A range
   * that reaches past a value's last word has the rest of the value, and {@code [0, MAX_VALUE)} is
   * the whole text. A line feed stands between values.
   */
  public String text(int doc, int from, int to) throws IOException {
    return texts().range(doc, from, to);
  }

  /** Returns {@link #line(Hit, int)} as it was written. */
  public OriginalLine originalLine(Hit hit, int width) throws IOException {
    return originalLine(hit, width, width);
  }

  /** Returns {@link #line(Hit, int, int)} as it was written. */
  public OriginalLine originalLine(Hit hit, int left, int right) throws IOException {
    return texts().line(hit, left, right);
  }

  /** Prepares a query, to show the best passages of the documents that it has found. */
  public Snippets snippets(Query query) throws IOException {
    return new Snippets(this, searcher(), query);
  }

  Texts texts() {
    if (texts == null) {
      texts = new Texts(this, leaves.size());
    }
    return texts;
  }

  private @Nullable Segment segmentOfLive(int doc) {
    return byLeaf.get(leafOfLive(doc).ord);
  }

  LeafReaderContext leafOfLive(int doc) {
    LeafReaderContext leaf = leaves.get(leafOf(doc));
    Bits live = leaf.reader().getLiveDocs();
    if (live != null && !live.get(doc - leaf.docBase)) {
      throw new IllegalArgumentException("document " + doc + " is deleted");
    } else if (chosen != null && !chosen.get(leaf.ord).get(doc - leaf.docBase)) {
      throw new IllegalArgumentException("document " + doc + " does not match the corpus's query");
    }
    return leaf;
  }

  /** Returns the segment of a document, or null if that has no tokens. */
  @Nullable Segment segmentOf(int doc) {
    return byLeaf.get(leafOf(doc));
  }

  private int leafOf(int doc) {
    if (doc < 0 || doc >= maxDoc) {
      throw new IllegalArgumentException("document " + doc + " is outside [0, " + maxDoc + ")");
    }
    return ReaderUtil.subIndex(doc, leaves);
  }

  List<Segment> segments() {
    return segments;
  }

  int maxDoc() {
    return maxDoc;
  }

  Workers workers() {
    return workers;
  }

  Lexicons lexicons() {
    return lexicons;
  }

  Deadline deadline() {
    return deadline;
  }
}
