// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import java.util.List;
import java.util.Locale;
import org.junit.Test;

/** Measures Europarl on disk in one merged shard. Not part of the suite. */
public class Sizes {
  @Test
  public void printBitsPerToken() throws Exception {
    Cluster cluster = Cluster.get();
    List<String> bodies = Europarl.documents();
    Json[] documents =
        bodies.stream().map(body -> Json.of("{'body': ?}", body)).toArray(Json[]::new);
    long tokens;
    try (LocalIndex local = new LocalIndex()) {
      for (int id = 0; id < bodies.size(); id++) {
        local.write(id, bodies.get(id));
      }
      local.refresh();
      tokens = local.documents().values().stream().mapToLong(document -> document.length).sum();
    }
    System.out.println(tokens + " tokens");
    Json plain = Json.of("{'type': 'text'}");
    Json offsets = Json.of("{'type': 'text', 'index_options': 'offsets'}");
    Json vectors = Json.of("{'type': 'text', 'term_vector': 'with_positions'}");
    Json kept = Json.of("{'type': 'succinct_text'}");
    Json stock = Json.of("{}");
    Json succinct = Json.of("{'codec': 'succinct'}");
    for (List<Json> variant :
        List.of(
            List.of(stock, plain),
            List.of(stock, vectors),
            List.of(succinct, plain),
            List.of(succinct, offsets),
            List.of(Json.of("{'codec': 'succinct', 'succinct.options': 'postings=none'}"), plain),
            List.of(succinct, kept),
            List.of(Json.of("{'derived_source.enabled': true}"), plain),
            List.of(Json.of("{'codec': 'succinct', 'derived_source.enabled': true}"), kept))) {
      cluster.create(
          "sizes",
          Json.of(
              """
              {'settings': {'index': ?, 'number_of_replicas': 0, 'refresh_interval': -1},
               'mappings': {'properties': {'body': ?}}}""",
              variant.get(0),
              variant.get(1)),
          documents);
      cluster.call("POST", "/sizes/_forcemerge?max_num_segments=1", "");
      cluster.call("POST", "/sizes/_refresh", "");
      long bytes = 0;
      for (Json segment :
          cluster
              .call("GET", "/sizes/_segments", "")
              .at("indices.sizes.shards.0.0.segments")
              .items()) {
        bytes += segment.at("size_in_bytes").number();
      }
      System.out.printf(Locale.ROOT, "%5.1f bits a token: %s%n", 8.0 * bytes / tokens, variant);
      cluster.call("DELETE", "/sizes", "");
    }
  }
}
