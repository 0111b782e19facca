// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import com.google.gson.JsonObject;
import dev.succinct.lucene.cli.index.OpenIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.bloom.BloomFilteringPostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.suggest.document.Completion104PostingsFormat;
import org.apache.lucene.search.suggest.document.SuggestField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.TestUtil;

/** The text as it was written, and the choice of what stands beside the sequence. */
public class TestText extends CommandTestCase {
  private static final String TALE =
      "“Wait,” said the Keeper,\n\tand the TIDES turned. No one\nsaw it";

  private static JsonObject first(JsonObject result, String array) {
    return result.getAsJsonArray(array).get(0).getAsJsonObject();
  }

  public void testLookUpsShowTheText() throws IOException {
    Path index = index(file("tale.txt", TALE), "--analyzer", "english");
    String line = "Keeper, and the [TIDES] turned. No one";
    assertHas(line, succeed("kwic", index, "tide", "--width", 3).out());
    assertHas(line, succeed("nth", index, "tide", 1, "--width", 3).out());
    assertHas(line, succeed("search", index, "tide", "--width", 3).out());
    assertHas(
        "\"Keeper, and the\",TIDES,turned. No one",
        succeed("kwic", index, "tide", "--width", 3, "--csv").out());
    assertHas(">TIDES<", succeed("kwic", index, "tide", "--html").out());
    assertHas(
        "keeper _ _  [tide]  turn _ on",
        succeed("kwic", index, "tide", "--width", 3, "--terms").out());
    assertHas(
        "keeper _ _ [tide] turn _ on",
        succeed("search", index, "tide", "--width", 3, "--terms").out());

    JsonObject nth = json("nth", index, "tide", 1, "--width", 3);
    assertEquals(
        List.of(
            "keeper _ _", "tide", "turn _ on", "Keeper,\n\tand the ", "TIDES", " turned. No one"),
        Stream.of("left", "match", "right", "leftText", "matchText", "rightText")
            .map(key -> nth.get(key).getAsString())
            .toList());
    JsonObject hit = first(json("search", index, "tide", "--width", 3), "hits");
    assertEquals("keeper _ _ [tide] turn _ on", hit.get("snippet").getAsString());
    JsonObject mark = first(hit, "marks");
    assertEquals(
        "TIDES",
        hit.get("text")
            .getAsString()
            .substring(mark.get("start").getAsInt(), mark.get("end").getAsInt()));
  }

  public void testADocumentComesBack() throws IOException {
    Path tale = file("tale.txt", TALE);
    Path index = index(HARBOUR, tale, file("bell.txt", "ding\007dong\n"));
    assertEquals(Files.readString(HARBOUR), succeed("text", index, HARBOUR).out());
    assertEquals(TALE, json("text", index, tale).get("text").getAsString());
    assertEquals("the TIDES turned\n", succeed("text", index, 1, "--from", 5, "--to", 8).out());
    assertEquals("ding\\u0007dong\n", succeed("text", index, 2).out());
    assertFails("document 3 is outside", "text", index, 3);
    assertFails("does not match", "text", index, 0, "--where", "keeper");
    Path values = index(file("a.jsonl", "{\"t\":[\"One.\",\"\",\"Two!\"]}"), "--jsonl", "t");
    assertEquals(
        "a\ud83d 😀",
        json("text", index(file("a.jsonl", "{\"t\":\"a\\ud83d 😀\"}"), "--jsonl", "t"), 0)
            .get("text")
            .getAsString());
    assertEquals("[\"One.\",\"\",\"Two!\"]", json("text", values, 0).get("values").toString());
  }

  public void testAnIndexWithoutTextWorksAsBefore() throws IOException {
    for (Path index :
        List.of(
            index(file("tale.txt", TALE), "--no-text"),
            firstReleaseIndex("standard", Map.of("tale", TALE)))) {
      succeed("index", index, "--append", file("more.txt", "Two TIDES!"));
      assertHas("the  [tides]  turned", succeed("kwic", index, "tides").out());
      assertHas("two  [tides]", succeed("kwic", index, "tides").out());
      assertHas("the [tides] turned", succeed("search", index, "tides").out());
      assertTrue(json("nth", index, "tides", 2).get("matchText").isJsonNull());
      assertFails("does not keep the text", "text", index, 0);
    }
    Path mixed = index(file("tale.txt", TALE));
    succeed("index", mixed, "--append", "--no-text", "--merge", file("more.txt", "Two TIDES!"));
    assertHas("the [TIDES] turned", succeed("kwic", mixed, "tides").out());
    assertHas("two [tides]", succeed("kwic", mixed, "tides").out());
  }

