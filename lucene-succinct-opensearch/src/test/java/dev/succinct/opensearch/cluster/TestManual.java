// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.Test;

/** Replays each curl command of docs/opensearch.md, and checks the response that follows it. */
public class TestManual {
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "```sh\ncurl -X(\\w+) '?localhost:9200(/[^\\s']*)'? --json '([^']*)'\n```\n"
              + "(?:\n```json\n([^`]*)```)?");

  @Test
  public void testExamples() throws Exception {
    Cluster cluster = Cluster.get();
    String manual = Files.readString(Path.of("opensearch.md"));
    int requests = 0;
    int responses = 0;
    for (Matcher example = EXAMPLE.matcher(manual); example.find(); requests++) {
      Json response = cluster.call(example.group(1), example.group(2), example.group(3));
      cluster.awaitHealth("_all", "green");
      if (example.group(4) != null) {
        response.assertHas(Json.parse(example.group(4)));
        responses++;
      }
    }
    assertTrue(responses > 0);
    assertEquals(
        "commands", Pattern.compile("(?m)^curl ").matcher(manual).results().count(), requests);
    assertEquals(
        "responses", Pattern.compile("```json").matcher(manual).results().count(), responses);
  }
}
