// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.cli.analysis.Sentences;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.pattern.TokenPattern;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.parser.Parser;

/**
 * Reads the vertical format of the Corpus Workbench and Sketch Engine: a token on each line, with
 * tabs before its annotations, and tags on lines of their own. A text or doc is a document, g takes
 * away the space between two tokens, and any other element is a span.
 */
final class Vertical {
  private static final List<String> USUAL = List.of(TokenPattern.WORD, "pos", "lemma");
  private static final Set<String> DOCUMENTS = Set.of("text", "doc");
  private static final Pattern TAG =
      Pattern.compile("<(/?)([A-Za-z][\\w.:-]*+)(\\s.*?)?(/?)>", Pattern.DOTALL);
  private static final Pattern ATTRIBUTE =
      Pattern.compile("(?<=\\s)([\\w.:-]++)\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|(\\S++))");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:lt|gt|amp|quot|apos|#\\d{1,7}|#x\\p{XDigit}{1,6});");

  /** The comment with which Korp's files name their columns. */
  private static final Pattern DECLARATION =
      Pattern.compile("<!--\\s*+#vrt positional-attributes:([^>]*)-->");

  private final Source source;
  private final List<String> columns;
  private final Annotations document;

  /** How deep each open span is nested in itself. Only the outermost counts. */
  private final Map<String, Integer> depths = new HashMap<>();

  private final Set<String> warned = new HashSet<>();

  /** The element that is the open document, or "". */
  private String documentTag = "";

  private Vertical(Source source) {
    this.source = source;
    columns = columns(source);
    document = new Annotations(source, columns.subList(1, columns.size()));
  }

  static void read(Source source) throws IOException {
    source.decoder().honourDeclaration();
    new Vertical(source).read();
  }

  /** Returns the columns' names. The first column is the word, whatever it is called. */
  private static List<String> columns(Source source) {
    String start = source.decoder().start();
    Matcher declared = DECLARATION.matcher(start);
    if (!source.options().layers.isEmpty()) {
      return source.options().layers;
    } else if (declared.find()) {
      return Stream.of(declared.group(1).strip().split("/?(\\s+|$)", 0)).toList();
    }
    int width =
        start
            .lines()
            .map(String::strip)
            .filter(line -> !TAG.matcher(line).matches())
            .mapToInt(line -> line.split("\t", -1).length)
            .max()
            .orElse(1);
    List<String> columns =
        IntStream.range(0, width)
            .mapToObj(k -> k < USUAL.size() ? USUAL.get(k) : "column" + (k + 1))
            .toList();
    if (width > 1) {
      source.warn(
          "took the columns for "
              + String.join(",", columns)
              + "; if that is wrong, give --layers");
    }
    return columns;
  }

  private void read() throws IOException {
    boolean inComment = false;
    for (String raw = source.readLine(); raw != null; raw = source.readLine()) {
      String line = Source.clean(raw).strip();
      Matcher tag = TAG.matcher(line);
      if (inComment || line.matches("(?s)<!--( .*|[^\t]*)")) {
        inComment = !line.endsWith("-->");
      } else if (tag.matches() && !line.contains(">\t")) {
        readTag(
            tag.group(2),
            !tag.group(1).isEmpty(),
            !tag.group(4).isEmpty(),
            Objects.requireNonNullElse(tag.group(3), ""));
      } else if (!Source.isBlank(line) && !line.matches("<[?!]\\w[^\t]*>")) {
        readToken(line.split("\t", -1));
      }
    }
    if (inComment) {
      throw source.bad(source.line() - 1, "the file ends within a comment");
    }
    document.flush();
  }

  private void readToken(String[] cells) {
    if (cells.length > columns.size() && warned.add("\t")) {
      source.warn(
          Text.format(
              "line %d has %d columns, of which %d are indexed; --layers names them",
              source.line(), cells.length, columns.size()));
    } else if (cells.length == 1 && cells[0].contains(" ") && warned.add(" ")) {
      source.warn("line " + source.line() + " has spaces and no tab, so all of it is one word");
    }
    String[] annotations = new String[columns.size() - 1];
    for (int k = 0; k < annotations.length; k++) {
      annotations[k] =
          k + 1 < cells.length && !cells[k + 1].isBlank() ? unescape(cells[k + 1].strip()) : "_";
    }
    String word = unescape(cells[0].strip());
    document.add(word, word, annotations);
  }

  private void readTag(String tag, boolean closing, boolean empty, String attributes)
      throws IOException {
    String name = tag.toLowerCase(Locale.ROOT).replaceAll("[.:]", "_");
    if (name.equals("g")) {
      document.separator("");
    } else if (DOCUMENTS.contains(name)) {
      // Of doc and text, the outer one is the document, and the other only describes it.
      if (documentTag.isEmpty() || documentTag.equals(name)) {
        document.beginDocument();
        depths.clear();
        documentTag = closing || empty ? "" : name;
      }
      for (MatchResult attribute : ATTRIBUTE.matcher(attributes).results().toList()) {
        if (name.equals(documentTag) || !attribute.group(1).equals("id")) {
          document.note(
              attribute.group(1),
              unescape(
                  attribute.group(attribute.start(2) >= 0 ? 2 : attribute.start(3) >= 0 ? 3 : 4)));
        }
      }
    } else if (name.equals(TokenPattern.WORD) || columns.contains(name)) {
      if (warned.add(name)) {
        source.warn("left out <" + tag + ">, since a layer has that name");
      }
    } else if (!empty) {
      readSpan(name.equals("sentence") ? Sentences.SPAN : name, closing);
    }
  }

  private void readSpan(String name, boolean closing) throws IOException {
    int depth = depths.getOrDefault(name, 0);
    // Sentences and paragraphs do not nest, and some files never close them.
    boolean flat = name.matches("s|p|paragraph");
    if (depth > 0 && (flat || (closing && depth == 1))) {
      depths.remove(name);
      document.text().end(name);
      if (name.equals(Sentences.SPAN) && source.options().lines) {
        document.afterSentence();
        depths.clear();
      }
    } else if (depth > 0) {
      depths.put(name, depth + (closing ? -1 : 1));
    }
    if (!closing && !depths.containsKey(name)) {
      depths.put(name, 1);
      document.text().begin(name);
      if (flat && !name.equals(Sentences.SPAN)) {
        document.separator("\n\n");
      }
    }
  }

  private static String unescape(String text) {
    return text.indexOf('&') < 0
        ? text
        : ENTITY
            .matcher(text)
            .replaceAll(
                entity -> Matcher.quoteReplacement(Parser.unescapeEntities(entity.group(), true)));
  }
}
