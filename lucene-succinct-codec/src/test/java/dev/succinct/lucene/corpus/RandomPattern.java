// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.pattern.TokenPattern;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A random pattern as CQL, and a brute-force matcher for it that shares nothing with the library.
 */
final class RandomPattern {
  private record Condition(String cql, BiPredicate<LayeredText, Integer> holds) {}

  /** Leads from the places where a part may start to those where it may end. */
  private record Part(String cql, BiFunction<LayeredText, BitSet, BitSet> ends) {}

  private record Whole(String cql, Function<LayeredText, List<int[]>> matches) {}

  private final Random random;
  private final int vocabulary;
  private final Set<String> layers = new HashSet<>(Set.of("word"));
  private final Set<String> spans = new HashSet<>();
  private final Whole whole;
  private final boolean longest;
  private final int valueGap;

  /** The spans that the part being made matches whole. */
  private Set<String> wholeSpans = new HashSet<>();

  /** Of the text being matched, the positions that lie in a value. */
  private final BitSet inValue = new BitSet();

  RandomPattern(Random random, int vocabulary) {
    this.random = random;
    this.vocabulary = vocabulary;
    whole = filtered(2);
    longest = random.nextInt(5) == 0;
    valueGap = random.nextInt(4) > 0 ? TokenPattern.DEFAULT_VALUE_GAP : 1 + random.nextInt(200);
  }

  TokenPattern pattern() {
    TokenPattern all = TokenPattern.parse(whole.cql).withValueGap(valueGap);
    return longest ? all.longest() : all;
  }

  @Override
  public String toString() {
    return whole.cql + (longest ? ", longest" : "") + ", gap " + valueGap;
  }

  private Condition test(String layer) {
    layers.add(layer);
    String term = LayeredText.term(random, layer, vocabulary);
    String regex =
        switch (random.nextInt(9)) {
          case 0 -> term + ".*";
          case 1 -> ".*" + random.nextInt(10);
          case 2 -> term + "|" + LayeredText.term(random, layer, vocabulary);
          case 3 -> "t[" + random.nextInt(3) + "-" + (3 + random.nextInt(7)) + "]{1,2}";
          default -> term;
        };
    String flagged = (random.nextInt(3) == 0 ? "(?-i)" : "") + regex;
    Predicate<String> fits = Pattern.compile(flagged, Pattern.CASE_INSENSITIVE).asMatchPredicate();
    return new Condition(
        '"' + flagged + '"',
        (text, at) -> text.layer(layer).getOrDefault(at, List.of()).stream().anyMatch(fits));
  }

  private Condition formula(int depth) {
    int kind = random.nextInt(depth == 0 ? 5 : 8);
    if (kind < 5) {
      String layer = LayeredText.LAYERS.get(random.nextInt(3));
      Condition test = test(layer);
      return kind == 0
          ? new Condition(layer + "!=" + test.cql, test.holds.negate())
          : new Condition(layer + "=" + test.cql, test.holds);
    }
    Condition a = formula(depth - 1);
    if (kind == 5) {
      return new Condition("!(" + a.cql + ")", a.holds.negate());
    }
    Condition b = formula(depth - 1);
    return kind == 6
        ? new Condition("(" + a.cql + " & " + b.cql + ")", a.holds.and(b.holds))
        : new Condition("(" + a.cql + " | " + b.cql + ")", a.holds.or(b.holds));
  }

  private Part token() {
    int kind = random.nextInt(6);
    Condition condition =
        kind == 0 ? new Condition("", (text, at) -> true) : kind < 4 ? test("word") : formula(2);
    return new Part(
        kind == 0 || kind >= 4 ? "[" + condition.cql + "]" : condition.cql,
        (text, starts) -> {
          BitSet ends = new BitSet();
          starts.stream()
              .filter(at -> inValue.get(at) && condition.holds.test(text, at))
              .forEach(at -> ends.set(at + 1));
          return ends;
        });
  }

  /** Makes the start of a span, its end, or all of it. */
  private Part tag(int kind) {
    String name = LayeredText.SPANS.get(random.nextInt(3) / 2);
    spans.add(name);
    if (kind == 2) {
      wholeSpans.add(name);
    }
    return new Part(
        List.of("<?>", "</?>", "<?/>").get(kind).replace("?", name),
        (text, starts) -> {
          BitSet ends = new BitSet();
          for (int[] span : text.spans(name)) {
            ends.set(span[kind == 0 ? 0 : 1], starts.get(span[kind == 1 ? 1 : 0]));
          }
          return ends;
        });
  }

  private static Part then(Part a, Part b) {
    return new Part(
        a.cql + " " + b.cql, (text, starts) -> b.ends.apply(text, a.ends.apply(text, starts)));
  }

