// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.table;

import dev.succinct.lucene.benchmarks.corpus.Cache;
import dev.succinct.lucene.benchmarks.timing.Timer;
import dev.succinct.lucene.benchmarks.workload.Shape;
import dev.succinct.lucene.codec.SuccinctOptions;
import java.util.List;
import java.util.function.Predicate;

/**
 * What every row of a run is measured with.
 *
 * @param options those of our format
 * @param shapes those that phrases are raced on
 * @param postings the settings that the row postings compares
 * @param wanted tells from its title whether the user wants a work timed
 * @param prepareOnly whether to stop once the indexes are built
 */
public record Bench(
    Cache cache,
    Timer timer,
    Indexes indexes,
    SuccinctOptions options,
    List<Shape> shapes,
    List<SuccinctOptions.PostingsType> postings,
    Predicate<String> wanted,
    boolean prepareOnly) {
  Bench with(SuccinctOptions.PostingsType type) {
    SuccinctOptions changed = options.toBuilder().postings(type).build();
    return new Bench(cache, timer, indexes, changed, shapes, postings, wanted, prepareOnly);
  }
}
