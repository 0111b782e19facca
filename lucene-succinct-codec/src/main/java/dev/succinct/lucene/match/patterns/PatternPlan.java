// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.match.Anchors;
import dev.succinct.lucene.match.Progress;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * How a pattern is searched for in one segment. For one thread at a time.
 *
 * <p>The {@link Requirement} that is cheapest to find supplies the {@link Anchors}, and only starts
 * within reach of one are tried. A test's symbols are listed from the dictionary only while that
 * costs less than a look at the terms beside the anchors would.
 *
 * <p>Where every layer has one token at each position, the plan is <em>flat</em>: the segment is
 * searched as if it were one document, so that short documents cost no more than long ones.
 */
public final class PatternPlan {
  /** About what it takes to test the term at a position, in nanoseconds. */
  private static final float TRY = 120;

  /** The same where every position is tried, so that terms repeat and are decoded in bulk. */
  private static final float TRY_EVERYWHERE = 30;

  /** What an anchor costs once it is found; more if its starts lie any distance before it. */
  private static final float FOLLOW = 10;

  private static final float FOLLOW_UNBOUNDED = 40;

  /** Anchors that are closer together than this spare too few words of starts to be of use. */
  private static final int DENSE = 32;

  /** Comparing where so many documents start costs as much as a flat plan saves on an anchor. */
  private static final int DOCUMENTS_AN_ANCHOR = 16;

  private static final int MAX_NEIGHBORS = 4;

  /** Stands for a test that was too costly to list. */
  private static final LayerTerms.Members UNLISTED = new LayerTerms.Members(SymbolSet.of(), -1);

  final CompiledPattern pattern;
  final Progress progress;
  final int maxDoc;

  /** By number; null where the segment lacks one. */
  final @Nullable LayerTerms[] layers;

  final FieldCursor words;
  private final LayerTerms.@Nullable Members[] members;
  private final @Nullable TokenTest[] tests;

  /** Both null if every position has to be tried. */
  CompiledPattern.@Nullable Need anchor;

  @Nullable Anchors anchors;
  boolean flat;
  private long candidates;
  private float budget;

  PatternPlan(CompiledPattern pattern, SegmentLayers segment) throws IOException {
    this.pattern = pattern;
    progress = segment.progress;
    maxDoc = segment.reader.maxDoc();
    layers = new LayerTerms[pattern.layers.size()];
    for (int k = 0; k < layers.length; k++) {
      LayerTerms layer = segment.layer(pattern.layers.get(k));
      layers[k] = layer;
      candidates = Math.max(candidates, layer == null ? 0 : layer.field.size());
    }
    words = Objects.requireNonNull(layers[CompiledPattern.WORDS]).field;
    members = new LayerTerms.Members[pattern.tests.size()];
    tests = new TokenTest[members.length];
    budget = TRY_EVERYWHERE * candidates + 100 * TRY;
  }

  /** Chooses the anchor. Returns false if the segment lacks something that is required. */
  boolean choose() throws IOException {
    long positions = candidates;
    float lowest = Float.POSITIVE_INFINITY;
    boolean exact = true;
    for (CompiledPattern.Need need : pattern.needs) {
      LayerTerms layer = layerOf(need.test());
      LayerTerms.Members found = layer == null ? null : members(layer, need.test());
      if (layer == null || found == null || found.count() == 0) {
        return false;
      }
      exact &= layer.hasFewTerms();
      if (found.count() > 0 && found.count() <= positions / 2) {
        float cost =
            Anchors.cost(layer.field, found.symbols(), found.count())
                + found.count() * (need.leading() == null ? FOLLOW : FOLLOW_UNBOUNDED);
        if (cost < lowest) {
          lowest = cost;
          anchor = need;
          candidates = found.count();
          budget = Math.min(budget, TRY * candidates);
        }
      }
    }
    flat = pattern.root instanceof CompiledPattern.Plain && areAligned();
    // Where a test costs next to nothing, it is its own filter.
    anchor = exact && candidates * DENSE > positions ? null : anchor;
    if (anchor != null) {
      LayerTerms layer = Objects.requireNonNull(layerOf(anchor.test()));
      anchors =
          new Anchors(
              layer.stored,
              layer.field,
              listed(anchor).symbols(),
              candidates,
              neighbors(anchor),
              progress);
    }
    return true;
  }

