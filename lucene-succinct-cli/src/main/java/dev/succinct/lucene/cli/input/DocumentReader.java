// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.cli.encoding.BadInput;
import dev.succinct.lucene.cli.encoding.Decoder;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Progress;
import dev.succinct.lucene.cli.terminal.Terminal;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Cuts files into documents, as the {@link InputOptions} say. */
public final class DocumentReader {
  private static final Pattern JSON = Pattern.compile("\\s*+\\{\\s*+\"[^\"]*+\"\\s*+:");

  private final Set<String> hinted = new HashSet<>();
  private final InputOptions options;
  private final Terminal terminal;
  private final Progress progress;
  private long documents;

  /** Whether the files bring their own tokens; null until the index or a file has settled that. */
  private @Nullable Boolean annotated;

  /**
   * Reports the bytes that it reads to {@code progress}.
   *
   * @param annotated whether the index is one of annotated files, or null if it is new
   */
  public DocumentReader(
      InputOptions options,
      List<InputFile> files,
      @Nullable Boolean annotated,
      Terminal terminal,
      Progress progress) {
    this.options = options;
    this.terminal = terminal;
    this.progress = progress;
    this.annotated = annotated;
    // A treebank's folder has a README and a licence too, which come first by name.
    if (annotated == null
        && options.chosenFormat() == null
        && files.stream().anyMatch(file -> Format.named(file.extension()).isAnnotated())) {
      this.annotated = true;
    }
  }

  /** Returns whether the files bring their own tokens. */
  public boolean isAnnotated() {
    return Boolean.TRUE.equals(annotated);
  }

  /** Returns the number of documents so far. */
  public long documents() {
    return documents;
  }

  /**
   * Reads a file, which may be gzipped, and returns whether it did. One that is not text is skipped
   * if it was found in a folder.
   */
  public boolean read(InputFile file, IOConsumer<Entry> sink) throws IOException {
    long before = documents;
    Path path = file.path();
    Path regular = file.regularPath();
    try (InputStream raw = path == null ? terminal.in() : Files.newInputStream(path);
        InputStream in = unzipped(new CountingStream(raw, file.name()))) {
      IOSupplier<InputStream> again =
          regular == null ? null : () -> unzipped(Files.newInputStream(regular));
      Decoder decoder = new Decoder(in, again, file.name(), options.encoding);
      IOConsumer<Entry> counted =
          entry -> {
            sink.accept(entry);
            documents++;
          };
      Source source = new Source(file, decoder, options, terminal::warn, counted);
      Format format = format(file, decoder);
      format.read(source);
      source.finish();
      String remark = decoder.remark();
      if (remark != null) {
        source.warn(remark);
      }
      if (format == Format.TEXT && options.chosenFormat() == null) {
        hintAtMarkup(file, decoder.start());
      }
      return true;
    } catch (ZipException | EOFException e) {
      throw new Failure(
          "%s: damaged gzip data (%s)",
          file.name(), Objects.requireNonNullElse(e.getMessage(), "it ends early"));
    } catch (BadInput e) {
      if (!e.isNotText() || file.named() || documents > before) {
        throw e;
      }
      terminal.warn("skipped " + e.getMessage());
      return false;
    }
  }

  private Format format(InputFile file, Decoder decoder) {
    ForeignFormats.refuse(file, decoder, options.format == null);
    decoder.refuseBinary();
    Format chosen = options.chosenFormat();
    Format format = chosen != null ? chosen : Format.of(file.extension(), decoder.start());
    if (annotated != null && annotated != format.isAnnotated()) {
      throw BadInput.notText(
          file.name(),
          (annotated
                  ? "it is not annotated as CoNLL-U or vertical, and the others are"
                  : "it is annotated, and the others are not")
              + "; one index cannot hold both");
    } else if (!format.isAnnotated()) {
      options.validateForText();
    }
    annotated = format.isAnnotated();
    return format;
  }

  /** Says of the first such file that it has more structure than it was read with. */
  private void hintAtMarkup(InputFile file, String start) {
    String hint =
        file.extension().matches("jsonl?|ndjson") || JSON.matcher(start).lookingAt()
            ? "--jsonl KEY reads its records"
            : Format.firstElement(start).isEmpty()
                ? ""
                : "--format xml or --format html leaves out its tags";
    if (!hint.isEmpty() && hinted.add(hint)) {
      terminal.warn(file.name() + " was read as plain text; " + hint);
    }
  }

  private static InputStream unzipped(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    in.mark(2);
    int magic = in.read() | in.read() << 8;
    in.reset();
    return magic == GZIPInputStream.GZIP_MAGIC ? new GZIPInputStream(in) : in;
  }

  private final class CountingStream extends FilterInputStream {
    private final String name;
    private boolean ended;

    CountingStream(InputStream in, String name) {
      super(in);
      this.name = name;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count;
      try {
        count = in.read(target, offset, length);
      } catch (IOException e) {
        throw new Failure("cannot read %s: %s", name, Failure.describe(e));
      }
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
