// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.concordance;

import dev.succinct.opensearch.request.Arguments;
import dev.succinct.opensearch.request.LookUp;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.plugins.SearchPlugin.SearchExtSpec;
import org.opensearch.search.SearchExtBuilder;

/** The {@code concordance} section of a search request. */
public sealed class ConcordanceRequest extends SearchExtBuilder permits ShardConcordance {
  static final String NAME = "concordance";

  /** The default gap between the values of a field, so that a line stays within one of them. */
  private static final int MAX_WIDTH = 100;

  private static final int MAX_SIZE = 1000;

  final LookUp lookUp;

  /** The positions on either side of an occurrence. */
  final int width;

  /** The most lines for one hit. */
  final int size;

  ConcordanceRequest(LookUp lookUp, int width, int size) {
    this.lookUp = lookUp;
    this.width = width;
    this.size = size;
  }

  /** Returns the section, for the host to register. */
  public static SearchExtSpec<ConcordanceRequest> spec() {
    return new SearchExtSpec<>(
        NAME,
        in -> new ConcordanceRequest(LookUp.read(in), in.readVInt(), in.readVInt()),
        ConcordanceRequest::parse);
  }

  private static ConcordanceRequest parse(XContentParser json) throws IOException {
    Arguments arguments = Arguments.parse(NAME, json);
    ConcordanceRequest request =
        new ConcordanceRequest(
            LookUp.parse(arguments, true),
            arguments.integer("width", 5, 0, MAX_WIDTH),
            arguments.integer("size", 5, 1, MAX_SIZE));
    arguments.finish();
    return request;
  }

  @Override
  public final String getWriteableName() {
    return NAME;
  }

  @Override
  public final void writeTo(StreamOutput out) throws IOException {
    lookUp.writeTo(out);
    out.writeVInt(width);
    out.writeVInt(size);
  }

  @Override
  public final XContentBuilder toXContent(XContentBuilder json, Params params) throws IOException {
    lookUp.print(json.startObject(NAME));
    return json.field("width", width).field("size", size).endObject();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof ConcordanceRequest that
        && lookUp.equals(that.lookUp)
        && width == that.width
        && size == that.size;
  }

  @Override
  public final int hashCode() {
    return Objects.hash(lookUp, width, size);
  }
}
