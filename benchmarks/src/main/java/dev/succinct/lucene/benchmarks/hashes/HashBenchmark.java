// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.hashes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.IOUtils;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Looks keys up in random order. All contenders fit in the cache, so this measures their code. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class HashBenchmark {
  private static final int LOOKUPS = 1 << 16;

  @Param public KeySet keySet;
  @Param public Contender contender;

  private Path folder;
  private Contender.Built built;
  private int[] queries;

  @Setup
  public void build() throws IOException {
    int[] keys = keySet.keys();
    folder = Files.createTempDirectory("hash");
    built = contender.build(keys, folder);
    queries = new Random(1).ints(LOOKUPS, 0, keys.length).map(rank -> keys[rank]).toArray();
  }

  @TearDown
  public void delete() throws IOException {
    IOUtils.close(built.resources(), () -> IOUtils.rm(folder));
  }

  /** Returns the bits of what {@link #build} built, for each key. */
  double bitsPerKey() {
    return (double) built.bits() / keySet.keys().length;
  }

  @Benchmark
  @OperationsPerInvocation(LOOKUPS)
  public long lookUp() throws IOException {
    long sum = 0;
    for (int key : queries) {
      sum += built.lookup().get(key);
    }
    return sum;
  }
}
