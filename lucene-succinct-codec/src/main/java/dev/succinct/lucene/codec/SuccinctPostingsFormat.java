// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.bits.store.FormatVersion;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.maintenance.OtherFormats;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.jspecify.annotations.Nullable;

/**
 * A postings format that stores a field's tokens in text order, with a rank/select index over them,
 * in place of a positions file. {@link TokenSequence} reads them directly.
 *
 * <p>By default terms, documents, frequencies and impacts stay with a <em>delegate</em> format, so
 * a query that needs no positions runs as it does there; {@link SuccinctOptions.PostingsType} has
 * the other choices. A field without positions goes to the delegate whole. Return <em>one</em>
 * instance for all the fields that share options, since Lucene writes a set of files for each
 * instance:
 *
 * <pre>
 * PostingsFormat succinct = new SuccinctPostingsFormat();
 * config.setCodec(new Lucene104Codec() {
 *   public PostingsFormat getPostingsFormatForField(String field) {
 *     return field.equals("body") ? succinct : super.getPostingsFormatForField(field);
 *   }
 * });
 * </pre>
 *
 * <p>Beside the delegate's files, a segment has two:
 *
 * <pre>
 * .sqm  = IndexHeader, delegate's name, options, (1, field's name, Field)*, 0,
 *         use of the delegate, Footer
 * .sqd  = IndexHeader, the parts of each Field end to end, Footer
 * Field = type of the postings, n, σ, Vocabulary, TermFrequencies, DocumentMap, PositionMap,
 *         (0 | 1, CharOffsets), (0 | 1, Payloads),
 *         type of the sequence, Sequence, type of the index, Index,
 *         and without postings: OrdinalFrequencies, BlockImpacts
 * </pre>
 *
 * <p>The first is read when the segment opens. It has each structure's parameters and the lengths
 * of its parts, which the second holds and which are read in place.
 */
public final class SuccinctPostingsFormat extends PostingsFormat {
  /** The name of this format for {@link PostingsFormat#forName}. */
  public static final String NAME = "Succinct";

  static final String META_EXTENSION = "sqm";
  static final String META_CODEC = "SuccinctMeta";
  static final String DATA_EXTENSION = "sqd";
  static final String DATA_CODEC = "SuccinctData";
  static final int VERSION_START = FormatVersion.V1;
  static final int VERSION_CURRENT = FormatVersion.CURRENT;

  private final SuccinctOptions options;
  private final @Nullable PostingsFormat delegate;
  private final Granularity granularity;

  /** Creates the format with the default options. Any instance reads any segment. */
  public SuccinctPostingsFormat() {
    this(SuccinctOptions.defaults());
  }

  /** Creates a format that writes with the given options. */
  public SuccinctPostingsFormat(SuccinctOptions options) {
    this(options, null, Granularity.DEFAULT);
  }

  /**
   * Creates a format that writes through a delegate with settings of its own. Segments are read
   * through the format that has the delegate's name.
   *
   * @throws IllegalArgumentException if that name is not registered, is this format's, or is not
   *     the one in the options
   */
  public SuccinctPostingsFormat(SuccinctOptions options, PostingsFormat delegate) {
    this(options.toBuilder().delegate(delegate.getName()).build(), delegate, Granularity.DEFAULT);
    String named = options.delegate().orElse(delegate.getName());
    if (!named.equals(delegate.getName())) {
      throw new IllegalArgumentException(
          "the options name the delegate " + named + ", but " + delegate.getName() + " was given");
    }
  }

  SuccinctPostingsFormat(
      SuccinctOptions options, @Nullable PostingsFormat delegate, Granularity granularity) {
    super(NAME);
    this.options = Objects.requireNonNull(options, "options");
    this.delegate = delegate;
    this.granularity = granularity;
  }

  @Override
  public FieldsConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    // Not looked up in the constructor, which may run while the service loader does.
    PostingsFormat format =
        delegate != null
            ? delegate
            : options.delegate().map(OtherFormats::writer).orElseGet(OtherFormats::lucenesOwn);
    return new SuccinctFieldsConsumer(state, options, format, granularity);
  }

  @Override
  public FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
    return new SuccinctFieldsProducer(state);
  }

  @Override
  public String toString() {
    return NAME + "(" + options + ")";
  }
}
