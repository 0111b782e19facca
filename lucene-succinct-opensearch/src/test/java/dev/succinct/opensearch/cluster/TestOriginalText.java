// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.BeforeClass;
import org.junit.Test;

/** The mapping type that keeps a field's text: in the concordance, and as a derived source. */
public class TestOriginalText {
  private static final Json BODY =
      Json.of(
          "{'type': 'succinct_text', 'analyzer': 'stopped', 'fields': {'raw': {'type': 'keyword'}}}");
  private static final Json[] DOCUMENTS = {
    Json.of("{'n': 0, 'body': ?}", "Wait for the Tide (high at 6:40);\n  then \"sail\"!"),
    Json.of("{'n': 1, 'body': ?}", List.of("The tide?", "", "of the", "Été \0 😀 東京", "The tide?")),
    Json.of("{'n': 2, 'body': ''}"),
    Json.of("{'n': 3}")
  };

  private static Cluster cluster;

  @BeforeClass
  public static void start() throws Exception {
    cluster = Cluster.get();
  }

  private static Json definition(String settings, Json properties) {
    return Json.of(
        """
        {'settings': {'index': ?, 'analysis': {'analyzer':
           {'stopped': {'type': 'standard', 'stopwords': ['for', 'of', 'the']}}}},
         'mappings': {'properties': ?}}""",
        Json.of(settings),
        properties);
  }

  private static Json definition(String settings) {
    return definition(settings, Json.of("{'n': {'type': 'integer'}, 'body': ?}", BODY));
  }

  private static List<Json> sources(String index, String copy) throws Exception {
    return cluster
        .call("POST", "/" + index + "/_search?preference=" + copy, Json.of("{'sort': 'n'}"))
        .at("hits.hits")
        .items()
        .stream()
        .map(hit -> hit.at("_source"))
        .toList();
  }

  @Test
  public void testTextAndSourceWithEachTypeOfPostings() throws Exception {
    for (String postings : List.of("positions", "documents", "none")) {
      String index = "text_" + postings;
      cluster.create(
          index,
          definition(
              "{'codec': 'succinct', 'derived_source.enabled': true, 'succinct.fields': ['other'],"
                  + " 'succinct.options': 'postings="
                  + postings
                  + "'}"),
          DOCUMENTS);
      for (String copy : List.of("_primary", "_replica")) {
        assertEquals(List.of(DOCUMENTS), sources(index, copy));
      }
      Json response =
          cluster.search(
              index,
              """
              {'query': {'match': {'body': 'tide'}}, 'sort': 'n', 'highlight': {'fields': {'b*': {}}},
               'stored_fields': ['*'], 'ext': {'concordance': {'field': 'body', 'query': 'tide', 'width': 3}}}""");
      response
          .at("hits.hits.0.fields._concordance")
          .assertHas(
              Json.of(
                  """
                  [{'left': 'wait _ _', 'match': 'tide', 'right': 'high at 6',
                    'original_left': 'Wait for the ', 'original_match': 'Tide', 'original_right': ' (high at 6'}]"""));
      assertNull("the text is not stored", response.at("hits.hits.0.fields.body").value());
      assertEquals(2, response.at("hits.hits.1.fields._concordance").items().size());
      assertTrue(response.at("hits.hits.0.highlight.body.0").text().contains("<em>Tide</em>"));
    }
  }

  /** Updates and real-time reads derive a source from the translog, and from segments. */
  @Test
  public void testUpdatesMergesAndACopyThatCatchesUp() throws Exception {
    cluster.create(
        "history",
        definition("{'codec': 'succinct', 'derived_source.enabled': true, 'refresh_interval': -1}"),
        DOCUMENTS);
    cluster.call("POST", "/history/_flush", "");
    cluster.set("cluster.routing.allocation.enable", "primaries");
    cluster.killSecondNode();
    try {
      cluster.awaitHealth("history", "yellow");
      Json late = Json.of("{'n': 4, 'body': 'Not yet refreshed, Ada.'}");
      cluster.call("PUT", "/history/_doc/4", late);
      assertEquals(late, cluster.call("GET", "/history/_doc/4", "").at("_source"));
      for (int n = 5; n <= 7; n++) {
        cluster.call("POST", "/history/_update/0?refresh=true", Json.of("{'doc': {'n': ?}}", n));
      }
      cluster.write("history", Collections.singletonMap(2, null));
      cluster.call("POST", "/history/_forcemerge?max_num_segments=1", "");
      cluster.call("POST", "/history/_refresh", "");
    } finally {
      cluster.startSecondNode();
      cluster.set("cluster.routing.allocation.enable", null);
    }
    cluster.awaitHealth("_all", "green");
    cluster.call("POST", "/history/_refresh", "");
    List<Json> expected =
        List.of(
            DOCUMENTS[1],
            DOCUMENTS[3],
            Json.of("{'n': 4, 'body': 'Not yet refreshed, Ada.'}"),
            Json.of("{'n': 7, 'body': ?}", DOCUMENTS[0].at("body")));
    assertEquals(expected, sources("history", "_only_nodes:a"));
    assertEquals(expected, sources("history", "_only_nodes:b"));
    long replayed = 0;
    for (Json copy : cluster.call("GET", "/history/_recovery", "").at("history.shards").items()) {
      replayed += copy.at("translog.recovered").number();
    }
    assertTrue("only " + replayed + " operations were replayed", replayed >= 5);
  }

