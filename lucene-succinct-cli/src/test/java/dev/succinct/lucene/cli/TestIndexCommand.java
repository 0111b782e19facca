// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import dev.succinct.lucene.cli.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;

public class TestIndexCommand extends CommandTestCase {
  public void testAnIndexIsReplacedOnlyWhenAsked() throws IOException {
    Path index = index(HARBOUR);
    Map<String, String> before = contents(index);
    assertFails("--append or --overwrite", "index", index, ORCHARD);
    assertEquals(before, contents(index));
    succeed("index", index, ORCHARD, "--append");
    assertEquals(5, count(index, "ferry"));
    succeed("index", index, ORCHARD, "--overwrite");
    assertEquals(1, count(index, "ferry"));
  }

  public void testAFailedRunChangesNothing() throws IOException {
    Path bad = file("bad", "\0\0\0\0");
    Path index = index(HARBOUR);
    Map<String, String> before = contents(index);
    for (String mode : List.of("--append", "--overwrite")) {
      assertFails("binary", "index", index, mode, ORCHARD, bad);
      assertFails("nothing to index", "index", index, mode);
      assertFails("missing.txt: no such file", "index", index, mode, "missing.txt");
      assertEquals(before, contents(index));
    }
    Path fresh = newPath();
    assertFails("binary", "index", fresh, ORCHARD, bad);
    assertFalse(Files.exists(fresh));
  }

  public void testAFolderOfOtherFilesIsLeftAlone() throws IOException {
    Path notes = file("_notes.txt", "Lucene would take this name for its own");
    assertFails(
        "holds other files, such as _notes.txt",
        "index",
        notes.getParent(),
        HARBOUR,
        "--overwrite");
    assertEquals(Set.of("_notes.txt"), contents(notes.getParent()).keySet());
    assertFails("is a file", "index", notes, HARBOUR);
  }

  public void testFilesBesideAnIndexSurvive() throws IOException {
    Path index = index(HARBOUR);
    Files.writeString(index.resolve("notes.txt"), "of no interest to Lucene");
    for (String name : List.of("_notes.txt", "_config.yml", "_my_notes_2.doc")) {
      Path mine = Files.writeString(index.resolve(name), "Lucene would delete this");
      Map<String, String> before = contents(index);
      for (String mode : List.of("--append", "--overwrite")) {
        assertFails(name + " for its own", "index", index, mode, ORCHARD);
      }
      assertEquals(before, contents(index));
      Files.delete(mine);
    }
    for (String remains : List.of("_7.fdt", "_7_Succinct_0.sqd", "_7_succinct_1a.tmp")) {
      Files.writeString(index.resolve(remains), "half written");
    }
    succeed("index", index, "--append", ORCHARD);
    assertEquals(5, count(index, "ferry"));
    assertTrue(Files.exists(index.resolve("notes.txt")));
  }

  public void testTheRemainsOfAKilledRunAreNoObstacle() throws IOException {
    Path index = file("_0.fdt", "half written").getParent();
    Files.createFile(index.resolve("write.lock"));
    succeed("index", index, HARBOUR);
    assertEquals(4, count(index, "ferry"));
  }

  public void testALockedIndex() throws IOException {
    Path index = index(HARBOUR);
    try (Directory directory = FSDirectory.open(index);
        Lock lock = directory.obtainLock(IndexWriter.WRITE_LOCK_NAME)) {
      assertFails("another program is writing", "index", index, "--append", ORCHARD);
      succeed("check", index);
      lock.ensureValid();
    }
  }

  public void testSettingsAreRecordedAndAppendKeepsThem() {
    Path index =
        index(
            HARBOUR,
            "--analyzer",
            "english",
            "--field",
            "story",
            "--offsets",
            "--options",
            "index=permutation,t=4");
    assertFails(
        "indexed with the analyzer english, not simple",
        "index",
        index,
        "--append",
        "--field",
        "story",
        "--analyzer",
        "simple",
        ORCHARD);
    assertFails("did not write a field \"body\"", "index", index, "--append", ORCHARD);
    succeed("index", index, "--append", "--field", "story", "--merge", ORCHARD);
    assertEquals(5, count(index, "Ferries"));
    assertEquals(2, count(index, "left the harbours"));
    JsonArray segments = json("inspect", index).getAsJsonArray("segments");
    assertEquals(1, segments.size());
    assertHas(
        "index=permutation,t=4",
        column(segments.get(0).getAsJsonObject().get("fields"), "options").getFirst());
    assertEquals(
        List.of("4"), column(json("tokens", index, 1, "--to", 2).get("tokens"), "startOffset"));
  }

  public void testAChainOfFilters() {
    assertEquals(2, count(index(HARBOUR, "--analyzer", "standard+lowercase+asciiFolding"), "CAFE"));
  }

  public void testBadOptions() {
    assertFails(
        "index must be one of auto, scan", "index", newPath(), "--options", "index=fast", HARBOUR);
    assertFails(
        "unknown analyzer \"elvish\"; choose from standard",
        "index",
        newPath(),
        "--analyzer",
        "elvish",
        HARBOUR);
    assertFails(
        "unknown token filter \"shout\"",
        "index",
        newPath(),
        "--analyzer",
        "standard+shout",
        HARBOUR);
    assertFails("exclude each other", "index", newPath(), "--lines", "--jsonl", "text", HARBOUR);
  }

  public void testTheProgressBarIsDrawnAndCleared() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertEquals(
        0,
        Succinct.run(
            new Terminal(InputStream.nullInputStream(), out, err, true),
            "index",
            newPath().toString(),
            HARBOUR.toString()));
    assertHas("Indexing [####################] 100%", err.toString(UTF_8));
    assertHas("tokens/s", err.toString(UTF_8));
    assertTrue(err.toString(UTF_8).endsWith("\r\033[K"));
    assertHas("Indexed 1 document and 57 tokens", out.toString(UTF_8));
  }
}
