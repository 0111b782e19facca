// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Markup, subtitles and formats that are only named. */
public class TestFormats extends CommandTestCase {
  private static void assertReads(String expected, String name, String content) throws IOException {
    assertEquals(List.of(expected), terms(index(file(name, content))));
  }

  public void testHtml() throws IOException {
    assertReads(
        "one two three four five six 1 7th café a b",
        "a.HTM",
        "<title>no</title><!-- no --><ul><li>one<li>t<b>w</b><x-y>o</x-y></ul><table><tr><td>three<td>four</table>"
            + "five<br>six<sup>1</sup> 7<sup>th</sup>&nbsp;caf&#xE9;<script>no</script><template>no</template><p>a &lt; b");
    assertReads(
        "shown",
        "no extension",
        "<?xml version='1.0'?>\n<!DOCTYPE html><html><head><title/><script src='a'/></head><p>shown</p></html>");
    assertEquals(
        List.of("p word p"), terms(index(file("a.html", "<p>word</p>"), "--format", "text")));
    Path paragraphs = index(file("a.html", "<h1>One</h1>\n\n<p>\ntwo\nthree</p>"), "--lines");
    assertEquals(List.of("one", "two three"), terms(paragraphs));
    assertHas("a.html:4", json("nth", paragraphs, "three", 1).get("source").getAsString());
  }

  public void testXml() throws IOException {
    assertReads(
        "one two three a b",
        "a.xml",
        "\n<?xml version='1.0'?><r n='no'><a>one</a><b>two</b><c>three</c><!-- no --><d><![CDATA[a<b]]></d></r>");
    assertReads(
        "the tide turned harbour is right only old new two words",
        "play.txt",
        """
        <TEI><teiHeader><title>no</title></teiHeader><text><l>The <hi>t</hi>ide</l><l>turned</l>
        <p>har-
          <lb break="no"/>bour<fw>12</fw> is <choice> <sic>rihgt</sic> <corr>right</corr> </choice>
        <choice><orig>only</orig></choice> old<lb/><subst><del>no</del><add>new</add></subst>
        <w>two</w><w>words</w></p></text></TEI>
        """);
    assertEquals(
        150_000,
        count(
            index(
                file("a.xml", "<a>".repeat(300) + "x &amp; ".repeat(150_000) + "</a>".repeat(300))),
            "x"));
    assertFails(
        "a.xml, line 3: not well-formed XML", "index", newPath(), file("a.xml", "\n<a>\n<b></a>"));
  }

  public void testHtmlLinksAndNotes() throws IOException {
    assertReads(
        "home about tide 1 tide a 1990s",
        "a.html",
        "<a href=a>Home</a><a href=b>About</a><p>tide<a href=#n>1</a> tide<sup><a href=#m>a</a></sup><video>no</video> <a href=y>1990</a>s");
  }

  public void testMarkupWithoutItsName() throws IOException {
    for (String markup :
        List.of(
            "<div class='a'><p>The <b>tide</b></p></div>",
            "<meta charset='utf-8'><title>no</title><p>The tide",
            "<!DOCTYPE TEI.2 SYSTEM 'x.dtd'><TEI.2><teiHeader>no</teiHeader><text>The tide</text></TEI.2>",
            "<!-- no -->\n<book id='a' xmlns='urn:no'><para>The tide</para></book>")) {
      assertReads("the tide", "a.txt", markup);
    }
    assertReads("p tide p", "a.md", "<p>tide</p>");
    assertHas("--format xml", succeed("index", newPath(), file("a", "<doc>tide</doc>")).err());
    assertHas("--jsonl KEY", succeed("index", newPath(), file("a", "{\"text\": \"tide\"}")).err());
  }

