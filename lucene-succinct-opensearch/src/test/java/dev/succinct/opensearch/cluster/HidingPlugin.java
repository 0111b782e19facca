// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.codecs.StoredFieldsReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOBooleanSupplier;
import org.opensearch.common.lucene.index.SequentialStoredFieldsLeafReader;
import org.opensearch.index.IndexModule;
import org.opensearch.plugins.Plugin;

/**
 * Stands in for document- and field-level security, which wrap a shard's reader in this way. In the
 * indices whose names start with {@value #INDEX}, it hides the field "secret", the term "dog" and
 * the documents whose "tag" is "hidden".
 */
public final class HidingPlugin extends Plugin {
  static final String INDEX = "guarded";

  @Override
  public void onIndexModule(IndexModule index) {
    if (index.getIndex().getName().startsWith(INDEX)) {
      index.setReaderWrapper(service -> HidingReader::new);
    }
  }

  private static final class HidingReader extends FilterDirectoryReader {
    HidingReader(DirectoryReader in) throws IOException {
      super(
          in,
          new SubReaderWrapper() {
            @Override
            public LeafReader wrap(LeafReader leaf) {
              try {
                return new HidingLeaf(leaf);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }
          });
    }

    @Override
    protected DirectoryReader doWrapDirectoryReader(DirectoryReader reopened) throws IOException {
      return new HidingReader(reopened);
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }
  }

  private static final class WithoutDog extends FilterLeafReader.FilterTermsEnum {
    private static final BytesRef DOG = new BytesRef("dog");

    WithoutDog(TermsEnum in) {
      super(in);
    }

    @Override
    public BytesRef next() throws IOException {
      BytesRef term = in.next();
      return DOG.equals(term) ? in.next() : term;
    }

    @Override
    public boolean seekExact(BytesRef term) throws IOException {
      return !term.equals(DOG) && in.seekExact(term);
    }

    @Override
    public IOBooleanSupplier prepareSeekExact(BytesRef term) throws IOException {
      return term.equals(DOG) ? null : in.prepareSeekExact(term);
    }
  }

  private static final class HidingLeaf extends SequentialStoredFieldsLeafReader {
    private final FixedBitSet visible;

    HidingLeaf(LeafReader leaf) throws IOException {
      super(leaf);
      visible = new FixedBitSet(leaf.maxDoc());
      visible.set(0, leaf.maxDoc());
      if (leaf.getLiveDocs() != null) {
        leaf.getLiveDocs().applyMask(visible, 0);
      }
      PostingsEnum hidden = leaf.postings(new Term("tag", "hidden"));
      if (hidden != null) {
        visible.andNot(hidden);
      }
    }

    @Override
    public Terms terms(String field) throws IOException {
      Terms terms = field.equals("secret") ? null : in.terms(field);
      return terms == null
          ? null
          : new FilterTerms(terms) {
            @Override
            public TermsEnum iterator() throws IOException {
              return new WithoutDog(in.iterator());
            }
          };
    }

    @Override
    public Bits getLiveDocs() {
      return visible;
    }

    @Override
    public int numDocs() {
      return visible.cardinality();
    }

    @Override
    protected StoredFieldsReader doGetSequentialStoredFieldsReader(StoredFieldsReader reader) {
      return reader;
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
