// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.corpus.segment.Lexicon;
import dev.succinct.lucene.corpus.segment.Segment;
import dev.succinct.lucene.corpus.segment.SegmentHits;
import dev.succinct.lucene.corpus.segment.Tally;
import dev.succinct.lucene.corpus.segment.Window;
import dev.succinct.lucene.corpus.segment.WindowSymbols;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A tally of the terms around the hits in chosen documents, such as those that a collector is
 * given. A token counts once for each hit in whose window it stands.
 *
 * <p>Memory grows with the number of distinct terms. Over several segments it includes the terms
 * that the corpus remembers. To charge it as it grows, read {@link #ramBytesUsed} after each
 * document or from the corpus's time-out. A call that times out may have added part of a document.
 * For one thread.
 */
public final class Neighbors implements Accountable {
  /** Room is made ahead for no wider windows than this. */
  private static final int USUAL_WIDTH = 10;

  private final Corpus corpus;
  private final Hits source;
  private final Window window;
  private final Lexicon lexicon;

  /** By the lexicon's ids. */
  private @Nullable Tally tally;

  private long hits;

  /** What one thread has counted in a segment, by symbol. */
  private record Part(@Nullable Segment segment, Tally bySymbol, long hits) {}

  Neighbors(Corpus corpus, Hits source, Window window) {
    this.corpus = corpus;
    this.source = source;
    this.window = window;
    this.lexicon = corpus.lexicons().current();
  }

  /** Adds the hits of a document, none if it is deleted, and returns their number. */
  public int add(int doc) throws IOException {
    SegmentHits found = source.ofLive(doc);
    int added = 0;
    if (found != null) {
      Segment layer = source.shown(found);
      int local = doc - found.segment().docBase();
      added =
          layer == null
              ? found.count(local, 0, Integer.MAX_VALUE)
              : counter(layer).add(found, local);
    }
    hits += added;
    return added;
  }

  Neighbors addAll() throws IOException {
    if (corpus.workers().areSeveral()) {
      for (Part part : corpus.workers().map(source.segments(), this::countApart)) {
        if (part.segment() != null) {
          lexicon.add(part.segment(), part.bySymbol(), tally());
        }
        hits += part.hits();
      }
      return this;
    }
    long expected = 0;
    for (SegmentHits found : source.segments()) {
      expected += found.expectedCount();
    }
    // Text repeats itself, so fewer than half of the tokens are new.
    tally().reserve(expected * Math.min((long) window.left() + window.right(), USUAL_WIDTH) / 2);
    for (SegmentHits found : source.segments()) {
      Segment layer = source.shown(found);
      hits += layer == null ? found.count() : counter(layer).addAll(found);
    }
    return this;
  }

  private WindowSymbols counter(Segment segment) throws IOException {
    return new WindowSymbols(
        segment,
        window,
        (symbols, count) -> {
          lexicon.toIds(segment, symbols, count);
          tally().addAll(symbols, count);
        });
  }

  private Part countApart(SegmentHits found) throws IOException {
    Segment segment = source.shown(found);
    if (segment == null) {
      return new Part(null, new Tally(0), found.count());
    }
    Tally bySymbol = new Tally(segment.field().vocabularySize());
    return new Part(
        segment, bySymbol, new WindowSymbols(segment, window, bySymbol::addAll).addAll(found));
  }

  private Tally tally() throws IOException {
    if (tally == null) {
      tally = new Tally(lexicon.bound());
    }
    return tally;
  }

  /** Returns the number of hits so far. */
  public long hits() {
    return hits;
  }

  /** Streams every term so far with its count, in no particular order. */
  public void forEach(IOConsumer<Distribution.Entry> consumer) throws IOException {
    Tally counts = tally();
    for (int entry = 0, size = counts.size(); entry < size; entry++) {
      corpus.deadline().step();
      consumer.accept(new Distribution.Entry(lexicon.term(counts.key(entry)), counts.count(entry)));
    }
  }

  /** Returns the {@code limit} most frequent terms so far. */
  public Distribution top(int limit) throws IOException {
    Checks.atLeast("limit", limit, 0);
    Tally counts = tally();
    List<Distribution.Entry> top = new Ranking(counts, lexicon, corpus.deadline()).byCount(limit);
    return new Distribution(hits, counts.total(), counts.size(), top);
  }

  /** As {@link Hits#collocates}, for the hits so far. Frequencies are those of the whole corpus. */
  public List<Collocate> collocates(Collocate.Measure measure, long minCount, int limit)
      throws IOException {
    Objects.requireNonNull(measure, "measure");
    Checks.atLeast("minCount", minCount, 1);
    Checks.atLeast("limit", limit, 0);
    Tally counts = tally();
    boolean dice = measure == Collocate.Measure.LOG_DICE;
    long size = dice ? 0 : corpus.size();
    long width = (long) window.left() + window.right();
    return new Ranking(counts, lexicon, corpus.deadline())
        .byScore(
            (count, frequency) ->
                measure.score(count, frequency, hits, counts.total(), size, width),
            dice ? hits : -1,
            minCount,
            limit);
  }

  @Override
  public long ramBytesUsed() {
    return lexicon.ramBytesUsed() + (tally == null ? 0 : tally.ramBytesUsed());
  }
}
