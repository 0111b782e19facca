// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern.syntax;

import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Transition;
import org.jspecify.annotations.Nullable;

/** A set of terms, as a deterministic automaton over code points. Immutable. */
public final class Regex {
  /** The first characters of a term decide how much of a dictionary has to be walked. */
  private static final int STEERING_CHARACTERS = 3;

  private final String key;
  private final List<String> words;
  private final boolean exact;
  private final Automaton automaton;
  private volatile @Nullable CompiledAutomaton compiled;

  Regex(String key, List<String> words, boolean exact, Automaton automaton) {
    this.key = key;
    this.words = words;
    this.exact = exact && !words.isEmpty();
    this.automaton = automaton;
  }

  static Regex exactly(String term) {
    return new Regex("=" + term, List.of(term), true, Automata.makeString(term));
  }

  /** Returns the words as written if the expression is just a list of them, and else none. */
  public List<String> words() {
    return words;
  }

  /** Returns whether the {@link #words} are all terms of the set. */
  public boolean isExact() {
    return exact;
  }

  /** Returns whether a term is in the set. One that is not UTF-8 never is. */
  public boolean matches(BytesRef term) {
    return compiled().runAutomaton.run(term.bytes, term.offset, term.length);
  }

  /** Returns the automaton for {@code Terms.intersect}. */
  public CompiledAutomaton compiled() {
    CompiledAutomaton made = compiled;
    if (made == null) {
      made = new CompiledAutomaton(automaton, !words.isEmpty(), false, false);
      compiled = made;
    }
    return made;
  }

  /** Guesses what share of a dictionary has to be read to list the set. */
  public float share() {
    return words.isEmpty() ? share(0, STEERING_CHARACTERS) : 0;
  }

  private float share(int state, int characters) {
    if (characters == 0) {
      return 1;
    }
    float share = 0;
    Transition transition = new Transition();
    for (int left = automaton.initTransition(state, transition); left > 0; left--) {
      automaton.getNextTransition(transition);
      int letters = Math.min(transition.max, 'z') - Math.max(transition.min, 'a') + 1;
      if (letters > 0) {
        share += letters / 26f * share(transition.dest, characters - 1);
      }
    }
    return share;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Regex that && key.equals(that.key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }

  @Override
  public String toString() {
    return key;
  }
}
