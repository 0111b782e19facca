// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import com.google.errorprone.annotations.Immutable;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The formats that can be read. A new one needs a reader and a line here, and nothing else. */
enum Format {
  TEXT(PlainText::read, "", ""),
  HTML(
      Html::read,
      "html?|xhtml|shtml|smi|sami",
      "(?is)\\s*+(<\\?xml[^>]*+>\\s*+)?(<!--.*?-->\\s*+){0,9}"
          + "<(!doctype\\s+html|(html|body|sami)[\\s>]|head>|meta\\s+(charset|http-equiv))"),
  XML(
      Xml::read,
      "xml|tei",
      "(?s)\\s*+(<!--.*?-->\\s*+){0,9}<(\\?xml\\s|!DOCTYPE\\s|TEI[\\s>.]|teiCorpus[\\s>]"
          + "|rss\\s+version|[\\w:.-]++\\s([^<>]*\\s)?xmlns[:=])"),
  SUBTITLES(
      Subtitles::read,
      "srt|vtt|sbv|ass|ssa",
      "\\s*+(WEBVTT\\s|\\[Script Info]|\\d++\\s++\\d++:\\d\\d:\\d\\d[,.]\\d++ *-->|\\{\\d++}\\{\\d++})"),
  CSV(Tables::read, "csv", ""),
  TSV(Tables::read, "tsv|tab", ""),
  JSONL(JsonLines::read, "", ""),
  CONLLU(Conllu::read, "conllup?", "(\\s*+#.*+)*+\\s*+1(-\\d++)?(\\t[^\\t\\r\\n]++){9}\\R"),
  VERTICAL(Vertical::read, "vrt|vert|vertical", "");

  /** A first tag, and later its end. */
  private static final Pattern ELEMENT =
      Pattern.compile("(?is)\\s*+<([a-z][\\w:.-]*+)(?:\\s[^<>]*+)?>.*?</\\1>");

  /** The elements with which a part of a page starts. */
  private static final String FRAGMENTS =
      "(?i)div|p|h[1-6]|table|[uo]l|article|section|main|header|nav|blockquote|script|style";

  private final Parser parser;
  private final String extensions;
  private final String start;

  /** Reads a source to its end, and gives it the documents. */
  @FunctionalInterface
  @Immutable
  private interface Parser {
    void read(Source source) throws IOException;
  }

  /** Takes regular expressions for a file's extension and for the start of its text, or "". */
  Format(Parser parser, String extensions, String start) {
    this.parser = parser;
    this.extensions = extensions;
    this.start = start;
  }

  void read(Source source) throws IOException {
    parser.read(source);
  }

  /** Returns whether a file of this format brings its own tokens, which are not analysed. */
  boolean isAnnotated() {
    return this == CONLLU || this == VERTICAL;
  }

  /** Returns the format that an extension stands for. */
  static Format named(String extension) {
    for (Format format : values()) {
      if (!extension.isEmpty() && extension.matches(format.extensions)) {
        return format;
      }
    }
    return TEXT;
  }

  /** Tells the format by how the text starts, or else by the file's extension. */
  static Format of(String extension, String text) {
    Format named = named(extension);
    for (Format format : values()) {
      // A vertical file may start like XML.
      if (!named.isAnnotated()
          && !format.start.isEmpty()
          && Pattern.compile(format.start).matcher(text).lookingAt()) {
        return format;
      }
    }
    // Markdown may start with HTML too.
    boolean untold = named == TEXT && !extension.matches("md|markdown|mdx");
    return untold && firstElement(text).matches(FRAGMENTS) ? HTML : named;
  }

  /** Returns the name of the element with which a text starts, or "". */
  static String firstElement(String text) {
    Matcher element = ELEMENT.matcher(text);
    return element.lookingAt() ? element.group(1) : "";
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
