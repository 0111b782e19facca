// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import static org.junit.Assert.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.BeforeClass;
import org.junit.Test;

/** Requests that the cluster must refuse, with the right status and a reason. */
public class TestRefusals {
  private static final String MAPPINGS =
      "{'properties': {'body': {'type': 'text'}, 'title': {'type': 'text'}, 'tag': {'type': 'keyword'}}}";

  private static Cluster cluster;

  @BeforeClass
  public static void createIndex() throws Exception {
    cluster = Cluster.get();
    // Two of the shards stay empty, and must refuse too.
    cluster.create(
        "picky",
        definition("{'codec': 'succinct', 'succinct.fields': ['b*'], 'number_of_shards': 3}"),
        Json.of("{'body': 'one two', 'title': 'three', 'tag': 'four'}"));
  }

  private static Json definition(String settings) {
    return Json.of(
        "{'settings': {'index': ?}, 'mappings': ?}", Json.of(settings), Json.of(MAPPINGS));
  }

  private static void assertBadSettings(String settings, String words) throws Exception {
    cluster.assertRefused(400, words, "PUT", "/refused", definition(settings));
    assertEquals(404, cluster.send("GET", "/refused", "").status());
  }

  private static void assertBadSearch(String index, Json request, String words) throws Exception {
    cluster.assertRefused(400, words, "POST", "/" + index + "/_search", request);
  }

  private static void assertBadLookUps(String index, String arguments, String words)
      throws Exception {
    assertBadSearch(index, Json.of("{'aggs': {'a': {'occurrences': " + arguments + "}}}"), words);
    assertNeedsTheSequence(index, arguments, words);
  }

  private static long occurrences(String index, String arguments) throws Exception {
    return cluster
        .search(index, "{'aggs': {'n': {'occurrences': " + arguments + "}}}")
        .at("aggregations.n.value")
        .number();
  }

  private static void assertNeedsTheSequence(String index, String arguments, String words)
      throws Exception {
    assertBadSearch(index, Json.of("{'ext': {'concordance': " + arguments + "}}"), words);
    assertBadSearch(index, Json.of("{'aggs': {'a': {'next_tokens': " + arguments + "}}}"), words);
  }

  @Test
  public void testBadSettingsCreateNoIndex() throws Exception {
    assertBadSettings(
        "{'codec': 'succinct', 'succinct.options': 'block=7'}", "block must be one of");
    assertBadSettings(
        "{'codec': 'succinct', 'succinct.fields': ['tag']}", "[tag], which is of type [keyword]");
    assertBadSettings("{'succinct.fields': ['body']}", "need [index.codec]");
    assertBadSettings("{'codec': 'SuccinctCodecNames'}", "need [index.codec]");
  }

  @Test
  public void testBadSearches() throws Exception {
    assertBadSearch(
        "picky",
        Json.of("{'query': {'term_count': {'body': 'One two'}}}"),
        "analysed to [one, two]");
    assertBadSearch(
        "picky",
        Json.of(
            "{'query': {'bool': {'filter': {'nth_occurrence': {'body': {'query': 'one', 'n': 0}}}}}}"),
        "[n] is [0]");
    for (String query : List.of("term_count", "nth_occurrence", "sequence_phrase")) {
      assertBadSearch(
          "picky", Json.of("{'query': {?: {'tag': 'four'}}}", query), "[tag] of type [keyword]");
      assertBadSearch(
          "picky",
          Json.of("{'query': {?: {'body': {'query': 'one', 'analyzer': 'x'}}}}", query),
          "analyzer [x] not found");
    }
    assertBadLookUps("picky", "{'field': 'tag', 'query': 'four'}", "[tag] of type [keyword]");
    assertEquals(1, occurrences("picky", "{'field': 'title', 'query': 'three'}"));
    assertNeedsTheSequence(
        "picky",
        "{'field': 'title', 'query': 'three'}",
        "[title] of the index [picky] is not in the Succinct");
    assertBadLookUps(
        "picky", "{'field': 'body', 'query': 'one', 'analyzer': 'x'}", "analyzer [x] not found");
    assertBadLookUps("picky", "{'field': 'body'}", "requires [query]");
    assertBadSearch(
        "picky",
        Json.of("{'ext': {'concordance': {'field': 'body', 'query': 'one', 'width': 101}}}"),
        "from 0 to 100");
  }

  @Test
  public void testAnIndexThatOptsInLater() throws Exception {
    // Of the three shards, only the one with this document gets a stock segment.
    cluster.create(
        "late",
        definition("{'number_of_replicas': 0, 'number_of_shards': 3}"),
        Json.of("{'body': 'one two one two one'}"));
    String arguments = "{'field': 'body', 'query': 'one'}";
    assertEquals(3, occurrences("late", arguments));
    assertNeedsTheSequence("late", arguments, "is not in the Succinct format");
    assertEquals(4, occurrences("late,picky", arguments));
    assertNeedsTheSequence("late,picky", arguments, "is not in the Succinct format");

    cluster.call("POST", "/late/_close", "");
    cluster.call("PUT", "/late/_settings", Json.of("{'index.codec': 'succinct'}"));
    cluster.call("POST", "/late/_open", "");
    cluster.awaitHealth("late", "green");
    Map<Integer, Json> later = new TreeMap<>();
    IntStream.rangeClosed(1, 12).forEach(id -> later.put(id, Json.of("{'body': 'one two'}")));
    cluster.write("late", later);
    assertEquals(15, occurrences("late", arguments));
    assertEquals(1, occurrences("late", "{'field': 'body', 'query': 'one two', 'from': 1}"));
    assertNeedsTheSequence("late", arguments, "has segments from before");
    Json nested =
        Json.of(
            "{'aggs': {'all': {'global': {}, 'aggs': {'a': {'next_tokens': " + arguments + "}}}}}");
    cluster.assertRefused(
        400,
        "has segments from before",
        "POST",
        "/late/_search?allow_partial_search_results=true",
        nested);
    assertEquals(
        13,
        cluster
            .search("late", "{'query': {'sequence_phrase': {'body': 'one two'}}}")
            .at("hits.total.value")
            .number());

    cluster.call("POST", "/late/_forcemerge?max_num_segments=1", "");
    cluster.call("POST", "/late/_refresh", "");
    cluster
        .call("POST", "/late/_search", nested)
        .at("aggregations.all.a")
        .assertHas(Json.of("{'occurrences': 15, 'exact': true, 'tokens': [{'count': 14}]}"));
  }

  @Test
  public void testTheCircuitBreakerTripsAndIsReleased() throws Exception {
    String body =
        IntStream.range(0, 30_000).mapToObj(i -> "x w" + i).collect(Collectors.joining(" "));
    cluster.create(
        "wide",
        definition("{'codec': 'succinct', 'number_of_replicas': 0}"),
        Json.of("{'body': ?}", body));
    String lines =
        "{'ext': {'concordance': {'field': 'body', 'query': ?, 'size': 1000, 'width': 100}}}";
    String next = "{'aggs': {'a': {'next_tokens': {'field': 'body', 'query': ?}}}}";
    cluster.set("indices.breaker.request.limit", "500kb");
    try {
      for (String request : List.of(lines, next)) {
        cluster.assertRefused(
            429, "circuit_breaking_exception", "POST", "/wide/_search", Json.of(request, "x"));
        cluster.awaitNothingCharged();
        cluster.search("wide", request, "w7");
        cluster.awaitNothingCharged();
      }
    } finally {
      cluster.set("indices.breaker.request.limit", null);
    }
    assertEquals(
        30_000, cluster.search("wide", next, "x").at("aggregations.a.total_count").number());
  }
}