  public void testToAStoredFieldAndBack() throws IOException {
    Path index =
        index(
            file("a.jsonl", "{\"t\":[\"The Tides.\",\"Two!\"]}"),
            "--jsonl",
            "t",
            "--analyzer",
            "english");
    Path stock = newPath();
    assertHas(
        "no Succinct fields",
        succeed("convert", index, stock, "--to", "stock", "--field", "body").out());
    assertEquals(
        List.of(),
        contents(stock).keySet().stream().filter(name -> name.contains("Succinct")).toList());
    try (OpenIndex open = OpenIndex.open(stock)) {
      assertEquals(
          List.of("The Tides.", "Two!"),
          List.of(open.reader().storedFields().document(0).getValues("body")));
    }
    Path back = newPath();
    assertFails(
        "see --analyzer and --gap",
        "convert",
        stock,
        back,
        "--keep-text",
        "--analyzer",
        "standard");
    assertFalse(Files.exists(back));
    assertHas("body (with its text)", succeed("convert", stock, back, "--keep-text").out());
    assertEquals("The Tides.\nTwo!\n", succeed("text", back, 0).out());
    try (OpenIndex open = OpenIndex.open(back)) {
      assertNull(open.reader().storedFields().document(0).get("body"));
    }
    assertFails(
        "both stored and indexed",
        "convert",
        index(HARBOUR, "--no-text"),
        newPath(),
        "--keep-text");
    assertFails("--gap needs --keep-text", "convert", stock, newPath(), "--gap", 1);
  }

  public void testEveryKindOfPostings() throws IOException {
    Path usual = index(HARBOUR, ORCHARD);
    for (String postings : List.of("none", "documents", "positions")) {
      Path index = index(HARBOUR, "--options", "postings=" + postings);
      succeed("index", index, "--append", "--merge", ORCHARD);
      Path converted = newPath();
      succeed("convert", usual, converted, "--options", "postings=" + postings);
      for (Path copy : List.of(index, converted)) {
        assertEquals(
            List.of(postings),
            column(first(json("inspect", copy), "segments").get("fields"), "postings"));
        assertEquals(
            List.of(postings), column(json("check", copy, "--full").get("fields"), "postings"));
        assertEquals(List.of("true"), column(json("check", copy).get("fields"), "text"));
        assertEquals(
            json("search", usual, "\"the ferry\" pear*"),
            json("search", copy, "\"the ferry\" pear*"));
        assertEquals(json("kwic", usual, "the"), json("kwic", copy, "the"));
      }
    }
    assertFails(
        "postings must be one of", "index", newPath(), HARBOUR, "--options", "postings=all");
  }

  public void testConvertBesideOtherFormats() throws IOException {
    PostingsFormat stock = TestUtil.getDefaultPostingsFormat();
    Map<String, PostingsFormat> formats =
        Map.of(
            "id",
            new BloomFilteringPostingsFormat(stock),
            "hint",
            new Completion104PostingsFormat());
    Codec codec =
        new Lucene104Codec() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return formats.getOrDefault(field, stock);
          }
        };
    Path source = newPath();
    try (Directory directory = FSDirectory.open(source);
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
      writer.addDocument(
          List.of(
              new StringField("id", "tale", Field.Store.YES),
              new SuggestField("hint", "tides", 1),
              new TextField("body", TALE, Field.Store.YES)));
    }
    Path target = newPath();
    succeed("convert", source, target, "--keep-text", "--field", "body");
    assertEquals(
        List.of("Succinct", "Completion104", "BloomFilter"),
        column(first(json("inspect", target), "segments").get("fields"), "format"));
    assertEquals(TALE + "\n", succeed("text", target, "tale").out());
    assertHas(
        "Succinct fields: body (with its text)\n",
        succeed("convert", source, newPath(), "--keep-text").out());
    succeed("check", target);
  }
}
