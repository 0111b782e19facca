// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Progress;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Cuts files into documents, as the {@link InputOptions} say. */
public final class DocumentReader {
  /** Takes the documents. */
  @FunctionalInterface
  public interface Sink {
    /** Takes what results will call a document, and its texts. */
    void add(String name, List<String> values) throws IOException;
  }

  private final InputOptions options;
  private final Terminal terminal;
  private final Progress progress;
  private final Sink sink;
  private final String tooLong;
  private long documents;
  private boolean hinted;

  /** Reports the bytes that it reads to {@code progress}. */
  public DocumentReader(InputOptions options, Terminal terminal, Progress progress, Sink sink) {
    this.options = options;
    this.terminal = terminal;
    this.progress = progress;
    this.sink = sink;
    tooLong =
        Text.format(
            "the document passes the limit of %,d characters; raise --max-chars%s",
            options.maxChars, isWholeFile() ? ", or split it with --lines" : "");
  }

  /** Returns the number of documents so far. */
  public long documents() {
    return documents;
  }

  /** Reads a file, which may be gzipped. A binary one is skipped if it was found in a folder. */
  public void read(InputFile file) throws IOException {
    long before = documents;
    Path path = file.path();
    try (InputStream raw = path == null ? terminal.in() : Files.newInputStream(path);
        InputStream in = unzipped(new CountingStream(raw))) {
      LineReader lines = new LineReader(in, file.name(), options.encoding);
      if (isWholeFile()) {
        readWhole(lines, file.name());
      } else {
        readRecords(lines, file.name());
      }
      if (lines.guessed() != null) {
        terminal.warn(
            file.name()
                + ": guessed the encoding "
                + lines.guessed()
                + "; if that is wrong, give --encoding");
      }
    } catch (ZipException | EOFException e) {
      throw new Failure(
          "%s: damaged gzip data (%s)",
          file.name(), Objects.requireNonNullElse(e.getMessage(), "it ends early"));
    } catch (BadInput e) {
      if (!e.isBinary() || file.named() || documents > before) {
        throw e;
      }
      terminal.warn("skipped " + e.getMessage());
    }
    if (options.key == null && !hinted && file.name().matches(".*\\.(jsonl|ndjson)(\\.gz)?")) {
      hinted = true;
      terminal.warn(file.name() + " was read as plain text; --jsonl KEY reads its records");
    }
  }

  private boolean isWholeFile() {
    return !options.lines && options.key == null;
  }

  private void readWhole(LineReader lines, String file) throws IOException {
    StringBuilder text = new StringBuilder();
    String line;
    while ((line = lines.readLine(options.maxChars - text.length(), tooLong)) != null) {
      if (text.length() > options.maxChars) {
        throw new BadInput(file, lines.lineNumber(), tooLong);
      }
      text.append(line).append('\n');
    }
    if (text.chars().anyMatch(c -> !isSpace(c))) {
      add(file, List.of(text.toString()));
    }
  }

  private void readRecords(LineReader lines, String file) throws IOException {
    String line;
    while ((line = lines.readLine(options.maxChars, tooLong)) != null) {
      if (line.chars().allMatch(DocumentReader::isSpace)) {
        continue;
      }
      String place = file + ":" + lines.lineNumber();
      if (options.key == null) {
        add(place, List.of(line));
      } else {
        JsonRecord record = new JsonRecord(line, file, lines.lineNumber());
        String name =
            options.nameKey == null ? "" : String.join(" ", record.values(options.nameKey));
        add(name.isEmpty() ? place : name, record.values(options.key));
      }
    }
  }

  private static boolean isSpace(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private void add(String name, List<String> values) throws IOException {
    sink.add(name, values);
    documents++;
  }

  private static InputStream unzipped(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    in.mark(2);
    int magic = in.read() | in.read() << 8;
    in.reset();
    return magic == GZIPInputStream.GZIP_MAGIC ? new GZIPInputStream(in) : in;
  }

  private final class CountingStream extends FilterInputStream {
    private boolean ended;

    CountingStream(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count = in.read(target, offset, length);
      ended = count < 0;
      progress.advance(Math.max(0, count));
      return count;
    }

    /** GZIPInputStream drops the members after the first if a pipe has none ready just then. */
    @Override
    public int available() {
      return ended ? 0 : 1;
    }
  }
}
