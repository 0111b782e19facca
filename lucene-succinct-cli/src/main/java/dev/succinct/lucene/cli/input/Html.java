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

  private Html(Source source) {
    paragraphs = new Paragraphs(source);
    tracked = source.options().lines;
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
    Html html = new Html(source);
    Parser parser = Parser.htmlParser().setTrackPosition(html.tracked);
    // XHTML has <script/> and <title/>, which would otherwise swallow the rest of the page.
    parser.tagSet().onNewTag(tag -> tag.set(Tag.SelfClose));
    try {
      parser.parseInput(page.toString(), "").filter(html);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    html.paragraphs.end();
  }

  @Override
  public FilterResult head(Node node, int depth) {
    if (node instanceof TextNode text) {
      paragraphs.append(text.getWholeText(), tracked ? text.sourceRange().start().lineNumber() : 1);
    } else if (node instanceof Element element && UNSEEN.contains(element.normalName())) {
      return FilterResult.SKIP_ENTIRELY;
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

  /** A raised number after a word is the mark of a footnote, and no part of the word. */
  private static boolean isNoteMark(Element element) {
    return element.nameIs("sup") && element.text().matches("\\d+");
  }
}
