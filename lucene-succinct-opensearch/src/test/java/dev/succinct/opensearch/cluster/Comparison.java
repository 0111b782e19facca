// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Asks the cluster all there is to ask about one phrase, and compares with the local index. */
final class Comparison {
  /** A document's field "group" is its id modulo this. */
  static final int GROUPS = 5;

  private final Cluster cluster;
  private final String path;
  private final LocalIndex local;
  private final Random random;
  private final String[] phrase;
  private final String text;
  private final Map<Integer, int[]> starts;
  private final int from;
  private final int to;

  /** The path has at least one parameter. */
  Comparison(Cluster cluster, String path, LocalIndex local, Random random, String[] phrase) {
    this.cluster = cluster;
    this.path = path;
    this.local = local;
    this.random = random;
    this.phrase = phrase;
    text = String.join(" ", phrase);
    starts = local.find(phrase);
    from = random.nextBoolean() ? 0 : random.nextInt(60);
    to = random.nextInt(3) == 0 ? Integer.MAX_VALUE : from + random.nextInt(200);
  }

  private Json search(String parameters, String template, Object... arguments) throws Exception {
    return cluster.call("POST", path + parameters, Json.of(template, arguments));
  }

  private boolean inRange(int position) {
    return from <= position && position < to;
  }

  private long countInRange(int[] positions) {
    return IntStream.of(positions).filter(this::inRange).count();
  }

  void queries() throws Exception {
    int min = 1 + random.nextInt(3);
    int max = min + random.nextInt(4);
    assertHits(Json.of("{'sequence_phrase': {'body': ?}}", text), positions -> true);
    assertHits(
        Json.of(
            "{'sequence_phrase': {'body': {'query': ?, 'min_count': ?, 'max_count': ?}}}",
            text,
            min,
            max),
        positions -> min <= positions.length && positions.length <= max);
    if (phrase.length > 1) {
      return;
    }
    assertHits(
        Json.of(
            "{'term_count': {'body': {'query': ?, 'from': ?, 'to': ?, 'min_count': ?, 'max_count': ?}}}",
            text,
            from,
            to,
            min,
            max),
        positions -> min <= countInRange(positions) && countInRange(positions) <= max);
    int n = random.nextBoolean() ? min : -min;
    assertHits(
        Json.of(
            "{'nth_occurrence': {'body': {'query': ?, 'n': ?, 'from': ?, 'to': ?}}}",
            text,
            n,
            from,
            to),
        positions ->
            positions.length >= min && inRange(positions[n > 0 ? n - 1 : positions.length + n]));
  }

  /** Compares all hits of a query that stands alone or in some clause of a bool. */
  private void assertHits(Json query, Predicate<int[]> condition) throws Exception {
    IntPredicate matches = id -> starts.containsKey(id) && condition.test(starts.get(id));
    int group = random.nextInt(GROUPS);
    IntPredicate inGroup = id -> id % GROUPS == group;
    Json filter = Json.of("{'term': {'group': ?}}", group);
    switch (random.nextInt(5)) {
      case 0 ->
          assertIds(
              Json.of("{'bool': {'must': ?, 'filter': ?}}", query, filter), matches.and(inGroup));
      case 1 ->
          assertIds(Json.of("{'bool': {'should': [?, ?]}}", query, filter), matches.or(inGroup));
      case 2 ->
          assertIds(
              Json.of("{'bool': {'must_not': ?, 'filter': ?}}", query, filter),
              matches.negate().and(inGroup));
      default -> assertIds(query, matches);
    }
  }

  private void assertIds(Json query, IntPredicate expected) throws Exception {
    Json response =
        search(
            "&filter_path=hits.hits.sort,_shards",
            "{'query': ?, 'sort': 'id', 'size': 20000, 'stored_fields': '_none_'}",
            query);
    assertEquals(
        query.toString(),
        local.documents().keySet().stream().filter(expected::test).toList(),
        response.at("hits.hits").items().stream()
            .map(hit -> (int) hit.at("sort.0").number())
            .toList());
  }

  private double[] bestScores(String query) throws Exception {
    return search(
            "&search_type=dfs_query_then_fetch",
            "{'query': {?: {'body': ?}}, '_source': false}",
            query,
            text)
        .at("hits.hits")
        .items()
        .stream()
        .mapToDouble(hit -> hit.at("_score").real())
        .toArray();
  }

  void scoresAgainstMatchPhrase() throws Exception {
    assertArrayEquals(text, bestScores("match_phrase"), bestScores("sequence_phrase"), 0);
  }

  /**
   * Holds only without deleted documents, which count in the statistics, and for a phrase that all
   * shards have, as the host leaves the others out of them.
   */
  void scoresAgainstLocalIndex() throws Exception {
    assertArrayEquals(text, local.bestScores(phrase), bestScores("sequence_phrase"), 1e-5);
  }

