// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern.syntax;

import java.util.List;

/** A part of a pattern, which matches ranges of positions. */
public sealed interface Node {
  /** A length or a number of repeats that has no bound. Sums of a pattern's lengths fit a long. */
  long UNBOUNDED = 1L << 32;

  /** One position at which a formula holds. */
  record One(Formula formula) implements Node {}

  /** No position, but the place before one at which a test holds, or {@code after} one. */
  record Edge(Formula.Test test, boolean after) implements Node {}

  /** A whole span, such as a sentence. */
  record Span(String name) implements Node {}

  /** Each part after the other. */
  record Sequence(List<Node> parts) implements Node {}

  /** Any of the branches. */
  record Choice(List<Node> branches) implements Node {}

  /** From {@code min} to {@code max} matches of a body in a row. */
  record Repeat(Node body, int min, long max) implements Node {}

  /**
   * The matches of {@code kept} that lie {@code within} one of {@code other}, or else contain one;
   * or if {@code negated} the rest. Only another filter has a filter as a part.
   */
  record Filter(Node kept, boolean within, boolean negated, Node other) implements Node {}

  /** Returns the fewest positions that a match can have. */
  default long minLength() {
    return switch (this) {
      case One one -> 1;
      case Edge edge -> 0;
      case Span span -> 1;
      case Sequence sequence -> sequence.parts().stream().mapToLong(Node::minLength).sum();
      case Choice choice -> choice.branches().stream().mapToLong(Node::minLength).min().orElse(0);
      case Repeat repeat -> repeat.min() * repeat.body().minLength();
      case Filter filter -> filter.kept().minLength();
    };
  }

  /** Returns the most, or {@link #UNBOUNDED}. */
  default long maxLength() {
    long most =
        switch (this) {
          case One one -> 1;
          case Edge edge -> 0;
          case Span span -> UNBOUNDED;
          case Sequence sequence -> sequence.parts().stream().mapToLong(Node::maxLength).sum();
          case Choice choice ->
              choice.branches().stream().mapToLong(Node::maxLength).max().orElse(0);
          case Repeat repeat -> {
            long body = repeat.body().maxLength();
            yield body == UNBOUNDED && repeat.max() > 0 ? body : body * repeat.max();
          }
          case Filter filter -> filter.kept().maxLength();
        };
    return Math.min(most, UNBOUNDED);
  }
}
