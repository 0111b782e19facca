// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** An index whose leaves are wrapped in readers that match the same documents. */
public final class WrappedDirectoryReader extends FilterDirectoryReader {
  private final IOFunction<LeafReader, LeafReader> wrapper;

  private WrappedDirectoryReader(DirectoryReader in, IOFunction<LeafReader, LeafReader> wrapper)
      throws IOException {
    super(
        in,
        new SubReaderWrapper() {
          @Override
          public LeafReader wrap(LeafReader leaf) {
            try {
              return wrapper.apply(leaf);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        });
    this.wrapper = wrapper;
  }

  /** Wraps a reader, which stays open if this fails. */
  public static DirectoryReader wrap(DirectoryReader in, IOFunction<LeafReader, LeafReader> wrapper)
      throws IOException {
    try {
      return new WrappedDirectoryReader(in, wrapper);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  @Override
  protected DirectoryReader doWrapDirectoryReader(DirectoryReader reopened) throws IOException {
    try {
      return wrap(reopened, wrapper);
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
