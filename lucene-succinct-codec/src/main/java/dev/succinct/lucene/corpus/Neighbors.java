// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.corpus.segment.Lexicon;
import dev.succinct.lucene.corpus.segment.Segment;
import dev.succinct.lucene.corpus.segment.SegmentHits;
import dev.succinct.lucene.corpus.segment.Tally;
import dev.succinct.lucene.corpus.segment.Window;
import dev.succinct.lucene.corpus.segment.WindowTally;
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
  private final Corpus corpus;
  private final Hits source;
  private final Window window;
  private final Lexicon lexicon;

  /** The counts of the segment that documents were last added from, and of all before it. */
  private @Nullable WindowTally current;

  private @Nullable Tally byId;
  private long earlierHits;

  Neighbors(Corpus corpus, Hits source, Window window) {
    this.corpus = corpus;
    this.source = source;
    this.window = window;
    this.lexicon = corpus.lexicon();
  }

  /** Adds the hits of a document, none if it is deleted, and returns their number. */
  public int add(int doc) throws IOException {
    SegmentHits found = source.ofLive(doc);
    if (found == null) {
      return 0;
    }
    Segment segment = found.segment();
    if (current == null || !current.segment().equals(segment)) {
      flush();
      current = new WindowTally(segment, window);
    }
    return current.addDocument(doc - segment.docBase(), found.in(doc - segment.docBase()));
  }

  Neighbors addAll() throws IOException {
    List<WindowTally> tallies =
        corpus.workers().map(source.segments(), found -> WindowTally.of(found, window));
    byId = new Tally(lexicon.bound());
    byId.reserve(tallies.stream().mapToLong(tally -> tally.bySymbol().size()).sum() / 2);
    for (WindowTally tally : tallies) {
      flush();
      current = tally;
    }
    return this;
  }

  private void flush() throws IOException {
    if (current != null) {
      if (byId == null) {
        byId = new Tally(lexicon.bound());
      }
      lexicon.add(current.segment(), current.bySymbol(), byId);
      earlierHits += current.hits();
      current = null;
    }
  }

  private Tally tally() throws IOException {
    flush();
    return byId == null ? new Tally(0) : byId;
  }

  /** Returns the number of hits so far. */
  public long hits() {
    return earlierHits + (current == null ? 0 : current.hits());
  }

  /** Streams every term so far with its count, in no particular order. */
  public void forEach(IOConsumer<Distribution.Entry> consumer) throws IOException {
    Tally tally = tally();
    for (int entry = 0, size = tally.size(); entry < size; entry++) {
      corpus.deadline().step();
      consumer.accept(new Distribution.Entry(lexicon.term(tally.key(entry)), tally.count(entry)));
    }
  }

  /** Returns the {@code limit} most frequent terms so far. */
  public Distribution top(int limit) throws IOException {
    Checks.atLeast("limit", limit, 0);
    Tally tally = tally();
    List<Distribution.Entry> top = new Ranking(tally, lexicon, corpus.deadline()).byCount(limit);
    return new Distribution(hits(), tally.total(), tally.size(), top);
  }

  /** As {@link Hits#collocates}, for the hits so far. Frequencies are those of the whole corpus. */
  public List<Collocate> collocates(Collocate.Measure measure, long minCount, int limit)
      throws IOException {
    Objects.requireNonNull(measure, "measure");
    Checks.atLeast("minCount", minCount, 1);
    Checks.atLeast("limit", limit, 0);
    Tally tally = tally();
    boolean dice = measure == Collocate.Measure.LOG_DICE;
    long hits = hits();
    long size = dice ? 0 : corpus.size();
    long width = (long) window.left() + window.right();
    return new Ranking(tally, lexicon, corpus.deadline())
        .byScore(
            (count, frequency) -> measure.score(count, frequency, hits, tally.total(), size, width),
            dice ? hits : -1,
            minCount,
            limit);
  }

  @Override
  public long ramBytesUsed() {
    return lexicon.ramBytesUsed()
        + (byId == null ? 0 : byId.ramBytesUsed())
        + (current == null ? 0 : current.bySymbol().ramBytesUsed());
  }
}
