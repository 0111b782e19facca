// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern.syntax;

import dev.succinct.lucene.pattern.TokenPatternException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Parses CQL by recursive descent. White space may stand between any two parts.
 *
 * <pre>
 * Filter   = Choice (!? (within | containing) Filter)?
 * Choice   = Sequence ("|" Sequence)*
 * Sequence = Repeat+
 * Repeat   = Primary (? | * | + | {n} | {n,} | {,m} | {n,m})?
 * Primary  = String | !Primary | "[" Formula? "]" | "(" Filter ")" | &lt;s&gt; | &lt;/s&gt; | &lt;s/&gt;
 * Formula  = Term (&amp; Term)* | Term ("|" Term)*
 * Term     = !Term | "(" Formula ")" | String | Name (= | !=) String
 * String   = a regular expression between " or ', (% (c | d | l)+)?
 * </pre>
 */
public final class Parser {
  /** The most characters. */
  public static final int MAX_LENGTH = 1 << 16;

  /** The most tokens, with counted repeats written out. */
  public static final int MAX_TOKENS = 1 << 10;

  private static final int MAX_STRINGS = 1 << 12;
  private static final int MAX_FILTERS = 4;

  /** The deepest nesting, which also holds for regular expressions. */
  static final int MAX_DEPTH = 50;

  private final Source in;
  private final RegexCompiler regexes = new RegexCompiler();
  private final Map<String, Integer> layers = new LinkedHashMap<>();
  private final Map<String, Integer> spans = new LinkedHashMap<>();
  private long tokens;
  private int strings;
  private int filters;
  private int depth;

  private Parser(String cql) {
    in = new Source(cql);
  }

  /** Parses a pattern, or throws a {@link TokenPatternException}. */
  public static Parsed parse(String cql) {
    Parser parser = new Parser(cql);
    if (cql.length() > MAX_LENGTH) {
      throw parser.in.error(MAX_LENGTH, "a pattern may have at most " + MAX_LENGTH + " characters");
    }
    Node root = parser.filter();
    if (!parser.in.atEnd()) {
      throw parser.in.expected("a token, '|', 'within', 'containing' or the end");
    }
    return new Parsed(cql, root, parser.layers, parser.spans);
  }

  private Node filter() {
    int start = in.index();
    Node kept = choice();
    int operator = in.index();
    boolean negated = in.accept('!');
    boolean within = in.acceptWord("within");
    boolean filtered = within || in.acceptWord("containing");
    if ((filtered || depth == 0) && kept.maxLength() == 0) {
      throw in.error(start, "this matches no token; a whole span is written like <s/>");
    } else if (!filtered) {
      return kept;
    } else if (++filters > MAX_FILTERS) {
      throw in.error(
          operator, "a pattern may have at most " + MAX_FILTERS + " of 'within' and 'containing'");
    }
    int otherStart = in.index();
    Node other = filter();
    if (other.maxLength() == 0) {
      throw in.error(otherStart, "this matches no token; a whole span is written like <s/>");
    }
    return new Node.Filter(kept, within, negated, other);
  }

  private Node choice() {
    int start = in.index();
    long before = tokens;
    List<Node> branches = new ArrayList<>(List.of(sequence()));
    while (in.accept('|')) {
      branches.add(sequence());
    }
    if (branches.size() == 1) {
      return requireSmall(start, branches.getFirst());
    } else if (branches.stream().allMatch(Node.One.class::isInstance)) {
      tokens = before + 1;
      return new Node.One(
          Formula.or(branches.stream().map(one -> ((Node.One) one).formula()).toList()));
    }
    branches.forEach(branch -> requirePlain(start, branch));
    return requireSmall(start, new Node.Choice(List.copyOf(branches)));
  }

  private Node sequence() {
    int start = in.index();
    List<Node> parts = new ArrayList<>(List.of(repeat()));
    while (in.sees("\"'[(<") || (in.sees("!") && !in.seesWordAfterSign())) {
      parts.add(repeat());
    }
    if (parts.size() == 1) {
      return parts.getFirst();
    }
    parts.forEach(part -> requirePlain(start, part));
    return new Node.Sequence(List.copyOf(parts));
  }

