// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.Test;

/** Takes Europarl through an index's life, and at each stage compares with a local index. */
public class TestEuroparl {
  private static final int SHARDS = 3;
  private static final int BATCH = 3000;
  private static final int DRAWN_PHRASES = 9;

  private final Random random =
      new Random(Long.parseUnsignedLong(System.getProperty("tests.seed", "5CC1AC7"), 16));
  private Cluster cluster;
  private LocalIndex local;
  private int inexactLists;

  @Test
  public void testAnswersEqualThoseOfOneLocalIndex() throws Exception {
    cluster = Cluster.get();
    List<String> bodies = Europarl.documents();
    try (LocalIndex index = new LocalIndex()) {
      local = index;
      load(bodies);
      for (String text : List.of("de", "of the", "de la")) {
        comparison("europarl", "_primary", text.split(" ", -1)).scoresAgainstLocalIndex();
      }
      compare("indexing", "europarl", "_primary", "_replica");

      update(bodies);
      assertTrue(primaries("docs.deleted") > 0 && primaries("segments.count") > SHARDS);
      compare("updates and deletes", "europarl", "_primary", "_replica");

      cluster.call("POST", "/europarl/_forcemerge?max_num_segments=1", "");
      cluster.call("POST", "/europarl/_refresh", "");
      assertEquals(SHARDS, primaries("segments.count"));
      compare("a force-merge", "europarl", "_primary", "_replica");

      assertTrue(
          "a primary is on the node that is about to die",
          cluster.call("GET", "/_cat/shards/europarl?format=json", "").items().stream()
              .anyMatch(
                  copy ->
                      copy.at("prirep").text().equals("p") && copy.at("node").text().equals("b")));
      cluster.killSecondNode();
      cluster.awaitHealth("europarl", "yellow");
      compare("losing a node", "europarl", "_primary");

      snapshotAndRestore();
      compare("a snapshot and restore", "restored", "_primary");

      cluster.startSecondNode();
      cluster.awaitHealth("restored", "green");
      compare("copying to the returned node", "restored", "_only_nodes:b");
    }
    assertTrue("some error bounds were put to the test", inexactLists > 0);
    cluster.awaitNothingCharged();
  }

  private void load(List<String> bodies) throws Exception {
    cluster.create(
        "europarl",
        Json.of(
            """
            {'settings': {'index.codec': 'succinct', 'number_of_shards': ?, 'number_of_replicas': 1,
                          'refresh_interval': -1, 'max_result_window': 20000},
             'mappings': {'properties': {
               'body': {'type': 'text'}, 'id': {'type': 'integer'}, 'group': {'type': 'integer'}}}}""",
            SHARDS));
    for (int first = 0; first < bodies.size(); first += BATCH) {
      Map<Integer, String> batch = new TreeMap<>();
      for (int id = first; id < Math.min(first + BATCH, bodies.size()); id++) {
        batch.put(id, bodies.get(id));
      }
      write(batch);
    }
    local.refresh();
  }

  private void update(List<String> bodies) throws Exception {
    Map<Integer, String> changes = new TreeMap<>();
    for (int i = 0; i < bodies.size() / 12; i++) {
      String body = random.nextBoolean() ? null : bodies.get(random.nextInt(bodies.size()));
      changes.put(random.nextInt(bodies.size()), body);
    }
    write(changes);
    local.refresh();
  }

  private void write(Map<Integer, String> bodies) throws Exception {
    Map<Integer, Json> documents = new TreeMap<>();
    for (Map.Entry<Integer, String> entry : bodies.entrySet()) {
      int id = entry.getKey();
      String body = entry.getValue();
      local.write(id, body);
      documents.put(
          id,
          body == null
              ? null
              : Json.of("{'id': ?, 'group': ?, 'body': ?}", id, id % Comparison.GROUPS, body));
    }
    cluster.write("europarl", documents);
  }

  private long primaries(String statistic) throws Exception {
    return cluster.call("GET", "/europarl/_stats", "").at("_all.primaries." + statistic).number();
  }

  private void snapshotAndRestore() throws Exception {
    cluster.call(
        "PUT", "/_snapshot/backup", Json.of("{'type': 'fs', 'settings': {'location': 'backup'}}"));
    cluster
        .call(
            "PUT",
            "/_snapshot/backup/one?wait_for_completion=true",
            Json.of("{'indices': 'europarl'}"))
        .assertHas(Json.of("{'snapshot': {'state': 'SUCCESS'}}"));
    cluster.call("DELETE", "/europarl", "");
    cluster.call(
        "POST",
        "/_snapshot/backup/one/_restore?wait_for_completion=true",
        Json.of("{'rename_pattern': 'europarl', 'rename_replacement': 'restored'}"));
    cluster.awaitHealth("restored", "yellow");
  }

  private void compare(String stage, String index, String... copies) throws Exception {
    List<String[]> phrases = phrases();
    for (int i = 0; i < phrases.size(); i++) {
      if (i == 0 || i == phrases.size() / 2) {
        cluster.set("search.concurrent_segment_search.mode", i == 0 ? "all" : "none");
      }
      Comparison comparison = comparison(index, copies[i % copies.length], phrases.get(i));
      comparison.queries();
      comparison.scoresAgainstMatchPhrase();
      comparison.concordance();
      inexactLists += comparison.aggregations() ? 1 : 0;
    }
    cluster.set("search.concurrent_segment_search.mode", null);

    // On a shard in another format, the query would have been rewritten to a PhraseQuery.
    List<Json> shards =
        cluster
            .search(index, "{'profile': true, 'query': {'sequence_phrase': {'body': 'of the'}}}")
            .at("profile.shards")
            .items();
    assertFalse(shards.isEmpty());
    for (Json shard : shards) {
      assertEquals("SequencePhraseQuery", shard.at("searches.0.query.0.type").text());
    }
    System.out.println("After " + stage + ": " + phrases.size() + " phrases agree");
  }

  private Comparison comparison(String index, String copy, String[] phrase) {
    String path = "/" + index + "/_search?preference=" + copy;
    return new Comparison(
        cluster,
        path + (random.nextBoolean() ? "&batched_reduce_size=2" : ""),
        local,
        random,
        phrase);
  }

  /** Frequent and absent phrases, and some that are drawn from the text. */
  private List<String[]> phrases() {
    List<String[]> phrases = new ArrayList<>();
    for (String text : List.of("de", "of the", "the of the zzzz")) {
      phrases.add(text.split(" ", -1));
    }
    List<String[]> documents =
        local.documents().values().stream().filter(tokens -> tokens.length >= 3).toList();
    for (int i = 0; i < DRAWN_PHRASES; i++) {
      String[] tokens = documents.get(random.nextInt(documents.size()));
      int length = 1 + i % 3;
      int start = random.nextInt(tokens.length - length + 1);
      phrases.add(Arrays.copyOfRange(tokens, start, start + length));
    }
    Collections.shuffle(phrases, random);
    return phrases;
  }
}
