// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.analysis;

import com.ibm.icu.text.UnicodeSet;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.corpus.Phrase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.cjk.CJKBigramFilter;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionLengthAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.analysis.tokenattributes.TypeAttribute;
import org.apache.lucene.util.BytesRef;

/** What an analyzer makes of a text that a person typed: its readings, and what it lost. */
public final class AnalysedText {
  private record Edge(BytesRef term, int from, int to, String type) {}

  /** A token, and the characters {@code [start, end)} of the text that it came from. */
  public record Word(String term, int position, int start, int end) {}

  private static final int MAX_READINGS = 256;

  /** Tokens that span others without being another way to write them. */
  private static final Set<String> GRAMS = Set.of("shingle", "gram", CJKBigramFilter.DOUBLE_TYPE);

  /** What nobody means to search for: space, and the punctuation of a sentence. */
  private static final UnicodeSet IGNORED =
      new UnicodeSet(
              "[[:White_Space:][:Cf:][:Pd:][:Ps:][:Pe:][:Quotation_Mark:][:Terminal_Punctuation:]_…¿¡ʼ´·]")
          .freeze();

  private final String text;
  private final List<Edge> edges = new ArrayList<>();
  private final List<Word> words = new ArrayList<>();
  private final BitSet covered = new BitSet();
  private int paths;

  /** Analyses the text. */
  public AnalysedText(Analyzer analyzer, String field, String text) throws IOException {
    this.text = text;
    try (TokenStream stream = analyzer.tokenStream(field, text)) {
      TermToBytesRefAttribute term = stream.getAttribute(TermToBytesRefAttribute.class);
      PositionIncrementAttribute increment = stream.addAttribute(PositionIncrementAttribute.class);
      PositionLengthAttribute length = stream.addAttribute(PositionLengthAttribute.class);
      OffsetAttribute offsets = stream.addAttribute(OffsetAttribute.class);
      TypeAttribute type = stream.addAttribute(TypeAttribute.class);
      stream.reset();
      for (int position = -1; stream.incrementToken(); ) {
        position += increment.getPositionIncrement();
        BytesRef bytes = BytesRef.deepCopyOf(term.getBytesRef());
        edges.add(new Edge(bytes, position, position + length.getPositionLength(), type.type()));
        words.add(new Word(Text.term(bytes), position, offsets.startOffset(), offsets.endOffset()));
        covered.set(offsets.startOffset(), offsets.endOffset());
      }
      stream.end();
    }
  }

  /** Returns the tokens in order. */
  public List<Word> words() {
    return words;
  }

  /** Returns whether no token is left. */
  public boolean isEmpty() {
    return edges.isEmpty();
  }

  /**
   * Returns the ways to read the text, the longest first, if its tokens form a graph: "t shirt" and
   * "tshirt" for T-Shirt. Otherwise it returns none.
   */
  public List<Phrase> readings() {
    if (edges.stream().allMatch(edge -> edge.to() - edge.from() == 1)
        || edges.stream().anyMatch(edge -> GRAMS.contains(edge.type()))) {
      return List.of();
    }
    Set<Phrase> readings = new LinkedHashSet<>();
    paths = 0;
    walk(edges.getFirst().from(), 0, new ArrayList<>(), readings);
    return readings.stream().sorted(Comparator.comparingInt(Phrase::length).reversed()).toList();
  }

  /** Follows every path from a node. The edges of {@code path} start at a phrase's positions. */
  private void walk(int node, int position, List<Edge> path, Set<Phrase> readings) {
    int next = edges.stream().mapToInt(Edge::from).filter(from -> from >= node).min().orElse(-1);
    if (next < 0) {
      readings.add(
          Phrase.of(
              path.stream().map(Edge::term).toList(),
              path.stream().mapToInt(Edge::from).toArray()));
      if (++paths > MAX_READINGS) {
        throw new Failure("the analyzer reads \"%s\" in more than %d ways", text, MAX_READINGS);
      }
    }
    for (Edge edge : edges) {
      if (edge.from() == next) {
        int at = position + next - node;
        path.add(new Edge(edge.term(), at, at + 1, edge.type()));
        walk(edge.to(), at + 1, path, readings);
        path.removeLast();
      }
    }
  }

  /** Returns what was searched for and what to do, if that is not what a person may have meant. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<String> dropped = dropped();
    if (!dropped.isEmpty()) {
      warnings.add(
          Text.format(
              "searched for %s, since the analyzer drops %s from \"%s\"; %s",
              edges.isEmpty()
                  ? "nothing"
                  : quoted(edges.stream().map(edge -> Text.term(edge.term())), " "),
              quoted(dropped.stream(), "\" and \""),
              text,
              advice()));
    }
    // Next to a bigram in the text, a single character is single in the index too.
    if (!edges.isEmpty()
        && edges.stream().noneMatch(edge -> edge.type().equals(CJKBigramFilter.DOUBLE_TYPE))) {
      for (Edge edge : List.of(edges.getFirst(), edges.getLast())) {
        if (edge.type().equals(CJKBigramFilter.SINGLE_TYPE)) {
          warnings.add(
              Text.format(
                  "the index holds bigrams, pairs of characters, so \"%s\" is found only where it stands alone;"
                      + " give two characters, or index with the default analyzer, which keeps each one",
                  Text.term(edge.term())));
          break;
        }
      }
    }
    return warnings;
  }

  /** Returns how to index so that what is dropped would be kept. */
  public String advice() {
    return dropped().stream().anyMatch(part -> part.codePoints().allMatch(Character::isLetter))
        ? "the default analyzer keeps stop words"
        : "to keep symbols, index with --analyzer whitespace+lowercase";
  }

  private static String quoted(Stream<String> parts, String between) {
    return parts.collect(Collectors.joining(between, "\"", "\""));
  }

  private List<String> dropped() {
    Set<String> dropped = new LinkedHashSet<>();
    StringBuilder run = new StringBuilder();
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      if (!covered.get(at) && isMeant(at)) {
        run.appendCodePoint(text.codePointAt(at));
      } else if (!run.isEmpty()) {
        dropped.add(run.toString());
        run.setLength(0);
      }
    }
    dropped.add(run.toString());
    dropped.remove("");
    return List.copyOf(dropped);
  }

  /** A dot or a hyphen before a word is a part of it, as in .NET and -5. */
  private boolean isMeant(int at) {
    boolean leads =
        ".-".indexOf(text.charAt(at)) >= 0
            && covered.get(at + 1)
            && (at == 0 || !covered.get(at - 1));
    return leads || !IGNORED.contains(text.codePointAt(at));
  }
}
