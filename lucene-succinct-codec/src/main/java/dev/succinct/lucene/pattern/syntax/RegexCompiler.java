// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;

/**
 * Compiles the regular expressions of one pattern. Lucene parses them; the automata are put
 * together here, to ignore diacritics, and to refuse one that would grow too large before it has.
 */
final class RegexCompiler {
  /** About the most transitions that a pattern's expressions may take to build. */
  private static final long MAX_WORK = 2_000_000;

  private static final int MAX_STATES = 50_000;
  private static final int DETERMINIZE_WORK = 50_000;

  private static final Pattern PLACE = Pattern.compile(" at position (\\d+)");

  /** A fault at an index of an expression. */
  static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int index;
    final String reason;

    Fault(int index, String reason) {
      super(reason);
      this.index = index;
      this.reason = reason;
    }
  }

  private long work;
  private Folding folding = Folding.NONE;

  /** Compiles what stands between two quotes, with the letters of its flags. */
  Regex compile(String source, String flags) {
    boolean literal = flags.contains("l");
    boolean sensitive = !literal && source.startsWith("(?-i)");
    int skipped = sensitive ? 5 : !literal && source.startsWith("(?i)") ? 4 : 0;
    boolean ignoresCase = !sensitive || flags.contains("c");
    boolean plain = !literal && !flags.contains("d");
    List<Literal> literals = plain ? Literal.parse(source, skipped, ignoresCase) : List.of();
    if (!literals.isEmpty()) {
      return new Regex(source, flags, literals, null);
    }
    folding = Folding.of(ignoresCase, flags.contains("d"));
    return new Regex(
        source, flags, literals, determinize(build(parse(source, skipped, literal), 0)));
  }

  /** Parses an expression from an index on, after mending what Lucene would read otherwise. */
  private static RegExp parse(String source, int from, boolean literal) {
    StringBuilder plain = new StringBuilder();
    int[] indexes = new int[2 * source.length() + 1];
    int depth = 0;
    boolean inClass = false;
    for (int k = from; k < source.length(); ) {
      int start = k;
      int written = plain.length();
      char c = source.charAt(k++);
      boolean inBranch = written > 0 && "|(".indexOf(source.charAt(start - 1)) < 0;
      boolean goesOn = k < source.length() && "|)".indexOf(source.charAt(k)) < 0;
      if (c == '\\' && (!literal || "\"'\\".indexOf(source.charAt(k)) >= 0)) {
        plain.append(c).append(source.charAt(k++));
      } else if (c == '"' || (literal && c < 0x80 && !Character.isLetterOrDigit(c))) {
        plain.append('\\').append(c);
      } else if (inClass) {
        inClass = c != ']';
        plain.append(c == '-' && source.startsWith("]", k) ? "\\" : "").append(c);
      } else if (c == '(' && source.startsWith("?", k) && !source.startsWith("?:", k)) {
        throw new Fault(
            k,
            "of the groups with '?', a regular expression may only start with (?-i) or (?i), or have (?:...)");
      } else if (c == '|' && (written == 0 || !goesOn || source.startsWith("(|", start - 1))) {
        plain
            .append(written == 0 || source.startsWith("(|", start - 1) ? "()|" : "|")
            .append(goesOn ? "" : "()");
      } else if (!(c == '^' && !inBranch && goesOn) && !(c == '$' && inBranch && !goesOn)) {
        // An expression matches a whole term anyway, so anchors are left out.
        inClass = c == '[';
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        k += c == '(' && source.startsWith("?:", k) ? 2 : 0;
        k +=
            (c == '+' || c == '}')
                    && inBranch
                    && source.startsWith("?", k)
                    && isRepeat(source, start)
                ? 1
                : 0;
        plain.append(c);
      }
      if (depth > Parser.MAX_DEPTH) {
        throw tooDeep(start);
      }
      indexes = ArrayUtil.grow(indexes, plain.length() + 1);
      Arrays.fill(indexes, written, plain.length(), start);
    }
    indexes[plain.length()] = source.length();
    try {
      return new RegExp(plain.toString(), RegExp.NONE);
    } catch (NumberFormatException e) {
      throw tooLarge();
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      Matcher place = PLACE.matcher(message);
      int at =
          place.find()
              ? Integer.parseInt(place.group(1))
              : message.contains("end-of-string") ? plain.length() : 0;
      throw new Fault(
          indexes[Math.min(at, plain.length())],
          "in the regular expression: " + place.replaceFirst(""));
    }
  }

  /** Tells a repeat, which may be lazy to no effect, from a plain brace. */
  private static boolean isRepeat(String source, int index) {
    return source.charAt(index) == '+' || source.lastIndexOf('{', index) >= 0;
  }

  /** Returns the operands of a chain of one operator, which Lucene nests to the left. */
  private static List<RegExp> parts(RegExp chain, RegExp.Kind kind) {
    List<RegExp> parts = new ArrayList<>();
    RegExp left = chain;
    for (; left.kind == kind; left = left.exp1) {
      parts.add(left.exp2);
    }
    parts.add(left);
    return parts.reversed();
  }

  private Automaton build(RegExp tree, int depth) {
    if (depth > 4 * Parser.MAX_DEPTH) {
      throw tooDeep(0);
    }
    return switch (tree.kind) {
      case REGEXP_UNION -> determinize(Operations.union(buildParts(tree, depth)));
      case REGEXP_CONCATENATION -> concatenate(buildParts(tree, depth));
      case REGEXP_OPTIONAL -> repeat(build(tree.exp1, depth + 1), 0, 1);
      case REGEXP_REPEAT -> repeat(build(tree.exp1, depth + 1), 0, -1);
      case REGEXP_REPEAT_MIN -> repeat(build(tree.exp1, depth + 1), tree.min, -1);
      case REGEXP_REPEAT_MINMAX -> repeat(build(tree.exp1, depth + 1), tree.min, tree.max);
      case REGEXP_STRING -> string(tree.s);
      case REGEXP_CHAR -> string(Character.toString(tree.c));
      default -> withMarks(character(tree));
    };
  }

  private List<Automaton> buildParts(RegExp chain, int depth) {
    return parts(chain, chain.kind).stream().map(part -> build(part, depth + 1)).toList();
  }

  private Automaton string(String text) {
    String composed =
        folding.ignoresDiacritics ? Normalizer.normalize(text, Normalizer.Form.NFC) : text;
    Automaton chain = new Automaton();
    int state = chain.createState();
    for (int c : composed.codePoints().toArray()) {
      folding.addTransitions(chain, state, chain.createState(), c, c);
      state++;
      if (folding.ignoresDiacritics) {
        chain.addTransition(state, state, Folding.FIRST_MARK, Folding.LAST_MARK);
      }
    }
    chain.setAccept(state, true);
    chain.finishState();
    return chain;
  }

  private Automaton character(RegExp tree) {
    return switch (tree.kind) {
      case REGEXP_ANYCHAR -> Automata.makeAnyChar();
      case REGEXP_CHAR -> ranges(new int[] {tree.c}, new int[] {tree.c});
      case REGEXP_CHAR_RANGE, REGEXP_CHAR_CLASS -> ranges(tree.from, tree.to);
      case REGEXP_INTERSECTION -> // how Lucene writes a negated class
          Operations.minus(Automata.makeAnyChar(), character(tree.exp2.exp1), DETERMINIZE_WORK);
      default -> throw new Fault(0, "a regular expression cannot have " + tree);
    };
  }

  private Automaton ranges(int[] min, int[] max) {
    Automaton set = new Automaton();
    set.createState();
    set.setAccept(set.createState(), true);
    for (int k = 0; k < min.length; k++) {
      // \W, \S and \D reach the last character. They hold mates of what they leave out, such as ſ.
      Folding used = max[k] == Character.MAX_CODE_POINT ? Folding.NONE : folding;
      spend(max[k] == Character.MAX_CODE_POINT ? 1 : Math.min(max[k] - min[k] + 1, 1 << 12));
      used.addTransitions(set, 0, 1, min[k], max[k]);
    }
    set.finishState();
    return set;
  }

  private Automaton withMarks(Automaton character) {
    Automaton marks = Automata.makeCharRange(Folding.FIRST_MARK, Folding.LAST_MARK);
    return folding.ignoresDiacritics
        ? concatenate(
            List.of(Operations.minus(character, marks, DETERMINIZE_WORK), Operations.repeat(marks)))
        : character;
  }

  /** Repeats an automaton; a maximum of -1 is no bound. */
  private Automaton repeat(Automaton body, int min, int max) {
    long copies = Math.max(1, Math.max(min + 1L, max));
    long links =
        (long) accepting(body) * (body.getNumStates() == 0 ? 0 : body.getNumTransitions(0));
    spend(copies * (1 + body.getNumTransitions()));
    spend(copies * links);
    spend(body.getNumStates() > 0 && body.isAccept(0) ? copies * copies * links : 0);
    return determinize(max < 0 ? Operations.repeat(body, min) : Operations.repeat(body, min, max));
  }

  private Automaton concatenate(List<Automaton> parts) {
    // Each accepting state takes over the first transitions of all that can follow it.
    long open = 0;
    for (Automaton part : parts) {
      boolean empty = part.getNumStates() == 0;
      spend(part.getNumTransitions() + (empty ? 0 : open * part.getNumTransitions(0)));
      open = accepting(part) + (!empty && part.isAccept(0) ? open : 0);
    }
    return Operations.concatenate(parts);
  }

  private static int accepting(Automaton automaton) {
    return automaton.getAcceptStates().cardinality();
  }

  private Automaton determinize(Automaton automaton) {
    try {
      Automaton result = Operations.determinize(automaton, DETERMINIZE_WORK);
      if (result.getNumStates() > MAX_STATES) {
        throw tooLarge();
      }
      spend(result.getNumTransitions());
      return result.getNumStates() == 0 ? nothing() : result;
    } catch (TooComplexToDeterminizeException e) {
      throw tooLarge();
    }
  }

  private static Automaton nothing() {
    Automaton nothing = new Automaton();
    nothing.createState();
    nothing.finishState();
    return nothing;
  }

  private void spend(long transitions) {
    work += transitions;
    if (work > MAX_WORK) {
      throw tooLarge();
    }
  }

  private static Fault tooLarge() {
    return new Fault(0, "the regular expression needs too large an automaton");
  }

  private static Fault tooDeep(int index) {
    return new Fault(
        index, "a regular expression may be nested at most " + Parser.MAX_DEPTH + " deep");
  }
}
