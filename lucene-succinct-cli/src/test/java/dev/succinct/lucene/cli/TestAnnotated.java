// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** CoNLL-U and the vertical format. */
public class TestAnnotated extends CommandTestCase {
  private static final Path CONLLU = TEXTS.resolveSibling("inputs/harbour.conllu");
  private static final Path VERTICAL = TEXTS.resolveSibling("inputs/harbour.vrt");

  private static long cql(Path index, String pattern) {
    return json("count", index, "--cql", pattern).get("count").getAsLong();
  }

  public void testConllu() {
    Path index = index(CONLLU, "--keep", "year");
    assertEquals(
        "The tides don’t wait. Boats left\n\nthe harbour.\n",
        succeed("text", index, "tides").out());
    assertEquals("Il parle du bateau.\n", succeed("text", index, "bateau").out());
    assertEquals(17, cql(index, "[]"));
    assertEquals(4, cql(index, "<s/>"));
    assertEquals(1, cql(index, "\"(?-i)The\""));
    assertEquals(
        1, cql(index, "[xpos=\"VBD\" & feats=\".*Past.*\" & deprel=\"root\" & lemma=\"leave\"]"));
    assertEquals(1, cql(index, "[pos=\"PUNCT\"] [pos=\"NOUN\"]"));
    assertEquals(0, cql(index, "[pos=\"PUNCT\"] [pos=\"NOUN\"] within <s/>"));
    assertEquals(
        6, json("count", index, "--cql", "[]", "--where", "year:2021").get("count").getAsInt());
    assertFails(
        "its layers are word, deprel, feats, lemma, pos, xpos",
        "count",
        index,
        "--cql",
        "[tag=\"x\"]");
    succeed("check", index, "--full");
  }

  public void testPlainLookUpsIgnoreCaseAndTheTreebanksCuts() {
    Path index = index(CONLLU, "--field", "words");
    Map.of("the", 2, "THE tides", 1, "don't wait.", 1, "don’t", 1, "do n't", 1, ".", 3)
        .forEach((text, count) -> assertEquals(text, (long) count, count(index, text)));
    assertEquals(2, json("count", index, "--wildcards", "b*").get("count").getAsInt());
    for (String query : List.of("boats", "BOAT*", "\"the tides\"", "words.lemma:leave")) {
      assertEquals(query, 1, json("search", index, query).get("documents").getAsInt());
    }
    assertHas("The [tides] don’t wait", succeed("kwic", index, "tides").out());
    assertHas("tides do[n’t] wait", succeed("kwic", index, "n't").out());
    assertHas("parle [du] bateau", succeed("kwic", index, "le").out());
  }

  public void testPlainLookUpsIgnoreHowAWordWasTyped() throws IOException {
    Path index = index(file("a.vrt", "Straße\nSTRASSE\nﬁsh\nfi\u00ADsh\ncan\n<g/>\nnot\n"));
    for (String word : List.of("straße", "strasse", "fish", "ﬁsh")) {
      assertEquals(word, 2, count(index, word));
    }
    assertEquals("Straße STRASSE ﬁsh fi\u00ADsh cannot", succeed("text", index, 0).out().strip());
    assertHas("give the parts", succeed("count", index, "cannot").err());
  }

  public void testLayers() {
    Path index = index(CONLLU);
    assertEquals(
        List.of("DET NOUN"),
        column(json("freq", index, "--cql", "\"the\" []", "--layer", "pos").get("top"), "term"));
    assertEquals(
        List.of("harbour", "tide"),
        column(json("next", index, "the", "--layer", "lemma").get("top"), "term"));
    assertEquals(
        List.of("NOUN"),
        column(
            json("collocates", index, "the", "--layer", "pos", "--left", 0, "--right", 1)
                .get("top"),
            "term"));
    assertEquals(
        List.of("harbour", "tide"),
        column(
            json("kwic", index, "the", "--layer", "lemma", "--sort", "right", "--width", 1)
                .get("lines"),
            "right"));
    assertFails("has no layer \"tag\"", "freq", index, "--layer", "tag");
  }

