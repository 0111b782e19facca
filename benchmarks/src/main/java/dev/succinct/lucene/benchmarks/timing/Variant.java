// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.timing;

import dev.succinct.lucene.benchmarks.workload.Band;
import dev.succinct.lucene.benchmarks.workload.Operation;
import dev.succinct.lucene.benchmarks.workload.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The queries of one operation in one band, which get a time of their own. */
public record Variant(Operation operation, Band band) {
  /** Lists the variants of the bands that have queries. */
  static List<Variant> of(List<Operation> operations, Samples samples) throws IOException {
    List<Variant> variants = new ArrayList<>();
    for (Operation operation : operations) {
      for (Band band : samples.of(operation).shares().keySet()) {
        variants.add(new Variant(operation, band));
      }
    }
    return variants;
  }

  /** Returns the name of the file with a side's answers. */
  public String fileName() {
    return operation + "-" + band;
  }
}
