// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import com.google.gson.JsonElement;
import dev.succinct.lucene.cli.analysis.Analysis;
import dev.succinct.lucene.cli.analysis.Analyzers;
import dev.succinct.lucene.corpus.Phrase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** A count must not depend on how a word was typed. */
public class TestWords extends CommandTestCase {
  private static String analysed(String text, Object... flags) throws IOException {
    return terms(index(Stream.concat(Stream.of(file("a.txt", text)), Stream.of(flags)).toArray()))
        .getFirst();
  }

  public void testWaysToTypeOneWord() throws IOException {
    assertEquals(2, count(index(file("a.txt", "كتب كـتب")), "كتب"));
    for (List<String> ways :
        List.of(
            List.of("don't", "don’t", "donʼt", "don‘t", "don′t", "DON´T", "ʼdonʼtʼ"),
            List.of(
                "office",
                "oﬃce",
                "of\u00ADfice",
                "of\u00AD\nfice",
                "of\u00AD \n  fice",
                "of\u200Bfice",
                "of\u200Dfi\u200Cce",
                "ｏｆｆｉｃｅ",
                "_office_",
                "\u200Foffice\u200E"),
            List.of("straße", "STRASSE", "STRAẞE"),
            List.of("istanbul", "İstanbul"),
            List.of("οδος", "ΟΔΟΣ"))) {
      Path index = index(file("a.txt", String.join(" , ", ways)));
      for (String way : ways) {
        Run run = succeed("count", index, way);
        assertHas(ways.size() + " occurrences", run.out());
        assertEquals(way, "", run.err());
      }
    }
  }

  public void testItalics() throws IOException {
    assertEquals("the white whale no yes", analysed("_The white\nwhale_, _no!_ (_yes_)"));
    assertEquals("pequod's l'iliade 5 only no", analysed("_Pequod_’s l'_Iliade_, _£5 only_ _—no_"));
    String code = "__init__ _private = a_b; _x\n\ny_ _foo_bar_ 3.14 u.s.a. o'clock";
    assertEquals(analysed(code, "--analyzer", "standard"), analysed(code));
  }

  public void testOtherAsciiGivesTheStandardTokens() throws IOException {
    String text =
        TestUtil.randomSimpleStringRange(random(), ' ', '~', 20_000).replace("_", "__") + " x";
    assertEquals(analysed(text, "--analyzer", "standard"), analysed(text));
  }

  public void testScriptsWithoutSpaces() throws IOException {
    assertEquals(200, count(index(file("th", "ฉันชอบกินข้าวที่บ้าน".repeat(200))), "บ้าน"));
    assertEquals("ເວົ້າ ພາສາ ລາວ", analysed("ເວົ້າພາສາລາວ"));
    assertEquals("ខ្ញុំ ស្រលាញ់ អ្នក", analysed("ខ្ញុំស្រលាញ់អ្នក"));
    assertEquals("น้ำ", analysed("น้ำ"));
    assertEquals("บ้าน ของ ฉัน", analysed("บ้า\u00ADนขอ\u200Dง\u200Bฉัน"));
  }

  public void testQueriesAsPeopleTypeThem() throws IOException {
    Path index =
        index(
            file("a.txt", "the tide’s edge\nedge tide’s\nrain or snow"),
            "--lines",
            "--analyzer",
            "english");
    for (String query : List.of("‘tide’s edge’", "『tide’s edge』", "rain/snow")) {
      assertEquals(query, 1, json("search", index, query).get("documents").getAsInt());
    }
    assertHas("leaves no token of \"the\"", succeed("search", index, "the").err());
    assertHas("put *:* before", succeed("search", index, "NOT rain").err());
    assertEquals(3, json("count", index, "--wildcards", "tide | rain").get("count").getAsInt());
    assertHas(
        "drops \"or\", so it was not", succeed("count", index, "--wildcards", "rain or s*").err());
  }

  public void testOffsetsPointIntoTheTextAsTyped() throws IOException {
    List<String> words = List.of("ﬁn", "a\u00ADb", "oﬀ", "กลับ", "บ้าน", "it’s");
    String text = "ﬁn a\u00ADb _oﬀ_ กลับบ้าน it’s";
    JsonElement tokens = json("tokens", index(file("a", text), "--offsets"), 0).get("tokens");
    assertEquals(
        words.stream().map(word -> "" + text.indexOf(word)).toList(),
        column(tokens, "startOffset"));
    assertEquals(
        words.stream().map(word -> "" + (text.indexOf(word) + word.length())).toList(),
        column(tokens, "endOffset"));
    try (Analyzer analyzer = Analyzers.create(Analyzers.DEFAULT)) {
      BaseTokenStreamTestCase.checkRandomData(random(), analyzer, 300);
    }
  }