  @Test
  public void testEveryParameterOfTextSurvivesAChangeOfTheMapping() throws Exception {
    Json properties =
        Json.of(
            """
            {'notes': {'type': 'nested', 'include_in_parent': true, 'properties': {'text': {'type': 'succinct_text'}}},
             'title': {'type': 'text', 'copy_to': ['body']},
             'body': {'type': 'succinct_text', 'store': true, 'norms': false, 'index_options': 'offsets',
                      'term_vector': 'with_positions_offsets', 'index_phrases': true, 'sentences': true,
                      'index_prefixes': {'min_chars': 1, 'max_chars': 4}, 'position_increment_gap': 7,
                      'fielddata': true, 'fielddata_frequency_filter': {'min': 0.5}, 'similarity': 'boolean'}}""");
    cluster.create(
        "parameters",
        definition("{'codec': 'succinct'}", properties),
        Json.of(
            "{'title': 'On Tides', 'body': 'High Water.', 'notes': {'text': 'Low Water!'}, 'new': 1}"));
    cluster
        .call("GET", "/parameters/_mapping", "")
        .at("parameters.mappings.properties")
        .assertHas(properties);
    for (List<String> pair : List.of(List.of("body", "Water"), List.of("notes.text", "Water"))) {
      assertEquals(
          pair.get(1),
          cluster
              .search(
                  "parameters",
                  "{'ext': {'concordance': {'field': ?, 'query': 'water'}}}",
                  pair.get(0))
              .at("hits.hits.0.fields._concordance.0.original_match")
              .text());
    }
    for (String query :
        List.of(
            "{'match_phrase_prefix': {'body': 'high wa'}}",
            "{'match_phrase': {'body': 'on tides'}}",
            "{'query_string': {'query': 'high'}}",
            "{'exists': {'field': 'body'}}")) {
      Json response = cluster.search("parameters", "{'fields': ['*'], 'query': " + query + "}");
      assertEquals(query, 1, response.at("hits.total.value").number());
    }
    cluster.assertRefused(
        400,
        "Cannot update parameter [sentences]",
        "PUT",
        "/parameters/_mapping",
        Json.of(
            "{'properties': {'notes': {'type': 'nested', 'include_in_parent': true, 'properties': {'text': {'type': 'succinct_text', 'sentences': true}}}}}"));
  }

  @Test
  public void testRefusals() throws Exception {
    Map<String, String> reasons = new TreeMap<>();
    reasons.put("'index': false", "must be indexed with positions");
    reasons.put("'index_options': 'freqs'", "must be indexed with positions");
    reasons.put("'fields': {'_original_text': {'type': 'text'}}", "is reserved");
    reasons.put("'sentences': true, 'fields': {'s': {'type': 'text'}}", "defined more than once");
    for (Map.Entry<String, String> bad : reasons.entrySet()) {
      Json properties = Json.of("{'body': {'type': 'succinct_text', " + bad.getKey() + "}}");
      cluster.assertRefused(
          400, bad.getValue(), "PUT", "/bad", definition("{'codec': 'succinct'}", properties));
    }
    String needsCodec = "[body] of type [succinct_text] needs [index.codec]";
    cluster.assertRefused(400, needsCodec, "PUT", "/bad", definition("{}"));

    cluster.create("stays", definition("{'codec': 'succinct', 'number_of_replicas': 0}"));
    cluster.call("POST", "/stays/_close", "");
    cluster.assertRefused(
        400, needsCodec, "PUT", "/stays/_settings", Json.of("{'index.codec': 'default'}"));
    cluster.call("DELETE", "/stays", "");
  }

  @Test
  public void testWhatAReaderWrapperHidesIsNotInTheText() throws Exception {
    String index = HidingPlugin.INDEX + "_text";
    cluster.create(
        index,
        definition(
            "{'codec': 'succinct', 'derived_source.enabled': true}",
            Json.of("{'body': ?, 'secret': ?}", BODY, BODY)),
        Json.of("{'body': 'A cat, a Dog.', 'secret': 'Key'}"));
    Json hit =
        cluster
            .search(index, "{'ext': {'concordance': {'field': 'body', 'pattern': ?}}}", "'cat'")
            .at("hits.hits.0");
    assertEquals(Json.of("{'body': 'A cat, a ___.'}"), hit.at("_source"));
    assertEquals(", a ___.", hit.at("fields._concordance.0.original_right").text());
    assertFalse(hit.toString(), hit.toString().contains("dog"));
  }
}
