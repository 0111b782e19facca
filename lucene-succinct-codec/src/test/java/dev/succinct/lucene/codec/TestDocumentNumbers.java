// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.search.SequencePhraseQuery;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.ParallelLeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.SlowImpactsEnum;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.SortingCodecReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.AssertingLeafReader;
import org.apache.lucene.tests.index.FieldFilterLeafReader;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;

/** The sequence is used behind every wrapper that keeps document numbers, and behind no other. */
public class TestDocumentNumbers extends LuceneTestCase {
  private static final int DOCS = 200;
  private static final PhraseQuery PHRASE = new PhraseQuery("body", "mill", "race");

  private Directory directory;
  private DirectoryReader reader;
  private LeafReader leaf;
  private int steps;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    directory = newDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setSoftDeletesField("soft")
            .setCodec(TestUtil.alwaysPostingsFormat(new SuccinctPostingsFormat()));
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < DOCS; doc++) {
        Document document = new Document();
        document.add(
            new TextField("body", doc % 2 == 0 ? "mill race" : "race mill", Field.Store.NO));
        document.add(new NumericDocValuesField("reversed", -doc));
        document.add(new NumericDocValuesField("swapped", doc / 2 == 60 ? doc ^ 1 : doc));
        if (doc == 7) {
          document.add(new NumericDocValuesField("soft", 1));
        }
        writer.addDocument(document);
      }
    }
    reader = DirectoryReader.open(directory);
    leaf = getOnlyLeafReader(reader);
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(reader, directory);
    super.tearDown();
  }

  public void testSortedUnderAnyWrappers() throws IOException {
    assertNotNull(TokenSequence.open(new AssertingLeafReader(leaf), "body"));
    for (String key : List.of("reversed", "swapped")) {
      LeafReader sorted =
          SortingCodecReader.wrap(
              (CodecReader) leaf, new Sort(new SortField(key, SortField.Type.LONG)));
      LeafReader disguised = SlowCodecReaderWrapper.wrap(mapped(sorted, doc -> doc));
      try (LeafReader parallel = new ParallelLeafReader(false, disguised)) {
        for (LeafReader wrapped :
            List.of(sorted, disguised, parallel, new AssertingLeafReader(disguised))) {
          assertEquals(DOCS / 2, hits(wrapped, PHRASE).size());
          assertEquals(hits(wrapped, PHRASE), hits(wrapped, new SequencePhraseQuery(PHRASE)));
          assertNull(TokenSequence.open(wrapped, "body"));
        }
      }
    }
  }

  public void testOneNumberChangedWithoutReadingAhead() throws IOException {
    int changed = random().nextInt(DOCS);
    assertNull(TokenSequence.open(mapped(leaf, doc -> doc == changed ? doc + 1 : doc), "body"));
  }

  public void testOrdinaryWrappersKeepTheSequence() throws IOException {
    for (LeafReader wrapped :
        List.of(
            mapped(leaf, doc -> doc),
            new FieldFilterLeafReader(new AssertingLeafReader(leaf), Set.of("body"), false),
            SlowCodecReaderWrapper.wrap(mapped(leaf, doc -> doc)),
            getOnlyLeafReader(ExitableDirectoryReader.wrap(reader, () -> false)),
            new AssertingLeafReader(
                getOnlyLeafReader(new SoftDeletesDirectoryReaderWrapper(reader, "soft"))))) {
      assertNotNull(wrapped.toString(), TokenSequence.open(wrapped, "body"));
      assertEquals(hits(wrapped, PHRASE), hits(wrapped, new SequencePhraseQuery(PHRASE)));
    }
  }

  public void testTheProofIsMadeOnce() throws IOException {
    LeafReader withoutKey = mapped(leaf, doc -> doc);
    for (int request = 0; request < 3; request++) {
      assertNotNull(TokenSequence.open(withoutKey, "body"));
    }
    assertEquals(DOCS, steps);
    for (int request = 0; request < 3; request++) {
      LeafReader withKey =
          new FilterLeafReader(mapped(leaf, doc -> doc)) {
            @Override
            public CacheHelper getCoreCacheHelper() {
              return leaf.getCoreCacheHelper();
            }

            @Override
            public CacheHelper getReaderCacheHelper() {
              return null;
            }
          };
      assertNotNull(TokenSequence.open(withKey, "body"));
    }
    assertEquals(2 * DOCS, steps);
  }

  private static List<Integer> hits(LeafReader reader, Query query) throws IOException {
    return Arrays.stream(new IndexSearcher(reader).search(query, DOCS).scoreDocs)
        .map(hit -> hit.doc)
        .sorted()
        .toList();
  }

  /** Returns a reader without cache keys, whose postings pass each number through a function. */
  private LeafReader mapped(LeafReader inner, IntUnaryOperator number) {
    return new FilterLeafReader(inner) {
      @Override
      public Terms terms(String field) throws IOException {
        return new FilterTerms(in.terms(field)) {
          @Override
          public TermsEnum iterator() throws IOException {
            return new FilterTermsEnum(in.iterator()) {
              @Override
              public PostingsEnum postings(PostingsEnum reuse, int flags) throws IOException {
                return new FilterPostingsEnum(in.postings(null, flags)) {
                  @Override
                  public int nextDoc() throws IOException {
                    steps++;
                    return number.applyAsInt(in.nextDoc());
                  }
                };
              }

              @Override
              public ImpactsEnum impacts(int flags) throws IOException {
                return new SlowImpactsEnum(postings(null, flags));
              }
            };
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
}
