// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.cli.analysis.Analysis;
import dev.succinct.lucene.cli.analysis.Analyzers;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.codec.IndexConverter;
import dev.succinct.lucene.corpus.OriginalText;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options with which {@code convert} moves stored fields into their sequences. */
final class StoredTexts implements Closeable {
  @Option(
      names = "--keep-text",
      description =
          "Move the stored text of the converted fields into their sequences, where it is smaller and look-ups show it.")
  boolean keep;

  @Option(
      names = "--analyzer",
      paramLabel = "NAME",
      description =
          "For --keep-text, the analyzer that indexed them (default: as the index records, or standard).")
  @Nullable String analyzer;

  @Option(
      names = "--gap",
      paramLabel = "N",
      description =
          "For --keep-text, that analyzer's position gap between values (default: as the index records, or 0).")
  @Nullable Integer gap;

  private final List<Analyzer> opened = new ArrayList<>();

  void validate(boolean toStock) {
    if (keep && toStock) {
      throw new Failure(
          "--keep-text is for the Succinct format; --to stock stores the text anyway");
    } else if (!keep && (analyzer != null || gap != null)) {
      throw new Failure("%s needs --keep-text", analyzer != null ? "--analyzer" : "--gap");
    } else if (gap != null && gap < 0) {
      throw new Failure("--gap must be at least 0, but is %d", gap);
    }
  }

  /** Returns a converter that moves those of the fields that are stored. No field means all. */
  IndexConverter move(IndexConverter converter, OpenIndex index, List<String> fields)
      throws IOException {
    if (!keep) {
      return converter;
    }
    IndexConverter moving = converter;
    boolean kept = false;
    for (FieldInfo field : FieldInfos.getMergedFieldInfos(index.segments())) {
      // A suggester's field is stored and has positions too, but is not converted.
      String format = field.getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY);
      if (fields.isEmpty()
          ? !String.valueOf(format).matches("Completion.*|IDVersion")
          : fields.contains(field.name)) {
        kept |= OriginalText.isKept(index.segments(), field.name);
        if (isStored(index, field.name)) {
          moving = moving.keepingText(field.name, analyzer(index.analysis(field.name)));
        }
      }
    }
    if (opened.isEmpty() && !kept) {
      throw new Failure(
          "--keep-text finds no field of %s that is both stored and indexed with positions",
          index.path());
    }
    return moving;
  }

  /** Asks each segment's first document that has the field's first term. */
  private static boolean isStored(OpenIndex index, String field) throws IOException {
    for (LeafReaderContext leaf : index.segments().leaves()) {
      Terms terms = leaf.reader().terms(field);
      TermsEnum first = terms == null || !terms.hasPositions() ? TermsEnum.EMPTY : terms.iterator();
      if (first.next() != null) {
        int doc = first.postings(null, PostingsEnum.NONE).nextDoc();
        if (leaf.reader().storedFields().document(doc, Set.of(field)).get(field) != null) {
          return true;
        }
      }
    }
    return false;
  }

  private Analyzer analyzer(@Nullable Analysis recorded) {
    Analyzer words =
        recorded != null && (analyzer == null || analyzer.equals(recorded.name()))
            ? recorded.create()
            : Analyzers.create(Objects.requireNonNullElse(analyzer, Analyzers.STANDARD));
    opened.add(words);
    opened.add(
        Analyzers.withGap(
            words, Objects.requireNonNullElse(gap, recorded == null ? 0 : Analyzers.VALUE_GAP)));
    return opened.getLast();
  }

  /** Returns the converter's refusal, with the options that may help. */
  RuntimeException explain(IllegalArgumentException refusal) {
    return String.valueOf(refusal.getMessage()).contains("another analyzer")
        ? new Failure(
            "%s; see --analyzer and --gap, or choose other fields with --field",
            Failure.describe(refusal))
        : refusal;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(opened);
  }
}
