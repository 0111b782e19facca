// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOBooleanSupplier;

/** Wraps every segment as a host would: it may hide a field or a term, and counts what it sees. */
final class WrappedReader extends FilterDirectoryReader {
  /** What the wrapper hides, and what went through it. */
  static final class Filter extends SubReaderWrapper {
    String hiddenField = "";
    String hiddenTerm = "";

    /** What the term "alias" stands for. */
    String aliased = "alias";

    final AtomicInteger postingsOpened = new AtomicInteger();
    final AtomicInteger positionsOpened = new AtomicInteger();

    @Override
    public LeafReader wrap(LeafReader reader) {
      return new FilterLeafReader(reader) {
        @Override
        public Terms terms(String field) throws IOException {
          Terms terms = field.equals(hiddenField) ? null : in.terms(field);
          return terms == null
              ? null
              : new FilterTerms(terms) {
                @Override
                public TermsEnum iterator() throws IOException {
                  return new Dictionary(in.iterator());
                }
              };
        }

        @Override
        public CacheHelper getCoreCacheHelper() {
          return null;
        }

        @Override
        public CacheHelper getReaderCacheHelper() {
          return null;
        }
      };
    }

    private final class Dictionary extends FilterLeafReader.FilterTermsEnum {
      Dictionary(TermsEnum in) {
        super(in);
      }

      @Override
      public boolean seekExact(BytesRef term) throws IOException {
        return !term.utf8ToString().equals(hiddenTerm) && in.seekExact(resolve(term));
      }

      @Override
      public void seekExact(BytesRef term, TermState state) throws IOException {
        in.seekExact(resolve(term), state);
      }

      private BytesRef resolve(BytesRef term) {
        return term.utf8ToString().equals("alias") ? new BytesRef(aliased) : term;
      }

      @Override
      public IOBooleanSupplier prepareSeekExact(BytesRef term) {
        return () -> seekExact(term);
      }

      @Override
      public PostingsEnum postings(PostingsEnum reuse, int flags) throws IOException {
        return in.postings(reuse, counted(flags));
      }

      @Override
      public ImpactsEnum impacts(int flags) throws IOException {
        return in.impacts(counted(flags));
      }

      private int counted(int flags) {
        postingsOpened.incrementAndGet();
        if (PostingsEnum.featureRequested(flags, PostingsEnum.POSITIONS)) {
          positionsOpened.incrementAndGet();
        }
        return flags;
      }
    }
  }

  private final Filter filter;

  WrappedReader(DirectoryReader in, Filter filter) throws IOException {
    super(in, filter);
    this.filter = filter;
  }

  @Override
  protected DirectoryReader doWrapDirectoryReader(DirectoryReader reader) throws IOException {
    return new WrappedReader(reader, filter);
  }

  @Override
  public CacheHelper getReaderCacheHelper() {
    return null;
  }
}
