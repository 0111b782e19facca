// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.util.automaton.Automaton;

/** Says which characters count as one: those that differ in case, in diacritics, or in either. */
public final class Folding {
  /** No later character has a case. */
  private static final int LAST_CASED = 0x1E943;

  /**
   * No later letter is another with diacritics; the signs there that are, such as ≠, stay apart.
   */
  private static final int LAST_ACCENTED = 0x212B;

  /** The combining diacritical marks. */
  static final int FIRST_MARK = 0x300;

  static final int LAST_MARK = 0x36F;

  static final Folding NONE = new Folding(false, false);

  private static final Map<Integer, Folding> MADE = new ConcurrentHashMap<>();

  final boolean ignoresDiacritics;

  /** Each character that counts as some other, with all that it counts as. */
  private final NavigableMap<Integer, List<Integer>> mates = new TreeMap<>();

  private Folding(boolean ignoresCase, boolean ignoresDiacritics) {
    this.ignoresDiacritics = ignoresDiacritics;
    int last = ignoresCase ? LAST_CASED : ignoresDiacritics ? LAST_ACCENTED : -1;
    for (int c = 0; c <= last; c++) {
      int key = ignoresDiacritics && c <= LAST_ACCENTED ? withoutDiacritics(c) : c;
      key = ignoresCase ? lower(key) : key;
      if (key != c) {
        List<Integer> group = mates.computeIfAbsent(key, plain -> new ArrayList<>(List.of(plain)));
        group.add(c);
        mates.put(c, group);
      }
    }
  }

  static Folding of(boolean ignoresCase, boolean ignoresDiacritics) {
    int key = (ignoresCase ? 1 : 0) | (ignoresDiacritics ? 2 : 0);
    return key == 0
        ? NONE
        : MADE.computeIfAbsent(key, k -> new Folding(ignoresCase, ignoresDiacritics));
  }

  /** Returns the one of a character's cases that stands for all. */
  public static int lower(int c) {
    if (c < 0x80) {
      return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
    }
    return Character.toLowerCase(Character.toUpperCase(c));
  }

  /** Returns the other characters that have some character as their {@link #lower} case. */
  public static List<Integer> otherCases(int lower) {
    List<Integer> group = of(true, false).mates.get(lower);
    return group == null ? List.of() : group.subList(1, group.size());
  }

  private static int withoutDiacritics(int c) {
    String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
    boolean accented =
        parts.chars().skip(1).allMatch(mark -> mark >= FIRST_MARK && mark <= LAST_MARK);
    return accented && Character.isLetter(c) ? parts.charAt(0) : c;
  }

  /**
   * Adds transitions for the characters {@code [min, max]}, and for all that count as one of them.
   */
  void addTransitions(Automaton automaton, int from, int to, int min, int max) {
    automaton.addTransition(from, to, min, max);
    if (min > 0 || max < Character.MAX_CODE_POINT) {
      for (List<Integer> group : mates.subMap(min, true, max, true).values()) {
        for (int mate : group) {
          if (mate < min || mate > max) {
            automaton.addTransition(from, to, mate);
          }
        }
      }
    }
  }
}
