// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.common.io.stream.NamedWriteableAwareStreamInput;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.xcontent.DeprecationHandler;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.search.SearchModule;
import org.opensearch.search.builder.SearchSourceBuilder;

/** Parsing, printing, equality and the wire format of everything that the plugin registers. */
public class TestRequests extends LuceneTestCase {
  private final SearchModule host = new SearchModule(Settings.EMPTY, List.of(new SuccinctPlugin()));

  private SearchSourceBuilder parse(String json) throws IOException {
    try (XContentParser parser =
        JsonXContent.jsonXContent.createParser(
            new NamedXContentRegistry(host.getNamedXContents()),
            DeprecationHandler.THROW_UNSUPPORTED_OPERATION,
            json.replace('\'', '"'))) {
      return SearchSourceBuilder.fromXContent(parser);
    }
  }

  private static String query(String name, String arguments) {
    return "{'query': {'" + name + "': {'f': {" + arguments + "}}}}";
  }

  private static String aggregation(String type, String arguments) {
    return "{'aggs': {'a': {'" + type + "': {" + arguments + "}}}}";
  }

  private static String concordance(String arguments) {
    return "{'ext': {'concordance': {" + arguments + "}}}";
  }

  /** Requests of which no two mean the same. */
  private static List<String> requests() {
    List<String> requests = new ArrayList<>();
    Map<String, List<String>> options =
        new TreeMap<>(
            Map.of(
                "term_count", List.of("'from': 2", "'to': 2", "'min_count': 2", "'max_count': 2"),
                "nth_occurrence", List.of("'n': 2", "'n': -2", "'from': 2", "'to': 2"),
                "sequence_phrase", List.of("'slop': 2", "'min_count': 2", "'max_count': 2")));
    options.forEach(
        (name, own) -> {
          requests.add("{'query': {'" + name + "': {'g': 'x'}}}");
          requests.add(query(name, "'query': 'x'"));
          requests.add(query(name, "'query': 'y'"));
          Stream.concat(own.stream(), Stream.of("'analyzer': 'a'", "'boost': 0.5", "'_name': 'n'"))
              .forEach(option -> requests.add(query(name, "'query': 'x', " + option)));
        });
    for (String option : List.of("'boost': 1", "'longest': true", "'wildcards': true")) {
      requests.add(query("token_pattern", "'query': '[]', " + option));
    }
    requests.add(query("token_pattern", "'query': '[] []'"));
    String text = "'field': 'f', 'query': 'x'";
    String pattern = "'field': 'f', 'pattern': '[]'";
    for (String arguments :
        List.of(
            text,
            "'field': 'g', 'query': 'x'",
            "'field': 'f', 'query': 'y'",
            "'field': 'f', 'query': '[]'",
            pattern,
            pattern + ", 'longest': true",
            pattern + ", 'wildcards': true",
            text + ", 'analyzer': 'a'")) {
      requests.add(aggregation("occurrences", arguments));
      requests.add(aggregation("next_tokens", arguments));
      requests.add(concordance(arguments));
    }
    for (String arguments : List.of(text, pattern)) {
      requests.add(aggregation("next_tokens", arguments + ", 'layer': 'pos'"));
      requests.add(concordance(arguments + ", 'layer': 'pos'"));
    }
    requests.add(aggregation("occurrences", text + ", 'from': 2"));
    requests.add(aggregation("occurrences", text + ", 'to': 2"));
    requests.add(aggregation("next_tokens", text + ", 'size': 2, 'shard_size': 100"));
    requests.add(aggregation("next_tokens", text + ", 'shard_size': 20"));
    requests.add("{'aggs': {'a': {'meta': {'k': 1}, 'occurrences': {" + text + "}}}}");
    requests.add(concordance(text + ", 'width': 2"));
    requests.add(concordance(text + ", 'size': 2"));
    return requests;
  }

  /** The request cache keys on the bytes, so these must differ too. */
  public void testRoundTripsAndEquality() throws IOException {
    Set<SearchSourceBuilder> seen = new HashSet<>();
    Set<BytesRef> seenBytes = new HashSet<>();
    for (String json : requests()) {
      SearchSourceBuilder request = parse(json);
      assertTrue(json, seen.stream().noneMatch(request::equals));
      seen.add(request);
      assertEquals(request, parse(request.toString()));
      try (BytesStreamOutput out = new BytesStreamOutput()) {
        request.writeTo(out);
        assertTrue(json, seenBytes.add(BytesRef.deepCopyOf(out.bytes().toBytesRef())));
        StreamInput in =
            new NamedWriteableAwareStreamInput(
                out.bytes().streamInput(), new NamedWriteableRegistry(host.getNamedWriteables()));
        SearchSourceBuilder copy = new SearchSourceBuilder(in);
        assertEquals(0, in.available());
        assertEquals(request, copy);
        assertEquals(request.hashCode(), copy.hashCode());
      }
    }
  }

