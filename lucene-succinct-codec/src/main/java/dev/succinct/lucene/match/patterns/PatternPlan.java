// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.match.Anchors;
import dev.succinct.lucene.match.Progress;
import dev.succinct.lucene.pattern.syntax.Formula;
import dev.succinct.lucene.pattern.syntax.Parsed;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * How a pattern is searched for in one segment. For one thread at a time.
 *
 * <p>Its rarest {@link Requirement} supplies the {@link Anchors}, and only starts within reach of
 * one are tried. A test's symbols are listed from the dictionary only while that costs less than a
 * look at the terms beside the anchors would.
 */
public final class PatternPlan {
  /** About what it takes to try a test at a position, in nanoseconds. */
  private static final float TRY = 150;

  /** The same where every position is tried, so that terms repeat and are decoded in bulk. */
  private static final float TRY_EVERYWHERE = 15;

  /** Starts that lie any distance before an anchor are more work to find. */
  private static final int UNBOUNDED_PENALTY = 4;

  private static final int MAX_NEIGHBORS = 4;

  final CompiledPattern pattern;
  final Progress progress;
  final int maxDoc;
  private final Map<String, LayerTerms> layers = new HashMap<>();
  private final Map<Formula.Test, LayerTerms.@Nullable Members> members = new HashMap<>();
  private final Map<Formula.Test, TokenTest> tests = new HashMap<>();

  /** Both null if every position has to be tried. */
  @Nullable Requirement anchor;

  @Nullable Anchors anchors;

  private long candidates;
  private float budget;

  PatternPlan(
      CompiledPattern pattern, LeafReader reader, @Nullable FieldCursor words, Progress progress)
      throws IOException {
    this.pattern = pattern;
    this.progress = progress;
    maxDoc = reader.maxDoc();
    for (String layer : pattern.layers) {
      FieldCursor shared = layer.equals(Parsed.WORD) ? words : null;
      LayerTerms terms =
          LayerTerms.open(reader, Parsed.fieldName(pattern.field, layer), shared, progress);
      if (terms != null) {
        layers.put(layer, terms);
        candidates = Math.max(candidates, terms.field.size());
      }
    }
    budget = TRY_EVERYWHERE * candidates + 100 * TRY;
  }

  @Nullable LayerTerms terms(String layer) {
    return layers.get(layer);
  }

  private record Guess(Requirement requirement, LayerTerms terms, long count) {}

  /** Chooses the anchor. Returns false if the segment lacks something that is required. */
  boolean choose() throws IOException {
    List<Guess> guesses = new ArrayList<>();
    for (Requirement requirement : pattern.requirements) {
      LayerTerms terms = terms(requirement.test().layer());
      if (terms == null) {
        return false;
      }
      guesses.add(new Guess(requirement, terms, terms.guess(requirement.test())));
    }
    guesses.sort(Comparator.comparingLong(Guess::count));
    List<Guess> known = new ArrayList<>();
    Guess best = null;
    long lowest = candidates / 2 + 1;
    for (Guess guess : guesses) {
      LayerTerms.Members found = members(guess.terms(), guess.requirement().test());
      if (found != null) {
        if (found.count() == 0) {
          return false;
        }
        known.add(new Guess(guess.requirement(), guess.terms(), found.count()));
        long cost =
            found.count() * (guess.requirement().distance().isBounded() ? 1 : UNBOUNDED_PENALTY);
        if (cost < lowest) {
          lowest = cost;
          best = known.getLast();
          budget = Math.min(budget, TRY * cost);
        }
      }
    }
    if (best != null) {
      anchor = best.requirement();
      candidates = best.count();
      anchors =
          new Anchors(
              best.terms().field, symbols(best), candidates, neighbors(best, known), progress);
    }
    return true;
  }

  private List<Anchors.Neighbor> neighbors(Guess best, List<Guess> known) throws IOException {
    known.sort(Comparator.comparingLong(Guess::count));
    List<Anchors.Neighbor> neighbors = new ArrayList<>();
    for (Guess other : known) {
      Requirement.Range range = other.requirement().from(best.requirement());
      if (!other.equals(best)
          && other.terms().equals(best.terms())
          && range.isBounded()
          && neighbors.size() < MAX_NEIGHBORS) {
        neighbors.add(
            new Anchors.Neighbor(symbols(other), (int) range.least(), (int) range.most()));
      }
    }
    return neighbors;
  }

  private SymbolSet symbols(Guess listed) {
    return Objects.requireNonNull(members.get(listed.requirement().test())).symbols();
  }

  private LayerTerms.@Nullable Members members(LayerTerms terms, Formula.Test test)
      throws IOException {
    if (!members.containsKey(test)) {
      members.put(test, terms.list(test, budget));
    }
    return members.get(test);
  }

  /** Returns a test of a layer that the segment has, or null if no term fits. */
  @Nullable TokenTest tokenTest(Formula.Test test) throws IOException {
    TokenTest made = tests.get(test);
    if (made == null) {
      LayerTerms terms = Objects.requireNonNull(terms(test.layer()));
      LayerTerms.Members found = members(terms, test);
      if (found != null && found.count() == 0) {
        return null;
      }
      made =
          found == null
              ? new TokenTest.Lazy(terms, test)
              : new TokenTest.Listed(terms.field.sequence(), found.symbols());
      tests.put(test, made);
    }
    return made;
  }

  /** Returns a bound on the number of documents that have a match. */
  public int cost() {
    return (int) Math.min(candidates, maxDoc);
  }

  /** Opens the matches in some documents, or in all if that is null. */
  public PatternSpans spans(@Nullable Bits accepted) {
    return new PatternSpans(this, accepted);
  }
}
