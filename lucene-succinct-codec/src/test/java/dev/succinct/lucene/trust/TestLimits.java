// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.vocabulary.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.OneMergeWrappingMergePolicy;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;

/** Past a limit the error is clear, and comes before a position is read. */
public class TestLimits extends LuceneTestCase {
  /** So many documents with the highest frequency hold more than 2<sup>38</sup> tokens. */
  private static final int DOCS = 200;

  private static Directory oneTokenEach() throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, Setups.config(Formats.codec("")))) {
      for (int doc = 0; doc < 2 * DOCS; doc++) {
        writer.addDocument(List.of(new TextField("body", "word", Field.Store.NO)));
        if (doc == DOCS - 1) {
          writer.flush();
        }
      }
    }
    return directory;
  }

  /** Shows a segment's terms under another name, and so many times in each of their documents. */
  private static CodecReader disguise(LeafReader segment, BytesRef term, int frequency)
      throws IOException {
    return SlowCodecReaderWrapper.wrap(
        new FilterLeafReader(segment) {
          @Override
          public Terms terms(String field) throws IOException {
            return new Disguise(in.terms(field), term, frequency);
          }

          @Override
          public CacheHelper getCoreCacheHelper() {
            return null;
          }

          @Override
          public CacheHelper getReaderCacheHelper() {
            return null;
          }
        });
  }

  private static final class Disguise extends FilterLeafReader.FilterTerms {
    private final BytesRef term;
    private final int frequency;

    Disguise(Terms terms, BytesRef term, int frequency) {
      super(terms);
      this.term = term;
      this.frequency = frequency;
    }

    @Override
    public long getSumTotalTermFreq() throws IOException {
      return in.getSumDocFreq() * frequency;
    }

    @Override
    public TermsEnum iterator() throws IOException {
      return new FilterLeafReader.FilterTermsEnum(in.iterator()) {
        @Override
        public BytesRef next() throws IOException {
          return in.next() == null ? null : term;
        }

        @Override
        public PostingsEnum postings(PostingsEnum reuse, int flags) throws IOException {
          assertFalse(
              frequency > 1 && PostingsEnum.featureRequested(flags, PostingsEnum.POSITIONS));
          return new FilterLeafReader.FilterPostingsEnum(in.postings(null, flags)) {
            @Override
            public int freq() {
              return frequency;
            }
          };
        }
      };
    }
  }

  private static CodecReader withTooManyTokens(LeafReader segment) throws IOException {
    return disguise(segment, new BytesRef("word"), Integer.MAX_VALUE);
  }

  private static void assertMessage(String expected, Exception thrown) {
    String message = Setups.cause(IllegalArgumentException.class, thrown).getMessage();
    assertTrue(message, message.contains(expected));
  }

  public void testAddIndexesLeavesTheWriterUsable() throws IOException {
    try (Directory source = oneTokenEach();
        DirectoryReader reader = DirectoryReader.open(source);
        Directory target = new ByteBuffersDirectory()) {
      LeafReader segment = reader.leaves().getFirst().reader();
      CodecReader tooMany = withTooManyTokens(segment);
      CodecReader tooLong = disguise(segment, new BytesRef("x".repeat(32767)), 1);
      try (IndexWriter writer = new IndexWriter(target, Setups.config(Formats.codec("")))) {
        writer.addDocument(Text.document(0));
        assertMessage(
            "field \"body\" would have more than 274877906944 tokens in one segment",
            expectThrows(Exception.class, () -> writer.addIndexes(tooMany)));
        assertMessage(
            "field \"body\" has a term of 32767 bytes",
            expectThrows(Exception.class, () -> writer.addIndexes(tooLong)));
        writer.addDocument(Text.document(1));
      }
      assertEquals(List.of(0, 1), Oracle.check(target));
    }
  }

  public void testMergeKeepsTheLastCommit() throws IOException {
    IndexWriterConfig config = Setups.config(Formats.codec(""));
    config.setMergePolicy(
        new OneMergeWrappingMergePolicy(
            config.getMergePolicy(),
            merge ->
                new MergePolicy.OneMerge(merge.segments) {
                  @Override
                  public CodecReader wrapForMerge(CodecReader segment) throws IOException {
                    return withTooManyTokens(segment);
                  }
                }));
    try (Directory directory = oneTokenEach()) {
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        assertMessage("more segments", expectThrows(Exception.class, () -> writer.forceMerge(1)));
        // As after any merge that fails.
        assertNotNull(writer.getTragicException());
      }
      assertEquals(
          2 * DOCS,
          TestUtil.checkIndex(directory).segmentInfos.stream()
              .mapToInt(segment -> segment.maxDoc)
              .sum());
    }
  }

  /** The real limit on terms is too far for a test, so this checks the boundaries of low ones. */
  public void testOnlyTheMergedFieldCounts() throws IOException {
    try (Directory directory = Setups.index(Setups.config(Formats.codec("")), 0, 20, 40);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      List<Terms> inputs = new ArrayList<>();
      for (LeafReaderContext leaf : reader.leaves()) {
        inputs.add(leaf.reader().terms(Text.PLAIN));
      }
      List<Token> tokens = new ArrayList<>();
      IntStream.range(0, 40).forEach(id -> tokens.addAll(Text.tokens(Text.PLAIN, id)));
      long terms = tokens.stream().map(Token::term).distinct().count();
      Terms merged = MultiTerms.getTerms(reader, Text.PLAIN);
      assertTrue(inputs.get(0).size() + inputs.get(1).size() > terms);
      new Limits(tokens.size(), terms).checkMerge("f", inputs, merged);
      assertMessage(
          "more than " + (terms - 1) + " distinct terms",
          expectThrows(
              Exception.class,
              () -> new Limits(tokens.size(), terms - 1).checkMerge("f", inputs, merged)));
      assertMessage(
          "more than " + (tokens.size() - 1) + " tokens",
          expectThrows(
              Exception.class,
              () -> new Limits(tokens.size() - 1L, terms).checkMerge("f", inputs, merged)));
    }
  }

  public void testOptionsAreRefusedAtOnce() {
    for (String option : List.of("t=0", "t=1025")) {
      assertMessage(
          "from 1 to 1024", expectThrows(Exception.class, () -> SuccinctOptions.parse(option)));
    }
    for (String option : List.of("block=128", "block=2048")) {
      assertMessage(
          "256, 512, 1024", expectThrows(Exception.class, () -> SuccinctOptions.parse(option)));
    }
  }
}
