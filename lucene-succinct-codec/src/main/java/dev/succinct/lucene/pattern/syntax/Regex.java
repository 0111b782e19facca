// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern.syntax;

import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Transition;
import org.jspecify.annotations.Nullable;

/**
 * A set of terms: some {@link Literal}s, or else a deterministic automaton over code points.
 * Immutable.
 */
public final class Regex {
  /** The first characters of a term decide how much of a dictionary has to be walked. */
  private static final int STEERING_CHARACTERS = 3;

  private final String source;
  private final String flags;
  private final List<Literal> literals;
  private final @Nullable Automaton automaton;
  private final float share;
  private volatile @Nullable CompiledAutomaton compiled;

  Regex(String source, String flags, List<Literal> literals, @Nullable Automaton automaton) {
    this.source = source;
    this.flags = flags;
    this.literals = literals;
    this.automaton = automaton;
    float most = automaton == null ? 0 : share(automaton, 0, STEERING_CHARACTERS);
    for (Literal literal : literals) {
      most = literal.openStart ? 1 : most;
    }
    share = most;
  }

  static Regex exactly(String term) {
    return new Regex(term, "=", List.of(new Literal(term, false, false, false)), null);
  }

  /** Returns the alternatives if they are all literals, and else none. */
  public List<Literal> literals() {
    return literals;
  }

  /** Returns whether a term is in the set. One that is not UTF-8 never is. */
  public boolean matches(BytesRef term) {
    if (automaton == null) {
      for (int k = 0; k < literals.size(); k++) {
        if (literals.get(k).matches(term)) {
          return true;
        }
      }
      return false;
    }
    int state = 0;
    for (int at = 0; at < term.length && state >= 0; ) {
      int c = Utf8.codePointAt(term, at);
      state = c < 0 ? -1 : automaton.step(state, c);
      at += Utf8.length(c);
    }
    return state >= 0 && automaton.isAccept(state);
  }

  /** Returns the automaton over bytes, of an expression that has no {@link #literals}. */
  public CompiledAutomaton compiled() {
    CompiledAutomaton made = compiled;
    if (made == null) {
      made = new CompiledAutomaton(Objects.requireNonNull(automaton), false, false, false);
      compiled = made;
    }
    return made;
  }

  /** Guesses what share of a dictionary has to be read to list the set, beside its members. */
  public float share() {
    return share;
  }

  private static float share(Automaton automaton, int state, int characters) {
    if (characters == 0) {
      return 1;
    }
    float share = 0;
    Transition transition = new Transition();
    for (int left = automaton.initTransition(state, transition); left > 0; left--) {
      automaton.getNextTransition(transition);
      int letters = Math.min(transition.max, 'z') - Math.max(transition.min, 'a') + 1;
      if (letters > 0) {
        share += letters / 26f * share(automaton, transition.dest, characters - 1);
      }
    }
    return share;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Regex that && source.equals(that.source) && flags.equals(that.flags);
  }

  @Override
  public int hashCode() {
    return source.hashCode();
  }

  @Override
  public String toString() {
    return '"' + source + "\"%" + flags;
  }
}
