// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The terms of a layer of spans, which has one at each position of a span, and the tests for them.
 * Spans of one layer do not overlap.
 */
public final class Marks {
  /** At the first of several positions. */
  public static final String FIRST = "<";

  /** Between the first and the last. */
  public static final String INSIDE = "<->";

  /** At the last of several positions. */
  public static final String LAST = ">";

  /** At a span of one position. */
  public static final String ONLY = "<>";

  /** May fill the positions between spans, which keeps the layer's positions regular. */
  public static final String OUTSIDE = "><";

  /** All of the above. */
  public static final Set<String> ALL = Set.of(FIRST, INSIDE, LAST, ONLY, OUTSIDE);

  private Marks() {}

  /** Returns the mark of a position in a span. */
  public static String of(boolean first, boolean last) {
    return first ? (last ? ONLY : FIRST) : last ? LAST : INSIDE;
  }

  private static Formula.Test test(String span, String... marks) {
    return new Formula.Test(span, Arrays.stream(marks).map(Regex::exactly).toList());
  }

  /** Holds at a span's first position. */
  public static Formula.Test starts(String span) {
    return test(span, FIRST, ONLY);
  }

  /** Holds at a span's last position. */
  public static Formula.Test ends(String span) {
    return test(span, LAST, ONLY);
  }

  /** Holds at all positions of a span. */
  public static Formula.Test covers(String span) {
    return test(span, FIRST, INSIDE, LAST, ONLY);
  }

  /** Holds at all positions of a span but the first. */
  public static Formula.Test continues(String span) {
    return test(span, INSIDE, LAST);
  }

  /** Returns a whole span as a pattern over its marks. */
  public static Node whole(String span) {
    Node inside = new Node.Repeat(new Node.One(test(span, INSIDE)), 0, Node.UNBOUNDED);
    List<Node> several =
        List.of(new Node.One(test(span, FIRST)), inside, new Node.One(test(span, LAST)));
    return new Node.Choice(List.of(new Node.One(test(span, ONLY)), new Node.Sequence(several)));
  }
}
