// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.pattern.syntax.Formula;
import dev.succinct.lucene.pattern.syntax.Marks;
import dev.succinct.lucene.pattern.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A pattern without filters as Thompson's automaton: states that take a position, states that look
 * at one, and forks. Counted repeats are written out. Immutable.
 */
final class Program {
  /** What a state does. */
  enum Kind {
    /** Takes a position at which its check holds. */
    TAKE,
    /** Goes on if its check holds at the next position. */
    LOOK_AHEAD,
    /** Goes on if it holds at the last one. */
    LOOK_BACK,
    FORK,
    ACCEPT
  }

  /**
   * A state.
   *
   * @param operand the number of its check, or for a fork the other next state
   */
  record State(Kind kind, int next, int operand) {}

  final State[] states;
  final int entry;
  final List<Check> checks = new ArrayList<>();

  /** What holds at a match's first position and at its others; null without spans to stay in. */
  final @Nullable Check covered;

  final @Nullable Check continued;

  /** Where a match may begin or end without a token; null if every state takes a token anyway. */
  final @Nullable Check spanEdges;

  private final Check.Tests tests;
  private final List<State> made = new ArrayList<>();
  private final List<Formula> formulas = new ArrayList<>();
  private final List<Formula> edges = new ArrayList<>();
  private boolean loose;

  /** Compiles a pattern whose matches must not leave some spans. */
  Program(Node pattern, List<String> inside, Check.Tests tests) {
    this.tests = tests;
    entry = compile(pattern, add(Kind.ACCEPT, -1, -1));
    states = made.toArray(new State[0]);
    covered = all(inside, Marks::covers, tests);
    continued = all(inside, Marks::continues, tests);
    spanEdges = loose ? tests.check(new Formula.Or(edges)) : null;
  }

  private static @Nullable Check all(
      List<String> spans, Function<String, Formula> test, Check.Tests tests) {
    return spans.isEmpty() ? null : tests.check(new Formula.And(spans.stream().map(test).toList()));
  }

  private int add(Kind kind, int next, int operand) {
    made.add(new State(kind, next, operand));
    return made.size() - 1;
  }

  /** The copies of a repeat have the same formulas, and so share their checks. */
  @SuppressWarnings("ReferenceEquality")
  private int add(Kind kind, int next, Formula formula) {
    int check = formulas.size() - 1;
    while (check >= 0 && formulas.get(check) != formula) {
      check--;
    }
    if (check < 0) {
      check = formulas.size();
      formulas.add(formula);
      checks.add(tests.check(formula));
    }
    loose |= checks.get(check).holdsAtAHole;
    return add(kind, next, check);
  }

  /** Returns the state from which a match of a node leads to {@code next}. */
  private int compile(Node node, int next) {
    return switch (node) {
      case Node.One one -> add(Kind.TAKE, next, one.formula());
      case Node.Edge edge ->
          add(edge.after() ? Kind.LOOK_BACK : Kind.LOOK_AHEAD, next, edge.test());
      case Node.Span span -> {
        loose = true;
        if (!edges.contains(Marks.starts(span.name()))) {
          edges.addAll(List.of(Marks.starts(span.name()), Marks.ends(span.name())));
        }
        yield compile(Marks.whole(span.name()), next);
      }
      case Node.Sequence sequence -> {
        int first = next;
        for (int k = sequence.parts().size() - 1; k >= 0; k--) {
          first = compile(sequence.parts().get(k), first);
        }
        yield first;
      }
      case Node.Choice choice -> {
        int first = -1;
        for (Node branch : choice.branches()) {
          int start = compile(branch, next);
          first = first < 0 ? start : add(Kind.FORK, first, start);
        }
        yield first;
      }
      case Node.Repeat repeat -> repeat(repeat, next);
      case Node.Filter filter -> throw new AssertionError("the parser lets no filter in here");
    };
  }

  private int repeat(Node.Repeat repeat, int next) {
    int first = next;
    int required = repeat.min();
    if (repeat.max() == Node.UNBOUNDED) {
      int loop = add(Kind.FORK, -1, -1);
      int body = compile(repeat.body(), loop);
      made.set(loop, new State(Kind.FORK, next, body));
      first = required-- > 0 ? body : loop;
    } else {
      // x{0,3} is (x (x x?)?)?, so that few states are alive at a time.
      for (long optional = repeat.max() - required; optional > 0; optional--) {
        first = add(Kind.FORK, next, compile(repeat.body(), first));
      }
    }
    for (; required > 0; required--) {
      first = compile(repeat.body(), first);
    }
    return first;
  }
}
