// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A condition on one position. */
public sealed interface Formula {
  /** Holds everywhere. */
  Formula ANY = new And(List.of());

  /** Returns whether the formula holds at a position that has no token. */
  boolean holdsAtAHole();

  /** Holds if a token of the layer fits one of the expressions. */
  record Test(String layer, List<Regex> anyOf) implements Formula {
    @Override
    public boolean holdsAtAHole() {
      return false;
    }
  }

  /** Holds where another does not. */
  record Not(Formula inner) implements Formula {
    @Override
    public boolean holdsAtAHole() {
      return !inner.holdsAtAHole();
    }
  }

  /** Holds where all parts do. */
  record And(List<Formula> parts) implements Formula {
    @Override
    public boolean holdsAtAHole() {
      return parts.stream().allMatch(Formula::holdsAtAHole);
    }
  }

  /** Holds where any part does. */
  record Or(List<Formula> parts) implements Formula {
    @Override
    public boolean holdsAtAHole() {
      return parts.stream().anyMatch(Formula::holdsAtAHole);
    }
  }

  /** Returns the negation of a formula. */
  static Formula not(Formula inner) {
    return inner instanceof Not twice ? twice.inner() : new Not(inner);
  }

  /** Returns the disjunction of formulas, with one test for each layer. */
  static Formula or(List<? extends Formula> parts) {
    Map<String, Set<Regex>> byLayer = new LinkedHashMap<>();
    List<Formula> merged = new ArrayList<>();
    for (Formula part : parts) {
      if (part instanceof Test test) {
        byLayer.computeIfAbsent(test.layer(), layer -> new LinkedHashSet<>()).addAll(test.anyOf());
      } else {
        merged.add(part);
      }
    }
    byLayer.forEach((layer, anyOf) -> merged.add(new Test(layer, List.copyOf(anyOf))));
    return merged.size() == 1 ? merged.getFirst() : new Or(List.copyOf(merged));
  }
}