  public void testEveryLanguage() throws IOException {
    String names = run("index", newPath(), HARBOUR, "--analyzer", "elvish").err();
    List<String> all =
        List.of(names.replaceAll("(?s).*choose from |, or give.*", "").split(", ", -1));
    assertTrue(names, all.size() >= 44);
    for (String name : all) {
      try (Analyzer analyzer = Analysis.forNewIndex(name).create()) {
        assertEquals(name, 1, Phrase.analyze(analyzer, "f", "quay").length());
      }
    }
    assertEquals(
        3,
        count(
            index(file("a", "l’écluse, l'écluse, lʼé\u00ADcluse"), "--analyzer", "french"),
            "écluses"));
    assertFails("use cjk", "index", newPath(), HARBOUR, "--analyzer", "japanese");
  }

  public void testChains() throws IOException {
    assertEquals(
        "b c",
        analysed(
            "<i>a+b</i>,C",
            "--analyzer",
            "htmlStrip+patternReplace(pattern=a\\+,replacement=)+pattern(pattern='[,)]')+trim+lowercase"));
    assertEquals("東京 に 行く", analysed("東京に行く", "--analyzer", "icu+icuNormalizer2"));
    assertEquals("cafe", analysed("CAFÉ", "--analyzer", "standard+icuFolding"));
    assertFails("at column 17", "index", newPath(), HARBOUR, "--analyzer", "standard+length(min");
    assertFails("shade", "index", newPath(), HARBOUR, "--analyzer", "standard+lowercase(shade=1)");
    assertFails("no.txt", "index", newPath(), HARBOUR, "--analyzer", "standard+stop(words=no.txt)");
  }

  public void testAnOldIndexKeepsItsAnalysis() throws IOException {
    for (String name : List.of("standard", "english")) {
      Path index = firstReleaseIndex(name, Map.of("a.txt", "don’t don't _row_"));
      succeed("index", index, "--append", file("b.txt", "don’t _row_"));
      assertEquals(2, count(index, "don’t"));
      assertEquals(1, count(index, "don't"));
      assertEquals(0, count(index, "row"));
    }
  }

  public void testWhatTheAnalyzerDropsIsSaid() throws IOException {
    Path index = index(file("a", "C, C++ and #tag in .NET"));
    for (String command : List.of("count", "kwic", "search")) {
      assertHas(
          "searched for \"c\", since the analyzer drops \"++\"",
          succeed(command, index, "C++".replace("+", command.equals("search") ? "\\+" : "+"))
              .err());
      assertHas(
          "drops \"#\" from \"#tag\"; to keep symbols", succeed(command, index, "#tag").err());
    }
    assertHas("drops \".\"", succeed("count", index, ".NET").err());
    assertEquals("", succeed("count", index, "“C, and well-known (tag)!”").err());
    assertHas(
        "keeps stop words",
        succeed("count", index(HARBOUR, "--analyzer", "english"), "the ferry").err());
    Path bigrams = index(file("a", "北京很大"), "--analyzer", "cjk");
    assertHas("bigrams", succeed("search", bigrams, "京").err());
    assertEquals("", succeed("count", bigrams, "北京很").err());
  }

  public void testSeveralReadings() throws IOException {
    Path index =
        index(
            file("a", "a T-Shirt\na tshirt\na t shirt\n"),
            "--lines",
            "--analyzer",
            "whitespace+wordDelimiterGraph(catenateAll=1)+flattenGraph+lowercase");
    assertEquals(3, count(index, "a T-Shirt"));
    assertHas(
        "reads \"T-Shirt\" as \"t shirt\" or \"tshirt\"", succeed("kwic", index, "T-Shirt").err());
  }

  public void testNextStepsOverStopWords() throws IOException {
    Path index = index(file("a", "the keeper of the light slept"), "--analyzer", "english");
    assertEquals(List.of("light"), column(json("next", index, "keeper of the").get("top"), "term"));
    assertEquals(
        List.of("keeper"),
        column(json("next", index, "of the light", "--previous").get("top"), "term"));
    assertEquals(1, count(index, "slept on the"));
  }

  public void testCurlyQuotes() throws IOException {
    Path index = index(file("a", "the tide turned\nturned on the tide\n"), "--lines");
    for (String query :
        List.of(
            "“tide turned”",
            "„tide turned“",
            "«tide turned»",
            "“tide turned\"",
            "\"the “tide” turned\"")) {
      assertEquals(query, 1, json("search", index, query).get("documents").getAsInt());
    }
  }
}
