// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.succinct.lucene.cli.analysis.Analyzers;
import dev.succinct.lucene.cli.index.Writers;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.codec.SuccinctOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Runs commands in this JVM, on real files. */
@LuceneTestCase.SuppressFileSystems("*")
@LuceneTestCase.SuppressSysoutChecks(bugUrl = "Lucene and Luke log through java.util.logging")
abstract class CommandTestCase extends LuceneTestCase {
  static final Path ROOT = Path.of(System.getProperty("tests.root")).normalize();
  static final Path TEXTS = ROOT.resolve("src-test-data/texts");
  static final Path HARBOUR = TEXTS.resolve("harbour.txt");
  static final Path ORCHARD = TEXTS.resolve("orchard.txt");
  static final Path NOTES = TEXTS.resolve("notes.jsonl");

  record Run(int status, String out, String err) {}

  @Override
  public void setUp() throws Exception {
    super.setUp();
    Codec.setDefault(TestUtil.getDefaultCodec());
  }

  static Run pipe(InputStream in, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Succinct.run(
            new Terminal(in, out, err, false),
            Stream.of(args).map(String::valueOf).toArray(String[]::new));
    // A slow machine sees lines of progress.
    return new Run(
        status, out.toString(UTF_8), err.toString(UTF_8).replaceAll("(?m)^.*  \\d+ s\n", ""));
  }

  static Run run(Object... args) {
    return pipe(InputStream.nullInputStream(), args);
  }

  static Run succeed(Object... args) {
    Run run = run(args);
    assertEquals(run.err(), 0, run.status());
    return run;
  }

  static JsonObject json(Object... args) {
    return JsonParser.parseString(
            succeed(Stream.concat(Stream.of(args), Stream.of("--json")).toArray()).out())
        .getAsJsonObject();
  }

  /** Asserts that a command fails with one line, which holds the message, and prints no result. */
  static void assertFails(String message, Object... args) {
    assertFailed(message, run(args));
  }

  static void assertFailed(String message, Run run) {
    assertNotEquals(run.out(), 0, run.status());
    assertEquals("", run.out());
    assertEquals(run.err(), 1, run.err().lines().count());
    assertHas(message, run.err());
  }

  static void assertHas(String expected, String text) {
    assertTrue("no \"" + expected + "\" in: " + text, text.contains(expected));
  }

  static Path newPath() {
    return createTempDir().resolve("new index");
  }

  static Path file(String name, byte[] content) throws IOException {
    return Files.write(createTempDir().resolve(name), content);
  }

  static Path file(String name, String content) throws IOException {
    return file(name, content.getBytes(UTF_8));
  }

  static Path index(Object... args) {
    Path index = newPath();
    succeed(Stream.concat(Stream.of("index", index), Stream.of(args)).toArray());
    return index;
  }

  static long count(Path index, String text) {
    return json("count", index, text).get("count").getAsLong();
  }

  /** Returns the terms of each document as a line of text. */
  static List<String> terms(Path index) {
    return IntStream.range(0, json("inspect", index).get("documents").getAsInt())
        .mapToObj(doc -> succeed("tokens", index, doc, "--text").out().strip())
        .toList();
  }

  /** Returns a shell that runs a script, in which "$@" starts the command in a JVM of its own. */
  static ProcessBuilder shell(String script) {
    assumeTrue("needs bash", Files.isExecutable(Path.of("/bin/bash")));
    return new ProcessBuilder(
        "/bin/bash",
        "-c",
        script,
        "bash",
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx48m",
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-XX:-UsePerfData",
        "--enable-native-access=ALL-UNNAMED",
        "-cp",
        System.getProperty("java.class.path"),
        Succinct.class.getName());
  }

  /** Returns one key's value from each object in an array. */
  static List<String> column(JsonElement array, String key) {
    return array.getAsJsonArray().asList().stream()
        .map(row -> row.getAsJsonObject().get(key).getAsString())
        .toList();
  }

  /** Returns the names and contents of the files in a folder. */
  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        contents.put(file.getFileName().toString(), Files.readString(file, ISO_8859_1));
      }
    }
    return contents;
  }

  /**
   * Writes an index as another program might: compound files, two segments, a hard and a soft
   * delete, no record of its analyzer, and documents named d0, d1 ... by a field "id".
   */
  static Path foreignIndex(Codec codec, String... texts) throws IOException {
    Path path = newPath();
    IndexWriterConfig config =
        new IndexWriterConfig(new WhitespaceAnalyzer())
            .setCodec(codec)
            .setSoftDeletesField("gone")
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (Directory directory = FSDirectory.open(path);
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int i = 0; i < texts.length; i++) {
        writer.addDocument(foreignDocument("d" + i, texts[i]));
        if (i == 0) {
          writer.addDocument(foreignDocument("hard", texts[i]));
          writer.addDocument(foreignDocument("soft", texts[i]));
          writer.flush();
        }
      }
      writer.deleteDocuments(new Term("id", "hard"));
      writer.updateDocValues(new Term("id", "soft"), new NumericDocValuesField("gone", 1));
    }
    return path;
  }

  /** Writes documents by name as the first release's command did. */
  static Path firstReleaseIndex(String analyzerName, Map<String, String> documents)
      throws IOException {
    Path path = newPath();
    try (Directory directory = FSDirectory.open(path);
        Analyzer analyzer = Analyzers.create(analyzerName);
        IndexWriter writer =
            new IndexWriter(directory, Writers.config(analyzer).setCodec(succinctCodec()))) {
      for (Map.Entry<String, String> document : new TreeMap<>(documents).entrySet()) {
        writer.addDocument(
            List.of(
                new StoredField("source", document.getKey()),
                new TextField("body", document.getValue(), Field.Store.NO)));
      }
      writer.setLiveCommitData(Map.of("succinct.analyzer.body", analyzerName).entrySet());
      writer.commit();
    }
    return path;
  }

  private static List<Field> foreignDocument(String id, String text) {
    return List.of(
        new StringField("id", id, Field.Store.YES), new TextField("content", text, Field.Store.NO));
  }

  static Codec succinctCodec() {
    return Writers.codec(SuccinctOptions.defaults());
  }
}