  private Part part(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(14)) {
      case 0, 1, 2 -> token();
      case 3, 4 -> {
        Part a = part(depth - 1);
        Part b = part(depth - 1);
        yield new Part(
            "(" + a.cql + " | " + b.cql + ")",
            (text, starts) -> {
              BitSet ends = a.ends.apply(text, starts);
              ends.or(b.ends.apply(text, starts));
              return ends;
            });
      }
      case 5, 6, 7 -> repeat(part(random.nextInt(depth)));
      case 8 ->
          switch (random.nextInt(5)) {
            case 0 -> tag(2);
            case 1, 2 -> then(tag(random.nextInt(2)), part(depth - 1));
            default -> then(part(depth - 1), tag(random.nextInt(2)));
          };
      default -> then(part(depth - 1), part(depth - 1));
    };
  }

  private Part repeat(Part body) {
    int kind = random.nextInt(6);
    int min = kind < 2 ? 0 : kind == 2 ? 1 : random.nextInt(3);
    int max = kind == 0 ? 1 : kind <= 3 ? Integer.MAX_VALUE : Math.max(1, min) + random.nextInt(3);
    String sign =
        kind < 3 ? "?*+".substring(kind, kind + 1) : "{" + min + "," + (kind == 3 ? "" : max) + "}";
    return new Part(
        "(" + body.cql + ")" + sign,
        (text, starts) -> {
          BitSet ends = new BitSet();
          BitSet reached = (BitSet) starts.clone();
          for (int n = 0; n <= max && !reached.isEmpty(); n++) {
            if (n >= min) {
              reached.andNot(ends);
              ends.or(reached);
            }
            reached = body.ends.apply(text, reached);
          }
          return ends;
        });
  }

  private Whole plain(boolean span) {
    Set<String> edges = new HashSet<>();
    wholeSpans = edges;
    Part part = span ? tag(2) : part(1 + random.nextInt(3));
    return new Whole(
        part.cql,
        text -> {
          BitSet allowed = occupied(text, layers);
          for (String name : edges) {
            text.spans(name).forEach(one -> IntStream.of(one[0], one[1] - 1).forEach(allowed::set));
          }
          List<int[]> matches = new ArrayList<>();
          allowed.stream()
              .forEach(
                  start -> {
                    BitSet starts = new BitSet();
                    starts.set(start);
                    part.ends.apply(text, starts).stream()
                        .filter(end -> end > start && allowed.get(end - 1))
                        .forEach(end -> matches.add(new int[] {start, end}));
                  });
          return matches;
        });
  }

  private Whole filtered(int depth) {
    if (depth == 0 || random.nextInt(4) > 0) {
      return plain(random.nextInt(depth == 2 ? 40 : 3) == 0);
    }
    boolean within = random.nextBoolean();
    boolean negated = random.nextInt(4) == 0;
    Whole kept = filtered(depth - 1);
    Whole other = within && random.nextBoolean() ? plain(true) : filtered(depth - 1);
    return new Whole(
        "("
            + kept.cql
            + (negated ? " !" : " ")
            + (within ? "within " : "containing ")
            + other.cql
            + ")",
        text -> {
          List<int[]> others = other.matches.apply(text);
          return kept.matches.apply(text).stream()
              .filter(
                  a ->
                      negated
                          != others.stream().anyMatch(b -> within ? covers(b, a) : covers(a, b)))
              .toList();
        });
  }

  private static boolean covers(int[] outer, int[] inner) {
    return outer[0] <= inner[0] && inner[1] <= outer[1];
  }

  private static BitSet occupied(LayeredText text, Set<String> names) {
    BitSet positions = new BitSet();
    names.forEach(name -> text.layer(name).keySet().forEach(positions::set));
    return positions;
  }

  List<Hit> hits(int doc, LayeredText text) {
    inValue.clear();
    BitSet occupied = occupied(text, layers);
    occupied.or(occupied(text, spans));
    occupied.stream()
        .forEach(
            at -> {
              int next = occupied.nextSetBit(at + 1);
              inValue.set(at, next > 0 && next - at - 1 < valueGap ? next : at + 1);
            });
    List<Hit> hits = new ArrayList<>();
    for (int[] match :
        text.layer("word").isEmpty() ? List.<int[]>of() : whole.matches.apply(text)) {
      Hit last = hits.isEmpty() || !longest ? null : hits.getLast();
      if (last != null && last.start() == match[0]) {
        hits.set(hits.size() - 1, new Hit(doc, match[0], match[1]));
      } else if (last == null || last.end() <= match[0]) {
        hits.add(new Hit(doc, match[0], match[1]));
      }
    }
    return hits;
  }
}
