// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.lookups;

import dev.succinct.lucene.benchmarks.corpus.Cache;
import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.MissingInputException;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.corpus.Tool;
import dev.succinct.lucene.benchmarks.workload.Segments;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** BlackLab's index of a corpus, through {@code benchmarks/blacklab/run}. */
final class BlackLab {
  private final Path index;

  /**
   * Indexes the words of the documents that {@link Segments} keeps, and their tags if asked, unless
   * the cache has them.
   */
  BlackLab(Corpus corpus, Symbols text, boolean tagged) throws IOException {
    index =
        corpus
            .cache()
            .entry(
                tagged ? "blacklab-tagged" : "blacklab",
                folder -> {
                  try (Cache.Temporary scratch = corpus.cache().temporary()) {
                    Path words = scratch.folder().resolve("words");
                    write(text, tagged, words);
                    Tool.run(
                        "maven",
                        script(),
                        "--",
                        tagged ? "index-tagged" : "index",
                        words.toString(),
                        folder.toString());
                  }
                });
  }

  private static String script() throws MissingInputException {
    String script = System.getProperty("succinct.blacklab");
    if (script == null) {
      throw new MissingInputException("Start the race against BlackLab with benchmarks/run");
    }
    return script;
  }

  private static void write(Symbols text, boolean tagged, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int doc = 0; doc < text.documents(); doc++) {
        StringJoiner words = new StringJoiner(" ");
        for (long i = text.docStart(doc); i < text.docStart(doc + 1); i++) {
          String word = text.term(text.access(i)).utf8ToString();
          words.add(tagged ? word + "\t" + TaggedText.tag(word) : word);
        }
        if (!Segments.isDeleted(doc) && words.length() > 0) {
          out.append(words.toString()).append('\n');
        }
      }
    }
  }

  Peer start(List<String> jvmArgs) throws IOException {
    List<String> command = new ArrayList<>(List.of(script()));
    command.addAll(jvmArgs);
    command.addAll(List.of("--", "serve", index.toString()));
    return new Peer("BlackLab", command);
  }
}
