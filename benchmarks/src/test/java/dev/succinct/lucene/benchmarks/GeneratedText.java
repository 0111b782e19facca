// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A small corpus for tests, with frequent words and others. */
public final class GeneratedText {
  private GeneratedText() {}

  /** Writes a file with a document a line, and returns its name as a corpus. */
  public static String write(Path folder, Random random) throws IOException {
    Stream<String> documents =
        Stream.generate(
            () ->
                random
                    .doubles(random.nextInt(80))
                    .mapToObj(x -> "w" + (int) Math.pow(3000, x))
                    .collect(Collectors.joining(" ")));
    return Files.write(folder.resolve("text"), documents.limit(200).toList()).toString();
  }
}
