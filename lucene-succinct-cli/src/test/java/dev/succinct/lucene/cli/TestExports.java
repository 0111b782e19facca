// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** Answers as sheets and pages, and their order. */
public class TestExports extends CommandTestCase {
  private static List<List<String>> sheet(String flag, Object... args) throws IOException {
    String out = succeed(Stream.concat(Stream.of(args), Stream.of(flag)).toArray()).out();
    assertEquals(0xFEFF, out.charAt(0));
    assertFalse(out.replace("\r\n", "").contains("\n"));
    CSVFormat format =
        CSVFormat.EXCEL.builder().setDelimiter(flag.equals("--csv") ? ',' : '\t').get();
    try (CSVParser rows = CSVParser.parse(out.substring(1), format)) {
      return rows.stream().map(CSVRecord::toList).toList();
    }
  }

  public void testEveryLookUpAgreesWithItsJson() throws IOException {
    Path index =
        index(
            file(
                "a,\"b\".txt",
                IntStream.range(0, 30)
                    .mapToObj(n -> "é" + n + " tide w" + n + "\n")
                    .collect(Collectors.joining())),
            "--lines",
            "--offsets");
    Map<List<Object>, String> lookups =
        Map.of(
            List.of("count", index, "tide"), "",
            List.of("count", index, "tide", "--by-document"), "byDocument",
            List.of("nth", index, "tide", 2), "",
            List.of("kwic", index, "tide"), "lines",
            List.of("next", index, "tide"), "top",
            List.of("collocates", index, "tide", "--min-count", 1), "top",
            List.of("search", index, "tide"), "hits",
            List.of("tokens", index, 3, "--from", 1), "tokens");
    for (Map.Entry<List<Object>, String> lookup : lookups.entrySet()) {
      List<Object> unlimited = new ArrayList<>(lookup.getKey());
      if (Set.of("lines", "top", "hits").contains(lookup.getValue())) {
        unlimited.add("--limit=1000");
      }
      JsonObject json = json(unlimited.toArray());
      List<JsonElement> expected =
          lookup.getValue().isEmpty()
              ? List.of(json)
              : json.getAsJsonArray(lookup.getValue()).asList();
      for (String flag : List.of("--csv", "--tsv")) {
        List<List<String>> rows = sheet(flag, lookup.getKey().toArray());
        assertEquals(
            expected.stream()
                .map(
                    row ->
                        rows.getFirst().stream()
                            .map(key -> row.getAsJsonObject().get(key).getAsString())
                            .toList())
                .toList(),
            rows.subList(1, rows.size()));
      }
    }
    assertEquals(3, sheet("--csv", "kwic", index, "tide", "--limit", 2).size());
    assertEquals(1, sheet("--csv", "kwic", index, "absent").size());
    assertFails("exclude each other", "kwic", index, "tide", "--csv", "--json");
  }

  public void testFormulasStayText() throws IOException {
    Path index = index(file("a", "=1+1 +2 -3 @x 'tis a=b"), "--analyzer", "whitespace");
    assertEquals(
        List.of("term", "'=1+1", "'+2", "'-3", "'@x", "''tis", "a=b"),
        sheet("--csv", "tokens", index, 0).stream().map(List::getFirst).toList());
  }

  private static List<String> sorted(Path index, String side, Object... flags) {
    return column(
        json(Stream.concat(Stream.of("kwic", index, "x", "--sort", side), Stream.of(flags))
                .toArray())
            .get("lines"),
        side);
  }

  public void testDictionaryOrder() throws IOException {
    Path index =
        index(file("a", "zon x zon\nöl x öl\nost x ost\nb ö x ö b\nx\nz o x o z\n"), "--lines");
    assertEquals(List.of("", "o z", "ö b", "öl", "ost", "zon"), sorted(index, "right"));
    assertEquals(
        List.of("", "z o", "ost", "zon", "b ö", "öl"),
        sorted(index, "left", "--locale", "sv_SE.UTF-8"));
    assertEquals(List.of("öl", "ost"), sorted(index, "right", "--start", 4, "--limit", 2));
    assertEquals(sorted(index, "right"), sorted(index, "right", "--sample", 1));
    assertFails(
        "unknown locale \"swedish\"", "kwic", index, "x", "--sort", "left", "--locale", "swedish");
  }

  public void testALongConcordanceInASmallHeap() throws Exception {
    List<String> words = new ArrayList<>();
    for (int n = 0; n < 300_000; n++) {
      words.add("aéz".charAt(n % 3) + Integer.toString(1000 + random().nextInt(9000)));
    }
    Path index = index(file("a", "x " + String.join(" x ", words)));
    ProcessBuilder builder =
        shell("\"$@\" kwic \"$INDEX\" x --sort right --tsv").redirectErrorStream(true);
    builder.environment().put("INDEX", index.toString());
    Process process = builder.start();
    List<String> rows = new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertEquals(rows.getLast(), 0, process.waitFor());
    words.sort(Comparator.comparing(word -> word.replace('é', 'e')));
    assertTrue(
        words.equals(
            rows.stream()
                .skip(1)
                .map(row -> row.substring(row.lastIndexOf('\t') + 1).substring(0, 5))
                .toList()));
  }

  public void testConcordancePage() throws IOException {
    Path index =
        index(file("<b>.txt", "<i> 7 &amp;\nלפני 7 אחרי\n"), "--lines", "--analyzer", "whitespace");
    Path file = createTempDir().resolve("lines.html");
    succeed("kwic", index, "7", "--html", file);
    assertEquals(Set.of("lines.html"), contents(file.getParent()).keySet());
    assertEquals(Files.readString(file), succeed("kwic", index, "7", "--html").out());
    Element page = Jsoup.parse(file);
    assertEquals(List.of("<i>", "אחרי"), page.select(".west").eachText());
    assertEquals(List.of("&amp;", "לפני"), page.select(".east").eachText());
    assertEquals(List.of("ltr", "rtl"), page.select(".match").eachAttr("dir"));
    assertEquals(0, page.select("b, i, script").size());
  }

  public void testALineRunsAsMostOfItsLettersDo() throws IOException {
    Path index = index(file("a.txt", "The sea (البحر) is calm\nOK قال إن البحر هادئ"), "--lines");
    assertEquals(
        List.of("ltr", "rtl"),
        Jsoup.parse(succeed("kwic", index, "البحر", "--html").out())
            .select(".match")
            .eachAttr("dir"));
  }

  public void testInspectPageExplainsItself() throws IOException {
    for (String options :
        List.of(
            "index=scan",
            "postings=none",
            "postings=positions,index=none",
            "sequence=packed,index=permutation",
            "sequence=compressed,index=permutation-small")) {
      Path index =
          index(HARBOUR, ORCHARD, "--offsets", "--analyzer", "english", "--options", options);
      Element page = Jsoup.parse(succeed("inspect", index, "--html", "-", "ferry", "absent").out());
      assertEquals(
          "add these to parts.txt",
          List.of(),
          page.select("#sizes .row:has(small:empty) > span:first-child").eachText());
      assertTrue(page.select("#sizes small").size() > 15);
      List<String> captions = page.select("figcaption").eachText();
      assertHas("DP 0.", captions.getFirst());
      assertEquals("absent 0 occurrences", captions.getLast());
      assertTrue(page.select("figure .axis").getFirst().text().matches("0( \\d+){4} tokens"));
    }
  }
}