  public void testOtherSpellings() throws IOException {
    assertEquals(
        parse(query("term_count", "'query': '7', 'from': 0, 'min_count': 1")),
        parse("{'query': {'term_count': {'f': 7}}}"));
    assertEquals(
        parse(query("nth_occurrence", "'query': 'x', 'n': -3, 'boost': 2")),
        parse(query("nth_occurrence", "'query': 'x', 'n': '-3', 'boost': '2.0', 'to': null")));
  }

  private void assertBad(String json, String message) {
    IllegalArgumentException e = expectThrows(IllegalArgumentException.class, () -> parse(json));
    assertTrue(e.getMessage(), e.getMessage().contains(message));
  }

  public void testBadQueries() {
    assertBad("{'query': {'term_count': {}}}", "[term_count] takes one field");
    assertBad("{'query': {'term_count': {'f': 'x', 'g': 'y'}}}", "but has [f, g]");
    assertBad("{'query': {'term_count': {'f': ['x']}}}", "[query] must be a single value");
    assertBad("{'query': {'term_count': {'f': null}}}", "requires [query]");
    assertBad("{'query': {'term_count': {'': 'x'}}}", "field is empty");
    String x = "'query': 'x', ";
    assertBad(
        query("term_count", x + "'form': 1"), "does not support [form]; the keys are [_name,");
    assertBad(query("term_count", x + "'from': -1"), "[from] must be a whole number from 0");
    assertBad(query("term_count", x + "'from': 5, 'to': 4"), "[to] must be a whole number from 5");
    assertBad(query("term_count", x + "'to': 1.5"), "but is [1.5]");
    assertBad(query("term_count", x + "'to': 3000000000"), "but is [3000000000]");
    assertBad(query("term_count", x + "'min_count': 0"), "[min_count] must be");
    assertBad(query("term_count", x + "'boost': -1"), "[boost] must be");
    assertBad(query("term_count", x + "'boost': 1e99"), "[boost] must be");
    assertBad(query("nth_occurrence", x + "'n': 0"), "[n] is [0]");
    assertBad(
        query("sequence_phrase", x + "'min_count': 3, 'max_count': 2"), "[max_count] must be");
    assertBad(query("sequence_phrase", x + "'min_count': 2, 'slop': 1"), "[slop] is [1]");
  }

  public void testBadPatterns() {
    assertBad(query("token_pattern", "'query': '[] ('"), "at column 5 of: [] (");
    assertBad(query("token_pattern", "'query': '[]', 'analyzer': 'a'"), "takes no [analyzer]");
    assertBad(query("token_pattern", "'query': '[]', 'longest': 1"), "must be true or false");
    assertBad(concordance("'field': 'f', 'pattern': '[]{1,99999}'"), "[concordance] ");
    assertBad(concordance("'field': 'f', 'pattern': '[]', 'query': 'x'"), "but has both");
    assertBad(concordance("'field': 'f', 'query': 'x', 'longest': true"), "support [longest]");
    assertBad(
        aggregation("occurrences", "'field': 'f', 'pattern': '[]', 'layer': 'pos'"),
        "does not support [layer]");
  }

  /** During a rolling upgrade, nodes with the first release of the plugin read these bytes. */
  public void testAPhraseKeepsItsWireFormat() throws IOException {
    try (BytesStreamOutput out = new BytesStreamOutput()) {
      parse(concordance("'field': 'f', 'query': 'x', 'width': 7")).ext().getFirst().writeTo(out);
      assertEquals(new BytesRef(new byte[] {1, 'f', 1, 'x', 0, 7, 5}), out.bytes().toBytesRef());
    }
  }

  public void testBadLookUps() {
    String x = "'field': 'f', 'query': 'x'";
    assertBad("{'ext': {'concordance': true}}", "[concordance] must be an object");
    assertBad(concordance("'query': 'x'"), "[concordance] requires [field]");
    assertBad(concordance(x + ", 'width': 101"), "[width] must be a whole number from 0 to 100");
    assertBad(concordance(x + ", 'size': 1001"), "[size] must be a whole number from 1 to 1000");
    assertBad(aggregation("occurrences", x + ", 'size': 1"), "does not support [size]");
    assertBad(aggregation("next_tokens", x + ", 'size': 10001"), "from 1 to 10000");
    assertBad(aggregation("next_tokens", x + ", 'shard_size': 9"), "from 10 to 100000");
    assertBad(
        "{'aggs': {'a': {'occurrences': {" + x + "}, 'aggs': {'b': {'max': {'field': 'n'}}}}}}",
        "cannot have sub-aggregations");
  }
}