  void concordance() throws Exception {
    int width = random.nextInt(12);
    int size = 1 + random.nextInt(6);
    List<Json> hits =
        search(
                "",
                """
                {'query': {'match_phrase': {'body': ?}}, 'size': 25, '_source': false,
                 'ext': {'concordance': {'field': 'body', 'query': ?, 'width': ?, 'size': ?}}}""",
                text,
                text,
                width,
                size)
            .at("hits.hits")
            .items();
    assertEquals(text, Math.min(25, starts.size()), hits.size());
    for (Json hit : hits) {
      int id = Integer.parseInt(hit.at("_id").text());
      List<String> tokens = List.of(local.documents().get(id));
      List<Json> lines = new ArrayList<>();
      for (int start : IntStream.of(starts.get(id)).limit(size).toArray()) {
        int end = start + phrase.length;
        lines.add(
            Json.of(
                "{'position': ?, 'end_position': ?, 'left': ?, 'match': ?, 'right': ?}",
                start,
                end,
                String.join(" ", tokens.subList(Math.max(0, start - width), start)),
                text,
                String.join(" ", tokens.subList(end, Math.min(tokens.size(), end + width)))));
      }
      assertEquals(lines, hit.at("fields._concordance").items());
    }
  }

  /** Returns whether the short list of next tokens was inexact, so that its bounds mattered. */
  boolean aggregations() throws Exception {
    int firstId = random.nextBoolean() ? 0 : random.nextInt(local.documents().size());
    Json metrics =
        Json.of(
            """
            {'count': {'occurrences': {'field': 'body', 'query': ?, 'from': ?, 'to': ?}},
             'all': {'next_tokens': {'field': 'body', 'query': ?, 'size': 20, 'shard_size': 100000}},
             'few': {'next_tokens': {'field': 'body', 'query': ?, 'size': 4, 'shard_size': 4}}}""",
            text,
            from,
            to,
            text,
            text);
    Json response =
        search(
            "",
            """
            {'query': {'range': {'id': {'gte': ?}}}, 'size': 0, 'aggs': {
              'whole': {'filter': {'match_all': {}}, 'aggs': ?},
              'groups': {'terms': {'field': 'group', 'collect_mode': ?}, 'aggs': ?}}}""",
            firstId,
            metrics,
            random.nextBoolean() ? "depth_first" : "breadth_first",
            metrics);
    List<Json> groups = response.at("aggregations.groups.buckets").items();
    for (Json bucket : groups) {
      assertMetrics(bucket, id -> id >= firstId && id % GROUPS == bucket.at("key").number());
    }
    Json whole = response.at("aggregations.whole");
    assertEquals(
        whole.at("doc_count").number(),
        groups.stream().mapToLong(bucket -> bucket.at("doc_count").number()).sum());
    assertMetrics(whole, id -> id >= firstId);
    assertMetrics(search("", "{'size': 0, 'aggs': ?}", metrics).at("aggregations"), id -> true);
    return whole.at("few.exact").value().equals(false);
  }

  private void assertMetrics(Json bucket, IntPredicate ids) {
    long count = 0;
    long occurrences = 0;
    Map<String, Long> next = new HashMap<>();
    for (int id : starts.keySet().stream().filter(ids::test).toList()) {
      String[] tokens = local.documents().get(id);
      count += countInRange(starts.get(id));
      for (int start : starts.get(id)) {
        occurrences++;
        if (start + phrase.length < tokens.length) {
          next.merge(tokens[start + phrase.length], 1L, Long::sum);
        }
      }
    }
    assertEquals(text, count, bucket.at("count.value").number());
    assertEquals(text, true, bucket.at("all.exact").value());
    assertNextTokens(bucket.at("all"), 20, occurrences, next);
    assertNextTokens(bucket.at("few"), 4, occurrences, next);
  }

  private void assertNextTokens(Json result, int size, long occurrences, Map<String, Long> next) {
    String message = text + " " + result;
    assertEquals(message, occurrences, result.at("occurrences").number());
    assertEquals(
        message, next.values().stream().mapToLong(n -> n).sum(), result.at("total_count").number());
    List<Json> listed = result.at("tokens").items();
    assertEquals(message, Math.min(size, next.size()), listed.size());
    Map<String, Long> unlisted = new HashMap<>(next);
    for (Json token : listed) {
      long missed = unlisted.remove(token.at("key").text()) - token.at("count").number();
      assertTrue(message, 0 <= missed && missed <= token.at("count_error_upper_bound").number());
    }
    long bound = result.at("unlisted_count_upper_bound").number();
    assertTrue(message, unlisted.values().stream().allMatch(count -> count <= bound));
    if (result.at("exact").value().equals(true)) {
      assertEquals(
          message,
          next.values().stream().sorted(Comparator.reverseOrder()).limit(size).toList(),
          listed.stream().map(token -> token.at("count").number()).toList());
    }
  }
}