  public void testTeiNamesAndVariants() throws IOException {
    Path index =
        index(
            file(
                "a.xml",
                "<TEI><text><p><name>Ahab</name>’s ship, l’<name>Europe</name>, <name><forename>A</forename><surname>B</surname></name>:"
                    + " <app><rdg>first</rdg><rdg>no</rdg></app> <app><lem>lemma</lem><rdg>no</rdg><note>no</note></app>"
                    + " <app><rdgGrp><lem>group</lem><rdg>no</rdg></rdgGrp></app> end<app from='#a'><rdg>no</rdg></app></p></text></TEI>"));
    assertEquals(List.of("ahab's ship l'europe a b first lemma group end"), terms(index));
    assertHas("Ahab’s ship, l’Europe,", succeed("text", index, 0).out());
    assertReads("the tide", "a.xml", "<ETS><HEADER>no</HEADER><P>The <HI>t</HI>ide</P></ETS>");
  }

  public void testMarkupThatXmlHoldsAsText() throws IOException {
    assertReads(
        "the tide turned low",
        "a.rss",
        "<rss version='2.0'><item><description><![CDATA[<p>The <a href='no'>tide</a> &amp; turned]]></description></item>"
            + "<item><description>&lt;p&gt;low&lt;br/&gt;</description></item></rss>");
    assertReads(
        "tide baroque",
        "a.xml",
        "<a><p>tide</p><style>Baroque</style><style type='text/css'>no</style><binary content-type='image/png'>no</binary></a>");
  }

  public void testACueThatIsANumber() throws IOException {
    assertReads(
        "1984 we",
        "a.vtt",
        "WEBVTT\n\n00:01.000 --> 00:02.000\n1984\n\n00:03.000 --> 00:04.000\nwe\n");
    assertReads(
        "in 1984 we",
        "a.srt",
        "00:00:01,000 --> 00:00:02,000\nin\n1984\n\n00:00:03,000 --> 00:00:04,000\nwe\n\n3\n");
    assertReads(
        "in we",
        "a.srt",
        "1\n\n00:00:01,000 --> 00:00:02,000\n\nin\n\n2\n\n00:00:03,000 --> 00:00:04,000\n\nwe\n");
  }

  public void testDamagedTimesAndOtherSubtitles() throws IOException {
    for (String times :
        List.of(
            "00:00:05,000 –> 00:00:06,000",
            "00: 00: 05,000 -> 00: 00: 06,000",
            "-00:00:05,000 --> -00:00:04,000")) {
      assertReads(
          "the tide",
          "a.srt",
          "1\n00:00:01,000 --> 00:00:02,000\nthe\n\n2\n" + times + "\n{i}tide{/i}\n");
    }
    assertReads("the tide turned", "a.sub", "{1}{50}The|tide\n{51}{90}{y:i}turned\n");
    assertReads("tide", "a.smi", "<SAMI><BODY><SYNC Start=0><P Class=EN>tide</BODY></SAMI>");
  }

  public void testRollingCaptionsCountOnce() throws IOException {
    assertReads(
        "the tide no no",
        "a.vtt",
        Stream.of(
                " \nthe<00:00:00.500><c> tide</c>",
                "the tide\n ",
                "the tide\nno",
                "no\n ",
                "no\nno")
            .map(cue -> "\n00:01.000 --> 00:02.000\n" + cue + "\n")
            .collect(Collectors.joining("", "WEBVTT\n", "")));
  }

  public void testACharsetAsBrowsersNameIt() throws IOException {
    Path index = newPath();
    byte[] page = "<meta charset=x-mac-cyrillic><p>Маяк".getBytes(Charset.forName("x-MacCyrillic"));
    assertEquals("", succeed("index", index, file("a.html", page)).err());
    assertEquals(List.of("маяк"), terms(index));
  }

  public void testXmlLoadsNothing() throws IOException {
    String outside = file("outside.txt", "outside").toUri().toString();
    String dtd = file("outside.dtd", "<!ENTITY far 'outside'>").toUri().toString();
    Path index = newPath();
    String xml =
        "<!DOCTYPE a SYSTEM '"
            + dtd
            + "' [<!ENTITY near 'inside'><!ENTITY x SYSTEM '"
            + outside
            + "'><!ENTITY % p SYSTEM '"
            + dtd
            + "'>%p;]>"
            + "<a>&near; &x; &far; caf&eacute;</a>";
    assertHas("never loaded: &far; &x;", succeed("index", index, file("a.xml", xml)).err());
    assertEquals(List.of("inside café"), terms(index));
  }

