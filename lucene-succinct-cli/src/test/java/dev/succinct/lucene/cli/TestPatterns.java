// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Wildcards, CQL, sentences and frequency lists, on text that an analyzer has cut. */
public class TestPatterns extends CommandTestCase {
  private static long count(Path index, String syntax, String text) {
    return json("count", index, syntax, text).get("count").getAsLong();
  }

  private static Path text(String text, Object... options) throws IOException {
    return index(Stream.concat(Stream.of(file("a.txt", text)), Stream.of(options)).toArray());
  }

  public void testWildcardsAreAnalysedLikeWords() throws IOException {
    Path index =
        text("E-mail l’écluse, STRASSE Straße. e-mails ΦΑΡΟΣ 北京大学 コンピュータ a.b axb port harbour");
    Map<String, Integer> counts =
        Map.of(
            "e-mai*",
            2,
            "E-MAIL|Port",
            2,
            "l’écl*",
            1,
            "*aße",
            2,
            "φ?ρος",
            1,
            "北京*",
            1,
            "コン*",
            1,
            "a.?",
            1,
            "* harbour",
            1,
            "port|",
            1);
    counts.forEach(
        (text, count) -> assertEquals(text, (long) count, count(index, "--wildcards", text)));
    assertHas("drops a part of \"#por*\"", succeed("count", index, "--wildcards", "#por*").err());
    assertFails("leaves no token", "count", index, "--wildcards", "...");
  }

  public void testWildcardsAmongStemsAndStopWords() throws IOException {
    Path index = text("The keeper of the lights. A keeper lights", "--analyzer", "english");
    assertEquals(1, count(index, "--wildcards", "the keep* of the Lights"));
    assertHas("indexes stems", succeed("count", index, "--wildcards", "lights*").err());
    Path shirts =
        text(
            "a T-Shirt, a tshirt, a t shirt",
            "--analyzer",
            "whitespace+wordDelimiterGraph(catenateAll=1)+flattenGraph+lowercase");
    assertEquals(3, count(shirts, "--wildcards", "a T-Shirt"));
  }

  public void testAPlainTextSaysWhatItLooksLike() throws IOException {
    Path index = text("secur secure");
    for (String command : List.of("count", "kwic", "next", "collocates", "freq")) {
      assertHas(
          "searched for \"secur\"; *, ? and | are wildcards only with --wildcards",
          succeed(command, index, "secur*").err());
    }
    assertEquals(1, count(index, "secur?"));
    assertHas("give --cql", succeed("count", index, "[word=\"secure\"]").err());
    assertHas("--wildcards", succeed("search", index, "\"secur secur*\"").err());
    assertFails("only with --wildcards", "count", index, "*");
  }

  public void testCqlIsSpelledLikeTheIndex() throws IOException {
    Path index = text("Die Straße, l'écluse. The End");
    assertEquals(1, count(index, "--cql", "\"straße\" 'l’écl.*'"));
    assertEquals(1, count(index, "--cql", "“die” [word=“str.*”]"));
    assertHas("makes none of \",\"", succeed("count", index, "--cql", "\"straße\" \",\"").err());
    assertHas("makes \"the\" \"end\" of", succeed("count", index, "--cql", "\"the end\"").err());
    assertHas("lower case", succeed("count", index, "--cql", "\"(?-i)The\"").err());
    assertEquals("", succeed("count", index, "--cql", "\"The\" [word!=\"x.*\"]").err());
    assertFails("column 11", "count", index, "--cql", "\"straße\" [");
    assertFails("its layers are word", "search", index, "--cql", "[pos=\"X\"]");
    assertFails("exclude each other", "count", index, "--cql", "--wildcards", "x");
    assertFails("--longest needs", "count", index, "--longest", "x");
  }

