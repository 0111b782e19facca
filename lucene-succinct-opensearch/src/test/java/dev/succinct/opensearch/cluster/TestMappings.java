// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import static org.junit.Assert.assertEquals;

import java.util.List;
import org.junit.BeforeClass;
import org.junit.Test;

/** The kinds of fields and analysis that an index may have. */
public class TestMappings {
  private static Cluster cluster;

  @BeforeClass
  public static void createIndex() throws Exception {
    cluster = Cluster.get();
    cluster.create(
        "kinds",
        Json.of(
            """
            {'settings': {
               'index.codec': 'succinct_best_compression', 'number_of_shards': 2,
               'index.succinct.options': 'sequence=packed,index=permutation,t=4',
               'analysis': {'analyzer': {
                 'stopped': {'type': 'standard', 'stopwords': ['of', 'the']},
                 'pairs': {'tokenizer': 'standard', 'filter': ['shingle']}}}},
             'mappings': {'properties': {
               'body': {'type': 'text', 'index_options': 'offsets', 'index_prefixes': {}},
               'alias': {'type': 'alias', 'path': 'body'},
               'stopped': {'type': 'text', 'analyzer': 'stopped'},
               'pairs': {'type': 'text', 'analyzer': 'pairs'},
               'empty': {'type': 'text'},
               'suggest': {'type': 'completion'},
               'notes': {'type': 'nested', 'properties': {'text': {'type': 'text'}}}}}}"""),
        Json.of(
            """
            {'body': ['Red fish, blue', 'fish swim'], 'stopped': 'The House of the Lords sits',
             'pairs': 'a b c', 'suggest': 'fisher', 'dynamic': 'added later on',
             'notes': [{'text': 'big fish big fish'}, {'text': 'no big'}, {'text': 'fish big cat'}]}"""),
        Json.of("{'body': 'blue fish', 'stopped': 'house lords', 'pairs': 'b a'}"));
  }

  private static void assertIds(String query, String... ids) throws Exception {
    assertEquals(
        query,
        List.of(ids),
        cluster.search("kinds", "{'query': " + query + "}").at("hits.hits").items().stream()
            .map(hit -> hit.at("_id").text())
            .sorted()
            .toList());
  }

  private static Json lines(String field, String text) throws Exception {
    return cluster
        .search(
            "kinds",
            "{'query': {'ids': {'values': [0]}}, 'ext': {'concordance': {'field': ?, 'query': ?, 'width': 100}}}",
            field,
            text)
        .at("hits.hits.0.fields._concordance");
  }

  private static Json metrics(String field, String text) {
    return Json.of(
        "{'n': {'occurrences': {'field': ?, 'query': ?}}, 'next': {'next_tokens': {'field': ?, 'query': ?}}}",
        field,
        text,
        field,
        text);
  }

  private static Json aggregate(String field, String text) throws Exception {
    return cluster.search("kinds", "{'aggs': ?}", metrics(field, text)).at("aggregations");
  }

  @Test
  public void testNothingCrossesFromOneValueToTheNext() throws Exception {
    assertIds("{'sequence_phrase': {'body': 'blue fish'}}", "1");
    assertIds("{'term_count': {'body': {'query': 'FISH', 'min_count': 2}}}", "0");
    assertIds(
        "{'nth_occurrence': {'body': {'query': 'fish', 'n': 2, 'from': 103, 'to': 104}}}", "0");
    lines("body", "fish")
        .assertHas(
            Json.of(
                """
                [{'position': 1, 'left': 'red', 'right': 'blue', 'start_offset': 4, 'end_offset': 8},
                 {'position': 103, 'left': '', 'right': 'swim', 'start_offset': 15}]"""));
    aggregate("body", "blue")
        .assertHas(
            Json.of(
                "{'n': {'value': 2}, 'next': {'occurrences': 2, 'tokens': [{'key': 'fish', 'count': 1}]}}"));
  }

