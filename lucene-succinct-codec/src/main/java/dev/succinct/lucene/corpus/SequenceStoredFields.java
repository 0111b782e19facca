// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.corpus.segment.Segment;
import dev.succinct.lucene.corpus.segment.WrappedDirectoryReader;
import dev.succinct.lucene.corpus.text.TextLeafReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReader;

/**
 * Wraps a reader so that it serves {@link OriginalText} as stored fields, for highlighters and
 * other code that loads documents.
 *
 * <p>A text is rebuilt each time that a visitor wants it, after the fields that are really stored.
 * A document that stores the field keeps what it stores. Closing the wrapper closes the reader
 * inside.
 */
public final class SequenceStoredFields {
  private SequenceStoredFields() {}

  /**
   * Returns a reader that serves the text of the given fields, or of all that keep theirs if none
   * is given. So do the readers that are reopened from it.
   *
   * @throws IllegalArgumentException if the index has documents but lacks a given field, or a
   *     segment has a field's text but not its sequence
   */
  public static DirectoryReader wrap(DirectoryReader reader, String... fields) throws IOException {
    Set<String> names = Set.copyOf(Arrays.asList(fields));
    for (String field : names) {
      Segment.requireKnown(reader, field);
    }
    return WrappedDirectoryReader.wrap(reader, leaf -> new TextLeafReader(leaf, names));
  }

  /** Returns the same for one segment, which need not have the fields. */
  public static LeafReader wrap(LeafReader reader, String... fields) throws IOException {
    return new TextLeafReader(reader, Set.copyOf(Arrays.asList(fields)));
  }
}
