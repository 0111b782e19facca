// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.pattern.TokenPattern;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how files become documents. */
public final class InputOptions {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "Read every file as one of ${COMPLETION-CANDIDATES} (default: as its start or its name says).")
  @Nullable Format format;

  @Option(
      names = "--lines",
      description =
          "A document is a line, or else a paragraph, a cue or an annotated sentence. Blank ones are skipped.")
  boolean lines;

  @Option(
      names = "--jsonl",
      paramLabel = "KEY",
      description =
          "A document is the text under KEY in a JSON Lines record. A dot leads into an object, and an array gives several values.")
  @Nullable String key;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "A document is this column of a row of CSV or TSV; may be repeated.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--separator",
      paramLabel = "TEXT",
      description = "What stands between a table's cells, or tab (default: detect it).")
  @Nullable String separator;

  @Option(
      names = "--no-header",
      description = "A table has no header, and its columns are named 1, 2, 3.")
  boolean noHeader;

  @Option(names = "--no-quotes", description = "Quotation marks in a table are text.")
  boolean noQuotes;

  @Option(
      names = "--layers",
      paramLabel = "NAMES",
      split = ",",
      hideParamSyntax = true,
      description = "The columns of a vertical file (default: word,pos,lemma).")
  List<String> layers = new ArrayList<>();

  @Option(
      names = "--keep",
      paramLabel = "[FIELD=]KEY",
      split = ",",
      hideParamSyntax = true,
      description =
          "Keep this column, JSON key or attribute of an annotated document as a field, for --where; may be repeated.")
  List<String> keep = new ArrayList<>();

  @Option(
      names = "--name-key",
      paramLabel = "KEY",
      description =
          "The column, key or attribute that names a document (default: its file and line).")
  @Nullable String nameKey;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The encoding of files that are not UTF-8 and do not declare theirs (default: detect it).")
  @Nullable Charset encoding;

  @Option(
      names = "--max-chars",
      paramLabel = "N",
      description = "Refuse a document or record of more characters (default: ${DEFAULT-VALUE}).")
  int maxChars = 50_000_000;

  /** Creates the defaults, for the command line to change. */
  public InputOptions() {}

  /** Fails if the options contradict each other. */
  public void validate() {
    if (lines && key != null) {
      throw new Failure("--lines and --jsonl exclude each other");
    } else if (!columns.isEmpty() && (lines || key != null)) {
      throw new Failure("--column and %s exclude each other", lines ? "--lines" : "--jsonl");
    } else if (!layers.isEmpty()
        && (hasRecords() || (format != null && format != Format.VERTICAL))) {
      throw new Failure("--layers is only for the vertical format");
    } else if (!layers.isEmpty() && !layers.getFirst().equals(TokenPattern.WORD)) {
      throw new Failure(
          "the first column of --layers must be word, but is \"%s\"", layers.getFirst());
    } else if (format == Format.JSONL && key == null) {
      throw new Failure("--format jsonl needs --jsonl KEY");
    } else if (format != null
        && hasRecords()
        && (key != null ? format != Format.JSONL : format != Format.CSV && format != Format.TSV)) {
      throw new Failure(
          "--format %s and %s exclude each other", format, key != null ? "--jsonl" : "--column");
    } else if (separator != null && !separator.matches("[^\"\r\n]+")) {
      throw new Failure("--separator cannot be empty, a quotation mark or a line break");
    } else if (maxChars < 1) {
      throw new Failure("--max-chars must be at least 1, but is %d", maxChars);
    }
  }

  /** Fails if there are options that running text has no use for. */
  void validateForText() {
    if (!hasRecords() && (nameKey != null || !keep.isEmpty())) {
      throw new Failure(
          "%s needs --jsonl or --column, or annotated files",
          nameKey != null ? "--name-key" : "--keep");
    } else if (!layers.isEmpty()) {
      throw new Failure("--layers needs a file named like .vrt, or --format vertical");
    }
  }

  /** Returns the fields to keep, each with its column or key. */
  public Map<String, String> kept() {
    Map<String, String> kept = new LinkedHashMap<>();
    for (String item : keep) {
      String text = Source.clean(item).strip();
      int equals = text.indexOf('=');
      kept.put(equals <= 0 ? text : text.substring(0, equals), text.substring(equals + 1));
    }
    return kept;
  }

  /** Returns a text that differs if the same bytes would make other documents. */
  public String fingerprint() {
    return Arrays.asList(format, lines, key, columns, noHeader, keep, nameKey, layers).toString();
  }

  boolean hasRecords() {
    return key != null || !columns.isEmpty();
  }

  @Nullable String separator() {
    return "tab".equals(separator) || "\\t".equals(separator) ? "\t" : separator;
  }

  /** Returns the format that the options ask for, or null if each file is to tell its own. */
  @Nullable Format chosenFormat() {
    if (format != null) {
      return format;
    }
    return key != null ? Format.JSONL : !columns.isEmpty() || separator != null ? Format.CSV : null;
  }
}
