// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.Codec;

/** The commands inspect, check and convert. */
public class TestMaintenance extends CommandTestCase {
  private static long sumOfLeaves(JsonObject node) {
    long bytes = node.get("bytes").getAsLong();
    assertTrue(node.toString(), bytes >= 0);
    List<JsonElement> children = node.getAsJsonArray("children").asList();
    if (!children.isEmpty()) {
      assertEquals(
          bytes, children.stream().mapToLong(child -> sumOfLeaves(child.getAsJsonObject())).sum());
    }
    return bytes;
  }

  public void testSizesAddUpToTheBytesOnDisk() throws IOException {
    Path plain = index(HARBOUR, "--offsets");
    Files.writeString(plain.resolve("README"), "not the index's");
    for (Path index :
        List.of(
            plain,
            foreignIndex(succinctCodec(), "a b", "c"),
            foreignIndex(Codec.getDefault(), "a b", "c"))) {
      assertEquals(
          contents(index).values().stream().mapToLong(String::length).sum(),
          sumOfLeaves(json("inspect", index).getAsJsonObject("size")));
    }
  }

  public void testInspectDescribesFields() throws IOException {
    Path index = index(file("a.txt", "a a b c"), "--options", "sequence=packed");
    JsonObject field =
        json("inspect", index)
            .getAsJsonArray("segments")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("fields")
            .get(0)
            .getAsJsonObject();
    assertEquals(4, field.get("tokens").getAsInt());
    assertEquals(3, field.get("terms").getAsInt());
    assertEquals(1.5, field.get("entropy").getAsDouble(), 1e-9);
    assertNotEquals("auto", field.get("index").getAsString());
    assertHas("sequence=packed,index=auto", succeed("inspect", index).out());
    assertHas(
        "2 documents (and 2 deleted) in 2 segments",
        succeed("inspect", foreignIndex(succinctCodec(), "a", "b")).out());
    assertFails(
        "exists and is not named like a web page",
        "inspect",
        index,
        "--html",
        file("notes.txt", "keep"));
  }

  public void testCheckPassesAndChangesNothing() throws IOException {
    Path index = index(HARBOUR);
    Files.delete(index.resolve("write.lock"));
    Map<String, String> before = contents(index);
    assertEquals(List.of("57"), column(json("check", index, "--full").get("fields"), "probed"));
    assertHas("bits/token", succeed("check", index, "--verbose").err());
    assertEquals(before, contents(index));
  }

  public void testDamageToAnyFileFailsCheck() throws IOException {
    Path index = index(HARBOUR);
    for (String name : contents(index).keySet()) {
      byte[] whole = Files.readAllBytes(index.resolve(name));
      if (whole.length > 0) {
        byte[] damaged = whole.clone();
        damaged[damaged.length - 20] ^= 0x10;
        Files.write(index.resolve(name), damaged);
        assertFails("failed the check", "check", index);
        assertFalse(
            JsonParser.parseString(run("check", index, "--json").out())
                .getAsJsonObject()
                .get("ok")
                .getAsBoolean());
        Path target = newPath();
        assertFails("damaged", "convert", index, target);
        assertFalse(Files.exists(target));
        Files.write(index.resolve(name), whole);
      }
    }
  }

  public void testConvertThereAndBack() throws IOException {
    Path stock = foreignIndex(Codec.getDefault(), "red fish", "blue fish");
    Map<String, String> before = contents(stock);
    Path succinct = newPath();
    assertHas(
        "Succinct fields: content",
        succeed("convert", stock, succinct, "--options", "index=permutation").out());
    assertEquals(before, contents(stock));
    assertEquals(2, count(succinct, "fish"));
    assertHas("index=permutation", succeed("inspect", succinct).out());
    Path back = newPath();
    succeed("convert", succinct, back, "--to", "stock");
    assertHas("No field is in the Succinct format", succeed("check", back).out());
  }

  public void testTheAnalyzerSurvivesConversion() {
    Path copy = newPath();
    succeed("convert", index(HARBOUR, "--analyzer", "english"), copy, "--field", "body");
    assertEquals(4, count(copy, "ferries"));
  }

  public void testConvertRefusals() throws IOException {
    Path source = index(HARBOUR);
    Map<String, String> before = contents(source);
    assertFails("is the source", "convert", source, source);
    assertFails("is the source", "convert", source, Files.createSymbolicLink(newPath(), source));
    assertFails("lies inside it", "convert", source, source.resolve("a/b"));
    assertFails("already holds an index", "convert", source, index(ORCHARD));
    assertFails("holds other files", "convert", source, file("a.txt", "mine").getParent());
    assertFails("no indexed field \"nope\"", "convert", source, newPath(), "--field", "nope");
    assertFails(
        "not for --to stock", "convert", source, newPath(), "--to", "stock", "--options", "t=2");
    assertEquals(before, contents(source));
  }
}
