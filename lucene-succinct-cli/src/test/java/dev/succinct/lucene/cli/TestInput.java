// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

public class TestInput extends CommandTestCase {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final String MARK = Character.toString(0xFEFF);

  /** Returns every document's tokens, with positions and character offsets. */
  private static List<JsonElement> tokens(Path index) {
    return IntStream.range(0, json("inspect", index).get("documents").getAsInt())
        .mapToObj(doc -> json("tokens", index, doc).get("tokens"))
        .toList();
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static void assertEveryFormIndexesAlike(Path sample, String mode) throws IOException {
    String text = Files.readString(sample);
    Map<String, byte[]> forms = new TreeMap<>();
    forms.put("UTF-8 with a mark", (MARK + text).getBytes(UTF_8));
    forms.put("UTF-16LE with a mark", (MARK + text).getBytes(UTF_16LE));
    forms.put("UTF-16BE without", text.getBytes(UTF_16BE));
    forms.put("UTF-32LE with a mark", (MARK + text).getBytes(Charset.forName("UTF-32LE")));
    forms.put("Windows", text.replace("\n", "\r\n").getBytes(WINDOWS_1252));
    forms.put("CR", text.replace("\n", "\r").getBytes(UTF_8));
    forms.put("decomposed", Normalizer.normalize(text, Normalizer.Form.NFD).getBytes(UTF_8));
    forms.put("blank lines", (text + "\n \t\n\n").getBytes(UTF_8));
    forms.put("no last line break", text.strip().getBytes(UTF_8));
    forms.put("gzipped UTF-16", gzip((MARK + text).getBytes(UTF_16BE)));
    List<JsonElement> expected = tokens(index(sample, mode, "--offsets"));
    for (Map.Entry<String, byte[]> form : forms.entrySet()) {
      assertEquals(
          form.getKey(),
          expected,
          tokens(index(file(form.getKey(), form.getValue()), mode, "--offsets")));
    }
  }

  public void testFormsOfAFile() throws IOException {
    assertEveryFormIndexesAlike(HARBOUR, "--field=body");
  }

  public void testFormsOfLines() throws IOException {
    assertEveryFormIndexesAlike(HARBOUR, "--lines");
  }

  public void testFormsOfJsonLines() throws IOException {
    assertEveryFormIndexesAlike(NOTES, "--jsonl=text");
  }

  public void testAGuessIsReportedAndCanBeOverruled() throws IOException {
    Path file = file("old.txt", "un café noir".getBytes(WINDOWS_1252));
    assertHas(
        "old.txt: guessed the encoding windows-1252", succeed("index", newPath(), file).err());
    assertEquals("", succeed("index", newPath(), HARBOUR).err());
    assertEquals(1, count(index(file, "--encoding", "windows-1251"), "cafй"));
    assertFails(
        "old.txt, line 1: the byte 0xE9 is not valid UTF-8",
        "index",
        newPath(),
        file,
        "--encoding",
        "utf-8");
    assertFails("unknown encoding \"klingon\"", "index", newPath(), file, "--encoding", "klingon");
  }

  public void testOtherCodePagesAreDetected() throws IOException {
    String russian =
        "Паром вышел из гавани рано утром, и на набережной стало совсем тихо. ".repeat(3);
    assertEquals(
        3,
        count(index(file("ru.txt", russian.getBytes(Charset.forName("windows-1251")))), "паром"));
  }

  public void testAnAccentAfterMuchAscii() throws IOException {
    for (int length : new int[] {32_767, 65_534, 65_535, 65_536, 200_000}) {
      for (Charset charset : List.of(UTF_8, WINDOWS_1252)) {
        assertEquals(
            length + " " + charset,
            1,
            count(index(file("late.txt", ("\n".repeat(length) + "été").getBytes(charset))), "été"));
      }
    }
  }

  public void testAStrayByteInUtf8IsNamed() throws IOException {
    byte[] bytes = "crème brûlée\ncafé\nand ? here\n".getBytes(UTF_8);
    bytes[bytes.length - 7] = (byte) 0xFF;
    assertFails("mixed.txt, line 3: the byte 0xFF", "index", newPath(), file("mixed.txt", bytes));
  }

  public void testColourCodesAreDropped() throws IOException {
    assertEquals(1, count(index(file("log", "a \033[1;32mferry\033[0m left")), "a ferry left"));
    Path json = file("log", "{\"m\": \"a \\u001b[32mferry\"}");
    assertEquals(1, count(index(json, "--jsonl", "m"), "a ferry"));
  }

  public void testBinaryFiles() throws IOException {
    Path binary = file("a.bin", "one\ntwo\n\0\0\0\0\1\2".getBytes(UTF_8));
    assertFails("a.bin, line 3: a NUL byte", "index", newPath(), binary);
    assertFails(
        "late.bin, line 40001: a NUL byte",
        "index",
        newPath(),
        "--lines",
        file("late.bin", " \n".repeat(40_000) + "\0"));
    byte[] noise = new byte[5000];
    random().nextBytes(noise);
    noise[0] = 1;
    assertFails("binary file", "index", newPath(), file("noise", noise));
  }

  public void testFolders() throws IOException {
    Path folder = Files.createDirectories(createTempDir().resolve("my texts/sub")).getParent();
    Files.writeString(folder.resolve("b.txt"), "word");
    Files.write(folder.resolve("sub/a.gz"), gzip("word".getBytes(UTF_8)));
    Files.writeString(folder.resolve(".hidden"), "word");
    Files.writeString(folder.resolve("a.png"), "word\0\0\0");
    Files.createSymbolicLink(folder.resolve("sub/loop"), folder);
    Path index = folder.resolve("index");
    assertHas("skipped " + folder.resolve("a.png"), succeed("index", index, folder).err());
    assertEquals(1, succeed("index", index, folder, "--overwrite").err().lines().count());
    assertEquals(
        List.of(folder + "/b.txt", folder + "/sub/a.gz"),
        column(json("kwic", index, "word").get("lines"), "source"));
  }

  public void testGzipMembersFromAPipe() throws IOException {
    Path index = newPath();
    InputStream members =
        new SequenceInputStream(
            new ByteArrayInputStream(gzip("one\n".getBytes(UTF_8))),
            new ByteArrayInputStream(gzip("two\n".getBytes(UTF_8))));
    assertEquals(0, pipe(members, "index", index, "--lines").status());
    assertEquals("stdin:2", json("nth", index, "two", 1).get("source").getAsString());
    byte[] whole = gzip(Files.readAllBytes(HARBOUR));
    assertFails(
        "cut.gz: damaged gzip data",
        "index",
        newPath(),
        file("cut.gz", Arrays.copyOf(whole, whole.length / 2)));
  }

  public void testJsonLines() {
    Path index = index(NOTES, "--jsonl", "text", "--name-key", "id");
    assertEquals(List.of("n1", "n2"), column(json("kwic", index, "ferry").get("lines"), "source"));
    assertEquals("two values do not make a phrase", 0, count(index, "ferry left"));
    assertEquals(
        "crème brûlée sold out\n", succeed("tokens", index, 3, "--by-name", "--text").out());
    assertEquals(2, count(index(NOTES, "--jsonl", "author.name"), "zoë"));
    assertHas("--jsonl KEY", succeed("index", newPath(), NOTES).err());
  }

  public void testBadJsonLines() throws IOException {
    Map<String, String> problems =
        Map.of(
            "{\"text\": \"open", "not valid JSON near column",
            "{text: 'lax'}", "not valid JSON",
            "{\"text\": \"a\"} {\"text\": \"b\"}", "not valid JSON",
            "[1]", "not a JSON object",
            "{\"txt\": \"a\"}", "no key \"text\"; the record has [\"txt\"]",
            "{\"text\": {}}", "\"text\" holds an object");
    for (Map.Entry<String, String> problem : problems.entrySet()) {
      Path file = file("bad.jsonl", "{\"text\": \"fine\"}\n\n" + problem.getKey() + "\n");
      assertFails(
          "bad.jsonl, line 3: " + problem.getValue(), "index", newPath(), "--jsonl", "text", file);
    }
  }

  public void testAnEndlessRecordIsRefused() throws IOException {
    for (String text : List.of("x", "x\n", "\n")) {
      InputStream endless =
          new InputStream() {
            private int read;

            @Override
            public int read() {
              assertTrue("reads far past the limit", read < 200_000);
              return text.charAt(read++ % text.length());
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
              return super.read(target, offset, length);
            }
          };
      assertFailed(
          "the limit of 1,000 characters", pipe(endless, "index", newPath(), "--max-chars", 1000));
    }
    assertFails(
        "line 2: the document passes",
        "index",
        newPath(),
        "--lines",
        "--max-chars",
        4,
        file("a", "four\nfive!\n"));
  }
}
