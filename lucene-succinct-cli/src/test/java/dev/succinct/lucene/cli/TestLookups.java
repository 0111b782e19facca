// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

public class TestLookups extends CommandTestCase {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\x{202e}&&[^\n]]");

  private static Path texts() {
    return index(HARBOUR, ORCHARD);
  }

  public void testCount() throws IOException {
    Path index = texts();
    assertEquals(
        "5 occurrences of \"the ferry\" in 2 documents\n",
        succeed("count", index, "The Ferry").out());
    JsonObject all = json("count", index, "ferry", "--by-document");
    assertEquals(5, all.get("count").getAsInt());
    assertEquals(2, all.get("documents").getAsInt());
    assertEquals(List.of("4", "1"), column(all.get("byDocument"), "count"));
    JsonObject early = json("count", index, "ferry", "--to", 2);
    assertEquals(1, early.get("count").getAsInt());
    assertEquals(1, early.get("documents").getAsInt());
    assertEquals(0, count(index, "@" + file("arguments", "ferry")));
    assertEquals(2, count(index, Normalizer.normalize("CAFÉ", Normalizer.Form.NFD)));
  }

  public void testAnIndexOfMixedFormats() throws IOException {
    Path index = foreignIndex(succinctCodec(), "ferry");
    try (Directory directory = FSDirectory.open(index);
        Directory stock = FSDirectory.open(foreignIndex(Codec.getDefault(), "ferry"));
        IndexWriter writer =
            new IndexWriter(
                directory,
                new IndexWriterConfig()
                    .setSoftDeletesField("gone")
                    .setMergePolicy(NoMergePolicy.INSTANCE))) {
      writer.addIndexes(stock);
    }
    assertFails("succinct convert makes a copy in which all have", "count", index, "ferry");
    assertTrue(succeed("inspect", index, "--html", "-").out().contains("</html>"));
    Path converted = newPath();
    succeed("convert", index, converted);
    assertEquals(2, count(converted, "ferry"));
  }

  public void testNth() {
    Path index = texts();
    JsonObject last = json("nth", index, "ferry", -1, "--width", 2);
    assertEquals(last, json("nth", index, "ferry", 5, "--width", 2));
    assertEquals(ORCHARD.toString(), last.get("source").getAsString());
    assertEquals("to the", last.get("left").getAsString());
    assertEquals("in crates", last.get("right").getAsString());
    assertFails("no occurrence 6: \"ferry\" occurs 5 times", "nth", index, "ferry", 6);
    assertFails("no occurrence -6", "nth", index, "ferry", -6);
    assertFails("must not be 0", "nth", index, "ferry", 0);
  }

  public void testKwic() {
    Path index = texts();
    assertEquals(
        List.of("left", "for", "from", "left", "in"),
        column(json("kwic", index, "ferry", "--width", 1).get("lines"), "right"));
    assertEquals(
        List.of("from", "in"),
        column(
            json(
                    "kwic", index, "ferry", "--width", 1, "--sort", "right", "--start", 2,
                    "--limit", 2)
                .get("lines"),
            "right"));
    JsonObject sample = json("kwic", index, "the", "--sample", 7, "--limit", 3);
    assertEquals(3, sample.getAsJsonArray("lines").size());
    assertEquals(sample, json("kwic", index, "the", "--sample", 7, "--limit", 3));
    assertNotEquals(sample, json("kwic", index, "the", "--limit", 3));
    assertEquals(new Run(0, "", "\"whale\" does not occur.\n"), run("kwic", index, "whale"));
  }

  public void testColumnsAlignOnAScreen() throws IOException {
    Path index = foreignIndex(succinctCodec(), "日本 x right", "abcde x r");
    assertEquals(
        """
        document  position
        d0               1   日本  [x]  right
        d1               1  abcde  [x]  r
        """,
        succeed("kwic", index, "x").out());
  }

  public void testNextAndCollocates() {
    Path index = texts();
    assertHas("left      2  40.0%", succeed("next", index, "ferry").out());
    assertEquals(
        List.of("the"), column(json("next", index, "ferry", "--previous").get("top"), "term"));
    JsonElement near = json("collocates", index, "ferry", "--left", 0, "--right", 1).get("top");
    assertEquals(List.of("left"), column(near, "term"));
    assertEquals(
        14 + Math.log(2.0 * 2 / (5 + 2)) / Math.log(2),
        Double.parseDouble(column(near, "score").getFirst()),
        1e-9);
    assertNotEquals(
        near,
        json("collocates", index, "ferry", "--left", 0, "--right", 1, "--measure", "mi")
            .get("top"));
  }

  public void testTokens() {
    Path index = texts();
    assertEquals(
        "orchard lies\n",
        succeed("tokens", index, ORCHARD, "--from", 1, "--to", 3, "--text").out());
    assertEquals(json("tokens", index, 1), json("tokens", index, ORCHARD));
    assertFails("document 2 is outside", "tokens", index, 2);
    assertFails("no document is named \"x.txt\"", "tokens", index, "x.txt");
  }

  public void testSearch() {
    Path index = texts();
    JsonObject found = json("search", index, "\"the pears\" AND wasp*", "--width", 1);
    assertEquals(1, found.get("documents").getAsInt());
    assertEquals(List.of("autumn [the pears] go"), column(found.get("hits"), "snippet"));
    assertEquals(
        List.of(HARBOUR.toString(), ORCHARD.toString()),
        column(json("search", index, "ferry").get("hits"), "source"));
    assertEquals(2, json("search", index, "*:*").get("documents").getAsInt());
    assertEquals(1, json("search", index, "\"ferry harbour\"~2").get("documents").getAsInt());
    assertFails("Cannot parse '\"open'", "search", index, "\"open");
  }

  public void testAnotherProgramsIndex() throws IOException {
    Path index = foreignIndex(succinctCodec(), "red Fish", "blue Fish red");
    assertEquals(List.of("d0", "d1"), column(json("kwic", index, "red").get("lines"), "source"));
    assertEquals(2, json("search", index, "red").get("documents").getAsInt());
    assertHas("records no analyzer", succeed("count", index, "Fish").err());
    assertEquals(
        2, json("count", index, "Fish", "--analyzer", "whitespace").get("count").getAsInt());
    assertFails("is deleted", "tokens", index, 2);
    assertFails("no field \"body\"", "count", index, "red", "--field", "body");
    assertFails("succinct convert", "count", foreignIndex(Codec.getDefault(), "red"), "red");
  }

  public void testControlCharactersNeverReachTheTerminal() throws IOException {
    String term =
        "\033[2J\007"
            + Character.toString(0x9B)
            + Character.toString(0x7F)
            + Character.toString(0x202E);
    Path index =
        index(
            file("a\033b", ("x " + term + " ").repeat(2)),
            "--analyzer",
            "whitespace",
            "--field",
            "f\033");
    List<List<Object>> commands =
        List.of(
            List.of("count", index, term, "--by-document"),
            List.of("nth", index, "x", 1),
            List.of("kwic", index, "x"),
            List.of("next", index, "x"),
            List.of("collocates", index, "x"),
            List.of("tokens", index, 0),
            List.of("tokens", index, 0, "--text"),
            List.of("search", index, "x"),
            List.of("inspect", index),
            List.of("check", index, "--verbose"));
    for (List<Object> command : commands) {
      for (String format : List.of("--json=false", "--json")) {
        Run run = succeed(Stream.concat(command.stream(), Stream.of(format)).toArray());
        assertHas("\\u001b", run.out());
        assertFalse(run.toString(), CONTROL.matcher(run.out() + run.err()).find());
      }
    }
    assertEquals(List.of(term), column(json("next", index, "x").get("top"), "term"));
    assertFails("\\u001b[2J", "nth", index, term, 9);
  }

  public void testBadArguments() {
    Path index = texts();
    Path missing = newPath();
    assertFails("there is no such folder", "count", missing, "x");
    assertFalse(Files.exists(missing));
    assertFails("no segments file", "count", createTempDir(), "x");
    assertFails("leaves no token of \"?!\"", "count", index, "?!");
    assertFails("--limit must be at least 1, but is -1", "kwic", index, "x", "--limit", -1);
    assertFails("--to must be at least 5, but is 2", "count", index, "x", "--from", 5, "--to", 2);
  }
}