  public void testFormsOfConllu() throws IOException {
    String conllu = Files.readString(CONLLU);
    String expected = succeed("kwic", index(CONLLU), "--cql", "<s/>", "--csv").out();
    for (String form :
        List.of(
            "\uFEFF" + conllu.replace("\n", "\r\n"),
            conllu.replace("\t", "    "),
            conllu.replace("newdoc id", "newdoc_id").replace("meta::year", "id"),
            conllu.replace("meta::", "newdoc "),
            conllu.replace("\n", "\t\t\n"),
            conllu.replace("\n\n", "\n").strip())) {
      assertEquals(
          expected, succeed("kwic", index(file("a.CONLLU", form)), "--cql", "<s/>", "--csv").out());
    }
    Path piped = newPath();
    assertEquals(
        0, pipe(new ByteArrayInputStream(conllu.getBytes(UTF_8)), "index", piped).status());
    assertEquals(4, cql(piped, "<s/>"));
    assertEquals(
        4, json("count", index(CONLLU, "--lines"), "--cql", "<s/>").get("documents").getAsInt());
    assertEquals(
        1,
        cql(
            index(file("a.conllup", "# global.columns = ID UPOS FORM\n1\tNOUN\ttide\n")),
            "[word=\"tide\" & pos=\"NOUN\"]"));
    assertFails(
        "line 1: not CoNLL-U: a token has 10 columns",
        "index",
        newPath(),
        file("a.conllu", "1\tThe\n"));
  }

  public void testVertical() throws IOException {
    Path index = newPath();
    assertHas(
        "word,pos,lemma; if that is wrong, give --layers",
        succeed("index", index, VERTICAL, "--keep", "year").err());
    assertEquals(
        "Port Ellen & its boats. They left\n\n< 3\n", succeed("text", index, "islay").out());
    assertEquals(3, cql(index, "<s/>"));
    assertEquals(2, cql(index, "[pos=\"NP\"] within <name/>"));
    assertEquals(1, cql(index, "[lemma=\"boat\"]"));
    assertEquals(
        List.of("skye"),
        column(
            json("count", index, "--cql", "[]", "--where", "year:1999", "--by-document")
                .get("byDocument"),
            "source"));
    assertEquals(
        1, cql(index(VERTICAL, "--layers", "word,tag,stem"), "[tag=\"NNS\" & stem=\"boat\"]"));
    Path korp =
        file(
            "a.vert",
            "<!-- #vrt positional-attributes: word lemma pos/ -->\n<sentence>\nboats\tboat\tN\n");
    assertEquals(1, cql(index(korp), "<s> [lemma=\"boat\" & pos=\"N\"] </s>"));
    assertEquals(
        3, json("count", index(VERTICAL, "--lines"), "--cql", "<s/>").get("documents").getAsInt());
  }

  public void testAnnotatedAndPlainFilesStayApart() throws IOException {
    Path folder = file("README.md", "The treebank").getParent();
    Files.copy(CONLLU, folder.resolve("train.conllu"));
    Path index = newPath();
    assertHas("README.md: it is not annotated", succeed("index", index, folder).err());
    assertEquals(2, count(index, "the"));
    succeed("index", index, "--append", "--merge", VERTICAL);
    assertEquals(2, cql(index, "[lemma=\"boat\"]"));
    assertFails("cannot hold both", "index", index, "--append", HARBOUR);
    assertFails("cannot hold both", "index", index(HARBOUR), "--append", CONLLU);
    assertFails("brings its own tokens", "index", newPath(), CONLLU, "--analyzer", "english");
    assertEquals(2, count(index(CONLLU, "--format", "text"), "newdoc"));
  }

  public void testLayersGoWithTheirField() {
    Path stock = newPath();
    assertHas(
        "no Succinct fields",
        succeed("convert", index(CONLLU), stock, "--to", "stock", "--field", "body").out());
    Path back = newPath();
    succeed("convert", stock, back, "--field", "body", "--options", "postings=none");
    assertEquals(2, cql(back, "<s> [pos=\"DET\"]"));
  }
}
