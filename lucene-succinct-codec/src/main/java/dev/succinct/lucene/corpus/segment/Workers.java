// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import org.apache.lucene.search.TaskExecutor;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/** Does the same work in several segments: side by side if there is an executor, else in turn. */
public final class Workers {
  private final @Nullable TaskExecutor executor;

  /** Works on the calling thread alone if the executor is null. */
  public Workers(@Nullable Executor executor) {
    this.executor = executor == null ? null : new TaskExecutor(executor);
  }

  /** Returns whether there is an executor. */
  public boolean areSeveral() {
    return executor != null;
  }

  /** Returns the results in the segments' order. The work must touch no other segment. */
  public <T> List<T> map(Collection<SegmentHits> segments, IOFunction<SegmentHits, T> work)
      throws IOException {
    if (executor == null || segments.size() < 2) {
      List<T> results = new ArrayList<>(segments.size());
      for (SegmentHits hits : segments) {
        results.add(work.apply(hits));
      }
      return results;
    }
    List<Callable<T>> tasks = new ArrayList<>();
    for (SegmentHits hits : segments) {
      tasks.add(
          () -> {
            hits.segment().adopt();
            return work.apply(hits);
          });
    }
    try {
      return executor.invokeAll(tasks);
    } finally {
      segments.forEach(hits -> hits.segment().adopt());
    }
  }

  /** Returns the sum of a number over segments. */
  public long sum(Collection<SegmentHits> segments, IOFunction<SegmentHits, Long> count)
      throws IOException {
    long sum = 0;
    for (long part : map(segments, count)) {
      sum += part;
    }
    return sum;
  }
}
