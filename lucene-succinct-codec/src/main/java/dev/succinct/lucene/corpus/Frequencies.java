// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.corpus.segment.Best;
import dev.succinct.lucene.corpus.segment.Deadline;
import dev.succinct.lucene.corpus.segment.FormTable;
import dev.succinct.lucene.corpus.segment.Forms;
import dev.succinct.lucene.corpus.segment.Lexicon;
import dev.succinct.lucene.corpus.segment.SegmentHits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.LongHeap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the most frequent forms of some hits, exactly and in bounded memory.
 *
 * <p>If the forms overflow their table, the first pass goes on to count only <em>buckets</em> of
 * them, by hash. No form is more frequent than its bucket. So further passes tell apart the forms
 * of the fullest buckets, as many as fit, until the buckets that are left cannot change the list.
 * On text, one such pass is enough unless the list reaches down to rare forms.
 */
final class Frequencies {
  /** With this many ints for forms, all of the work takes about 32 MB. */
  static final int CAPACITY = 1 << 22;

  private static final Comparator<Token> BY_PLACE =
      Comparator.comparingInt(Token::position).thenComparing(Token::term);

  private final Hits hits;
  private final int capacity;
  private final long size;
  private final Lexicon lexicon;
  private final Deadline deadline;
  private final FormTable table;

  /** The hits in each bucket, of which the highest int stands for any more. */
  private int[] buckets = new int[0];

  /** Where the forms go, and the least count that is still of use there. */
  private IOConsumer<FrequencyList.Entry> consumer = entry -> {};

  private long least = 1;
  private int limit = Integer.MAX_VALUE;
  private long total;
  private boolean full;

  Frequencies(Hits hits, long size, int capacity) {
    this.hits = hits;
    this.size = size;
    this.capacity = capacity;
    lexicon = hits.corpus().lexicons().current();
    deadline = hits.corpus().deadline();
    table = new FormTable();
  }

  private static int compare(FrequencyList.Entry a, FrequencyList.Entry b) {
    int order = Long.compare(b.count(), a.count());
    for (int k = 0; order == 0 && k < Math.min(a.tokens().size(), b.tokens().size()); k++) {
      order = BY_PLACE.compare(a.tokens().get(k), b.tokens().get(k));
    }
    order = order != 0 ? order : Integer.compare(a.tokens().size(), b.tokens().size());
    return order != 0 ? order : Integer.compare(a.length(), b.length());
  }

  FrequencyList top(int count) throws IOException {
    Best<FrequencyList.Entry> best = new Best<>(Frequencies::compare, count);
    limit = count;
    long distinct =
        forEach(
            entry -> {
              best.offer(entry);
              FrequencyList.Entry last = best.cutOff();
              least = last == null ? least : Math.max(least, last.count());
            });
    return new FrequencyList(total, size, distinct, best.toList());
  }

  /** Hands on the forms that are of use, and returns the number of all if that is known, or -1. */
  long forEach(IOConsumer<FrequencyList.Entry> target) throws IOException {
    consumer = target;
    pass(this::countFirst);
    return full ? searchBuckets() : offerTable();
  }

  private void pass(Forms.Sink sink) throws IOException {
    for (SegmentHits found : hits.segments()) {
      new Forms(hits.shown(found), lexicon, sink).addAll(found);
    }
  }

  private void countFirst(int[] form, int length, int hash) throws IOException {
    total++;
    if (full) {
      addToBucket(hash, 1);
    } else if (!table.add(form, length, hash, capacity)) {
      full = true;
      buckets = new int[Integer.highestOneBit(capacity / 2)];
      table.forEach((pool, from, to, known, count) -> addToBucket(known, count));
      addToBucket(hash, 1);
    }
  }

  private void addToBucket(int hash, long count) {
    int bucket = hash & (buckets.length - 1);
    buckets[bucket] = (int) Math.min(Integer.MAX_VALUE, buckets[bucket] + count);
  }

  /** Returns the number of forms, or -1 if some buckets were left. */
  private long searchBuckets() throws IOException {
    int step = (int) Math.max(1, table.size() / (total / buckets.length + 2));
    long distinct = 0;
    for (FixedBitSet chosen; (chosen = fullest(step)) != null; ) {
      if (tellApart(chosen, step == 1 ? Integer.MAX_VALUE : capacity)) {
        distinct += offerTable();
        for (int bucket = 0; bucket < buckets.length; bucket++) {
          buckets[bucket] = chosen.get(bucket) ? 0 : buckets[bucket];
        }
      } else {
        step /= 2;
      }
    }
    return Arrays.stream(buckets).allMatch(count -> count == 0) ? distinct : -1;
  }

  /** Returns up to so many of the buckets that can still change the list, or null if none can. */
  private @Nullable FixedBitSet fullest(int count) {
    long fewest = Math.min(least, Integer.MAX_VALUE);
    LongHeap fullest = new LongHeap(count);
    for (int bucket = 0; bucket < buckets.length && limit > 0; bucket++) {
      if (buckets[bucket] >= fewest) {
        fullest.insertWithOverflow((long) buckets[bucket] << Integer.SIZE | bucket);
      }
    }
    FixedBitSet chosen = new FixedBitSet(buckets.length);
    for (int k = 1; k <= fullest.size(); k++) {
      chosen.set((int) fullest.get(k));
    }
    return fullest.size() == 0 ? null : chosen;
  }

  /** Counts the forms of some buckets, and returns whether they all had room. */
  private boolean tellApart(FixedBitSet chosen, int room) throws IOException {
    table.clear();
    full = false;
    pass(
        (form, length, hash) -> {
          if (!full && chosen.get(hash & (buckets.length - 1))) {
            full = !table.add(form, length, hash, room);
          }
        });
    return !full;
  }

  /** Decodes the forms that may reach the list, and returns the number of all. */
  private int offerTable() throws IOException {
    if (limit > 0 && table.size() > 0) {
      if (limit < table.size()) {
        LongHeap highest = new LongHeap(limit);
        table.forEach((pool, from, to, hash, count) -> highest.insertWithOverflow(count));
        least = Math.max(highest.top(), least);
      }
      table.forEach(
          (pool, from, to, hash, count) -> {
            if (count >= least) {
              consumer.accept(entry(pool, from, to, count));
            }
          });
    }
    return table.size();
  }

  private FrequencyList.Entry entry(int[] form, int from, int to, long count) throws IOException {
    List<Token> tokens = new ArrayList<>(to - from);
    int position = 0;
    for (int k = from; k < to; k++) {
      deadline.step();
      if (form[k] < 0) {
        position += ~form[k] - 1;
      } else {
        tokens.add(new Token(lexicon.term(form[k]), position++, -1, -1));
      }
    }
    return new FrequencyList.Entry(tokens, position, count, 1e6 * count / size);
  }
}
