// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.pattern.syntax.Formula;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A {@link Formula} whose tests are numbered, so that a segment finds its own by an index. */
final class Check {
  /** What a check does with its test or its parts. */
  enum Kind {
    TEST,
    NOT,
    AND,
    OR
  }

  final Kind kind;

  /** The number of the test, if it is one. */
  final int test;

  final Check[] parts;
  final boolean holdsAtAHole;

  private Check(Kind kind, int test, Check[] parts, Formula formula) {
    this.kind = kind;
    this.test = test;
    this.parts = parts;
    holdsAtAHole = formula.holdsAtAHole();
  }

  /** Numbers the tests of a pattern; equal ones get one number. */
  static final class Tests {
    private static final Check[] NO_PARTS = {};

    final List<Formula.Test> all = new ArrayList<>();
    private final Map<Formula.Test, Integer> numbers = new HashMap<>();

    int number(Formula.Test test) {
      Integer known = numbers.putIfAbsent(test, all.size());
      if (known == null) {
        all.add(test);
      }
      return known == null ? all.size() - 1 : known;
    }

    Check check(Formula formula) {
      return switch (formula) {
        case Formula.Test test -> new Check(Kind.TEST, number(test), NO_PARTS, formula);
        case Formula.Not not -> of(Kind.NOT, List.of(not.inner()), formula);
        case Formula.And and -> of(Kind.AND, and.parts(), formula);
        case Formula.Or or -> of(Kind.OR, or.parts(), formula);
      };
    }

    private Check of(Kind kind, List<Formula> formulas, Formula whole) {
      Check[] parts = new Check[formulas.size()];
      for (int k = 0; k < parts.length; k++) {
        parts[k] = check(formulas.get(k));
      }
      return parts.length == 1 && kind != Kind.NOT ? parts[0] : new Check(kind, -1, parts, whole);
    }
  }
}
