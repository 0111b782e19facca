// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;

/** Turns places into arrays of arguments, an element for each query, before the clock starts. */
public final class Arguments {
  private final Symbols text;
  private final List<Place> places;
  private final List<Place> spares;
  private final Random random;

  Arguments(Symbols text, List<Place> places, List<Place> spares, Random random) {
    this.text = text;
    this.places = places;
    this.spares = spares;
    this.random = random;
  }

  Symbols text() {
    return text;
  }

  Random random() {
    return random;
  }

  int size() {
    return places.size();
  }

  /** Returns the offset of each place. */
  public long[] offsets() {
    return places.stream().mapToLong(Place::offset).toArray();
  }

  /** Returns the first symbol of each place. */
  public int[] symbols() throws IOException {
    int[] symbols = new int[size()];
    for (int q = 0; q < symbols.length; q++) {
      symbols[q] = text.access(places.get(q).offset());
    }
    return symbols;
  }

  /** Draws offsets to rank at, which have nothing to do with the places. */
  public long[] otherOffsets() {
    return random.longs(size(), 0, text.length()).toArray();
  }

  /** Draws an occurrence to select, counted from 1, for each of {@link #symbols}. */
  public long[] occurrences() throws IOException {
    int[] symbols = symbols();
    long[] occurrences = new long[symbols.length];
    for (int q = 0; q < symbols.length; q++) {
      occurrences[q] = 1 + random.nextLong(text.count(symbols[q]));
    }
    return occurrences;
  }

  /** Returns the first term of each place. */
  BytesRef[] terms() throws IOException {
    BytesRef[] terms = new BytesRef[size()];
    for (int q = 0; q < terms.length; q++) {
      terms[q] = phrase(q)[0].bytes();
    }
    return terms;
  }

  int sizeWithSpares() {
    return places.size() + spares.size();
  }

  /** Returns the words of a place as text. The spare places come after the others. */
  String words(int query) throws IOException {
    return Arrays.stream(phrase(query)).map(Term::text).collect(Collectors.joining(" "));
  }

  Term[] phrase(int query) throws IOException {
    Place place = query < size() ? places.get(query) : spares.get(query - size());
    Term[] terms = new Term[place.length()];
    for (int k = 0; k < terms.length; k++) {
      terms[k] = new Term(Corpus.FIELD, text.term(text.access(place.offset() + k)));
    }
    return terms;
  }

  /** Returns each offset as a {@link Hit}. The analyzer leaves no gaps between positions. */
  long[] hits(long[] offsets) throws IOException {
    long[] hits = new long[offsets.length];
    for (int q = 0; q < hits.length; q++) {
      int doc = text.doc(offsets[q]);
      hits[q] = Hit.of(doc, (int) (offsets[q] - text.docStart(doc)));
    }
    return hits;
  }
}
