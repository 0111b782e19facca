// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.demo;

import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.util.BytesRef;

/** Look-ups drawn from random places in the text, with stock Lucene's answers to them. */
final class Questions {
  private static final long WARM_UP_NANOS = 700_000_000;
  private static final int TIMED_ROUNDS = 3;

  private record Question(
      long offset, BytesRef term, long j, Engine.Place jth, Engine.Place end, long before) {}

  @FunctionalInterface
  private interface Asker {
    /** Returns whether the answer is stock's. */
    boolean ask(Question question) throws IOException;
  }

  private final List<Question> questions = new ArrayList<>();

  Questions(Engine.Sequence text, Engine.Postings stock, int count) throws IOException {
    Random random = new Random(1);
    long size = text.tokens().size();
    for (int i = 0; i < count; i++) {
      long offset = random.nextLong(size);
      BytesRef term = text.access(offset);
      if (!stock.has(term, text.place(offset))) {
        throw differs("access", term);
      }
      long j = 1 + random.nextLong(stock.frequency(term));
      Engine.Place end = text.place(random.nextLong(size));
      questions.add(
          new Question(offset, term, j, stock.select(term, j), end, stock.rank(term, end)));
    }
  }

  static Failure differs(String operation, BytesRef term) {
    return new Failure(
        "%s of \"%s\" differs from stock Lucene's answer", operation, Text.term(term));
  }

  double selectMicros(Engine engine) throws IOException {
    return micros("select", q -> engine.select(q.term(), q.j()).equals(q.jth()));
  }

  double rankMicros(Engine engine) throws IOException {
    return micros("rank", q -> engine.rank(q.term(), q.end()) == q.before());
  }

  double accessMicros(Engine.Sequence engine) throws IOException {
    return micros("access", q -> engine.access(q.offset()).equals(q.term()));
  }

  /** Returns the mean time of a question in the best round, once the JIT compiler has had time. */
  private double micros(String operation, Asker asker) throws IOException {
    // A small run has few questions, and no use for exact times.
    long warmUp = Math.min(WARM_UP_NANOS, questions.size() * 100_000L);
    long spent = 0;
    while (spent < warmUp) {
      spent += round(operation, asker);
    }
    long best = Long.MAX_VALUE;
    for (int i = 0; i < TIMED_ROUNDS; i++) {
      best = Math.min(best, round(operation, asker));
    }
    return best / 1e3 / questions.size();
  }

  private long round(String operation, Asker asker) throws IOException {
    long start = System.nanoTime();
    for (Question question : questions) {
      if (!asker.ask(question)) {
        throw differs(operation, question.term());
      }
    }
    return System.nanoTime() - start;
  }
}
