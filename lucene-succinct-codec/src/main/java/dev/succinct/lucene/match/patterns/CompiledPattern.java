// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.pattern.TokenPattern;
import dev.succinct.lucene.pattern.TokenPatternException;
import dev.succinct.lucene.pattern.syntax.Formula;
import dev.succinct.lucene.pattern.syntax.Marks;
import dev.succinct.lucene.pattern.syntax.Node;
import dev.succinct.lucene.pattern.syntax.Parsed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.jspecify.annotations.Nullable;

/** A pattern over a field, as every segment sees it. Immutable. */
public final class CompiledPattern {
  /** The number of the layer that is the field itself. */
  static final int WORDS = 0;

  /** No more requirements than this are looked at, to choose an anchor. */
  private static final int MAX_NEEDS = 16;

  /** A part of the pattern: a program, or a filter of two parts. */
  sealed interface Part {}

  record Plain(Program program) implements Part {}

  record Filtered(Part kept, Node.Filter filter, Part other) implements Part {}

  /**
   * A requirement, and the number of its test.
   *
   * @param leading if its distance has no bound, what holds at each position from a match's start
   *     up to it; else null
   */
  record Need(Requirement requirement, int test, @Nullable Check leading) {}

  final TokenPattern pattern;
  final Part root;

  /** Those that are quickest to look up and likeliest to be rare come first. */
  final List<Need> needs = new ArrayList<>();

  /** What holds at each position of a match but the first. */
  final Check continued;

  /** The layers that the pattern reads: the words, the others that it tests, and then the spans. */
  final List<String> layers = new ArrayList<>(List.of(Parsed.WORD));

  /** How many of those are not spans. */
  final int tokenLayers;

  /** By number, each test and its layer. */
  final List<Formula.Test> tests;

  final int[] testLayers;

  /** Whether the pattern is one test of a word, which has the number 0. */
  final boolean isOneWord;

  private final String field;
  private final Parsed parsed;

  /** Compiles a pattern. */
  public CompiledPattern(String field, TokenPattern pattern) {
    this.field = field;
    this.pattern = pattern;
    parsed = Parsed.of(pattern);
    Check.Tests numbered = new Check.Tests();
    root = compile(parsed.root(), List.of(), numbered);
    continued = numbered.check(continued(parsed.root()));
    List<Formula> formulas = new ArrayList<>();
    List<Requirement> requirements = Requirement.of(parsed.root(), formulas);
    requirements.sort(Requirement.MOST_PROMISING);
    for (Requirement each : requirements.subList(0, Math.min(requirements.size(), MAX_NEEDS))) {
      Check leading =
          each.distance().isBounded()
              ? null
              : numbered.check(new Formula.Or(formulas.subList(0, each.leading())));
      needs.add(new Need(each, numbered.number(each.test()), leading));
    }
    addLayers(parsed.layers().keySet());
    tokenLayers = layers.size();
    addLayers(parsed.spans().keySet());
    tests = numbered.all;
    testLayers = new int[tests.size()];
    for (int k = 0; k < testLayers.length; k++) {
      testLayers[k] = layers.indexOf(tests.get(k).layer());
    }
    isOneWord =
        layers.size() == 1
            && parsed.root() instanceof Node.One one
            && one.formula() instanceof Formula.Test;
  }

  private void addLayers(Set<String> names) {
    for (String name : names) {
      if (!layers.contains(name)) {
        layers.add(name);
      }
    }
  }

  private static Part compile(Node node, List<String> inside, Check.Tests tests) {
    if (!(node instanceof Node.Filter filter)) {
      return new Plain(new Program(node, inside, tests));
    } else if (filter.within() && !filter.negated() && filter.other() instanceof Node.Span span) {
      return compile(
          filter.kept(), Stream.concat(inside.stream(), Stream.of(span.name())).toList(), tests);
    }
    return new Filtered(
        compile(filter.kept(), inside, tests), filter, compile(filter.other(), List.of(), tests));
  }

  private static Formula continued(Node root) {
    List<Formula> parts = new ArrayList<>();
    Node node = root;
    for (; node instanceof Node.Filter filter; node = filter.kept()) {
      if (filter.within() && !filter.negated() && filter.other() instanceof Node.Span span) {
        parts.add(Marks.continues(span.name()));
      }
    }
    if (node instanceof Node.Span span) {
      parts.add(Marks.continues(span.name()));
    }
    return new Formula.And(parts);
  }

  /**
   * Throws a {@link TokenPatternException} if an index has the field, but not a layer or a span
   * that the pattern names.
   */
  public void requireLayers(IndexReader reader) throws IOException {
    require(reader, parsed.layers(), false);
    require(reader, parsed.spans(), true);
  }

  private void require(IndexReader reader, Map<String, Integer> names, boolean spans)
      throws IOException {
    for (Map.Entry<String, Integer> used : names.entrySet()) {
      String refusal = LayerNames.refusal(reader, field, used.getKey(), spans);
      if (refusal != null) {
        throw new TokenPatternException(parsed.cql(), used.getValue(), refusal);
      }
    }
  }

  /**
   * Plans the search of a segment, or returns null if nothing can match there.
   *
   * @throws IllegalArgumentException if a layer has no sequence
   */
  public @Nullable PatternPlan plan(SegmentLayers segment) throws IOException {
    if (segment.layer(Parsed.WORD) == null) {
      return null;
    }
    PatternPlan plan = new PatternPlan(this, segment);
    return plan.choose() ? plan : null;
  }
}
