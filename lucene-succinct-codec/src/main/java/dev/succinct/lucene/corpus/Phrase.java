// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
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
 */
public final class Phrase {
  private record Slot(int position, BytesRef term) {}

  /** Ordered by position and then by bytes; the first position is 0. */
  private final List<BytesRef> terms;

  private final int[] positions;

  private Phrase(SortedSet<Slot> slots) {
    int first = slots.first().position();
    terms = slots.stream().map(Slot::term).toList();
    positions = slots.stream().mapToInt(slot -> slot.position() - first).toArray();
  }

  /** Returns consecutive terms, which are taken as they are and not analyzed. */
  public static Phrase of(String... terms) {
    return of(
        Stream.of(terms).map(BytesRef::new).toList(), IntStream.range(0, terms.length).toArray());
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
    return new Phrase(slots);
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
   * Returns the tokens that an analyzer makes of a text. A removed stop word leaves a hole. Use the
   * analyzer that indexed the field, since every token that it stacks has to match.
   *
   * @throws IllegalArgumentException if the analyzer leaves no token
   */
  public static Phrase analyze(Analyzer analyzer, String field, String text) throws IOException {
    List<BytesRef> terms = new ArrayList<>();
    IntStream.Builder positions = IntStream.builder();
    try (TokenStream stream = analyzer.tokenStream(field, text)) {
      TermToBytesRefAttribute term = stream.getAttribute(TermToBytesRefAttribute.class);
      PositionIncrementAttribute increment = stream.addAttribute(PositionIncrementAttribute.class);
      stream.reset();
      for (int position = 0; stream.incrementToken(); ) {
        position += terms.isEmpty() ? 0 : increment.getPositionIncrement();
        terms.add(BytesRef.deepCopyOf(term.getBytesRef()));
        positions.add(position);
      }
      stream.end();
    }
    if (terms.isEmpty()) {
      throw new IllegalArgumentException("the analyzer leaves no token of \"" + text + "\"");
    }
    return of(terms, positions.build().toArray());
  }

  /** Returns copies of the terms, ordered by position and then by bytes. */
  public List<BytesRef> terms() {
    return terms.stream().map(BytesRef::deepCopyOf).toList();
  }

  /** Returns the position of each of the {@link #terms}; the first is 0. */
  public int[] positions() {
    return positions.clone();
  }

  /** Returns the number of positions that a hit covers, holes included. */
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
