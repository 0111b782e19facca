// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.BeforeClass;
import org.junit.Test;

/** The plugin beside the rest of a search request, and the rest of an index's settings. */
public class TestHostFeatures {
  private static final Json[] DOCUMENTS = {
    Json.of("{'tag': 'a', 'body': 'the cat sat on the mat', 'secret': 'the code'}"),
    Json.of("{'tag': 'b', 'body': 'the cat saw the cat and the dog', 'secret': 'the key'}"),
    Json.of("{'tag': 'hidden', 'body': 'cat the cat ran', 'secret': 'the plan'}")
  };
  private static final Json COUNT =
      Json.of("{'occurrences': {'field': 'body', 'query': 'the cat'}}");
  private static final Json NEXT =
      Json.of("{'next_tokens': {'field': 'body', 'query': 'the cat'}}");
  private static final Json LINES =
      Json.of("{'concordance': {'field': 'body', 'query': 'cat', 'width': 1}}");

  private static Cluster cluster;

  @BeforeClass
  public static void createIndices() throws Exception {
    cluster = Cluster.get();
    create("pets", "{'codec': 'succinct'}");
    create("stock", "{}");
  }

  private static void create(String index, String settings) throws Exception {
    cluster.create(
        index,
        Json.of(
            """
            {'settings': {'index': ?, 'analysis': {'analyzer': {'twice': {'tokenizer': 'standard', 'filter': ['echo']}}}},
             'mappings': {'properties': {
              'tag': {'type': 'keyword'}, 'secret': {'type': 'text'},
              'body': {'type': 'text', 'fields': {
                'offsets': {'type': 'text', 'index_options': 'offsets'},
                'vectors': {'type': 'text', 'term_vector': 'with_positions_offsets'}}}}}}""",
            Json.of(settings)),
        DOCUMENTS);
  }

  private static List<Json> each(Json response, String path) {
    return response.at("hits.hits").items().stream().map(hit -> hit.at(path)).toList();
  }

  @Test
  public void testQueriesAnswerAlikeWithoutTheCodec() throws Exception {
    for (String query :
        List.of(
            "{'term_count': {'body': {'query': 'cat', 'to': 5, 'min_count': 2, 'boost': 3}}}",
            "{'nth_occurrence': {'body': {'query': 'the', 'n': -1, 'from': 4}}}",
            "{'sequence_phrase': {'body': {'query': 'the cat', 'max_count': 1}}}",
            "{'sequence_phrase': {'body': 'the cat'}}")) {
      Json expected = cluster.search("stock", "{'query': " + query + "}");
      Json actual = cluster.search("pets", "{'query': " + query + "}");
      assertFalse(each(expected, "_id").isEmpty());
      assertEquals(each(expected, "_id"), each(actual, "_id"));
      assertEquals(each(expected, "_score"), each(actual, "_score"));
    }
  }

  @Test
  public void testExplainProfileAndNamedQueries() throws Exception {
    for (String query : List.of("term_count", "nth_occurrence", "sequence_phrase")) {
      Json response =
          cluster.search(
              "pets",
              """
              {'explain': true, 'profile': true, 'aggs': {'n': ?, 'next': ?}, 'ext': ?,
               'query': {?: {'body': {'query': ?, '_name': 'mine', 'boost': 2}}}}""",
              COUNT,
              NEXT,
              LINES,
              query,
              query.equals("sequence_phrase") ? "the cat" : "cat");
      assertEquals(3, each(response, "_id").size());
      assertEquals(each(response, "_score"), each(response, "_explanation.value"));
      assertEquals(Collections.nCopies(3, Json.of("['mine']")), each(response, "matched_queries"));
      assertEquals(2, response.at("profile.shards.0.aggregations").items().size());
      assertEquals(4, response.at("aggregations.n.value").number());
    }
  }

  @Test
  public void testHighlighting() throws Exception {
    String request =
        """
        {'query': {'bool': {'should': [{?: {?: ?}}, {'match_phrase': {?: 'the dog'}}]}},
         'sort': 'tag', 'highlight': {'type': ?, 'fields': {?: {}}}}""";
    Json phrase = Json.of("{'query': 'the cat'}");
    Json counted = Json.of("{'query': 'the cat', 'max_count': 5}");
    Json term = Json.of("{'query': 'cat'}");
    Json sloppy = Json.of("{'query': 'cat on', 'slop': 1}");
    Json stacked = Json.of("{'query': 'the cat sat', 'analyzer': 'twice'}");
    for (String way :
        List.of("unified body", "unified body.offsets", "plain body", "fvh body.vectors")) {
      String type = way.split(" ", -1)[0];
      String field = way.split(" ", -1)[1];
      for (List<Object> pair :
          List.<List<Object>>of(
              List.of("sequence_phrase", phrase, phrase),
              List.of("sequence_phrase", counted, phrase),
              List.of("sequence_phrase", sloppy, sloppy),
              List.of("sequence_phrase", stacked, stacked),
              List.of("term_count", term, term),
              List.of("nth_occurrence", term, term))) {
        List<Json> expected =
            each(
                cluster.search(
                    "stock", request, "match_phrase", field, pair.get(2), field, type, field),
                "highlight");
        assertTrue(expected.toString(), expected.getFirst().toString().contains("</em>"));
        assertEquals(
            way + pair,
            expected,
            each(
                cluster.search(
                    "pets", request, pair.get(0), field, pair.get(1), field, type, field),
                "highlight"));
      }
    }
  }

