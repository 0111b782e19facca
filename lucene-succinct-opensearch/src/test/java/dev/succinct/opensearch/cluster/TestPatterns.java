// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.BeforeClass;
import org.junit.Test;

/** Token patterns in the query, the concordance and the aggregations, over multi-fields. */
public class TestPatterns {
  private static final Json MAPPINGS =
      Json.of(
          """
          {'properties': {'alias': {'type': 'alias', 'path': 'body'},
            'body': {'type': 'succinct_text', 'sentences': true, 'fields': {
              'written': {'type': 'text', 'analyzer': 'whitespace'},
              'echo': {'type': 'text', 'analyzer': 'twice'},
              'close': {'type': 'text', 'position_increment_gap': 1},
              'raw': {'type': 'keyword'}}}}}""");

  private static Cluster cluster;

  @BeforeClass
  public static void createIndex() throws Exception {
    cluster = Cluster.get();
    create(
        "layered",
        "{'codec': 'succinct', 'number_of_shards': 3}",
        Json.of("{'body': 'The Tide turned. The tide was high. Tide tables lie.'}"),
        Json.of("{'body': ['We saw the', 'tide turn. High time!']}"));
  }

  private static void create(String index, String settings, Json... documents) throws Exception {
    cluster.create(
        index,
        Json.of(
            """
            {'settings': {'index': ?, 'analysis': {'analyzer':
               {'twice': {'tokenizer': 'standard', 'filter': ['lowercase', 'echo']}}}}, 'mappings': ?}""",
            Json.of(settings),
            MAPPINGS),
        documents);
  }

  /** Returns the matches in each document, on which the query, lines and counts must agree. */
  private static Map<String, List<String>> matches(
      String index, String field, String pattern, String option) throws Exception {
    Json lookUp = Json.of("{'field': ?, 'pattern': ?, ?: true}", field, pattern, option);
    Json query = Json.of("{'query': ?, ?: true}", pattern, option);
    if (option.isEmpty()) {
      lookUp = Json.of("{'field': ?, 'pattern': ?}", field, pattern);
      query = new Json(pattern);
    }
    Map<Object, Object> concordance = new TreeMap<>((Map<?, ?>) lookUp.value());
    concordance.put("size", 1000);
    Json response =
        cluster.search(
            index,
            """
            {'size': 100, 'query': {'token_pattern': {?: ?}}, 'ext': {'concordance': ?},
             'aggs': {'all': {'global': {}, 'aggs': {'n': {'occurrences': ?}, 'next': {'next_tokens': ?}}}}}""",
            field,
            query,
            concordance,
            lookUp,
            lookUp);
    Map<String, List<String>> matches = new TreeMap<>();
    long total = 0;
    for (Json hit : response.at("hits.hits").items()) {
      List<Json> lines = hit.at("fields._concordance").items();
      assertEquals(pattern, lines.size(), hit.at("_score").real(), 0);
      matches.put(
          hit.at("_id").text(), lines.stream().map(l -> l.at("original_match").text()).toList());
      total += lines.size();
    }
    assertEquals(pattern, total, response.at("aggregations.all.n.value").number());
    assertEquals(pattern, total, response.at("aggregations.all.next.occurrences").number());
    return matches;
  }

  private static void assertMatches(String pattern, String option, String expected)
      throws Exception {
    assertEquals(pattern, Json.of(expected).value(), matches("layered", "alias", pattern, option));
  }

  @Test
  public void testLayersSpansAndValues() throws Exception {
    assertMatches("'the' 'tide'", "", "{'0': ['The Tide', 'The tide']}");
    assertMatches("'the' []{0,200} 'turn'", "", "{}");
    assertMatches("[written='(?-i)Tide'] []", "", "{'0': ['Tide turned', 'Tide tables']}");
    assertMatches("[echo='highs'] []", "", "{'0': ['high. Tide'], '1': ['High time']}");
    assertMatches("'high' [] within <s/>", "", "{'1': ['High time']}");
    assertMatches("<s> 'tide'", "", "{'0': ['Tide'], '1': ['tide']}");
    assertMatches(
        "tide t*", "wildcards", "{'0': ['Tide turned', 'Tide tables'], '1': ['tide turn']}");
    assertMatches("'was' []+ within <s/>", "longest", "{'0': ['was high']}");
    assertEquals(Map.of(), matches("layered", "unmapped", "[]", ""));
  }

  @Test
  public void testTermsOfAnotherLayer() throws Exception {
    cluster
        .search(
            "layered",
            """
            {'query': {'ids': {'values': [0]}},
             'ext': {'concordance': {'field': 'body', 'query': 'turned', 'layer': 'written', 'width': 1}},
             'aggs': {'next': {'next_tokens': {'field': 'body', 'pattern': ?, 'layer': 'written'}}}}""",
            "'the'")
        .assertHas(
            Json.of(
                """
                {'hits': {'hits': [{'fields': {'_concordance': [{'position': 2, 'end_position': 3,
                   'left': 'Tide', 'match': 'turned.', 'right': 'The', 'original_right': '. The'}]}}]},
                 'aggregations': {'next': {'tokens': [{'key': 'Tide'}, {'key': 'tide'}]}}}"""));
  }

