// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * What to look for: one term, or several at fixed distances. It matches where an exact {@link
 * PhraseQuery} does. Any token, or none, may stand in a hole; terms that share a position must all
 * be there. Immutable.
 *
 * <p>A phrase may also have holes at its edges, where an analyzer has dropped stop words. They tell
 * {@link Hits#next} and {@link Hits#previous} where to look. They change no hit, and {@link
 * #equals} ignores them.
 */
public final class Phrase {
  private record Slot(int position, BytesRef term) {}

  /** Ordered by position and then by bytes; the first position is 0. */
  private final List<BytesRef> terms;

  private final int[] positions;

  private final int holesBefore;
  private final int holesAfter;

  private Phrase(List<BytesRef> terms, int[] positions, int holesBefore, int holesAfter) {
    this.terms = terms;
    this.positions = positions;
    this.holesBefore = holesBefore;
    this.holesAfter = holesAfter;
  }

  /** Returns consecutive terms, which are taken as they are and not analyzed. */
  public static Phrase of(String... terms) {
    List<BytesRef> bytes = new ArrayList<>(terms.length);
    int[] positions = new int[terms.length];
    for (String term : terms) {
      positions[bytes.size()] = bytes.size();
      bytes.add(new BytesRef(term));
    }
    return of(bytes, positions);
  }

  /** Returns terms at the given positions, of which only the differences matter. */
  public static Phrase of(List<BytesRef> terms, int[] positions) {
    if (terms.isEmpty()) {
      throw new IllegalArgumentException("a phrase needs at least one term");
    } else if (terms.size() != positions.length) {
      throw new IllegalArgumentException(
          terms.size() + " terms have " + positions.length + " positions");
    }
    SortedSet<Slot> slots =
        new TreeSet<>(Comparator.comparingInt(Slot::position).thenComparing(Slot::term));
    for (int k = 0; k < positions.length; k++) {
      Checks.within("position", positions[k], 0, IndexWriter.MAX_POSITION);
      slots.add(new Slot(positions[k], BytesRef.deepCopyOf(terms.get(k))));
    }
    List<BytesRef> ordered = new ArrayList<>();
    int[] distances = new int[slots.size()];
    for (Slot slot : slots) {
      distances[ordered.size()] = slot.position() - slots.first().position();
      ordered.add(slot.term());
    }
    return new Phrase(ordered, distances, 0, 0);
  }

  /** Returns the terms and positions of a query that has no slop. Its field is ignored. */
  public static Phrase of(PhraseQuery query) {
    if (query.getSlop() != 0) {
      throw new IllegalArgumentException(
          "a phrase must be exact, but " + query + " has slop " + query.getSlop());
    }
    return of(Stream.of(query.getTerms()).map(Term::bytes).toList(), query.getPositions());
  }

  /**
   * Returns the tokens that an analyzer makes of a text. A removed stop word leaves a hole, at an
   * edge too. Use the analyzer that indexed the field, since every token that it stacks has to
   * match.
   *
   * @throws IllegalArgumentException if the analyzer leaves no token
   */
  public static Phrase analyze(Analyzer analyzer, String field, String text) throws IOException {
    List<BytesRef> terms = new ArrayList<>();
    IntStream.Builder positions = IntStream.builder();
    int before = 0;
    int after;
    try (TokenStream stream = analyzer.tokenStream(field, text)) {
      TermToBytesRefAttribute term = stream.getAttribute(TermToBytesRefAttribute.class);
      PositionIncrementAttribute increment = stream.addAttribute(PositionIncrementAttribute.class);
      stream.reset();
      for (int position = 0; stream.incrementToken(); ) {
        if (terms.isEmpty()) {
          before = Math.max(0, increment.getPositionIncrement() - 1);
        } else {
          position += increment.getPositionIncrement();
        }
        terms.add(BytesRef.deepCopyOf(term.getBytesRef()));
        positions.add(position);
      }
      stream.end();
      after = increment.getPositionIncrement();
    }
    if (terms.isEmpty()) {
      throw new IllegalArgumentException("the analyzer leaves no token of \"" + text + "\"");
    }
    return of(terms, positions.build().toArray()).withHoles(before, after);
  }

  /** Returns this phrase with so many holes before its first term and after its last. */
  public Phrase withHoles(int before, int after) {
    Checks.atLeast("the number of holes before a phrase", before, 0);
    Checks.atLeast("the number of holes after a phrase", after, 0);
    return new Phrase(terms, positions, before, after);
  }

  /** Returns the number of holes before the first term, which {@link Hits#previous} steps over. */
  public int holesBefore() {
    return holesBefore;
  }

  /** Returns the number of holes after the last term, which {@link Hits#next} steps over. */
  public int holesAfter() {
    return holesAfter;
  }

  /** Returns copies of the terms, ordered by position and then by bytes. */
  public List<BytesRef> terms() {
    List<BytesRef> copies = new ArrayList<>(terms);
    copies.replaceAll(BytesRef::deepCopyOf);
    return Collections.unmodifiableList(copies);
  }

  /** Returns the position of each of the {@link #terms}; the first is 0. */
  public int[] positions() {
    return positions.clone();
  }

  /** Returns the number of positions that a hit covers, holes between its terms included. */
  public int length() {
    return positions[positions.length - 1] + 1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Phrase that
        && terms.equals(that.terms)
        && Arrays.equals(positions, that.positions);
  }

  @Override
  public int hashCode() {
    return 31 * terms.hashCode() + Arrays.hashCode(positions);
  }

  /** Returns the terms in the notation of {@link Line}. */
  @Override
  public String toString() {
    return Line.text(
        IntStream.range(0, positions.length)
            .mapToObj(k -> new Token(terms.get(k), positions[k], -1, -1))
            .toList());
  }
}
