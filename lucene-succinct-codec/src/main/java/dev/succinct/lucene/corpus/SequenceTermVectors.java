// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.corpus.segment.Segment;
import dev.succinct.lucene.corpus.segment.WrappedDirectoryReader;
import dev.succinct.lucene.corpus.vectors.VectorLeafReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReader;

/**
 * Wraps a reader so that it serves term vectors that were never stored, for {@code MoreLikeThis},
 * highlighters and other code that needs them.
 *
 * <p>A vector is made from the document's tokens each time it is asked for. It has positions, and
 * the offsets and payloads that the field has, and equals the one that Lucene would have stored.
 * Other fields keep their stored vectors. Closing the wrapper closes the reader inside.
 */
public final class SequenceTermVectors {
  private SequenceTermVectors() {}

  /**
   * Returns a reader that has term vectors for the given fields, as have those reopened from it.
   *
   * @throws IllegalArgumentException if no field is given, or where {@link Corpus#open} does
   */
  public static DirectoryReader wrap(DirectoryReader reader, String... fields) throws IOException {
    Set<String> names = names(fields);
    for (String field : names) {
      Segment.requireKnown(reader, field);
    }
    return WrappedDirectoryReader.wrap(reader, leaf -> new VectorLeafReader(leaf, names));
  }

  /**
   * Returns a segment that has term vectors for those of the given fields that it has.
   *
   * @throws IllegalArgumentException if no field is given, or where {@link Corpus#openLeaf} does
   */
  public static LeafReader wrap(LeafReader reader, String... fields) throws IOException {
    return new VectorLeafReader(reader, names(fields));
  }

  private static Set<String> names(String... fields) {
    if (fields.length == 0) {
      throw new IllegalArgumentException("name at least one field to serve term vectors for");
    }
    return Set.copyOf(Arrays.asList(fields));
  }
}