  @Test
  public void testBucketsSortByOccurrencesAndFeedPipelines() throws Exception {
    cluster
        .search(
            "pets",
            """
            {'size': 0, 'ext': ?, 'aggs': {
               'tags': {'terms': {'field': 'tag', 'size': 1, 'order': {'n': 'desc'}},
                        'aggs': {'n': ?, 'next': ?, 'top': {'top_hits': {}}}},
               'sum': {'sum_bucket': {'buckets_path': 'tags>n'}},
               'followed': {'sum_bucket': {'buckets_path': 'tags>next.total_count'}}}}""",
            LINES,
            COUNT,
            NEXT)
        .at("aggregations")
        .assertHas(
            Json.of(
                """
                {'sum': {'value': 2.0}, 'followed': {'value': 2.0},
                 'tags': {'buckets': [{'key': 'b', 'n': {'value': 2}, 'top': {'hits': {'hits': [
                   {'fields': {'_concordance': [{'right': 'saw'}, {'right': 'and'}]}}]}}}]}}"""));
  }

  @Test
  public void testRequestCacheTellsRequestsApart() throws Exception {
    create("cached", "{'codec': 'succinct', 'number_of_replicas': 0}");
    String request =
        "{'size': 0, 'aggs': {'n': {'occurrences': {'field': 'body', 'query': 'the', 'from': ?}}, 'next': ?}}";
    for (int round = 0; round < 2; round++) {
      assertEquals(
          6, cluster.search("cached", request, 0, NEXT).at("aggregations.n.value").number());
      assertEquals(
          4, cluster.search("cached", request, 1, NEXT).at("aggregations.n.value").number());
    }
    assertTrue(
        cluster.call("GET", "/cached/_stats", "").at("_all.total.request_cache.hit_count").number()
            > 0);
  }

  @Test
  public void testEveryPageOfAScrollHasLines() throws Exception {
    Json page =
        cluster.call(
            "POST",
            "/pets/_search?scroll=10m",
            Json.of("{'size': 1, 'sort': 'tag', 'ext': ?}", LINES));
    for (String right : List.of("sat", "saw", "the")) {
      assertEquals(right, page.at("hits.hits.0.fields._concordance.0.right").text());
      page =
          cluster.call(
              "POST",
              "/_search/scroll",
              Json.of("{'scroll': '10m', 'scroll_id': ?}", page.at("_scroll_id")));
    }
    cluster.call("DELETE", "/_search/scroll/_all", "");
    cluster.awaitNothingCharged();
  }

  @Test
  public void testSegmentReplicationAndIndexSorting() throws Exception {
    create(
        "copied",
        "{'codec': 'succinct', 'replication.type': 'SEGMENT', 'sort.field': 'tag', 'sort.order': 'desc'}");
    Json request = Json.of("{'aggs': {'n': ?}, 'ext': ?}", COUNT, LINES);
    Callable<Json> replica =
        () -> cluster.call("POST", "/copied/_search?preference=_replica", request);
    Cluster.await("the segments to be copied", () -> each(replica.call(), "_id").size() == 3);
    assertEquals(4, replica.call().at("aggregations.n.value").number());
    assertEquals(
        Json.of("['the', 'saw', 'sat']").items(),
        each(replica.call(), "fields._concordance.0.right"));
  }

  @Test
  public void testWhatAReaderWrapperHidesStaysHidden() throws Exception {
    create(HidingPlugin.INDEX, "{'codec': 'succinct'}");
    String request =
        """
        {'aggs': {'n': {'occurrences': {'field': ?, 'query': 'the'}},
                  'next': {'next_tokens': {'field': ?, 'query': 'the'}}},
         'ext': {'concordance': {'field': ?, 'query': 'the'}}}""";
    for (String index : List.of("pets", HidingPlugin.INDEX)) {
      boolean hides = index.equals(HidingPlugin.INDEX);
      Json secret = cluster.search(index, request, "secret", "secret", "secret");
      assertEquals(hides ? 0 : 3, secret.at("aggregations.n.value").number());
      assertEquals(hides ? 0 : 3, secret.at("aggregations.next.tokens").items().size());
      assertEquals(
          hides, each(secret, "fields").stream().allMatch(fields -> fields.value() == null));
      Json body = cluster.search(index, request, "body", "body", "body");
      assertEquals(hides ? 5 : 6, body.at("aggregations.n.value").number());
      assertEquals(hides ? 3 : 4, body.at("aggregations.next.tokens.0.count").number());
      assertEquals(hides ? 4 : 6, body.at("aggregations.next.total_count").number());
      assertEquals(!hides, body.at("aggregations").toString().contains("dog"));
      assertEquals(!hides, each(body, "fields").toString().contains("dog"));
      for (String query :
          List.of(
              "{'term_count': {'secret': 'key'}}",
              "{'nth_occurrence': {'secret': 'key'}}",
              "{'sequence_phrase': {'secret': 'the key'}}",
              "{'sequence_phrase': {'body': 'the dog'}}",
              "{'sequence_phrase': {'body': 'cat ran'}}")) {
        assertEquals(
            query,
            hides ? 0 : 1,
            each(cluster.search(index, "{'query': " + query + "}"), "_id").size());
      }
    }
  }
}
