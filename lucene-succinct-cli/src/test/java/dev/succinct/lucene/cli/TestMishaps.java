// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.succinct.lucene.cli.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Files that are indexed twice, full disks, closed pipes and mistaken commands. */
public class TestMishaps extends CommandTestCase {
  public void testAppendWarnsAndUpdateRepairs() throws IOException {
    Path file = file("a.txt", "tide\ntide");
    Path index = index(file, "--lines");
    assertEquals("", succeed("index", index, "--append", file("a.txt", "other")).err());
    Path respelled = file.getParent().resolve("./a.txt");
    assertHas(
        "already in the index, and will count twice; --update",
        succeed("index", index, "--append", "--lines", respelled).err());
    assertEquals(4, count(index, "tide"));
    assertHas("1 replaced", succeed("index", index, "--update", "--lines", file).out());
    assertEquals(2, count(index, "tide"));
    assertEquals(1, count(index, "other"));
    assertHas(
        "has the same content as", succeed("index", index, "--append", file("b", "other")).err());
    assertEquals(2, count(index(file, respelled, file.getParent()), "tide"));
  }

  public void testUpdate() throws IOException {
    Path folder = createTempDir();
    Path index = newPath();
    for (String name : List.of("same", "changed", "emptied")) {
      Files.writeString(folder.resolve(name), "tide " + name);
    }
    succeed("index", index, folder, "--update");
    Map<String, String> before = contents(index);
    assertEquals(
        "Files: 0 added, 0 replaced, 3 unchanged.\n",
        succeed("index", index, folder, "--update").out());
    assertEquals(before, contents(index));
    Files.writeString(folder.resolve("changed"), "tide altered");
    Files.writeString(folder.resolve("emptied"), "");
    Files.writeString(folder.resolve("new"), "tide new");
    assertFails("binary", "index", index, folder, file("bad", "\0\0\0\0"), "--update");
    assertEquals(before, contents(index));
    assertHas(
        "1 added, 2 replaced, 1 unchanged",
        succeed("index", index, folder, "--update", "--merge").out());
    assertEquals(List.of("tide same", "tide altered", "tide new"), terms(index));
    Path moved =
        Files.move(index, Files.createDirectory(index.resolveSibling("deeper")).resolve("moved"));
    assertHas("3 unchanged", succeed("index", moved, folder, "--update").out());
    assertHas("other options", succeed("index", moved, folder, "--update", "--lines").err());
    assertFails("not stdin", "index", moved, "--update");
    succeed("check", moved);
  }

  public void testUpdateOfAFirstReleaseIndex() throws IOException {
    Path file = file("a.txt", "tide");
    Path index =
        firstReleaseIndex(
            "standard", Map.of(file + ":1", "tide old", file + ":2", "tide", "b.txt", "tide"));
    succeed("index", index, file, "--update", "--lines");
    assertEquals(2, count(index, "tide"));
    assertEquals(0, count(index, "old"));
    assertFails("no field \"file\"", "count", index, "tide", "--where", "file:b.txt");
  }

  /** A limit on the size of files fails a write as a full disk does. */
  public void testAFullDisk() throws Exception {
    Path index = index(HARBOUR);
    Path folder = index.getParent();
    Files.move(index, folder.resolve("old"));
    Map<String, String> before = contents(folder.resolve("old"));
    Files.writeString(
        folder.resolve("big.txt"),
        IntStream.range(0, 30_000).mapToObj(n -> "w" + n).collect(Collectors.joining(" ")));
    succeed("index", folder.resolve("big"), folder.resolve("big.txt"));
    Process process =
        shell(
                "ulimit -f 8; \"$@\" index new/deep big.txt; \"$@\" index old --append big.txt; \"$@\" convert big copy")
            .directory(folder.toFile())
            .start();
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertEquals(1, process.waitFor());
    for (String path : List.of("new/deep", "old", "copy")) {
      assertHas("cannot write to " + path + ": ", err);
    }
    assertEquals(before, contents(folder.resolve("old")));
    assertFalse(Files.exists(folder.resolve("new")));
    assertFalse(Files.exists(folder.resolve("copy")));
  }

  private static Run into(OutputStream out, Path index) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Succinct.run(
            new Terminal(InputStream.nullInputStream(), out, err, false),
            "kwic",
            index.toString(),
            "ferry",
            "--csv");
    return new Run(status, "", err.toString(UTF_8));
  }

  public void testOutputThatCannotBeWritten() throws IOException {
    Path index = index(HARBOUR);
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream closed = Channels.newOutputStream(pipe.sink())) {
      assertEquals(new Run(141, "", ""), into(closed, index));
    }
    Path full = Path.of("/dev/full");
    assumeTrue("needs /dev/full", Files.exists(full));
    try (OutputStream out = Files.newOutputStream(full)) {
      assertFailed("cannot write to standard output: ", into(out, index));
    }
    assertFails("cannot write to /dev/full: ", "kwic", index, "ferry", "--html", full);
  }

  public void testALongOutputFailsOnce() throws Exception {
    assumeTrue("needs /dev/full", Files.exists(Path.of("/dev/full")));
    ProcessBuilder builder = shell("\"$@\" kwic \"$INDEX\" tide --csv > /dev/full");
    builder.environment().put("INDEX", index(file("a", "tide ".repeat(5000))).toString());
    Process process = builder.start();
    List<String> errors = process.errorReader(UTF_8).lines().toList();
    assertEquals(1, process.waitFor());
    assertEquals(1, errors.stream().filter(line -> line.contains("standard output")).count());
  }

  public void testAClosedPipeInAnotherLanguage() throws Exception {
    Path index = index(file("a", "tide ".repeat(20_000)));
    ProcessBuilder builder =
        shell("\"$@\" kwic \"$INDEX\" tide --csv | true; exit ${PIPESTATUS[0]}");
    builder
        .environment()
        .putAll(Map.of("INDEX", index.toString(), "LANGUAGE", "de", "LC_ALL", "C.UTF-8"));
    Process process = builder.start();
    assertEquals("", new String(process.getErrorStream().readAllBytes(), UTF_8));
    assertEquals(141, process.waitFor());
  }

  public void testSuggestions() {
    assertFails("did you mean check?", "verify");
    assertFails("did you mean kwic?", "concordance");
    assertFails("did you mean convert?", "covnert");
    assertFails("Unknown command 'frobnicate' (see", "frobnicate");
  }
}
