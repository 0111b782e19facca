// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import java.io.IOException;
import java.io.PushbackReader;
import java.nio.CharBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jsoup.nodes.Entities;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/**
 * Reads the text of XML as a stream, with the JDK's parser. It loads no DTD and no external entity.
 *
 * <p>XML does not say which elements divide words. Those that mark up letters in TEI, HTML, DocBook
 * and JATS do not. Any other ends a word, and also a paragraph unless it stands within running
 * text.
 */
final class Xml extends DefaultHandler {
  private static final Set<String> WITHIN_WORDS =
      words(
          "hi emph c g seg add del supplied unclear damage choice sic corr orig reg abbr expan ex am subst app lem rdgGrp anchor gap milestone b i u em strong span sub italic bold sc emphasis");
  private static final Set<String> WITHIN_PARAGRAPHS =
      words("s phr name persName placeName orgName rs ref ptr foreign term date num q said a");

  /** Line breaks and tokens, which end a word whatever follows. */
  private static final Set<String> BREAKS = words("lb pb cb br w pc");

  private static final Set<String> PARAGRAPHS = words("p l head div sp speaker item para li");

  /** In TEI, what is not the text: the header, page furniture, and readings that are set aside. */
  private static final Set<String> BESIDE_THE_TEXT =
      words("teiHeader header facsimile standOff listApp fw del figDesc desc");

  /** In TEI, the source's form gives way to the editor's, and a variant to the lemma. */
  private static final Set<String> REPLACED = words("sic orig abbr rdg");

  private static final Set<String> APPARATUS = words("note wit witDetail");
  private static final Set<String> CHOICES = words("choice app rdgGrp");

  private static final Set<String> ALTERNATIVES = words("choice subst app rdgGrp");
  private static final Set<String> TEI = words("TEI TEI.2 teiCorpus teiHeader");

  /** The root of the Text Creation Partnership's files, which follow an early TEI. */
  private static final String TCP = "ETS";

  private static final Set<String> FEEDS = words("rss feed RDF");

  /** In RSS these hold HTML, as text. Atom says so by an attribute. */
  private static final Set<String> ESCAPED = words("description encoded");

  /** These hold code or a picture, if they have a media type. */
  private static final Set<String> ATTACHMENTS = words("script style stylesheet binary");

  private static final int MAX_ENTITIES = 5_000_000;

  /** An open element. */
  private static final class Open {
    final String name;
    boolean hasText;
    boolean chosen;
    boolean joins;
    boolean holdsHtml;

    Open(String name) {
      this.name = name;
    }
  }

  private final Source source;
  private final Paragraphs paragraphs;
  private final Deque<Open> open = new ArrayDeque<>(List.of(new Open("")));
  private final Set<String> unknownEntities = new TreeSet<>();
  private final StringBuilder replaced = new StringBuilder();
  private final StringBuilder html = new StringBuilder();
  private Locator locator = new LocatorImpl();
  private long linesBefore;
  private long line = 1;
  private boolean tei;
  private boolean feed;
  private int skipped;
  private boolean replacing;

  private Xml(Source source) {
    this.source = source;
    paragraphs = new Paragraphs(source);
  }

  /** Files that were SGML once have their names in capitals. */
  private static Set<String> words(String list) {
    Set<String> words = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    words.addAll(List.of(list.split(" ", -1)));
    return words;
  }

  static void read(Source source) throws IOException {
    source.decoder().honourDeclaration();
    new Xml(source).parse();
  }

