// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.Test;
import org.opensearch.index.shard.ShardToolCli;

/** A node of its own that is stopped, repaired, started without the plugin, and started with it. */
public class TestRecovery {
  private static final Path FOLDER = Path.of("alone").toAbsolutePath();
  private static final Path HOME = FOLDER.resolve("a");
  private static final Json SETTINGS =
      Json.of(
          """
          {'index.codec': 'succinct_best_compression', 'index.number_of_replicas': '0',
           'index.succinct.fields': ['body', 'title'], 'index.succinct.options': 'sequence=packed'}""");

  /** Runs the tool as the distribution's script does, and answers its question. */
  private static String repair(String addedFolder, String answer) throws Exception {
    List<String> command =
        NodeProcess.java(
            "-Xmx64m",
            addedFolder.isEmpty() ? "" : File.pathSeparator + HOME.resolve(addedFolder) + "/*");
    command.addAll(
        List.of(
            "-Dopensearch.path.home=" + HOME,
            "-Dopensearch.path.conf=" + Files.createDirectories(HOME.resolve("config")),
            ShardToolCli.class.getName(),
            "remove-corrupted-data",
            "--index=kept",
            "--shard-id=0",
            "--truncate-clean-translog"));
    Process tool = new ProcessBuilder(command).redirectErrorStream(true).start();
    try (OutputStream keys = tool.getOutputStream()) {
      keys.write((answer + "\n").getBytes(UTF_8));
    }
    String output = new String(tool.getInputStream().readAllBytes(), UTF_8);
    assertEquals(output, answer.equals("y"), tool.waitFor() == 0);
    return output;
  }

  private static Json settings(Cluster node) throws Exception {
    Cluster.await("the metadata", () -> node.send("GET", "/kept/_settings", "").status() == 200);
    return node.call("GET", "/kept/_settings?flat_settings=true", "").at("kept.settings");
  }

  @Test
  public void testNothingIsLost() throws Exception {
    Cluster node = Cluster.startAlone(FOLDER, true);
    node.create(
        "kept",
        Json.of("{'settings': ?}", SETTINGS),
        Json.of("{'body': 'the mill race'}"),
        Json.of("{'body': 'the mill pond'}"));
    Json letter = Json.of("{'body': 'The Mill, at last!'}");
    node.create(
        "derived",
        Json.of(
            """
            {'settings': {'index': {'codec': 'succinct', 'derived_source.enabled': true, 'number_of_replicas': 0}},
             'mappings': {'properties': {'body': {'type': 'succinct_text'}}}}"""),
        letter);
    node.call("POST", "/_flush", "");
    node.kill();

    String blind = repair("", "n");
    assertTrue(blind, blind.contains("Lucene index is corrupted"));
    assertTrue(blind, blind.contains("with name 'Succinct' does not exist"));
    Matcher documented =
        Pattern.compile("OPENSEARCH_ADDITIONAL_CLASSPATH_DIRECTORIES=(\\S+)")
            .matcher(Files.readString(Path.of("opensearch.md")));
    assertTrue(documented.find());
    String seeing = repair(documented.group(1), "y");
    assertTrue(seeing, seeing.contains("Lucene index is clean"));

    node = Cluster.startAlone(FOLDER, false);
    Map<?, ?> archived = (Map<?, ?>) settings(node).value();
    assertNull(archived.get("index.codec"));
    assertEquals("sequence=packed", archived.get("archived.index.succinct.options"));
    node.kill();

    node = Cluster.startAlone(FOLDER, true);
    try {
      node.call(
          "POST",
          "/_cluster/reroute",
          Json.of(
              """
              {'commands': [{'allocate_stale_primary':
                 {'index': 'kept', 'shard': 0, 'node': 'a', 'accept_data_loss': true}}]}"""));
      node.awaitHealth("kept", "green");
      node.awaitHealth("derived", "green");
      assertEquals(letter, node.call("GET", "/derived/_doc/0", "").at("_source"));
      Json restored = settings(node);
      restored.assertHas(SETTINGS);
      assertEquals(restored.toString(), -1, restored.toString().indexOf("archived"));
      node.write("kept", Map.of(2, Json.of("{'body': 'the mill race again'}")));
      node.call("POST", "/kept/_forcemerge?max_num_segments=1", "");
      node.call("POST", "/kept/_refresh", "");
      node.search("kept", "{'aggs': {'a': {'next_tokens': {'field': 'body', 'query': 'mill'}}}}")
          .at("aggregations.a.tokens")
          .assertHas(Json.of("[{'key': 'race', 'count': 2}, {'key': 'pond', 'count': 1}]"));
    } finally {
      node.kill();
    }
  }
}
