// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.pattern.syntax.Formula;
import dev.succinct.lucene.pattern.syntax.Literal;
import dev.succinct.lucene.pattern.syntax.Marks;
import dev.succinct.lucene.pattern.syntax.Node;
import dev.succinct.lucene.pattern.syntax.Regex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A test that holds at some position of every match, or just beside it.
 *
 * <p>That position is the match's start plus a <em>way</em> plus a <em>slack</em>. Ways add up
 * along the pattern, so their difference bounds the distance of two requirements more tightly than
 * their distances from the start would.
 *
 * @param test what must hold
 * @param way the range of positions before the part of the pattern that requires it
 * @param slack the range of its place in that part
 * @param taken whether the position is sure to be one of the match
 * @param leading how many of the pattern's formulas, in order, can hold before it
 */
record Requirement(Formula.Test test, Range way, Range slack, boolean taken, int leading) {
  /** The order in which to look requirements up. */
  static final Comparator<Requirement> MOST_PROMISING =
      (a, b) -> Integer.compare(b.promise(), a.promise());

  /** The numbers from {@code least} to {@code most}, of which large ones stand for no bound. */
  record Range(long least, long most) {
    static final Range ZERO = new Range(0, 0);

    Range plus(Range other) {
      return new Range(least + other.least, most + other.most);
    }

    boolean isBounded() {
      return least > -Node.UNBOUNDED / 2 && most < Node.UNBOUNDED / 2;
    }
  }

  /** Returns the range of distances from the start of a match. */
  Range distance() {
    return way.plus(slack);
  }

  /** Returns the range of distances from another requirement's position to this one's. */
  Range from(Requirement other) {
    long a = way.least() - other.way.least();
    long b = way.most() - other.way.most();
    return new Range(
        Math.min(a, b) + slack.least() - other.slack.most(),
        Math.max(a, b) + slack.most() - other.slack.least());
  }

  /** Returns the requirements of a pattern, and adds the formulas of its positions to a list. */
  static List<Requirement> of(Node node, List<Formula> formulas) {
    List<Requirement> found = new ArrayList<>();
    collect(node, Range.ZERO, formulas, found);
    return found;
  }

  private static void collect(
      Node node, Range way, List<Formula> formulas, List<Requirement> found) {
    switch (node) {
      case Node.One one -> {
        for (Formula.Test test : tests(one.formula())) {
          found.add(new Requirement(test, way, Range.ZERO, true, formulas.size()));
        }
        formulas.add(one.formula());
      }
      case Node.Edge edge -> {
        Range slack = edge.after() ? new Range(-1, -1) : Range.ZERO;
        found.add(new Requirement(edge.test(), way, slack, false, formulas.size()));
      }
      case Node.Span span -> {
        found.add(
            new Requirement(Marks.starts(span.name()), way, Range.ZERO, true, formulas.size()));
        formulas.add(Marks.covers(span.name()));
      }
      case Node.Sequence sequence -> {
        Range before = way;
        for (Node part : sequence.parts()) {
          collect(part, before, formulas, found);
          before = before.plus(new Range(part.minLength(), part.maxLength()));
        }
      }
      case Node.Choice choice -> unite(choice, way, formulas, found);
      case Node.Repeat repeat ->
          collect(repeat.body(), way, formulas, repeat.min() > 0 ? found : new ArrayList<>());
      case Node.Filter filter -> {
        collect(filter.kept(), way, formulas, found);
        if (!filter.within() && !filter.negated()) {
          Range anywhere = new Range(0, filter.kept().maxLength() - 1);
          for (Requirement inner : of(filter.other(), new ArrayList<>())) {
            if (inner.taken) {
              found.add(new Requirement(inner.test, Range.ZERO, anywhere, true, formulas.size()));
            }
          }
        }
      }
    }
  }

  /** A choice requires, of each layer that all branches test, one of their tests. */
  private static void unite(
      Node.Choice choice, Range way, List<Formula> formulas, List<Requirement> found) {
    List<List<Requirement>> branches =
        choice.branches().stream().map(branch -> of(branch, formulas)).toList();
    for (String layer : branches.getFirst().stream().map(r -> r.test.layer()).distinct().toList()) {
      List<Requirement> chosen =
          branches.stream()
              .flatMap(
                  branch ->
                      branch.stream()
                          .filter(r -> r.test.layer().equals(layer))
                          .max(Comparator.comparingInt(Requirement::promise))
                          .stream())
              .toList();
      if (chosen.size() == branches.size()) {
        Range slack =
            new Range(
                chosen.stream().mapToLong(r -> r.distance().least()).min().orElseThrow(),
                chosen.stream().mapToLong(r -> r.distance().most()).max().orElseThrow());
        Formula any = Formula.or(chosen.stream().map(Requirement::test).toList());
        boolean taken = chosen.stream().allMatch(Requirement::taken);
        found.add(new Requirement((Formula.Test) any, way, slack, taken, formulas.size()));
      }
    }
  }

  /** Guesses how cheap the test is to look up and how rare, knowing no segment: long words are. */
  private int promise() {
    int least = Integer.MAX_VALUE;
    for (Regex regex : test.anyOf()) {
      least = regex.literals().isEmpty() ? Math.min(least, regex.share() < 0.01 ? 1 : 0) : least;
      for (Literal literal : regex.literals()) {
        least =
            Math.min(
                least, literal.openStart ? 0 : literal.openEnd ? 2 : 2 + literal.text.length());
      }
    }
    return least;
  }

  /** Returns tests that hold wherever a formula does. */
  private static List<Formula.Test> tests(Formula formula) {
    return switch (formula) {
      case Formula.Test test -> List.of(test);
      case Formula.Not not -> List.of();
      case Formula.And and -> and.parts().stream().flatMap(part -> tests(part).stream()).toList();
      case Formula.Or or -> {
        List<Formula.Test> firsts =
            or.parts().stream().flatMap(part -> tests(part).stream().limit(1)).toList();
        yield firsts.size() == or.parts().size() && Formula.or(firsts) instanceof Formula.Test any
            ? List.of(any)
            : List.of();
      }
    };
  }
}
