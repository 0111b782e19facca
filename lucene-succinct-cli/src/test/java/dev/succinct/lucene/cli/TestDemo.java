// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import com.google.gson.JsonElement;
import java.nio.file.Path;
import java.util.List;

public class TestDemo extends CommandTestCase {
  public void testDemo() {
    Path kept = newPath();
    String out = succeed("demo", "--documents", 300, "--keep", kept).out();
    for (String part :
        List.of(
            "Europarl",
            "SELECT",
            "RANK",
            "rank/select index",
            "PATTERN",
            "no stop words, 7 segments",
            "Every answer agrees")) {
      assertHas(part, out);
    }
    assertHas("No field is in the Succinct format", succeed("check", kept.resolve("stock")).out());
    for (String index : List.of("scan", "permutation")) {
      JsonElement segment = json("inspect", kept.resolve(index)).getAsJsonArray("segments").get(0);
      assertEquals(List.of(index), column(segment.getAsJsonObject().get("fields"), "index"));
    }
    assertFails("--keep needs a new folder", "demo", "--keep", kept);
  }
}
