// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.table;

import dev.succinct.lucene.benchmarks.report.Result;
import dev.succinct.lucene.benchmarks.report.Row;
import dev.succinct.lucene.benchmarks.report.Unit;
import dev.succinct.lucene.benchmarks.timing.Heat;
import dev.succinct.lucene.benchmarks.timing.Timer;
import dev.succinct.lucene.benchmarks.timing.Timings;
import dev.succinct.lucene.benchmarks.workload.Band;
import dev.succinct.lucene.benchmarks.workload.Operation;
import dev.succinct.lucene.codec.SuccinctOptions.PostingsType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Gathers a row's results, and its heats, which run together so that each side warms up once. */
final class Races {
  private final Bench bench;
  private final Row row;
  private final List<Result> results = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<Heat> heats = new ArrayList<>();
  private List<Operation> operations = List.of();

  Races(Bench bench, Row row) {
    this.bench = bench;
    this.row = row;
  }

  /** Enters a heat whose sides are the rival and ours. All heats have the same operations. */
  void enter(String corpus, Heat heat, List<Operation> wanted) {
    names.add(corpus);
    heats.add(heat);
    operations = wanted;
  }

  void add(Result result) {
    results.add(result);
  }

  void add(String corpus, List<Operation> timed, String rival, Timings theirs, Timings ours)
      throws IOException {
    for (Operation operation : timed) {
      Result.Line line = new Result.Line(row, operation.title(), rival, corpus);
      Map<Band, Double> theirNanos = theirs.nanos(operation);
      ours.nanos(operation)
          .forEach(
              (band, nanos) -> {
                Double rivals = theirNanos.get(band);
                if (rivals != null) {
                  add(new Result(line, band, Unit.QUERY_NANOS, rivals, nanos));
                }
              });
    }
  }

  /** Runs the heats, and returns all results. */
  List<Result> finish() throws IOException {
    if (bench.prepareOnly()) {
      return List.of();
    } else if (!operations.isEmpty()) {
      boolean close = row == Row.BOOLEAN || bench.options().postings() == PostingsType.POSITIONS;
      Timer timer = close ? bench.timer().forCloseRace() : bench.timer();
      List<List<Timings>> all = timer.time(row.toString(), heats, operations);
      for (int k = 0; k < all.size(); k++) {
        String rival = heats.get(k).sides().getFirst().name();
        add(names.get(k), operations, rival, all.get(k).get(0), all.get(k).get(1));
      }
    }
    return results;
  }
}
