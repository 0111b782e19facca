// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.codec.maintenance.ConversionCodec;
import dev.succinct.lucene.codec.maintenance.IndexCopier;
import dev.succinct.lucene.codec.maintenance.OtherFormats;
import dev.succinct.lucene.codec.maintenance.SegmentEdit;
import dev.succinct.lucene.codec.maintenance.StoredToText;
import dev.succinct.lucene.codec.maintenance.TextToStored;
import dev.succinct.lucene.codec.write.FieldWriter;
import dev.succinct.lucene.text.Companion;
import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;

/**
 * Copies an index into or out of the Succinct format, without indexing it again. Immutable.
 *
 * <pre>
 * IndexConverter.toSuccinct(options).onlyFields(List.of("body")).convert(source, target);
 * IndexConverter.toStock().convert(source, target);  // the way out before a major upgrade
 * </pre>
 *
 * <p>The source's last commit is copied segment by segment, in order. Stored fields, doc values,
 * points, vectors, norms, term vectors, the index sort, document blocks, soft deletes, the commit's
 * user data and the major version that created the index survive. Hard-deleted documents are
 * dropped, as in a merge, so later document numbers move up.
 *
 * <p>A field that keeps its original text has it as a stored field once it is converted to stock,
 * where a lone surrogate becomes U+FFFD. {@link #keepingText} is the way back.
 *
 * <p>The target has the running Lucene's own codec. A field's other formats are kept by name, and
 * settings that a name does not carry, such as an HNSW graph's degree, return to their defaults.
 * Formats of older releases, which cannot write, give way to the current ones, a suggester's too. A
 * Bloom filter is built anew over Lucene's own format.
 */
public final class IndexConverter {
  private final @Nullable SuccinctOptions options;
  private final @Nullable Set<String> fields;

  /** The stored fields to move into their sequences, with their analyzers. */
  private final Map<String, Analyzer> texts;

  private IndexConverter(
      @Nullable SuccinctOptions options,
      @Nullable Set<String> fields,
      Map<String, Analyzer> texts) {
    this.texts = texts;
    this.options = options;
    this.fields = fields;
  }

  /**
   * Converts every field with positions, except a suggester's and versioned ids, to Succinct with
   * these options.
   */
  public static IndexConverter toSuccinct(SuccinctOptions options) {
    return new IndexConverter(Objects.requireNonNull(options, "options"), null, Map.of());
  }

  /** Converts every Succinct field to Lucene's own format, so that reading needs no extra jar. */
  public static IndexConverter toStock() {
    return new IndexConverter(null, null, Map.of());
  }

  /** Returns a converter for the named fields alone. The others keep their format and options. */
  public IndexConverter onlyFields(Collection<String> names) {
    return new IndexConverter(options, new TreeSet<>(names), texts);
  }

  /**
   * Returns a converter that also moves a stored field into its sequence, as if it had been indexed
   * with {@code OriginalText.fields}. The field is analysed again, a segment at a time, in a folder
   * under {@code java.io.tmpdir}. The conversion fails if that gives other tokens than were
   * indexed.
   *
   * @param analyzer the one that the field was indexed with
   * @throws IllegalArgumentException if this converts to stock
   */
  public IndexConverter keepingText(String field, Analyzer analyzer) {
    if (options == null) {
      throw new IllegalArgumentException(
          "the field \"" + field + "\" can keep its text only in the Succinct format");
    }
    Map<String, Analyzer> more = new TreeMap<>(texts);
    more.put(field, Objects.requireNonNull(analyzer, "analyzer"));
    return new IndexConverter(options, fields, more);
  }

  /**
   * Writes the copy and commits it. Nothing is written to the source, not even a lock. After a
   * failure the target holds no index.
   *
   * @throws IllegalArgumentException if the target holds an index already, as the source does, or a
   *     named field is not indexed, or is to become Succinct and has no positions, or a field is to
   *     keep a format that cannot write. Nothing has been written then.
   */
  public void convert(Directory source, Directory target) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(source)) {
      checkFields(FieldInfos.getMergedFieldInfos(reader));
      PostingsFormat stock = OtherFormats.lucenesOwn();
      PostingsFormat wanted = options == null ? stock : new SuccinctPostingsFormat(options);
      IndexCopier.copy(reader, target, new ConversionCodec(stock, wanted, this::converts), edit());
    }
  }

  private SegmentEdit edit() {
    SegmentEdit edit =
        options == null
            ? new TextToStored(name -> fields == null || fields.contains(name))
            : (segment, writer) -> writer.accept(segment);
    for (Map.Entry<String, Analyzer> text : texts.entrySet()) {
      edit = new StoredToText(text.getKey(), text.getValue(), edit);
    }
    return edit;
  }

  private void checkFields(FieldInfos infos) {
    Set<String> named = new TreeSet<>(texts.keySet());
    named.addAll(fields == null ? Set.of() : fields);
    for (String name : named) {
      FieldInfo field = infos.fieldInfo(name);
      if (field == null || field.getIndexOptions() == IndexOptions.NONE) {
        throw new IllegalArgumentException("the source has no indexed field \"" + name + "\"");
      } else if (options != null && !FieldWriter.hasPositions(field)) {
        throw new IllegalArgumentException(
            "the field \"" + name + "\" has no positions, so it has no sequence to store");
      }
    }
  }

  private boolean converts(FieldInfo field) {
    String format = field.getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY);
    if (texts.containsKey(field.name)) {
      return true;
    } else if (fields != null) {
      return fields.contains(field.name);
    } else if (options == null) {
      return SuccinctPostingsFormat.NAME.equals(format);
    }
    return FieldWriter.hasPositions(field)
        && !Companion.is(field.name)
        && (format == null || !OtherFormats.livesOnPayloads(format));
  }
}
