// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.pattern.syntax.Formula;
import dev.succinct.lucene.pattern.syntax.Marks;
import dev.succinct.lucene.pattern.syntax.Node;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A pattern without filters as Thompson's automaton: states that take a position, states that look
 * at one, and forks. Counted repeats are written out. Immutable.
 */
final class Program {
  /** What a state does. */
  enum Kind {
    /** Takes a position at which its formula holds. */
    TAKE,
    /** Goes on if its formula holds at the next position. */
    LOOK_AHEAD,
    /** Goes on if it holds at the last one. */
    LOOK_BACK,
    FORK,
    ACCEPT
  }

  /** A state. Only a fork has an {@code other}, and it has no formula to speak of. */
  record State(Kind kind, Formula formula, int next, int other) {}

  final List<State> states = new ArrayList<>();
  final int entry;

  /** The spans that are matched whole. A match may begin and end at their edges without a token. */
  final Set<String> wholeSpans = new LinkedHashSet<>();

  /** The spans that a match must not leave. */
  final List<String> inside;

  Program(Node pattern, List<String> inside) {
    this.inside = inside;
    entry = compile(pattern, add(Kind.ACCEPT, Formula.ANY, -1, -1));
  }

  private int add(Kind kind, Formula formula, int next, int other) {
    states.add(new State(kind, formula, next, other));
    return states.size() - 1;
  }

  /** Returns the state from which a match of a node leads to {@code next}. */
  private int compile(Node node, int next) {
    return switch (node) {
      case Node.One one -> add(Kind.TAKE, one.formula(), next, -1);
      case Node.Edge edge ->
          add(edge.after() ? Kind.LOOK_BACK : Kind.LOOK_AHEAD, edge.test(), next, -1);
      case Node.Span span -> {
        wholeSpans.add(span.name());
        yield compile(Marks.whole(span.name()), next);
      }
      case Node.Sequence sequence -> {
        int first = next;
        for (Node part : sequence.parts().reversed()) {
          first = compile(part, first);
        }
        yield first;
      }
      case Node.Choice choice -> {
        int first = -1;
        for (Node branch : choice.branches()) {
          int start = compile(branch, next);
          first = first < 0 ? start : add(Kind.FORK, Formula.ANY, first, start);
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
      int loop = add(Kind.FORK, Formula.ANY, -1, -1);
      int body = compile(repeat.body(), loop);
      states.set(loop, new State(Kind.FORK, Formula.ANY, next, body));
      first = required-- > 0 ? body : loop;
    } else {
      // x{0,3} is (x (x x?)?)?, so that few states are alive at a time.
      for (long optional = repeat.max() - required; optional > 0; optional--) {
        first = add(Kind.FORK, Formula.ANY, next, compile(repeat.body(), first));
      }
    }
    for (; required > 0; required--) {
      first = compile(repeat.body(), first);
    }
    return first;
  }
}