  private Node repeat() {
    int start = in.index();
    long before = tokens;
    Node body = primary();
    int operator = in.index();
    int min = 0;
    long max = Node.UNBOUNDED;
    if (in.accept('?')) {
      max = 1;
    } else if (in.accept('+')) {
      min = 1;
    } else if (in.accept('{')) {
      min = in.sees(",") ? 0 : in.number();
      max = !in.accept(',') ? min : in.sees("}") ? max : in.number();
      in.expect('}', "'}'");
      if (max < min) {
        throw in.error(operator, "the repeat's maximum " + max + " is below its minimum " + min);
      }
    } else if (!in.accept('*')) {
      return body;
    }
    requirePlain(start, body);
    tokens = before + (tokens - before) * Math.max(1, max == Node.UNBOUNDED ? min : max);
    return requireSmall(operator, new Node.Repeat(body, min, max));
  }

  private Node requireSmall(int index, Node node) {
    if (tokens > MAX_TOKENS) {
      throw in.error(
          index,
          "a pattern may have at most " + MAX_TOKENS + " tokens, with counted repeats written out");
    }
    return node;
  }

  private void requirePlain(int index, Node node) {
    if (node instanceof Node.Filter) {
      throw in.error(
          index,
          "'within' and 'containing' cannot stand inside a sequence, a repeat or an alternative");
    }
  }

  private Node primary() {
    int start = in.index();
    if (in.sees("(!")) {
      return nested(() -> in.accept('!') ? negation(start) : group());
    }
    tokens++;
    if (in.sees("\"'")) {
      return new Node.One(test(Parsed.WORD, start));
    } else if (in.accept('[')) {
      Formula formula = in.sees("]") ? Formula.ANY : formula();
      in.expect(']', "'&', '|' or ']'");
      return new Node.One(formula);
    } else if (in.accept('<')) {
      return tag();
    }
    throw in.expected("a token such as \"word\", [lemma=\"be\"] or [], a group or a tag");
  }

  private <T> T nested(Supplier<T> part) {
    if (++depth > MAX_DEPTH) {
      throw in.error(in.index(), "a pattern may be nested at most " + MAX_DEPTH + " deep");
    }
    T parsed = part.get();
    depth--;
    return parsed;
  }

  private Node negation(int start) {
    if (primary() instanceof Node.One one) {
      return new Node.One(Formula.not(one.formula()));
    }
    throw in.error(start, "only a single token can be negated");
  }

  private Node group() {
    in.expect('(', "'('");
    Node inner = filter();
    in.expect(')', "a token, '|' or ')'");
    return inner;
  }

  private Node tag() {
    boolean closing = in.accept('/');
    int start = in.index();
    String name = in.name("the name of a span, such as s");
    spans.putIfAbsent(name, start);
    boolean whole = !closing && in.accept('/');
    in.expect('>', closing || whole ? "'>'" : "'>' or '/>'");
    return whole
        ? new Node.Span(name)
        : new Node.Edge(closing ? Marks.ends(name) : Marks.starts(name), closing);
  }

  private Formula formula() {
    List<Formula> parts = new ArrayList<>(List.of(term()));
    boolean all = in.sees("&");
    while (in.accept(all ? '&' : '|')) {
      parts.add(term());
    }
    if (in.sees("&|")) {
      // CQP binds & first and BlackLab does not, so either reading would give some a wrong count.
      throw in.error(in.index(), "expected brackets, to say whether '&' or '|' binds first");
    }
    return parts.size() == 1
        ? parts.getFirst()
        : all ? new Formula.And(List.copyOf(parts)) : Formula.or(parts);
  }

  private Formula term() {
    int start = in.index();
    if (in.accept('!')) {
      return Formula.not(nested(this::term));
    } else if (in.accept('(')) {
      Formula inner = nested(this::formula);
      in.expect(')', "'&', '|' or ')'");
      return inner;
    } else if (in.sees("\"'")) {
      return test(Parsed.WORD, start);
    }
    String layer = in.name("the name of a layer, '!' or '('");
    boolean negated = in.accept('!');
    in.expect('=', negated ? "'='" : "'=' or '!='");
    Formula test = test(layer, start);
    return negated ? Formula.not(test) : test;
  }

  private Formula test(String layer, int layerIndex) {
    layers.putIfAbsent(layer, layerIndex);
    int start = in.index();
    if (++strings > MAX_STRINGS) {
      throw in.error(start, "a pattern may have at most " + MAX_STRINGS + " strings");
    }
    String source = in.string();
    String flags = in.flags("cdl");
    try {
      return new Formula.Test(layer, List.of(regexes.compile(source, flags)));
    } catch (RegexCompiler.Fault fault) {
      throw in.error(start + 1 + Math.min(fault.index, source.length()), fault.reason);
    }
  }
}
