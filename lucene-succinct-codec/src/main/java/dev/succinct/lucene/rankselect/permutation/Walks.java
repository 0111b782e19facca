// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.rankselect.permutation;

import dev.succinct.lucene.bits.MonotoneArray;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.rankselect.permutation.hash.MonotoneHash;
import dev.succinct.lucene.sequence.encoding.SequenceCursor;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;

/**
 * Evaluates π<sup>-1</sup> for several arguments at once. For one thread.
 *
 * <p>The t-th evaluation of π is sure to reach the argument, so it is not made: a walk takes at
 * most t - 1 probes and one jump.
 *
 * <p>Either kind of step waits for two loads, one after the other: a probe for the symbol and then
 * its record in Z, a jump for the mark and then its target. Several walks take each step together,
 * so that the processor waits twice for all of them.
 */
final class Walks {
  /** One evaluation. */
  static class Walk {
    long block;

    /** The argument: a place in the block's sorted order. */
    int goal;

    /** Where the walk stands in the block, and in the end the result. */
    int key;

    private int blockLength;
    private boolean done;
    private long targetBit;
    private int symbol;
    private final MonotoneArray.Span marks = new MonotoneArray.Span();
    private final Groups.Group group = new Groups.Group();
  }

  private final PermutationIndex index;
  private final Shape shape;
  private final SequenceCursor sequence;
  private final Groups.Cursor groups;
  private final CycleShortcuts.Cursor marks;
  private final BitInput in;

  Walks(PermutationIndex index, Groups.Cursor groups, BitInput in, SequenceCursor sequence)
      throws IOException {
    this.index = index;
    this.shape = index.shape;
    this.sequence = sequence;
    this.groups = groups;
    this.in = shape.small() ? in.fork() : in;
    marks = index.shortcuts.new Cursor(in);
  }

  /** Finds the key of the first {@code count} walks, and leaves them in any order. */
  void run(Walk[] walks, int count) throws IOException {
    for (int k = 0; k < count; k++) {
      Walk walk = walks[k];
      walk.blockLength = shape.blockLength(walk.block);
      walk.done = false;
      moveTo(walk, walk.goal);
    }
    if (count == 1) {
      runAlone(walks[0]);
    } else {
      runTogether(walks, count);
    }
  }

  private void runAlone(Walk walk) throws IOException {
    boolean jumped = false;
    for (int step = 1; step <= shape.t() && !walk.done; step++) {
      if (!jumped || shape.small()) {
        requestSymbol(walk);
      }
      if (!jumped) {
        marks.locate(offset(walk), walk.marks);
      }
      sequence.fetch();
      in.fetch();
      if (!jumped && findMark(walk)) {
        jumped = true;
        jump(walk);
      } else if (jumped || step < shape.t()) {
        probe(walk);
        locateGroup(walk);
        in.fetch();
        advance(walk);
      }
    }
  }

  /** Each kind of load has a short loop of its own, so that the processor overlaps many. */
  private void runTogether(Walk[] walks, int count) throws IOException {
    // The walks that have jumped stand first, and then those that jump in this step.
    for (int step = 1, jumped = 0, open = count; step <= shape.t() && open > 0; step++) {
      int end = step < shape.t() ? count : jumped;
      for (int k = jumped; k < count; k++) {
        marks.locate(offset(walks[k]), walks[k].marks);
      }
      for (int k = 0; k < end; k++) {
        requestSymbol(walks[k]);
      }
      sequence.fetch();
      in.fetch();
      int jumping = jumped;
      for (int k = jumped; k < count; k++) {
        if (!walks[k].done && findMark(walks[k])) {
          ArrayUtil.swap(walks, k, jumping++);
        }
      }
      probe(walks, 0, jumped);
      probe(walks, jumping, end);
      in.fetch();
      open -= advance(walks, 0, jumped) + advance(walks, jumping, end);
      while (jumped < jumping) {
        jump(walks[jumped++]);
      }
    }
  }

  private void probe(Walk[] walks, int from, int to) throws IOException {
    for (int k = from; k < to; k++) {
      if (!walks[k].done) {
        probe(walks[k]);
      }
    }
    for (int k = from; k < to; k++) {
      locateGroup(walks[k]);
    }
  }

  /** Returns the number of walks that end. */
  private int advance(Walk[] walks, int from, int to) throws IOException {
    int ended = 0;
    for (int k = from; k < to; k++) {
      if (!walks[k].done) {
        advance(walks[k]);
        ended += walks[k].done ? 1 : 0;
      }
    }
    return ended;
  }

  private long offset(Walk walk) {
    return (walk.block << shape.blockShift()) + walk.key;
  }

  private void moveTo(Walk walk, int key) throws IOException {
    if (key < 0 || key >= walk.blockLength) {
      throw mismatch(walk);
    }
    walk.key = key;
  }

  private void requestSymbol(Walk walk) throws IOException {
    sequence.request(offset(walk));
    if (shape.small()) {
      in.request((index.hints.start() + offset(walk) * index.hints.width()) >>> 3);
    }
  }

  private boolean findMark(Walk walk) throws IOException {
    walk.targetBit = marks.findTarget(offset(walk), walk.marks);
    return walk.targetBit >= 0;
  }

  private void jump(Walk walk) throws IOException {
    moveTo(walk, marks.target(walk.targetBit));
  }

  private void probe(Walk walk) throws IOException {
    walk.symbol = sequence.access(offset(walk));
    if (walk.symbol < 0 || walk.symbol >= shape.alphabetSize()) {
      throw mismatch(walk);
    }
  }

  private void locateGroup(Walk walk) throws IOException {
    groups.locate(index.cells.group(walk.block, walk.symbol, walk.key), walk.group);
  }

  private void advance(Walk walk) throws IOException {
    int next = permute(walk);
    if (next == walk.goal) {
      walk.done = true;
    } else {
      moveTo(walk, next);
    }
  }

  private int permute(Walk walk) throws IOException {
    Groups.Group group = walk.group;
    groups.read(group);
    if (group.size == 1 && !shape.small()) {
      return group.start;
    } else if (group.size <= 0) {
      throw mismatch(walk);
    }
    int hint = shape.small() ? (int) index.hints.get(in, offset(walk)) : 0;
    MonotoneHash hash = index.cells.hash(walk.symbol);
    int place =
        hash.hash(
            groups.hashInput(group), group.hashBit, group.size, group.fieldWidth, walk.key, hint);
    if (place >= group.size) {
      throw mismatch(walk);
    }
    return group.start + place;
  }

  private IOException mismatch(Walk walk) {
    return in.corrupt("the index does not match the sequence in block " + walk.block);
  }
}
