// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.util.IOConsumer;

/** Documents of one field. Whatever is made from them is made on first use, and cached. */
public final class Corpus {
  /** How a user names a corpus. */
  public static final String SYNTAX =
      "europarl, gcide, kernel-docs, kernel-source, flat, markov-1k, markov-64k,"
          + " or a UTF-8 file with a document a line."
          + " NAME@0.1 is an evenly spread tenth of the documents.";

  /** The name of the field in every index. */
  public static final String FIELD = "body";

  private static final Pattern FRACTION = Pattern.compile("(.+)@(0?\\.\\d*[1-9]\\d*)");
  private static final String LINES = "documents.txt";

  /** Hands over the documents, in order. */
  private interface Source {
    void forEach(IOConsumer<String> documents) throws IOException;
  }

  private final String name;
  private final Cache cache;
  private final Source source;

  private Corpus(String name, Cache cache, Source source) {
    this.name = name;
    this.cache = cache;
    this.source = source;
  }

  /** Returns the corpus with a name that follows {@link #SYNTAX}. */
  public static Corpus named(String name, Cache root) throws IOException {
    Matcher fraction = FRACTION.matcher(name);
    if (fraction.matches()) {
      return named(fraction.group(1), root).part(Double.parseDouble(fraction.group(2)));
    }
    return switch (name) {
      case "europarl" -> copied(name, root.child(name), Sources::europarl);
      case "gcide" -> copied(name, root.child(name), Sources::gcide);
      case "kernel-docs" ->
          copied(name, root.child(name), to -> Sources.kernel(root, List.of(".rst"), to));
      case "kernel-source" ->
          copied(name, root.child(name), to -> Sources.kernel(root, List.of(".c", ".h"), to));
      case "flat" -> copied(name, root.child(name), Sources::flat);
      case "markov-1k" -> copied(name, root.child(name), to -> Sources.markov(1 << 10, to));
      case "markov-64k" -> copied(name, root.child(name), to -> Sources.markov(1 << 16, to));
      default -> ofFile(Path.of(name), root);
    };
  }

  /** Returns the analyzer of every corpus. */
  public static Analyzer analyzer() {
    return new StandardAnalyzer();
  }

  /** Keeps a copy with a document a line, so that timed indexing reads one file. */
  private static Corpus copied(String name, Cache cache, Source source) {
    IOConsumer<Path> copy =
        folder -> {
          try (Writer out = Files.newBufferedWriter(folder.resolve(LINES))) {
            source.forEach(
                text -> out.append(text.replace('\n', ' ').replace('\r', ' ')).append('\n'));
          }
        };
    return new Corpus(name, cache, to -> readLines(cache.entry("text", copy).resolve(LINES), to));
  }

  private static Corpus ofFile(Path file, Cache root) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new MissingInputException("There is no corpus " + file + ". A corpus is " + SYNTAX);
    }
    int version =
        Objects.hash(
            file.toRealPath().toString(),
            Files.size(file),
            Files.getLastModifiedTime(file).toMillis());
    Cache cache = root.child(file.getFileName() + "-" + Integer.toHexString(version));
    return new Corpus(file.toString(), cache, to -> readLines(file, to));
  }

  private static void readLines(Path file, IOConsumer<String> documents) throws IOException {
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8), 1 << 16)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        documents.accept(line);
      }
    }
  }

  /** Returns an evenly spread part of the documents. */
  public Corpus part(double fraction) {
    return copied(
        name + "@" + fraction,
        cache.child("part-" + fraction),
        to -> {
          long[] seen = {0};
          forEach(
              text -> {
                long doc = seen[0]++;
                if (Math.floor(doc * fraction) > Math.floor((doc - 1) * fraction)) {
                  to.accept(text);
                }
              });
        });
  }

  /** Returns the same words, cut into documents of {@code tokens} each. It keeps this name. */
  public Corpus inDocumentsOf(int tokens) {
    return copied(
        name,
        cache.child("documents-of-" + tokens),
        to -> {
          try (Symbols text = symbols()) {
            for (long from = 0; from < text.length(); from += tokens) {
              StringJoiner words = new StringJoiner(" ");
              for (long i = from; i < Math.min(text.length(), from + tokens); i++) {
                words.add(text.term(text.access(i)).utf8ToString());
              }
              to.accept(words.toString());
            }
          }
        });
  }

  /** Returns a name that {@link #named} takes. */
  public String name() {
    return name;
  }

  /** Returns the cache for things that are made from this corpus. */
  public Cache cache() {
    return cache;
  }

  /** Hands over the documents, in order. */
  public void forEach(IOConsumer<String> documents) throws IOException {
    source.forEach(documents);
  }

  /** Opens the tokens of all documents as one sequence. The caller closes it. */
  public Symbols symbols() throws IOException {
    return new Symbols(cache.entry("symbols", folder -> SymbolsWriter.write(this, folder)));
  }
}
