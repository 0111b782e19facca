// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.cli.terminal.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.parser.Tag;
import org.jsoup.select.NodeFilter;

/** Reads the text that a browser shows on a page, with jsoup. */
final class Html implements NodeFilter {
  private static final Set<String> UNSEEN =
      Set.of(
          "head",
          "title",
          "script",
          "style",
          "template",
          "noscript",
          "noframes",
          "iframe",
          "audio",
          "video",
          "datalist",
          "rp",
          "rt",
          "annotation",
          "desc",
          "metadata");

  /** These stand apart from the words around them, within a paragraph. */
  private static final Set<String> APART =
      Set.of("br", "img", "button", "input", "label", "select", "option", "textarea", "q", "text");

  /** These do not end a paragraph or a word. Nor does an element that HTML does not define. */
  private static final Set<String> INLINE = Set.of("ins", "del", "s", "strike", "nobr", "wbr");

  private static final Set<String> BLOCKS = Set.of("summary", "legend", "caption", "dialog");

  private final Paragraphs paragraphs;
  private final boolean tracked;
  private final long firstLine;

  private Html(Paragraphs paragraphs, boolean tracked, long firstLine) {
    this.paragraphs = paragraphs;
    this.tracked = tracked;
    this.firstLine = firstLine;
  }

  static void read(Source source) throws IOException {
    source.decoder().honourDeclaration();
    StringBuilder page = new StringBuilder();
    for (String line = source.readLine(); line != null; line = source.readLine()) {
      if ((long) page.length() + line.length() > source.options().maxChars) {
        throw source.bad(
            source.line(),
            Text.format(
                "the page passes the limit of %,d characters; raise --max-chars",
                source.options().maxChars));
      }
      page.append(line).append('\n');
    }
    new Html(new Paragraphs(source), source.options().lines, 1).parse(page.toString());
  }

  /** Reads HTML that another format holds as text, at a line of its file. */
  static void readWithin(String markup, Paragraphs paragraphs, long line) throws IOException {
    new Html(paragraphs, false, line).parse(markup);
  }

  private void parse(String page) throws IOException {
    Parser parser = Parser.htmlParser().setTrackPosition(tracked);
    // XHTML has <script/> and <title/>, which would otherwise swallow the rest of the page.
    parser.tagSet().onNewTag(tag -> tag.set(Tag.SelfClose));
    try {
      parser.parseInput(page, "").filter(this);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    paragraphs.end();
  }

  @Override
  public FilterResult head(Node node, int depth) {
    if (node instanceof TextNode text) {
      paragraphs.append(
          text.getWholeText(), tracked ? text.sourceRange().start().lineNumber() : firstLine);
    } else if (node instanceof Element element && UNSEEN.contains(element.normalName())) {
      return FilterResult.SKIP_ENTIRELY;
    } else if (node.nameIs("a") && node.previousSibling() instanceof Element before) {
      // The links of a menu often have nothing but a style between them.
      if (before.nameIs("a") && before.hasAttr("href") && node.hasAttr("href")) {
        paragraphs.border();
      }
    }
    return tail(node, depth);
  }

  @Override
  public FilterResult tail(Node node, int depth) {
    if (node instanceof Element element && !INLINE.contains(element.normalName())) {
      if (APART.contains(element.normalName()) || isNoteMark(element)) {
        paragraphs.space();
      } else if (element.isBlock() || BLOCKS.contains(element.normalName())) {
        try {
          paragraphs.end();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return FilterResult.CONTINUE;
  }

  /** A raised or linked number after a word is the mark of a footnote, and no part of the word. */
  private static boolean isNoteMark(Element element) {
    boolean raised = element.nameIs("sup");
    boolean linked = element.nameIs("a") && element.attr("href").contains("#");
    return (raised && element.selectFirst("a[href]") != null)
        || ((raised || linked) && element.text().matches("\\d+"));
  }
}
