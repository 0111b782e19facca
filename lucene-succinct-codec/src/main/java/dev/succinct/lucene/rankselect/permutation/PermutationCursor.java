// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.rankselect.core.RankSelect;
import dev.succinct.lucene.rankselect.permutation.hash.MonotoneHash;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import java.util.Arrays;

/**
 * Answers queries on a {@link PermutationIndex}, up to {@value #BATCH} at a time. For one thread.
 */
final class PermutationCursor implements RankSelect {
  private static final int BATCH = 256;
  private static final float STEP_NANOS = 160;

  /** The most keys that the rank of a hash fetches. */
  private static final int MAX_FETCHES = 4;

  /**
   * A query under way. A hash that ranks asks for one key after another, which a batch must not
   * wait for. So the hash is run again from the start with each key that has come, until it misses
   * none.
   */
  private static final class Query extends Walks.Walk implements MonotoneHash.Keys {
    int symbol;

    /** The offset of a rank, or j of a select. */
    long argument;

    long answer;
    final Groups.Group firstGroup = new Groups.Group();
    final Groups.Group ownGroup = new Groups.Group();
    final int[] fetched = new int[MAX_FETCHES + 1];
    int known;
    int asked;

    @Override
    public int key(int rank) {
      if (asked == known) {
        goal = ownGroup.start + rank;
      }
      return asked++ < known ? fetched[asked - 1] : 0;
    }
  }

  private final Shape shape;
  private final Cells cells;
  private final SequenceCursor sequence;
  private final BitInput in;
  private final BlockCounts counts;
  private final Groups.Cursor groups;
  private final Walks walks;
  private Query[] queries = {};

  /** The queries that are not answered yet. */
  private Query[] open = queries;

  PermutationCursor(PermutationIndex index, BitInput in, SequenceCursor sequence)
      throws IOException {
    this.shape = index.shape;
    this.cells = index.cells;
    this.sequence = sequence;
    this.in = in;
    counts = new BlockCounts(index.blockCounts, shape.blocks(), in);
    groups = index.groups.new Cursor(in);
    walks = new Walks(index, groups, in, sequence);
  }

  @Override
  public long count(int symbol) throws IOException {
    return counts.before(symbol, shape.blocks());
  }

  @Override
  public long rank(int symbol, long i) throws IOException {
    reserve(1);
    ask(0, symbol, i);
    rank(1);
    return queries[0].answer;
  }

  @Override
  public long select(int symbol, long j) throws IOException {
    reserve(1);
    ask(0, symbol, j);
    select(1);
    return queries[0].answer;
  }

  @Override
  public void rank(int[] symbols, long[] offsets, int count) throws IOException {
    inBatches(false, symbols, offsets, count);
  }

  @Override
  public void select(int[] symbols, long[] js, int count) throws IOException {
    inBatches(true, symbols, js, count);
  }

  private void inBatches(boolean select, int[] symbols, long[] arguments, int count)
      throws IOException {
    reserve(Math.min(BATCH, count));
    for (int from = 0, size; from < count; from += size) {
      size = Math.min(BATCH, count - from);
      for (int k = 0; k < size; k++) {
        ask(k, symbols[from + k], arguments[from + k]);
      }
      if (select) {
        select(size);
      } else {
        rank(size);
      }
      for (int k = 0; k < size; k++) {
        arguments[from + k] = queries[k].answer;
      }
    }
  }

  private void reserve(int size) {
    if (queries.length < size) {
      queries = new Query[size];
      Arrays.setAll(queries, k -> new Query());
      open = new Query[size];
    }
  }

  private void ask(int k, int symbol, long argument) {
    queries[k].symbol = symbol;
    queries[k].argument = argument;
  }

  private void select(int size) throws IOException {
    for (int k = 0; k < size; k++) {
      counts.request(queries[k].symbol, 0);
    }
    in.fetch();
    // With one block, the counts also tell where a symbol starts in the sorted order.
    boolean oneBlock = shape.blocks() == 1;
    int count = 0;
    for (int k = 0; k < size; k++) {
      Query query = queries[k];
      long j = query.argument;
      query.answer = -1;
      query.block = j < 1 || j > shape.length() ? -1 : counts.blockOf(query.symbol, j);
      if (query.block >= 0) {
        query.goal = (int) (j - 1 - counts.before(query.symbol, query.block));
        if (oneBlock) {
          query.goal += (int) counts.below(query.symbol);
        } else {
          groups.locate(cells.group(query.block, query.symbol, 0), query.firstGroup);
        }
        open[count++] = query;
      }
    }
    in.fetch();
    for (int k = 0; k < count && !oneBlock; k++) {
      groups.read(open[k].firstGroup);
      open[k].goal += open[k].firstGroup.start;
    }
    walks.run(open, count);
    for (int k = 0; k < count; k++) {
      open[k].answer = (open[k].block << shape.blockShift()) + open[k].key;
    }
  }

  /** Returns the offset of a rank, counted from the start of its block. */
  private int value(Query query) {
    return (int) query.argument & ((1 << shape.blockShift()) - 1);
  }

  private void rank(int size) throws IOException {
    int count = 0;
    for (int k = 0; k < size; k++) {
      Query query = queries[k];
      if (query.argument == shape.length()) {
        query.answer = count(query.symbol);
      } else {
        query.block = query.argument >>> shape.blockShift();
        groups.locate(cells.group(query.block, query.symbol, 0), query.firstGroup);
        groups.locate(cells.group(query.block, query.symbol, value(query)), query.ownGroup);
        if (query.block > 0) {
          counts.request(query.symbol, query.block);
        }
        open[count++] = query;
      }
    }
    in.fetch();
    for (count = rankCells(count); count > 0; count = rankInGroups(count)) {
      if (open[0].known > MAX_FETCHES) {
        throw in.corrupt("a hash in block " + open[0].block + " asks for too many keys");
      }
    }
  }

  /** Counts the keys before each query's cell, and returns how many queries that leaves open. */
  private int rankCells(int count) throws IOException {
    int left = 0;
    for (int k = 0; k < count; k++) {
      Query query = open[k];
      groups.read(query.firstGroup);
      groups.read(query.ownGroup);
      int inBlock =
          (query.ownGroup.start - query.firstGroup.start) & ((1 << shape.blockShift()) - 1);
      query.answer = counts.before(query.symbol, query.block) + inBlock;
      query.known = 0;
      if (query.ownGroup.size > 0 && (value(query) & ((1 << cells.shift(query.symbol)) - 1)) != 0) {
        open[left++] = query;
      }
    }
    return left;
  }

  /** Runs each query's hash, fetches the keys that were missed, and returns their number. */
  private int rankInGroups(int count) throws IOException {
    int left = 0;
    for (int k = 0; k < count; k++) {
      Query query = open[k];
      Groups.Group group = query.ownGroup;
      query.asked = 0;
      int rank =
          cells
              .hash(query.symbol)
              .rank(
                  groups.hashInput(group),
                  group.hashBit,
                  group.size,
                  group.fieldWidth,
                  value(query),
                  query);
      if (query.asked > query.known) {
        open[left++] = query;
      } else {
        query.answer += rank;
      }
    }
    walks.run(open, left);
    for (int k = 0; k < left; k++) {
      open[k].fetched[open[k].known++] = open[k].key;
    }
    return left;
  }

  @Override
  public float selectCost() {
    return 2 * STEP_NANOS + shape.t() * (STEP_NANOS + sequence.accessCost());
  }
}
