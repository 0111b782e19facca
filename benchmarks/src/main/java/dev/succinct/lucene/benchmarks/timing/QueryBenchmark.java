// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.timing;

import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.workload.Operation;
import dev.succinct.lucene.benchmarks.workload.Sample;
import dev.succinct.lucene.benchmarks.workload.Samples;
import dev.succinct.lucene.benchmarks.workload.Shape;
import dev.succinct.lucene.benchmarks.workload.Subject;
import dev.succinct.lucene.benchmarks.workload.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOUtils;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/**
 * Times one side's queries. The variants of all heats take turns, an iteration each, so that they
 * share the cost of starting and warming up a JVM. The rival never runs in the same JVM, where it
 * would change what the compiler learns about types.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods
public class QueryBenchmark {
  static final String HEATS = "heats";
  static final String SHAPE = "shape";
  static final String SUBJECT = "subject";
  static final String TEXT = "text";
  static final String OPERATIONS = "operations";
  static final String EFFORT = "effort";
  static final String ANSWERS = "answers";
  static final String BATON = "baton";
  static final String SIDE = "side";
  static final String SIDES = "sides";

  private final List<Queries> variants = new ArrayList<>();
  private int iteration;
  private Queries current;

  /** What all threads share: the indexes, and this JVM's turns. */
  @State(Scope.Benchmark)
  public static class Shared {
    final List<Subject> subjects = new ArrayList<>();
    Baton baton;

    /** Starts the first turn, in which this side warms up. */
    @Setup
    public void open() throws IOException {
      int side = Integer.parseInt(Fork.setting(SIDE));
      baton = new Baton(Path.of(Fork.setting(BATON)), side, Integer.parseInt(Fork.setting(SIDES)));
      baton.await();
      for (int heat = 0; heat < Integer.parseInt(Fork.setting(HEATS)); heat++) {
        subjects.add(
            new Subject(
                Path.of(Fork.setting(SUBJECT + heat)), Shape.valueOf(Fork.setting(SHAPE + heat))));
      }
    }

    /** Lets every other side have a turn. */
    @Setup(Level.Iteration)
    public void yieldTurn() throws IOException {
      baton.pass();
      baton.await();
    }

    /** Waits for the others' last iteration, which shutting down would disturb. */
    @TearDown
    public void close() throws IOException {
      yieldTurn();
      baton.pass();
      IOUtils.close(subjects);
    }
  }

  /** Goes round a variant's queries a batch at a time, and keeps the answers. */
  private static final class Queries {
    final String file;
    final Task task;
    final long[] answers;
    final int batch;
    int next;
    int answered;

    Queries(int heat, Variant variant, Task task, Sample sample) {
      this.file = heat + variant.fileName();
      this.task = task;
      this.answers = new long[sample.size(variant.band())];
      this.batch = sample.batch(variant.band());
    }

    void answerBatch() throws IOException {
      int from = next + batch <= answers.length ? next : 0;
      next = from + batch;
      for (int query = from, end = next; query < end; query++) {
        answers[query] = task.answer(query);
      }
      answered = Math.max(answered, next);
    }
  }

  /** Draws the queries, of which each thread has its own, and warms up on them. */
  @Setup
  public void draw(Shared shared, ThreadParams thread) throws IOException {
    List<Operation> operations =
        Stream.of(Fork.setting(OPERATIONS).split(",")).map(Operation::valueOf).toList();
    double effort = Double.parseDouble(Fork.setting(EFFORT));
    for (int heat = 0; heat < shared.subjects.size(); heat++) {
      Subject subject = shared.subjects.get(heat);
      try (Symbols text = new Symbols(Path.of(Fork.setting(TEXT + heat)))) {
        Samples samples = new Samples(text, effort, thread.getThreadIndex());
        for (Variant variant : Variant.of(operations, samples)) {
          Operation operation = variant.operation();
          Task task = operation.task(subject, samples.arguments(operation, variant.band()));
          variants.add(new Queries(heat, variant, task, samples.of(operation)));
        }
      }
    }
    WarmUp.run(variants.stream().<IORunnable>map(queries -> queries::answerBatch).toList(), effort);
  }

  /** Moves to the next variant, once this side has the baton. */
  @Setup(Level.Iteration)
  public void turn(Shared shared) {
    current = variants.get(iteration++ % variants.size());
  }

  /** Answers one batch. */
  @Benchmark
  public void batch() throws IOException {
    current.answerBatch();
  }

  /** Leaves the first thread's answers for the JVM that compares them. */
  @TearDown
  public void writeAnswers(ThreadParams thread) throws IOException {
    if (thread.getThreadIndex() == 0) {
      for (Queries queries : variants) {
        Answers.write(
            Path.of(Fork.setting(ANSWERS), queries.file),
            Arrays.copyOf(queries.answers, queries.answered));
      }
    }
  }
}
