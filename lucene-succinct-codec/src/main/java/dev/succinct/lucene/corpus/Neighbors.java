// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.corpus.segment.Best;
import dev.succinct.lucene.corpus.segment.HitWalk;
import dev.succinct.lucene.corpus.segment.Segment;
import dev.succinct.lucene.corpus.segment.SegmentHits;
import dev.succinct.lucene.corpus.segment.TermTally;
import dev.succinct.lucene.corpus.segment.TokenReader;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOConsumer;

/**
 * A tally of the terms around the hits in chosen documents, such as those that a collector is
 * given. A token counts once for each hit in whose window it stands.
 *
 * <p>Memory grows with the number of distinct terms. To charge it as it grows, read {@link
 * #ramBytesUsed} after each document or from the corpus's time-out. A call that times out may have
 * added part of a document. For one thread.
 */
public final class Neighbors implements Accountable {
  private final Corpus corpus;
  private final Hits source;
  private final int left;
  private final int right;
  private final TermTally tally = new TermTally();
  private long hits;
  private long tokens;

  Neighbors(Corpus corpus, Hits source, int left, int right) {
    this.corpus = corpus;
    this.source = source;
    this.left = left;
    this.right = right;
  }

  /** Adds the hits of a document, none if it is deleted, and returns their number. */
  public int add(int doc) throws IOException {
    SegmentHits found = source.ofLive(doc);
    if (found == null) {
      return 0;
    }
    Segment segment = found.segment();
    HitWalk walk = found.sharedWalk();
    walk.moveTo(doc - segment.docBase());
    return addDocument(segment, doc - segment.docBase(), walk, new TokenReader(segment));
  }

  Neighbors addAll() throws IOException {
    for (SegmentHits found : source.segments()) {
      HitWalk walk = found.sharedWalk();
      TokenReader reader = new TokenReader(found.segment());
      for (int doc = walk.advance(0); doc != NO_MORE_DOCS; doc = walk.nextDoc()) {
        addDocument(found.segment(), doc, walk, reader);
      }
    }
    return this;
  }

  private int addDocument(Segment segment, int doc, HitWalk walk, TokenReader reader)
      throws IOException {
    int added = 0;
    for (long offset = walk.next(); offset >= 0; offset = walk.next()) {
      long start = segment.field().position(offset);
      long end = start + source.phrase().length();
      if (left > 0) {
        addTokens(segment, reader.reset(doc, start - left, start));
      }
      if (right > 0) {
        addTokens(segment, reader.reset(doc, end, end + right));
      }
      added++;
    }
    hits += added;
    return added;
  }

  private void addTokens(Segment segment, TokenReader reader) throws IOException {
    while (reader.next()) {
      tally.add(segment, reader.symbol());
      tokens++;
    }
  }

  /** Returns the number of hits so far. */
  public long hits() {
    return hits;
  }

  /** Streams every term so far with its count, in no particular order. */
  public void forEach(IOConsumer<Distribution.Entry> consumer) throws IOException {
    for (int id = 0, size = tally.size(); id < size; id++) {
      corpus.deadline().step();
      consumer.accept(new Distribution.Entry(BytesRef.deepCopyOf(tally.term(id)), tally.count(id)));
    }
  }

  /** Returns the {@code limit} most frequent terms so far. */
  public Distribution top(int limit) throws IOException {
    Checks.atLeast("limit", limit, 0);
    Best<Distribution.Entry> best =
        new Best<>(
            Comparator.comparingLong(Distribution.Entry::count)
                .reversed()
                .thenComparing(Distribution.Entry::term),
            limit);
    forEach(best::offer);
    return new Distribution(hits, tokens, tally.size(), best.toList());
  }

  /** As {@link Hits#collocates}, for the hits so far. Frequencies are those of the whole corpus. */
  public List<Collocate> collocates(Collocate.Measure measure, long minCount, int limit)
      throws IOException {
    Objects.requireNonNull(measure, "measure");
    Checks.atLeast("minCount", minCount, 1);
    Checks.atLeast("limit", limit, 0);
    long size = corpus.size();
    long width = (long) left + right;
    Best<Collocate> best =
        new Best<>(
            Comparator.comparingDouble(Collocate::score).reversed().thenComparing(Collocate::term),
            limit);
    forEach(
        entry -> {
          long frequency = entry.count() < minCount ? 0 : frequency(entry.term());
          if (frequency > 0) {
            double score = measure.score(entry.count(), frequency, hits, tokens, size, width);
            best.offer(new Collocate(entry.term(), entry.count(), frequency, score));
          }
        });
    return best.toList();
  }

  private long frequency(BytesRef term) throws IOException {
    long frequency = 0;
    for (Segment segment : corpus.segments()) {
      frequency += segment.frequency(term);
    }
    return frequency;
  }

  @Override
  public long ramBytesUsed() {
    return tally.ramBytesUsed();
  }
}