  /** Each word is one letter, so that a regular expression over the letters is the oracle. */
  @Test
  public void testRandomTextsWithEachTypeOfPostings() throws Exception {
    Random random =
        new Random(Long.parseUnsignedLong(System.getProperty("tests.seed", "5CC1AC7"), 16));
    Map<String, String> patterns =
        Map.of(
            "'a' []? 'b'",
            "a.?b",
            "'[ab]'+ 'c'",
            "[ab]+c",
            "[word!='a'] ('d' 'd' | 'b')",
            "[^a](dd|b)");
    for (String postings : List.of("positions", "documents", "none")) {
      String index = "letters_" + postings;
      create(
          index,
          "{'codec': 'succinct', 'number_of_shards': 2, 'succinct.options': 'postings="
              + postings
              + "'}");
      Map<Integer, String> texts = new TreeMap<>();
      for (int batch = 0; batch < 3; batch++) {
        Map<Integer, Json> documents = new TreeMap<>();
        for (int id : random.ints(15, 0, 30).toArray()) {
          StringBuilder letters = new StringBuilder();
          random.ints(random.nextInt(40), 'a', 'e').forEach(letters::appendCodePoint);
          texts.put(id, letters.toString());
          documents.put(id, Json.of("{'body': ?}", spaced(letters.toString())));
        }
        cluster.write(index, documents);
      }
      for (Map.Entry<String, String> pattern : patterns.entrySet()) {
        Map<String, List<String>> expected = new TreeMap<>();
        texts.forEach(
            (id, text) -> {
              Matcher oracle = Pattern.compile(pattern.getValue()).matcher(text);
              for (int start = 0; start < text.length(); start++) {
                for (int end = start + 1; end <= text.length(); end++) {
                  if (oracle.region(start, end).matches()) {
                    expected
                        .computeIfAbsent(id.toString(), unused -> new ArrayList<>())
                        .add(spaced(oracle.group()));
                  }
                }
              }
            });
        assertTrue(expected.size() > 5);
        assertEquals(expected, matches(index, "body", pattern.getKey(), ""));
      }
    }
  }

  private static String spaced(String letters) {
    return String.join(" ", letters.split("", 0));
  }

  /** The host's highlighters do not ask a query for its matches. */
  @Test
  public void testHighlightersMarkTheClausesBesideAPattern() throws Exception {
    for (String type : List.of("unified", "plain")) {
      assertEquals(
          type,
          "The Tide turned. The tide was <em>high</em>. Tide tables lie.",
          cluster
              .search(
                  "layered",
                  """
                  {'query': {'bool': {'must': [{'token_pattern': {'body': ?}}, {'match': {'body': 'high'}}]}},
                   'highlight': {'type': ?, 'number_of_fragments': 0, 'fields': {'body': {}}}}""",
                  "'tide' 'w.*'",
                  type)
              .at("hits.hits.0.highlight.body.0")
              .text());
    }
  }

  private static void assertRefused(String index, String field, String pattern, String words)
      throws Exception {
    Json lookUp = Json.of("{'field': ?, 'pattern': ?}", field, pattern);
    for (Json request :
        List.of(
            Json.of("{'query': {'bool': {'filter': {'token_pattern': {?: ?}}}}}", field, pattern),
            Json.of("{'ext': {'concordance': ?}}", lookUp),
            Json.of("{'aggs': {'a': {'occurrences': ?}}}", lookUp),
            Json.of("{'aggs': {'a': {'next_tokens': ?}}}", lookUp))) {
      cluster.assertRefused(400, words, "POST", "/" + index + "/_search", request);
    }
  }

  @Test
  public void testRefusals() throws Exception {
    assertRefused("layered", "body", "[] (", "at column 5");
    assertRefused("layered", "body", "[raw='x']", "its layers are [close, echo, word, written]");
    assertRefused("layered", "body", "[close='x']", "needs the [position_increment_gap] of [body]");
    assertRefused("layered", "body", "<p/>", "has no span [p]");
    assertRefused("layered", "body.raw", "[]", "needs positions");
    create("narrow", "{'codec': 'succinct', 'succinct.fields': ['body']}");
    assertRefused(
        "layered,narrow", "body", "[echo='x']", "[body.echo] of the index [narrow] is not in the");
    cluster.set("search.allow_expensive_queries", "false");
    try {
      assertRefused("layered", "body", "[]", "[search.allow_expensive_queries] is false");
    } finally {
      cluster.set("search.allow_expensive_queries", null);
    }
  }
}
