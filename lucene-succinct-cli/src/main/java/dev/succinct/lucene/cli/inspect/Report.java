// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.inspect;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.codec.FieldStats;
import dev.succinct.lucene.corpus.OriginalText;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/** What there is to say of an index. The components are keys in the JSON output. */
record Report(String path, int documents, List<Segment> segments, SizeNode size) {
  record Segment(String name, int documents, int deleted, List<Field> fields) {}

  /**
   * An indexed field of a segment. What may be null is so unless it has a sequence.
   *
   * @param tokens n, or the number of postings if the field has no frequencies
   * @param terms σ
   * @param entropy H0, in bits a token
   * @param text whether it keeps the text as it was written
   */
  record Field(
      String name,
      String format,
      long tokens,
      long terms,
      @Nullable Double entropy,
      @Nullable String options,
      @Nullable String index,
      @Nullable String postings,
      boolean text) {}

  static final List<String> COLUMNS =
      List.of("segment", "field", "format", "n", "σ", "H0", "text", "index", "options");

  static Report of(OpenIndex index) throws IOException {
    List<Segment> segments = new ArrayList<>();
    List<SizeNode> sizes = new ArrayList<>();
    Set<String> counted = new HashSet<>();
    long tokens = 0;
    Map<String, Integer> live = new HashMap<>();
    for (LeafReaderContext leaf : index.reader().leaves()) {
      LeafReader reader =
          leaf.reader() instanceof FilterCodecReader filter
              ? filter.getDelegate()
              : FilterLeafReader.unwrap(leaf.reader());
      live.put(((SegmentReader) reader).getSegmentName(), leaf.reader().numDocs());
    }
    for (LeafReaderContext leaf : index.segments().leaves()) {
      SegmentReader reader = (SegmentReader) leaf.reader();
      Map<String, FieldStats> stats = new TreeMap<>();
      List<Field> fields = fields(reader, stats);
      fields.removeIf(field -> index.isAuxiliary(field.name()));
      int documents = live.getOrDefault(reader.getSegmentName(), 0);
      segments.add(
          new Segment(reader.getSegmentName(), documents, reader.maxDoc() - documents, fields));
      long own =
          fields.stream().filter(field -> field.options() != null).mapToLong(Field::tokens).sum();
      sizes.add(SegmentSizes.of(index, reader.getSegmentInfo(), stats, own));
      counted.addAll(reader.getSegmentInfo().files());
      tokens += own;
    }
    IndexCommit commit = index.segments().getIndexCommit();
    counted.add(commit.getSegmentsFileName());
    sizes.add(
        SizeNode.leaf(
            "commit", commit.getDirectory().fileLength(commit.getSegmentsFileName()), tokens));
    long others = 0;
    for (String file : commit.getDirectory().listAll()) {
      if (!counted.contains(file) && Files.isRegularFile(index.path().resolve(file))) {
        others += commit.getDirectory().fileLength(file);
      }
    }
    if (others > 0) {
      sizes.add(SizeNode.leaf("files outside the last commit", others, tokens));
    }
    return new Report(
        index.path().toString(),
        index.reader().numDocs(),
        segments,
        SizeNode.sum("all files", sizes, tokens));
  }

  private static List<Field> fields(SegmentReader reader, Map<String, FieldStats> allStats)
      throws IOException {
    List<Field> fields = new ArrayList<>();
    for (FieldInfo info : reader.getFieldInfos()) {
      Terms terms = reader.terms(info.name);
      FieldStats stats = FieldStats.of(reader, info.name);
      String format =
          Objects.requireNonNullElse(
              info.getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY),
              reader.getSegmentInfo().info.getCodec().postingsFormat().getName());
      if (stats != null) {
        allStats.put(info.name, stats);
        fields.add(
            new Field(
                info.name,
                format,
                stats.tokens(),
                stats.vocabularySize(),
                stats.entropy(),
                stats.options().toString(),
                stats.index().toString(),
                stats.options().postings().toString(),
                OriginalText.isKept(reader, info.name)));
      } else if (terms != null) {
        fields.add(
            new Field(
                info.name,
                format,
                terms.getSumTotalTermFreq(),
                terms.size(),
                null,
                null,
                null,
                null,
                false));
      }
    }
    fields.sort(Comparator.comparing(Field::name));
    return fields;
  }

  String summary() {
    int deleted = segments.stream().mapToInt(Segment::deleted).sum();
    return Text.format(
        "%s%s in %s, %s",
        Text.count(documents, "document"),
        deleted == 0 ? "" : " (and " + Text.number(deleted) + " deleted)",
        Text.count(segments.size(), "segment"),
        Text.size(size.bytes()));
  }

  /** Returns a row of {@link #COLUMNS} for each field of each segment. */
  List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    for (Segment segment : segments) {
      for (Field field : segment.fields()) {
        rows.add(
            List.of(
                segment.name(),
                field.name(),
                field.format(),
                Text.number(field.tokens()),
                Text.number(field.terms()),
                field.entropy() == null ? "" : Text.format("%.2f", field.entropy()),
                field.text() ? "kept" : "",
                Objects.toString(field.index(), ""),
                Objects.toString(field.options(), "")));
      }
    }
    return rows;
  }
}
