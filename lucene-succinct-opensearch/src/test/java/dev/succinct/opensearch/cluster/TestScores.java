// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.BeforeClass;
import org.junit.Test;

/** The plugin's queries against the host's, under every parameter of a text field's mapping. */
public class TestScores {
  private static final Json FIELDS =
      Json.of(
          """
          {'plain': {'type': 'text'},
           'kept': {'type': 'succinct_text', 'boost': 2, 'index_phrases': true},
           'boost': {'type': 'text', 'boost': 3},
           'phrases': {'type': 'text', 'index_phrases': true},
           'boosted_phrases': {'type': 'text', 'index_phrases': true, 'boost': 2, 'analyzer': 'stopped'},
           'prefixes': {'type': 'text', 'index_prefixes': {}},
           'no_norms': {'type': 'text', 'norms': false},
           'boolean': {'type': 'text', 'similarity': 'boolean'},
           'tuned': {'type': 'text', 'similarity': 'tuned'},
           'divergence': {'type': 'text', 'similarity': 'divergence'},
           'offsets': {'type': 'text', 'index_options': 'offsets'},
           'vectors': {'type': 'text', 'term_vector': 'with_positions_offsets_payloads'},
           'no_gap': {'type': 'text', 'position_increment_gap': 0},
           'stopped': {'type': 'text', 'analyzer': 'stopped'},
           'searched': {'type': 'text', 'analyzer': 'standard', 'search_analyzer': 'stopped'},
           'quoted': {'type': 'text', 'analyzer': 'standard', 'search_analyzer': 'standard',
                      'search_quote_analyzer': 'stopped'},
           'echoed': {'type': 'text', 'analyzer': 'echoed', 'search_analyzer': 'standard'},
           'copied': {'type': 'text', 'copy_to': 'plain', 'fields': {'raw': {'type': 'keyword'}}},
           'rest': {'type': 'text', 'store': true, 'fielddata': true, 'eager_global_ordinals': true,
                    'fielddata_frequency_filter': {'min': 0.001}, 'meta': {'unit': 'none'}}}""");
  private static final List<String> ALIASED = List.of("plain", "boost", "phrases");
  private static final List<Object> TEXTS =
      List.of(
          "The mill race of the old mill race",
          "A race to the mill race and on past the mill",
          List.of("the old mill", "race of the mill mill mill"),
          "no such words");

  private static final Map<String, Object> properties = new TreeMap<>();
  private static Cluster cluster;

  @BeforeClass
  public static void createIndex() throws Exception {
    cluster = Cluster.get();
    ((Map<?, ?>) FIELDS.value()).forEach((name, type) -> properties.put((String) name, type));
    Json[] documents = new Json[TEXTS.size()];
    for (int id = 0; id < documents.length; id++) {
      Map<String, Object> document = new TreeMap<>();
      for (String field : properties.keySet()) {
        document.put(field, TEXTS.get(id));
      }
      document.put("line", TEXTS.get(id).toString());
      documents[id] = new Json(document);
    }
    for (String field : ALIASED) {
      properties.put("to_" + field, Map.of("type", "alias", "path", field));
    }
    cluster.create(
        "scored",
        Json.of(
            """
            {'settings': {
               'index.codec': 'succinct', 'number_of_replicas': 0,
               'similarity': {'tuned': {'type': 'BM25', 'k1': 2, 'b': 0.2},
                              'divergence': {'type': 'DFI', 'independence_measure': 'saturated'}},
               'analysis': {'analyzer': {'echoed': {'tokenizer': 'standard', 'filter': ['lowercase', 'echo']},
                                         'stopped': {'type': 'standard', 'stopwords': ['of', 'the']}}}},
             'mappings': {'properties': ?,
               'derived': {'made': {'type': 'text', 'script': {'lang': 'copy', 'source': 'line'}}}}}""",
            properties),
        documents);
  }

  private static Map<String, Double> scores(String query, String field, Json arguments)
      throws Exception {
    Map<String, Double> scores = new TreeMap<>();
    Json response =
        cluster.search(
            "scored", "{'_source': false, 'query': {?: {?: ?}}}", query, field, arguments);
    for (Json hit : response.at("hits.hits").items()) {
      scores.put(hit.at("_id").text(), hit.at("_score").real());
    }
    return scores;
  }

  @Test
  public void testPhrasesScoreAsTheHosts() throws Exception {
    for (String field : properties.keySet()) {
      for (String text : List.of("mill", "mill race", "the old mill", "race of the mill")) {
        Json plain = Json.of("{'query': ?}", text);
        Map<String, Double> expected = scores("match_phrase", field, plain);
        String what = field + ": " + text;
        assertFalse(what, expected.isEmpty());
        assertEquals(what, expected, scores("sequence_phrase", field, plain));
        Json counted = Json.of("{'query': ?, 'max_count': 99}", text);
        assertEquals(what, expected, scores("sequence_phrase", field, counted));
        if (text.equals("mill")) {
          assertEquals(what, expected, scores("term_count", field, plain));
          assertEquals(what, expected.keySet(), scores("nth_occurrence", field, plain).keySet());
        }
      }
      Json stacked = Json.of("{'query': 'mill race', 'analyzer': 'echoed'}");
      assertEquals(
          field, scores("match_phrase", field, stacked), scores("sequence_phrase", field, stacked));
      Json sloppy = Json.of("{'query': 'race mill', 'slop': 2, 'boost': 2}");
      assertEquals(
          field, scores("match_phrase", field, sloppy), scores("sequence_phrase", field, sloppy));
    }
  }

  @Test
  public void testCountsHoldWherePairsOfWordsAreIndexed() throws Exception {
    for (String field : List.of("phrases", "to_phrases", "boosted_phrases", "boost")) {
      Map<String, Double> expected = scores("match_phrase", field, Json.of("'mill race'"));
      expected.keySet().retainAll(List.of("0"));
      assertEquals(1, expected.size());
      assertEquals(
          expected,
          scores("sequence_phrase", field, Json.of("{'query': 'mill race', 'min_count': 2}")));
    }
  }

  @Test
  public void testDerivedFields() throws Exception {
    Json text = Json.of("'race to the'");
    assertEquals(1, scores("match_phrase", "made", text).size());
    assertEquals(scores("match_phrase", "made", text), scores("sequence_phrase", "made", text));
    for (String request :
        List.of(
            "{'query': {'sequence_phrase': {'made': {'query': 'mill race', 'min_count': 2}}}}",
            "{'query': {'term_count': {'made': 'mill'}}}",
            "{'query': {'nth_occurrence': {'made': 'mill'}}}",
            "{'ext': {'concordance': {'field': 'made', 'query': 'mill'}}}",
            "{'aggs': {'a': {'occurrences': {'field': 'made', 'query': 'mill'}}}}",
            "{'aggs': {'a': {'next_tokens': {'field': 'made', 'query': 'mill'}}}}")) {
      cluster.assertRefused(400, "[made] is derived", "POST", "/scored/_search", Json.of(request));
    }
  }
}
