// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The sentences are model-written. */
public class TestEncodings extends CommandTestCase {
  private static final String RUSSIAN = "Смотритель маяка вышел на берег и долго глядел на море.\n";
  private static final String JAPANESE = "灯台の光が海を照らす。港に船が帰る。\n";

  private static Path encoded(String name, String text, String charset) throws IOException {
    return file(name, text.getBytes(Charset.forName(charset)));
  }

  private static void assertReadsAs(String text, String name, String charset, Object... flags)
      throws IOException {
    assertEquals(
        charset,
        terms(index(file(name, text))),
        terms(
            index(
                Stream.concat(Stream.of(encoded(name, text, charset)), Stream.of(flags))
                    .toArray())));
  }

  public void testCodePages() throws IOException {
    Map<String, String> texts =
        Map.ofEntries(
            Map.entry(
                "Strażnik latarni wyszedł na brzeg i długo patrzył, jak łódź wraca z połowu śledzi. ",
                "windows-1250 ISO-8859-2"),
            Map.entry(
                "Strážce majáku vyšel na břeh a dlouho se díval, než se člun vrátil. ",
                "windows-1250 ISO-8859-2"),
            Map.entry(
                "A világítótorony őre kiment a partra, és sűrű ködben nézte a hajót. ",
                "windows-1250"),
            Map.entry(
                "Švyturio prižiūrėtojas išėjo į krantą ir ilgai žiūrėjo į jūrą. ",
                "windows-1257 ISO-8859-4"),
            Map.entry(
                "Bākas sargs izgāja krastā un ilgi skatījās jūrā, kamēr kuģis atgriezās. ",
                "windows-1257"),
            Map.entry(
                "Fener bekçisi kıyıya çıktı ve güneş doğana kadar denize baktı. ", "windows-1254"),
            Map.entry(
                "Le gardien a regardé la mer près de l’écluse, où le bateau s’arrête. ",
                "windows-1252 x-MacRoman"),
            Map.entry(
                "The keeper told Søren and García that they would read Molière in the evening. ",
                "windows-1252"),
            Map.entry(RUSSIAN, "windows-1251 KOI8-R IBM866 UTF-16LE UTF-16BE"),
            Map.entry(
                "Ο φύλακας του φάρου βγήκε στην ακτή και κοίταξε τη θάλασσα. ", "windows-1253"),
            Map.entry("שומר המגדלור יצא אל החוף והביט זמן רב בים. ", "windows-1255"),
            Map.entry(
                "Доглядач маяка вийшов на берег і довго дивився на її човен. ",
                "windows-1251 KOI8-U"),
            Map.entry(JAPANESE, "Shift_JIS EUC-JP ISO-2022-JP"),
            Map.entry("灯塔的看守人走到海边，看着小船回到港口。", "GBK"));
    for (Map.Entry<String, String> text : texts.entrySet()) {
      for (String charset : text.getValue().split(" ", -1)) {
        assertReadsAs(text.getKey().repeat(3), "a.txt", charset);
      }
    }
  }

  public void testEvidenceFarFromTheFirstByte() throws IOException {
    String text = "© the header\n" + "plain words\n".repeat(10_000) + RUSSIAN.repeat(3);
    assertEquals(3, count(index(encoded("a.txt", text, "windows-1251")), "маяка"));
    Path piped = newPath();
    pipe(new ByteArrayInputStream(text.getBytes(Charset.forName("windows-1251"))), "index", piped);
    assertEquals(3, count(piped, "маяка"));
    assertEquals(10_000, count(piped, "plain"));
    assertEquals(
        1,
        count(index(encoded("a", "plain words\n".repeat(10_000) + JAPANESE, "ISO-2022-JP")), "灯台"));
  }

  public void testACloseCallNamesTheRunnerUp() throws IOException {
    assertHas(
        "windows-1252, but it may be windows-1250",
        succeed("index", newPath(), encoded("a", "čoln čaka", "ISO-8859-2")).err());
    assertFalse(
        succeed("index", newPath(), encoded("a", RUSSIAN.repeat(9), "windows-1251"))
            .err()
            .contains("may be"));
  }

  public void testDeclarations() throws IOException {
    for (String start :
        List.of(
            "<meta charset=iso-8859-2><p>",
            "<html><!-- <meta charset=koi8-r> --><META HTTP-EQUIV='Content-Type' CONTENT='text/html; charset=latin2'><p>")) {
      assertReadsAs(start + "čoln", "a.html", "ISO-8859-2");
    }
    String xml = "<?xml version='1.0' encoding='ISO-8859-2'?><p>čoln</p>";
    assertEquals("", succeed("index", newPath(), encoded("a.xml", xml, "ISO-8859-2")).err());
    for (String saved : List.of("ISO-8859-2", "UTF-8", "UTF-16")) {
      assertEquals(saved, 1, count(index(encoded("a.xml", xml, saved)), "čoln"));
    }
    assertReadsAs("<meta charset=iso-8859-1><p>œuf", "a.html", "windows-1252");
    assertReadsAs("<meta charset=utf-8><p>café", "a.html", "windows-1252");
    assertReadsAs("<meta charset=koi8-r><p>маяк", "a.html", "KOI8-R", "--encoding", "windows-1252");
    assertReadsAs(
        "<meta charset=latin1><p>" + RUSSIAN,
        "a.html",
        "windows-1251",
        "--encoding",
        "windows-1251");
  }

  public void testANamedEncodingSparesUtf8() throws IOException {
    for (String named : List.of("windows-1251", "Shift_JIS", "UTF-16", "UTF-16LE", "ISO-2022-JP")) {
      assertReadsAs(RUSSIAN, "a", "UTF-8", "--encoding", named);
      assertReadsAs("plain words\n", "a", "UTF-8", "--encoding", named);
    }
    assertReadsAs("café", "a", "windows-1252", "--encoding", "windows-1252");
  }

  public void testByteOrder() throws IOException {
    for (String text : List.of("café", RUSSIAN, JAPANESE.strip())) {
      for (String charset : List.of("UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
        assertReadsAs(text, "a", charset, "--encoding", charset.substring(0, 6));
      }
    }
  }
}
