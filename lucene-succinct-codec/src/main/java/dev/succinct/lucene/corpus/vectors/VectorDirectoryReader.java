// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.vectors;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** An index whose leaves are {@link VectorLeafReader}s. */
public final class VectorDirectoryReader extends FilterDirectoryReader {
  private final Set<String> fields;

  private VectorDirectoryReader(DirectoryReader in, Set<String> fields) throws IOException {
    super(
        in,
        new SubReaderWrapper() {
          @Override
          public LeafReader wrap(LeafReader leaf) {
            try {
              return new VectorLeafReader(leaf, fields);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        });
    this.fields = fields;
  }

  /** Wraps a reader, which stays open if this fails. */
  public static DirectoryReader wrap(DirectoryReader in, Set<String> fields) throws IOException {
    try {
      return new VectorDirectoryReader(in, fields);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  @Override
  protected DirectoryReader doWrapDirectoryReader(DirectoryReader reopened) throws IOException {
    try {
      return wrap(reopened, fields);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(reopened);
      throw t;
    }
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return in.getReaderCacheHelper();
  }
}
