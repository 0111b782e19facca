// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.cli.encoding.BadInput;
import dev.succinct.lucene.cli.encoding.Decoder;
import dev.succinct.lucene.cli.terminal.Text;
import java.io.IOException;
import java.text.Normalizer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;

/** An open file, as the reader of a {@link Format} sees it: text comes out, documents go in. */
final class Source {
  private static final Pattern COLOUR_CODE = Pattern.compile("\\e\\[[0-9;]*m");

  private final InputFile file;
  private final Decoder decoder;
  private final InputOptions options;
  private final Consumer<String> warnings;
  private final IOConsumer<Entry> sink;
  private final char[] buffer = new char[1 << 13];
  private final StringBuilder whole = new StringBuilder();
  private int next;
  private int end;
  private long line;
  private boolean unfinished;

  Source(
      InputFile file,
      Decoder decoder,
      InputOptions options,
      Consumer<String> warnings,
      IOConsumer<Entry> sink) {
    this.file = file;
    this.decoder = decoder;
    this.options = options;
    this.warnings = warnings;
    this.sink = sink;
  }

  InputFile file() {
    return file;
  }

  InputOptions options() {
    return options;
  }

  /** Returns the characters, for a parser that does not go by {@link #readLine}. */
  Decoder decoder() {
    return decoder;
  }

  /** Returns the next line without its end, or null after the last. */
  @Nullable String readLine() throws IOException {
    StringBuilder text = new StringBuilder();
    line++;
    while (next < end || fill()) {
      int from = next;
      while (next < end && buffer[next] != '\n') {
        next++;
      }
      checkLength(text.length() + next - from, line);
      text.append(buffer, from, next - from);
      if (next < end) {
        next++;
        return text.toString();
      }
    }
    unfinished |= !text.isEmpty();
    return text.isEmpty() ? null : text.toString();
  }

  private boolean fill() throws IOException {
    next = 0;
    end = Math.max(0, decoder.read(buffer));
    return end > 0;
  }

  /** Returns the number of the line last read, from 1. */
  long line() {
    return line;
  }

  /**
   * Takes a line, paragraph or cue of running text that starts at a line of the file. With {@code
   * --lines} it is a document, and otherwise a line of the file's one document.
   */
  void addPassage(String text, long at) throws IOException {
    if (!options.lines) {
      checkLength((long) whole.length() + text.length(), at);
      whole.append(clean(text)).append('\n');
    } else if (!isBlank(text)) {
      checkLength(text.length(), at);
      add(new Entry(place(at), clean(text)));
    }
  }

  /** Returns whether the file's last line has been read, and has no end. */
  boolean isUnfinished() {
    return unfinished;
  }

  /** Takes back the line end after the last passage. */
  void joinPassage() {
    whole.setLength(Math.max(0, whole.length() - 1));
  }

  /** Puts a blank line before the next passage, unless it is the first. */
  void startParagraph() {
    whole.append(whole.isEmpty() ? "" : "\n");
  }

  /** Makes a document of the passages that are in none yet. */
  void finish() throws IOException {
    if (!isBlank(whole)) {
      add(new Entry(file.name(), whole.toString()));
    }
  }

  /** Takes a document, whose texts have been through {@link #clean}. */
  void add(Entry entry) throws IOException {
    sink.accept(entry);
  }

  /** Returns the name of a document that starts at a line. */
  String place(long at) {
    return file.name() + ":" + at;
  }

  /** Fails if a document or record of so many characters is too long. */
  void checkLength(long length, long at) {
    if (length > options.maxChars) {
      throw bad(
          at,
          Text.format(
              "the document passes the limit of %,d characters; raise --max-chars%s",
              options.maxChars,
              options.hasRecords() || options.lines ? "" : ", or split it with --lines"));
    }
  }

  BadInput bad(long at, String problem) {
    return new BadInput(file.name(), at, problem);
  }

  void warn(String message) {
    warnings.accept(file.name() + ": " + message);
  }

  /** Composes accents, and drops the colour codes in logs, whose ends would stick to words. */
  static String clean(String text) {
    String plain = text.indexOf('\033') < 0 ? text : COLOUR_CODE.matcher(text).replaceAll("");
    return Normalizer.normalize(plain, Normalizer.Form.NFC);
  }

  static boolean isBlank(CharSequence text) {
    return text.chars().allMatch(Source::isSpace);
  }

  static boolean isSpace(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
