// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;

/**
 * Two nodes that all tests of a JVM share, in the folder that .ci/cluster has prepared. Requests go
 * to each in turn. Nothing here waits for a fixed time, only for a state.
 */
final class Cluster {
  private static final Duration PATIENCE = Duration.ofMinutes(10);
  private static Cluster shared;

  private final Path folder;
  private final List<NodeProcess> nodes = Collections.synchronizedList(new ArrayList<>());
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private int requests;

  private Cluster(Path folder) {
    assertNotEquals("start this through .ci/cluster", "root", System.getProperty("user.name"));
    this.folder = folder;
    Runtime.getRuntime().addShutdownHook(new Thread(this::kill));
  }

  static synchronized Cluster get() throws Exception {
    if (shared == null) {
      shared = new Cluster(Path.of("").toAbsolutePath());
      shared.nodes.add(new NodeProcess(shared.folder, "a", List.of(), true));
      shared.startSecondNode();
    }
    return shared;
  }

  /** Starts a cluster of its own, whose one node has its home in the sub-folder "a". */
  static Cluster startAlone(Path folder, boolean withPlugin) throws Exception {
    Cluster cluster = new Cluster(Files.createDirectories(folder));
    cluster.nodes.add(new NodeProcess(folder, "a", List.of(), withPlugin));
    cluster.awaitNodes(1);
    return cluster;
  }

  void kill() {
    List.copyOf(nodes).forEach(NodeProcess::kill);
  }

  static void await(String what, Callable<Boolean> done) throws Exception {
    for (long tries = PATIENCE.toMillis() / 100; !done.call(); tries--) {
      assertTrue("gave up waiting for " + what, tries > 0);
      Thread.sleep(100);
    }
  }

  void startSecondNode() throws Exception {
    nodes.add(new NodeProcess(folder, "b", List.of(nodes.getFirst().transportAddress()), true));
    awaitNodes(2);
  }

  void killSecondNode() throws Exception {
    nodes.removeLast().kill();
    awaitNodes(1);
  }

  private void awaitNodes(int count) throws Exception {
    for (NodeProcess node : List.copyOf(nodes)) {
      String address = node.httpAddress();
      await(
          count + " nodes",
          () -> send(address, "GET", "/_cluster/health?wait_for_nodes=" + count, "").status == 200);
    }
  }

  /** Waits until an index is at least so healthy, and its shards have settled. */
  void awaitHealth(String index, String status) throws Exception {
    String path =
        "/_cluster/health/"
            + index
            + "?wait_for_no_relocating_shards=true"
            + "&wait_for_no_initializing_shards=true&wait_for_status="
            + status;
    await(index + " to be " + status, () -> send("GET", path, "").status == 200);
  }

  record Response(int status, Json body) {}

  Response send(String method, String path, Object body) throws Exception {
    return send(nodes.get(requests++ % nodes.size()).httpAddress(), method, path, body.toString());
  }

  private Response send(String address, String method, String path, String body) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://" + address + path))
            .timeout(PATIENCE)
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
    return new Response(response.statusCode(), Json.parse(response.body()));
  }

  /** Sends a request that must succeed, on every shard and for every item. */
  Json call(String method, String path, Object body) throws Exception {
    Response response = send(method, path, body);
    Json json = response.body;
    if (response.status / 100 != 2
        || json.at("_shards.failures").value() != null
        || Objects.equals(json.at("errors").value(), true)) {
      throw new AssertionError(method + " " + path + " " + abridge(body) + "\n" + abridge(json));
    }
    return json;
  }

  private static String abridge(Object json) {
    String text = json.toString();
    return text.substring(0, Math.min(text.length(), 3000));
  }

  Json search(String index, String template, Object... arguments) throws Exception {
    return call("POST", "/" + index + "/_search", Json.of(template, arguments));
  }

  /** Sends a request that must be refused with the status, for a reason that has the words. */
  void assertRefused(int status, String words, String method, String path, Json body)
      throws Exception {
    Response response = send(method, path, body);
    assertEquals(body + "\n" + response.body, status, response.status);
    assertTrue(response.body.toString(), response.body.toString().contains(words));
  }

  /** Creates an index, and adds documents with the ids 0, 1, 2 and so on. */
  void create(String index, Json definition, Json... documents) throws Exception {
    call("PUT", "/" + index, definition);
    awaitHealth(index, "green");
    Map<Integer, Json> byId = new TreeMap<>();
    for (Json document : documents) {
      byId.put(byId.size(), document);
    }
    if (!byId.isEmpty()) {
      write(index, byId);
    }
  }

  /** Indexes documents, deletes those that are null, and refreshes. */
  void write(String index, Map<Integer, Json> documents) throws Exception {
    StringBuilder bulk = new StringBuilder();
    documents.forEach(
        (id, document) -> {
          bulk.append(Json.of("{?: {'_id': ?}}", document == null ? "delete" : "index", id));
          bulk.append(document == null ? "\n" : "\n" + document + "\n");
        });
    call(
        "POST",
        "/" + index + "/_bulk?refresh=true&timeout=10m&filter_path=errors,items.*.error",
        bulk);
  }

  /** Changes a cluster setting; null resets it. */
  void set(String key, String value) throws Exception {
    call("PUT", "/_cluster/settings?timeout=10m", Json.of("{'transient': {?: ?}}", key, value));
  }

  /** Waits until no node has anything charged to its request breaker. */
  void awaitNothingCharged() throws Exception {
    await(
        "the request breakers to be released",
        () ->
            call("GET", "/_nodes/stats/breaker", "").at("nodes").items().stream()
                .allMatch(
                    node -> node.at("breakers.request.estimated_size_in_bytes").number() == 0));
  }
}