  public void testEveryLookUpTakesAPattern() throws IOException {
    Path index = text("One red boat sank.\nTwo red red boats sail.\nNo boat", "--lines");
    String cql = "\"red\"+ \"boats?\"";
    assertEquals(3, count(index, "--cql", cql));
    assertEquals(2, json("count", index, "--cql", cql, "--longest").get("count").getAsInt());
    assertEquals(1, json("count", index, "--cql", cql, "--where", "sank").get("count").getAsInt());
    assertEquals(2, json("count", index, "--cql", cql, "--to", 2).get("count").getAsInt());
    assertEquals(
        List.of("red red boats", "red boats", "red boat"),
        column(json("kwic", index, "--cql", cql, "--sort", "right").get("lines"), "matchText"));
    assertEquals("red boats", json("nth", index, "--cql", cql, -1).get("match").getAsString());
    assertEquals(
        List.of("sail", "sank"), column(json("next", index, "--cql", cql).get("top"), "term"));
    assertEquals(
        List.of("sail"),
        column(json("collocates", index, "--cql", cql, "--left", 0).get("top"), "term"));
    assertEquals(List.of("1", "0"), column(json("search", index, "--cql", cql).get("hits"), "doc"));
    assertHas("One [red boat] sank", succeed("search", index, "--wildcards", "red boa*").out());
    assertHas("</b> 3 occurrences", succeed("inspect", index, "--html", "-", "--cql", cql).out());
  }

  public void testSentences() throws IOException {
    Map<String, Integer> sentences =
        Map.of(
            "It sank. Rain fell! Did it? “Yes.” So it did", 5,
            "Mr. Rain met Dr. Snow and J. R. Hail, e.g. On Mt. Fog, see No. 5 there", 1,
            "He said no. So did I. Then we left", 3,
            "A line that is\nWrapped here. Next\n\nA new paragraph\n \nAnother", 4,
            "船が沈んだ。雨が降った。", 2);
    for (Map.Entry<String, Integer> text : sentences.entrySet()) {
      assertEquals(
          text.getKey(), (long) text.getValue(), count(text(text.getKey()), "--cql", "<s/>"));
    }
    assertEquals(
        2, count(index(file("a.html", "<h1>Title</h1><p>First\nLine</p>")), "--cql", "<s/>"));
    Path values =
        index(
            file("a.jsonl", "{\"t\":[\"The end of it. Go\",\"\",\"The one. Two\"]}"),
            "--jsonl",
            "t",
            "--analyzer",
            "english");
    assertEquals(
        List.of("end", "go", "on", "two"),
        column(json("kwic", values, "--cql", "<s> []").get("lines"), "match"));
    assertEquals(0, count(values, "--cql", "\"go\" []* \"two\""));
  }

  public void testAnIndexHasSentencesEverywhereOrNowhere() throws IOException {
    for (Path index :
        List.of(
            text("One. Two", "--no-sentences"),
            firstReleaseIndex("standard", Map.of("a", "One. Two")))) {
      succeed("index", index, "--append", HARBOUR);
      assertFails("knows no sentences", "count", index, "--cql", "<s/>");
      assertEquals(1, count(index, "--wildcards", "on? tw*"));
    }
    assertFails("has sentences", "index", text("One"), "--append", "--no-sentences", HARBOUR);
  }

  public void testFrequenciesAgreeWithATally() throws IOException {
    List<String> words = random().ints(500, 0, 5).mapToObj(word -> "w" + word).toList();
    Path index = text(String.join(" ", words));
    Map<String, Long> tally = new TreeMap<>();
    for (int k = 0; k + 3 <= words.size(); k++) {
      tally.merge(String.join(" ", words.subList(k, k + 3)), 1L, Long::sum);
    }
    List<String> expected =
        tally.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .map(entry -> entry.getKey() + "," + entry.getValue() + "," + entry.getValue() * 2000.0)
            .toList();
    assertEquals(
        expected,
        succeed("freq", index, "--cql", "[] [] []", "--csv").out().lines().skip(1).toList());
    JsonObject list = json("freq", index, "--cql", "[] [] []", "--limit", 7);
    assertEquals(
        expected.subList(0, 7),
        list.getAsJsonArray("top").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .map(
                row ->
                    row.get("term").getAsString()
                        + ","
                        + row.get("count")
                        + ","
                        + row.get("perMillion"))
            .toList());
    assertEquals(tally.size(), list.get("distinct").getAsInt());
    assertEquals(500, json("freq", index).get("count").getAsInt());
  }
}
