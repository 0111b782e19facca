// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.match.Progress;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Program} from 64 starts at once. Each state holds the mask of the starts that have
 * reached it, and a step takes one more position for all of them: an AND with the state's
 * condition. Nothing is tried twice, so a word costs at most its longest attempt times the states.
 */
final class ProgramFinder extends Finder {
  /** What the step of one state costs, in tokens scanned. */
  private static final int STEP = 128;

  private static final int STEPS_A_REPORT = 64;

  /** Attempts up to this length are not worth stopping at the end of their document. */
  private static final int UNCHECKED = 8;

  private final Positions positions;
  private final Progress progress;
  private final int entry;
  private final int unchecked;
  private final Program.State[] states;
  private final Positions.Condition[] conditions;

  /**
   * For the first position of a match and for the others; null if there are no spans to stay in.
   */
  private final Positions.@Nullable Condition covered;

  private final Positions.@Nullable Condition continued;

  /** Where a match may begin or end without a token; null if every state takes a token anyway. */
  private final Positions.@Nullable Condition spanEdges;

  /** By state: the starts that have reached it in this step, if its stamp is this step's. */
  private final long[] reached;

  private final long[] stamps;
  private long stamp;

  /** The states that wait for a position, and what the last step made of them. */
  private final int[] waiting;

  private int waitingCount;
  private final int[] targets;
  private final long[] moved;
  private long accepted;
  private int unreported;

  /**
   * Runs a program; unless {@code exact}, a flat plan may get matches that leave their document.
   */
  ProgramFinder(Program program, Positions positions, boolean exact, Progress progress) {
    this.positions = positions;
    this.progress = progress;
    entry = program.entry;
    states = program.states;
    conditions = new Positions.Condition[program.checks.size()];
    for (int k = 0; k < conditions.length; k++) {
      conditions[k] = positions.taking(program.checks.get(k));
    }
    covered = program.covered == null ? null : positions.condition(program.covered);
    continued = program.continued == null ? null : positions.condition(program.continued);
    spanEdges =
        program.spanEdges == null || positions.isFlat()
            ? null
            : positions.condition(program.spanEdges);
    unchecked = !positions.isFlat() ? Integer.MAX_VALUE : exact ? 1 : UNCHECKED;
    reached = new long[states.length];
    stamps = new long[states.length];
    waiting = new int[states.length];
    targets = new int[states.length];
    moved = new long[states.length];
  }

  @Override
  void find(long base, long starts) throws IOException {
    size = 0;
    beginStep();
    reach(entry, base, false, atEdge(base, starts));
    for (int length = 1; waitingCount > 0; length++) {
      long at = base + length - 1;
      Positions.Condition inside = length == 1 ? covered : continued;
      int count = 0;
      for (int k = 0; k < waitingCount; k++) {
        Program.State state = states[waiting[k]];
        long taken = conditions[state.operand()].among(at, reached[waiting[k]]);
        taken = length > unchecked ? positions.sameDocument(at, taken) : taken;
        moved[count] = inside == null || taken == 0 ? taken : inside.among(at, taken);
        targets[count] = state.next();
        count += moved[count] == 0 ? 0 : 1;
      }
      unreported += waitingCount;
      if (unreported >= STEPS_A_REPORT) {
        int steps = unreported;
        unreported = 0;
        progress.visited((long) STEP * steps);
      }
      beginStep();
      for (int k = 0; k < count; k++) {
        reach(targets[k], at + 1, true, moved[k]);
      }
      add(length, atEdge(at, accepted));
    }
  }

  private void beginStep() {
    stamp++;
    waitingCount = 0;
    accepted = 0;
  }

  /** Returns those of some positions at which a match may begin or end. */
  private long atEdge(long from, long wanted) throws IOException {
    if (spanEdges == null || wanted == 0) {
      return wanted;
    }
    long tokens = positions.withToken(from, wanted);
    return tokens == wanted ? tokens : tokens | spanEdges.among(from, wanted ^ tokens);
  }

  /** Leads some starts into a state, and on through all that take no position. */
  private void reach(int first, long next, boolean begun, long starts) throws IOException {
    long fresh = starts;
    for (int id = first; fresh != 0; id = states[id].next()) {
      long before = stamps[id] == stamp ? reached[id] : 0;
      fresh &= ~before;
      if (fresh == 0) {
        return;
      }
      stamps[id] = stamp;
      reached[id] = before | fresh;
      Program.Kind kind = states[id].kind();
      if (kind == Program.Kind.TAKE) {
        if (before == 0) {
          waiting[waitingCount++] = id;
        }
        return;
      } else if (kind == Program.Kind.ACCEPT) {
        accepted |= fresh;
        return;
      } else if (kind == Program.Kind.FORK) {
        reach(states[id].operand(), next, begun, fresh);
      } else {
        boolean back = kind == Program.Kind.LOOK_BACK;
        fresh = conditions[states[id].operand()].among(back ? next - 1 : next, fresh);
        // A look out of the match must not be one out of the document.
        fresh = back == begun ? fresh : positions.sameDocument(next, fresh);
      }
    }
  }
}