  private @Nullable LayerTerms layerOf(int test) {
    return layers[pattern.testLayers[test]];
  }

  private LayerTerms.Members listed(CompiledPattern.Need need) {
    return Objects.requireNonNull(members[need.test()]);
  }

  private boolean areAligned() throws IOException {
    for (LayerTerms layer : layers) {
      if (layer != null && !(layer.field.isRegularField() && isAligned(layer))) {
        return false;
      }
    }
    return true;
  }

  private boolean isAligned(LayerTerms layer) throws IOException {
    if (layer.field.equals(words)) {
      return true;
    } else if (layer.aligned == null && candidates * DOCUMENTS_AN_ANCHOR >= maxDoc) {
      layer.aligned = layer.field.size() == words.size() && haveEqualDocuments(layer.field, words);
    }
    return Boolean.TRUE.equals(layer.aligned);
  }

  private boolean haveEqualDocuments(FieldCursor a, FieldCursor b) throws IOException {
    int[] docs = new int[256];
    long[] starts = new long[docs.length];
    long[] ends = new long[docs.length];
    long[] otherEnds = new long[docs.length];
    for (long first = 0; first < maxDoc; first += docs.length) {
      int size = (int) Math.min(docs.length, maxDoc - first);
      progress.visited(Long.SIZE * (long) size);
      for (int k = 0; k < size; k++) {
        docs[k] = (int) first + k;
      }
      a.docSpans(docs, size, starts, ends);
      b.docSpans(docs, size, starts, otherEnds);
      if (!Arrays.equals(ends, 0, size, otherEnds, 0, size)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the rarest of what must stand near the anchor, the rarest first. */
  private List<Anchors.Neighbor> neighbors(CompiledPattern.Need center) {
    List<Anchors.Neighbor> neighbors = new ArrayList<>(pattern.needs.size());
    for (CompiledPattern.Need other : pattern.needs) {
      LayerTerms.Members found = listed(other);
      if (found.count() > 0
          && (flat || pattern.testLayers[other.test()] == pattern.testLayers[center.test()])) {
        Requirement.Range range = other.requirement().from(center.requirement());
        if (range.isBounded()
            && (other.test() != center.test() || range.least() > 0 || range.most() < 0)) {
          int at = neighbors.size();
          while (at > 0 && neighbors.get(at - 1).count() > found.count()) {
            at--;
          }
          neighbors.add(
              at,
              new Anchors.Neighbor(
                  Objects.requireNonNull(layerOf(other.test())).field,
                  found.symbols(),
                  found.count(),
                  (int) range.least(),
                  (int) range.most()));
        }
      }
    }
    return neighbors.subList(0, Math.min(neighbors.size(), MAX_NEIGHBORS));
  }

  private LayerTerms.Members members(LayerTerms layer, int test) throws IOException {
    LayerTerms.Members found = members[test];
    if (found == null) {
      found = Objects.requireNonNullElse(layer.list(pattern.tests.get(test), budget), UNLISTED);
      members[test] = found;
    }
    return found;
  }

  /** Returns a test of a layer that the segment has, or null if no term fits. */
  @Nullable TokenTest tokenTest(int test) throws IOException {
    if (tests[test] == null) {
      LayerTerms layer = Objects.requireNonNull(layerOf(test));
      LayerTerms.Members found = members(layer, test);
      if (found.count() < 0) {
        tests[test] = new TokenTest.Lazy(layer, pattern.tests.get(test));
      } else if (found.count() > 0) {
        tests[test] = new TokenTest.Listed(layer.field.sequence(), found.symbols());
      }
    }
    return tests[test];
  }

  /** Returns some symbols of the words if their tokens are the matches, one each; else null. */
  public @Nullable SymbolSet asSymbols() {
    LayerTerms.Members found = pattern.isOneWord && words.maxStack() == 1 ? members[0] : null;
    return found == null || found.count() < 0 ? null : found.symbols();
  }

  /** Returns a bound on the number of documents that have a match. */
  public int cost() {
    return (int) Math.min(candidates, maxDoc);
  }

  /** Returns false if it is known by a search for the anchors that there is no match. */
  public boolean mayMatch() throws IOException {
    return anchors == null || !anchors.areNone();
  }

  /** Opens the matches in some documents, or in all if that is null. */
  public PatternSpans spans(@Nullable Bits accepted) {
    return new PatternSpans(this, accepted);
  }
}