  public void testEntitiesPastTheLimitAreRefused() throws IOException {
    String xml =
        "<!DOCTYPE a [<!ENTITY a 'word word '><!ENTITY b '"
            + "&a;".repeat(100)
            + "'>]><a>"
            + "&b;".repeat(100)
            + "</a>";
    assertFails(
        "the limit of 5,000 characters",
        "index",
        newPath(),
        file("a.xml", xml),
        "--max-chars",
        5000);
  }

  public void testSubtitles() throws IOException {
    assertEquals(
        List.of("the tide"),
        terms(
            index(
                file("a.sbv", "0:00:01.000,0:00:02.000\nthe\n\n0:00:02.000,0:00:03.000\ntide\n"))));
    assertReads(
        "in 1999 we left",
        "film.txt",
        "1\n00:00:01,000 --> 00:00:02,000\n{\\an8}<font color=\"red\">In</font>\n1999\n\n2\n00:00:03,000 --> 00:00:04,000\nwe\n3\n00:00:05,000 --> 00:00:06,000\nleft\n");
    assertReads(
        "tide time a b",
        "a.vtt",
        "WEBVTT - no\nKind: no\n\nSTYLE\n::cue { color: red }\n\nintro\n00:01.000 --> 00:02.000 align:start\n<v No>Tide</v> &amp; <00:01.500>time\n\nNOTE no\nno\n\nsecond cue\n00:03.000 --> 00:04.000\na &lt; b\n");
    assertReads(
        "well the tide",
        "a.ass",
        "[Script Info]\nTitle: no\n[Events]\nDialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,{\\i1}Well,\\Nthe tide\n");
    assertFails("found no subtitles", "index", newPath(), file("a.srt", "just words"));
  }

  public void testOtherFormatsAreNamed() throws IOException {
    Map<String, String> starts =
        Map.of(
            "RTF",
            "{\\rtf1 word}",
            "PDF",
            "%PDF-1.4\nword",
            "PostScript",
            "%!PS-Adobe",
            "LaTeX",
            "% a\n\\documentclass{book}",
            "a word processor's XML",
            "<?xml version='1.0'?>\n<?mso-application?><w:document><w:t>wo</w:t><w:t>rd</w:t></w:document>",
            "a Word",
            "PK\3\4\0\0[Content_Types].xml",
            "a ZIP",
            "PK\3\4\0\0");
    for (Map.Entry<String, String> start : starts.entrySet()) {
      Path file = file("a.txt", start.getValue());
      assertFails("a.txt: this is " + start.getKey(), "index", newPath(), file);
      Files.writeString(file.resolveSibling("b.txt"), "word");
      Path index = newPath();
      assertHas(
          "skipped " + file + ": this is " + start.getKey(),
          succeed("index", index, file.getParent()).err());
      assertEquals(List.of("word"), terms(index));
    }
    assertEquals(1, count(index(file("a.rtf", "{\\rtf1 word}"), "--format", "text"), "rtf1"));
  }

  public void testJsonUnderOtherKeysIsNoObstacle() throws IOException {
    String odd =
        "[NaN, -Infinity, 1e999, "
            + "9".repeat(5000)
            + ", "
            + "[{\"a\":".repeat(3000)
            + 0
            + "}]".repeat(3000)
            + "]";
    assertEquals(
        List.of("tide"),
        terms(index(file("a", "{\"x\": " + odd + ", \"text\": \"tide\"}"), "--jsonl", "text")));
    assertFails(
        "limit of 100,000 levels",
        "index",
        newPath(),
        "--jsonl",
        "text",
        file("a", "{\"x\": " + "[".repeat(100_001)));
  }
}