  @Test
  public void testStopWordsLeaveHoles() throws Exception {
    assertIds("{'sequence_phrase': {'stopped': 'the house of the lords'}}", "0");
    assertIds(
        "{'sequence_phrase': {'stopped': {'query': 'the house of the lords', 'max_count': 1}}}",
        "0");
    assertIds("{'sequence_phrase': {'stopped': {'query': 'house lords', 'slop': 2}}}", "0", "1");
    assertIds("{'term_count': {'stopped': 'the lords'}}", "0", "1");
    lines("stopped", "house of the lords")
        .assertHas(Json.of("[{'position': 1, 'match': 'house _ _ lords', 'right': 'sits'}]"));
    for (String text : List.of("house of the", "the house of the")) {
      aggregate("stopped", text)
          .assertHas(
              Json.of(
                  "{'n': {'value': 2}, 'next': {'occurrences': 2, 'tokens': [{'key': 'lords', 'count': 1}]}}"));
    }
    aggregate("stopped", "lords of")
        .assertHas(Json.of("{'n': {'value': 2}, 'next': {'tokens': []}}"));
  }

  @Test
  public void testStackedTokens() throws Exception {
    assertIds("{'sequence_phrase': {'pairs': 'a b'}}", "0");
    assertIds(
        "{'sequence_phrase': {'pairs': {'query': 'a b', 'analyzer': 'standard', 'max_count': 1}}}",
        "0");
    lines("pairs", "c").assertHas(Json.of("[{'left': 'a|a b b|b c', 'match': 'c'}]"));
    cluster.assertRefused(
        400,
        "analysed to both [a] and [a b]",
        "POST",
        "/kinds/_search",
        Json.of("{'aggs': ?}", metrics("pairs", "a b")));
  }

  @Test
  public void testNoFieldOrNoTermsIsNoMatch() throws Exception {
    for (List<String> nothing :
        List.of(
            List.of("unmapped", "fish"),
            List.of("empty", "fish"),
            List.of("stopped", "of the"),
            List.of("body", ""))) {
      String field = nothing.get(0);
      String text = nothing.get(1);
      for (String query : List.of("term_count", "nth_occurrence", "sequence_phrase")) {
        assertIds(Json.of("{?: {?: ?}}", query, field, text).toString());
      }
      assertEquals(List.of(), lines(field, text).items());
      aggregate(field, text)
          .assertHas(
              Json.of(
                  "{'n': {'value': 0}, 'next': {'occurrences': 0, 'exact': true, 'tokens': []}}"));
    }
  }

  @Test
  public void testAliasesAndDynamicFields() throws Exception {
    assertIds("{'term_count': {'alias': 'red'}}", "0");
    assertIds("{'sequence_phrase': {'alias': 'fish swim'}}", "0");
    lines("alias", "red").assertHas(Json.of("[{'right': 'fish blue'}]"));
    lines("dynamic", "later").assertHas(Json.of("[{'left': 'added', 'right': 'on'}]"));
    aggregate("alias", "fish").assertHas(Json.of("{'n': {'value': 3}}"));
  }

  @Test
  public void testNestedDocuments() throws Exception {
    cluster
        .search(
            "kinds",
            """
            {'query': {'nested': {'path': 'notes', 'inner_hits': {}, 'query':
               {'sequence_phrase': {'notes.text': {'query': 'big fish', 'min_count': 2}}}}},
             'ext': {'concordance': {'field': 'notes.text', 'query': 'big fish', 'width': 1}},
             'aggs': {'notes': {'nested': {'path': 'notes'}, 'aggs': ?}}}""",
            metrics("notes.text", "big"))
        .assertHas(
            Json.of(
                """
                {'hits': {'hits': [{'inner_hits': {'notes': {'hits': {'hits': [{'fields':
                   {'_concordance': [{'left': '', 'right': 'big'}, {'left': 'fish', 'right': ''}]}}]}}}}]},
                 'aggregations': {'notes': {'n': {'value': 4},
                   'next': {'tokens': [{'key': 'fish', 'count': 2}, {'key': 'cat', 'count': 1}]}}}}"""));
  }

  @Test
  public void testOtherFieldsKeepTheHostsFormats() throws Exception {
    cluster
        .search("kinds", "{'suggest': {'s': {'prefix': 'fi', 'completion': {'field': 'suggest'}}}}")
        .assertHas(Json.of("{'suggest': {'s': [{'options': [{'text': 'fisher'}]}]}}"));
    assertIds("{'match_phrase_prefix': {'body': 'fish sw'}}", "0");
  }
}
