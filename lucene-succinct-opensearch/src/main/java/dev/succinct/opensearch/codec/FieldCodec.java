// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.codec;

import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import java.util.function.Predicate;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;

/**
 * The host's codec, with the Succinct format for some fields.
 *
 * <p>It keeps the host codec's name. A segment records each field's postings format and how its
 * stored fields are compressed, so the host's codec reads what this one wrote.
 */
final class FieldCodec extends FilterCodec {
  private final PostingsFormat postings;
  private final StoredFieldsFormat storedFields;

  FieldCodec(
      Codec host,
      StoredFieldsFormat storedFields,
      SuccinctOptions options,
      Predicate<String> chosen) {
    super(host.getName(), host);
    if (!(host.postingsFormat() instanceof PerFieldPostingsFormat hostFormats)) {
      throw new IllegalArgumentException(
          "the codec [" + host.getName() + "] cannot give a field a postings format of its own");
    }
    PostingsFormat succinct = new SuccinctPostingsFormat(options);
    this.storedFields = storedFields;
    this.postings =
        new PerFieldPostingsFormat() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return chosen.test(field) ? succinct : hostFormats.getPostingsFormatForField(field);
          }
        };
  }

  @Override
  public PostingsFormat postingsFormat() {
    return postings;
  }

  @Override
  public StoredFieldsFormat storedFieldsFormat() {
    return storedFields;
  }
}
