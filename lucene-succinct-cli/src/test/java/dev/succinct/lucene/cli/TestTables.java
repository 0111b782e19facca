// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** CSV and TSV as input, and the fields that are kept for {@code --where}. */
public class TestTables extends CommandTestCase {
  private static final String REVIEWS =
      "id,Port,year,text\na,Tide End,9,\"tide, high tide\"\nb,Northquay,10,low tide\nc,,100,no tide\n";

  public void testDialects() throws IOException {
    for (String separator : List.of(",", ";", "\t", "|", "~", "§", ", ")) {
      for (String top :
          List.of(
              "", "Text\n\n", "Reviews, 2024; \"all\"\n", "sep=" + separator.charAt(0) + "\n")) {
        String table = top + "ID¦ Text ¦n\n1¦\"a, b; \"\"c\"\"\nd\"¦2\n¦¦\n2¦e¦3\n";
        Path file = file("a.txt", table.replace("¦", separator));
        assertEquals(
            separator + top, List.of("a b c d", "e"), terms(index(file, "--column", "text")));
      }
    }
  }

  public void testRarerTables() throws IOException {
    for (String table :
        List.of(
            "n größe\n1 \"a b\"\n2 größe\n",
            "Made by A, B, C\nn;Größe\n1;a, b\n2;größe\n",
            "Column,größe\nRows,2\n\nn,größe,m\n1,a b,3\n2,größe,4\n",
            ",größe\n0,a b\n1,größe\n",
            "n,größe\n1,\"a \\\"b\\\"\"\n2,größe\n")) {
      assertEquals(
          table, List.of("a b", "grösse"), terms(index(file("a.csv", table), "--column", "größe")));
    }
  }

  public void testSlashesAndFileNamesInWhere() throws IOException {
    Path file = file("r.csv", "id,day,text\na,2024/01/02,tide\nb,2024/01/03,tide 01\n");
    Path index = index(file, "--column", "text", "--name-key", "id", "--keep", "day");
    Map.of(
            "day:2024/01/02", "a",
            "day:2024/01/*", "ab",
            "day:[2024/01/03 TO *]", "b",
            "day:/.*03/", "b",
            "file:r.csv", "ab",
            "file:.csv", "")
        .forEach((where, expected) -> assertEquals(where, expected, sources(index, where)));
    assertEquals("ab", sources(index, "file:" + file.getParent().getFileName() + "/r.csv"));
    assertHas(
        "--where file:x.csv;", succeed("count", index, "tide", "--where", "file:x.csv").err());
  }

  public void testOneColumnAndNoHeader() throws IOException {
    assertEquals(
        List.of("a b", "c d"),
        terms(index(file("a.csv", "text\na; b\n\"c, d\"\n"), "--column", "text")));
    assertEquals(
        List.of("a", "b"),
        terms(index(file("a.csv", "1;a\n2;b\n"), "--column", "2", "--no-header")));
    assertEquals(
        List.of("a"),
        terms(index(file("a", "n::text\n1::a\n"), "--column", "text", "--separator", "::")));
  }

  public void testQuotationMarksAsTextInTsv() throws IOException {
    Path file = file("a.tsv", "id\ttext\n1\t\"Well, he said\n2\t\"No\" she said\n3\tend\"\n");
    assertEquals(
        List.of("well he said", "no she said", "end"), terms(index(file, "--column", "text")));
  }

  public void testWithoutAColumn() throws IOException {
    Path index = newPath();
    assertHas(
        "--column chooses from [\"id\", \"Port\"",
        succeed("index", index, file("a.csv", REVIEWS)).err());
    assertEquals(1, count(index, "high tide"));
    assertEquals(0, count(index, "10 low"));
  }

  public void testBadTables() throws IOException {
    Map<String, String> problems =
        Map.of(
            "id,body\n1,a\n", "no column is named \"text\"; the header has [\"id\", \"body\"]",
            "text,text\na,b\n", "several columns",
            "id,text\n1,\"a\nb\"\n2,c, d\n", "line 4: the row has 3 cells",
            "id,text\n1,a\n2,\"open\n3,b\n", "line 3: a quoted cell does not end");
    for (Map.Entry<String, String> problem : problems.entrySet()) {
      assertFails(
          problem.getValue(),
          "index",
          newPath(),
          file("a.csv", problem.getKey()),
          "--column",
          "text");
    }
    assertFails(
        "limit of 100 characters",
        "index",
        newPath(),
        file("a.csv", "id,text\n1,\"" + "x".repeat(99_000)),
        "--column",
        "text",
        "--max-chars",
        100);
    assertFails(
        "--keep my_source=source", "index", newPath(), "--column", "text", "--keep", "source");
  }

  private static String sources(Path index, String where) {
    return String.join(
        "",
        column(
            json("count", index, "tide", "--by-document", "--where", where).get("byDocument"),
            "source"));
  }

  public void testWhere() throws IOException {
    Path index =
        index(
            file("r.csv", REVIEWS),
            "--column",
            "text",
            "--name-key",
            "ID",
            "--keep",
            "port,when=year");
    Map.of(
            "port:\"tide end\"", "a",
            "PORT:North*", "b",
            "when:[9 TO 10]", "ab",
            "when:{9 TO *]", "bc",
            "when:100 OR high", "ac",
            "NOT port:northquay", "ac",
            "file:*r.csv AND low", "b",
            "file:*x.csv", "")
        .forEach((where, expected) -> assertEquals(where, expected, sources(index, where)));
    assertHas("no document matches", succeed("count", index, "tide", "--where", "port:tide").err());
    assertFails(
        "no field \"prot\" to search, but body, port, when and file",
        "count",
        index,
        "tide",
        "--where",
        "prot:x");
    String low = "--where=when:10";
    assertEquals(1, json("kwic", index, "tide", low).get("count").getAsInt());
    assertEquals("b", json("nth", index, "tide", 1, low).get("source").getAsString());
    assertEquals(
        List.of("low"), column(json("next", index, "tide", "--previous", low).get("top"), "term"));
    assertEquals(
        List.of("low"),
        column(json("collocates", index, "tide", "--min-count", 1, low).get("top"), "term"));
    assertEquals(List.of("b"), column(json("search", index, "tide", low).get("hits"), "source"));
    assertFails("does not match --where", "tokens", index, "a", low);
    assertEquals(
        "Northquay",
        json("nth", index, "low", 1, "--name-field", "port").get("source").getAsString());
  }

  public void testKeptJsonKeys() throws IOException {
    Path file =
        file(
            "a",
            "{\"id\":\"a\",\"t\":\"tide\",\"by\":{\"tags\":[\"X\",\"y\"]}}\n{\"id\":\"b\",\"t\":\"tide\"}\n");
    assertEquals(
        "a",
        sources(index(file, "--jsonl", "t", "--name-key", "id", "--keep", "by.tags"), "by.tags:x"));
    assertHas(
        "no document has a value for --keep tgas",
        succeed("index", newPath(), file, "--jsonl", "t", "--keep", "tgas").err());
  }
}
