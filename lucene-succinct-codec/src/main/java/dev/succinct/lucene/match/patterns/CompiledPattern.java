// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.match.Progress;
import dev.succinct.lucene.pattern.TokenPattern;
import dev.succinct.lucene.pattern.TokenPatternException;
import dev.succinct.lucene.pattern.syntax.Formula;
import dev.succinct.lucene.pattern.syntax.Marks;
import dev.succinct.lucene.pattern.syntax.Node;
import dev.succinct.lucene.pattern.syntax.Parsed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/** A pattern over a field, as every segment sees it. Immutable. */
public final class CompiledPattern {
  /** A part of the pattern: a program, or a filter of two parts. */
  sealed interface Part {}

  record Plain(Program program) implements Part {}

  record Filtered(Part kept, Node.Filter filter, Part other) implements Part {}

  final String field;
  final TokenPattern pattern;
  final Parsed parsed;
  final Part root;
  final List<Requirement> requirements;

  /** The layers that the pattern reads: those that it tests, the words, and then the spans. */
  final List<String> layers;

  /** How many of those are not spans. */
  final int tokenLayers;

  private final List<Formula> formulas = new ArrayList<>();

  /** Compiles a pattern. */
  public CompiledPattern(String field, TokenPattern pattern) {
    this.field = field;
    this.pattern = pattern;
    parsed = Parsed.of(pattern);
    root = compile(parsed.root(), List.of());
    requirements = Requirement.of(parsed.root(), formulas);
    Set<String> names = new LinkedHashSet<>(parsed.layers().keySet());
    names.add(Parsed.WORD);
    tokenLayers = names.size();
    names.addAll(parsed.spans().keySet());
    layers = List.copyOf(names);
  }

  private static Part compile(Node node, List<String> inside) {
    if (!(node instanceof Node.Filter filter)) {
      return new Plain(new Program(node, inside));
    } else if (filter.within() && !filter.negated() && filter.other() instanceof Node.Span span) {
      return compile(
          filter.kept(), Stream.concat(inside.stream(), Stream.of(span.name())).toList());
    }
    return new Filtered(compile(filter.kept(), inside), filter, compile(filter.other(), List.of()));
  }

  /** Returns what holds at each position from a match's start up to a requirement's. */
  Formula before(Requirement requirement) {
    return Formula.or(formulas.subList(0, requirement.leading()));
  }

  /** Returns what holds at each position of a match but the first. */
  Formula continued() {
    List<Formula> parts = new ArrayList<>();
    Node node = parsed.root();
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
    for (boolean span : new boolean[] {false, true}) {
      for (Map.Entry<String, Integer> used : (span ? parsed.spans() : parsed.layers()).entrySet()) {
        String refusal = LayerNames.refusal(reader, field, used.getKey(), span);
        if (refusal != null) {
          throw new TokenPatternException(parsed.cql(), used.getValue(), refusal);
        }
      }
    }
  }

  /**
   * Plans the search of a segment, or returns null if nothing can match there.
   *
   * @param words the field's own cursor, if the caller has one to share
   * @throws IllegalArgumentException if a layer has no sequence
   */
  public @Nullable PatternPlan plan(
      LeafReader reader, @Nullable FieldCursor words, Progress progress) throws IOException {
    if (reader.terms(field) == null) {
      return null;
    }
    PatternPlan plan = new PatternPlan(this, reader, words, progress);
    return plan.choose() ? plan : null;
  }
}