  private void parse() throws IOException {
    // Editors leave blank lines above the declaration, which the parser would refuse.
    PushbackReader text = new PushbackReader(source.decoder());
    int first = text.read();
    for (; first >= 0 && Source.isSpace(first); first = text.read()) {
      linesBefore += first == '\n' ? 1 : 0;
    }
    if (first < 0) {
      return;
    }
    text.unread(first);
    try {
      reader().parse(new InputSource(text));
    } catch (SAXParseException e) {
      throw source.bad(
          linesBefore + Math.max(1, e.getLineNumber()),
          "not well-formed XML ("
              + e.getMessage()
              + "); --format html forgives more, and --format text reads the markup too");
    } catch (SAXException | ParserConfigurationException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
    paragraphs.end();
    if (!unknownEntities.isEmpty()) {
      source.warn(
          "left out entities that are defined in other files, which are never loaded: "
              + String.join(" ", unknownEntities));
    }
  }

  private XMLReader reader() throws SAXException, ParserConfigurationException {
    SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
    factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
    factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    XMLReader reader = factory.newSAXParser().getXMLReader();
    // Newer JDKs count every &amp; against limits that a long book passes.
    for (String limit :
        List.of(
            "maxElementDepth",
            "maxGeneralEntitySizeLimit",
            "totalEntitySizeLimit",
            "entityReplacementLimit")) {
      reader.setProperty("jdk.xml." + limit, "0");
    }
    reader.setProperty("jdk.xml.entityExpansionLimit", Integer.toString(MAX_ENTITIES));
    reader.setContentHandler(this);
    reader.setErrorHandler(this);
    return reader;
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void startElement(String uri, String localName, String tag, Attributes attributes)
      throws SAXException {
    String name = tag.substring(tag.indexOf(':') + 1);
    tei |= TEI.contains(name) || (open.size() == 1 && name.equals(TCP));
    feed |= open.size() == 1 && FEEDS.contains(name);
    readHtml();
    Open parent = open.getFirst();
    boolean alternative = tei && CHOICES.contains(parent.name);
    line = linesBefore + locator.getLineNumber();
    if (skipped > 0
        || (tei && (BESIDE_THE_TEXT.contains(name) || isDetachedVariant(name, attributes)))
        || isAttachment(name, attributes)
        || (alternative && (parent.chosen || APPARATUS.contains(name)))) {
      skipped++;
    } else if (alternative && REPLACED.contains(name)) {
      skipped++;
      replacing = replaced.isEmpty();
    } else {
      parent.chosen = alternative;
      Open element = new Open(name);
      element.joins = "no".equals(attributes.getValue("break"));
      element.holdsHtml =
          feed && (ESCAPED.contains(name) || "html".equals(attributes.getValue("type")));
      border(element);
      open.push(element);
    }
  }

  /** Such readings point to their place in a text that is whole without them. */
  private static boolean isDetachedVariant(String name, Attributes attributes) {
    return name.equals("app")
        && (attributes.getIndex("from") >= 0 || attributes.getIndex("loc") >= 0);
  }

  private static boolean isAttachment(String name, Attributes attributes) {
    return ATTACHMENTS.contains(name)
        && Stream.of("type", "content-type")
            .map(attributes::getValue)
            .anyMatch(type -> type != null && type.contains("/"));
  }

  private void readHtml() throws SAXException {
    if (!html.isEmpty()) {
      try {
        Html.readWithin(html.toString(), paragraphs, line);
      } catch (IOException e) {
        throw new SAXException(e);
      }
      html.setLength(0);
    }
  }

  @Override
  public void endElement(String uri, String localName, String tag) throws SAXException {
    line = linesBefore + locator.getLineNumber();
    if (skipped > 0) {
      replacing &= --skipped > 0;
      return;
    }
    readHtml();
    Open element = open.pop();
    if (CHOICES.contains(element.name)) {
      paragraphs.append(element.chosen ? "" : replaced, line);
      replaced.setLength(0);
    }
    border(element);
  }

  private void border(Open element) throws SAXException {
    Open parent = open.getFirst();
    if (element.joins) {
      paragraphs.glue();
    } else if (isWithinWord(element, parent)) {
      parent.hasText |= element.hasText;
    } else if (BREAKS.contains(element.name)) {
      paragraphs.space();
    } else if (!PARAGRAPHS.contains(element.name)
        && (parent.hasText || WITHIN_PARAGRAPHS.contains(element.name))) {
      paragraphs.border();
    } else {
      try {
        paragraphs.end();
      } catch (IOException e) {
        throw new SAXException(e);
      }
    }
  }

  /** Outside running text, {@code <a>} or {@code <b>} is as likely to be a column of data. */
  private boolean isWithinWord(Open element, Open parent) {
    return WITHIN_WORDS.contains(element.name)
        && (tei
            || parent.hasText
            || PARAGRAPHS.contains(parent.name)
            || WITHIN_WORDS.contains(parent.name));
  }

  @Override
  public void characters(char[] text, int start, int length) {
    CharBuffer scrap = CharBuffer.wrap(text, start, length);
    Open parent = open.getFirst();
    if (replacing) {
      source.checkLength(replaced.append(scrap).length(), line);
    } else if (skipped == 0 && parent.holdsHtml) {
      source.checkLength(html.append(scrap).length(), line);
    } else if (skipped == 0 && !(tei && ALTERNATIVES.contains(parent.name))) {
      parent.hasText |= !Source.isBlank(scrap);
      paragraphs.append(scrap, line);
    }
    line = Math.max(line, linesBefore + locator.getLineNumber());
  }

  /** The entities of HTML are what an external DTD nearly always defines. */
  @Override
  public void skippedEntity(String name) {
    String text = Entities.getByName(name);
    if (!text.isEmpty()) {
      characters(text.toCharArray(), 0, text.length());
    } else if (skipped == 0 && !name.matches("[%\\[].*") && unknownEntities.size() < 10) {
      unknownEntities.add("&" + name + ";");
    }
  }
}
