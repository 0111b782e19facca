// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.codec;

import java.util.Set;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.opensearch.index.codec.CodecAliases;

/**
 * Makes the plugin's values of {@code index.codec} legal.
 *
 * <p>OpenSearch accepts only the names and aliases of codecs that Lucene's service loader knows,
 * yet a plugin's own codec must not have such a name. So this codec carries the aliases, and {@link
 * FieldCodec} does the work. No segment is ever written with this one.
 */
public final class CodecNames extends FilterCodec implements CodecAliases {
  static final String SPI_NAME = "SuccinctCodecNames";
  static final String FAST = "succinct";
  static final String SMALL = "succinct_best_compression";

  /** For the service loader. */
  public CodecNames() {
    super(SPI_NAME, new Lucene104Codec());
  }

  @Override
  public Set<String> aliases() {
    return Set.of(FAST, SMALL);
  }
}
