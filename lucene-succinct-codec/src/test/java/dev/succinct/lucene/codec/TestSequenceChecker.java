// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.util.LuceneTestCase;

public class TestSequenceChecker extends LuceneTestCase {
  private static Directory index(PostingsFormat format) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig(new StandardAnalyzer(new CharArraySet(List.of("w3"), false)))
            .setCodec(Formats.codec(format))
            .setUseCompoundFile(false)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < 60; doc++) {
        StringBuilder text = new StringBuilder(doc == 5 ? "doomed" : "");
        for (int left = doc % 7 == 0 ? 0 : 1 + random().nextInt(80); left > 0; left--) {
          text.append(" w").append(random().nextInt(1 + random().nextInt(90)));
        }
        writer.addDocument(List.of(new TextField("body", text.toString(), Field.Store.NO)));
      }
      writer.deleteDocuments(new Term("body", "doomed"));
    }
    return directory;
  }

  public void testSoundSegmentsPass() throws IOException {
    for (int round = 0; round < 8; round++) {
      try (Directory directory = index(Formats.random(random()));
          DirectoryReader reader = DirectoryReader.open(directory)) {
        LeafReader leaf = getOnlyLeafReader(reader);
        assertEquals(
            leaf.getSumTotalTermFreq("body"), SequenceChecker.check(leaf, "body", Long.MAX_VALUE));
        long probes = SequenceChecker.check(leaf, "body", 10);
        assertTrue("" + probes, probes > 5 && probes <= 10);
        expectThrows(IllegalArgumentException.class, () -> SequenceChecker.check(leaf, "body", 0));
        expectThrows(IllegalArgumentException.class, () -> SequenceChecker.check(leaf, "other", 1));
      }
    }
  }

  /** Every count is right here, but the delegate places one term in the wrong documents. */
  public void testPostingsInOtherDocuments() throws IOException {
    try (Directory directory = index(new SuccinctPostingsFormat());
        DirectoryReader reader = DirectoryReader.open(directory)) {
      LeafReader lying = new ShiftedTerm(getOnlyLeafReader(reader));
      String message =
          expectThrows(CorruptIndexException.class, () -> SequenceChecker.check(lying, "body", 1))
              .getMessage();
      assertTrue(message, message.contains("differ for the term w1"));
    }
  }

  /** Opening a segment verifies no checksum of the data, so the checker alone must notice. */
  public void testDamagedSequence() throws IOException {
    assertDamageIsNoticed("sequence", 2);
  }

  public void testDamagedStatistics() throws IOException {
    assertDamageIsNoticed("term statistics", Long.MAX_VALUE);
  }

  /** Flips a bit at the given fraction of a part's length. */
  private static void assertDamageIsNoticed(String partName, long divisor) throws IOException {
    try (Directory directory =
        index(new SuccinctPostingsFormat(SuccinctOptions.parse("sequence=packed")))) {
      long offset = CodecUtil.indexHeaderLength("SuccinctData", "Succinct_0");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        for (FieldStats.Size part :
            FieldStats.of(getOnlyLeafReader(reader), "body").size().children()) {
          if (part.name().equals(partName)) {
            offset += part.bytes() / divisor;
            break;
          }
          offset += part.bytes();
        }
      }
      String file =
          Stream.of(directory.listAll())
              .filter(name -> name.endsWith(".sqd"))
              .findAny()
              .orElseThrow();
      byte[] bytes = new byte[(int) directory.fileLength(file)];
      try (IndexInput in = directory.openInput(file, IOContext.READONCE)) {
        in.readBytes(bytes, 0, bytes.length);
      }
      bytes[(int) offset] ^= 1;
      directory.deleteFile(file);
      try (IndexOutput out = directory.createOutput(file, IOContext.DEFAULT)) {
        out.writeBytes(bytes, bytes.length);
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        expectThrows(
            CorruptIndexException.class,
            () -> SequenceChecker.check(getOnlyLeafReader(reader), "body", Long.MAX_VALUE));
      }
    }
  }

  private static final class ShiftedTerm extends FilterLeafReader {
    ShiftedTerm(LeafReader in) {
      super(in);
    }

    @Override
    public Terms terms(String field) throws IOException {
      return new FilterTerms(in.terms(field)) {
        @Override
        public TermsEnum iterator() throws IOException {
          return shifted(in.iterator());
        }
      };
    }

    private static TermsEnum shifted(TermsEnum terms) {
      return new FilterTermsEnum(terms) {
        @Override
        public PostingsEnum postings(PostingsEnum reuse, int flags) throws IOException {
          int shift = term().utf8ToString().equals("w1") ? 1 : 0;
          return new FilterPostingsEnum(in.postings(null, flags)) {
            @Override
            public int docID() {
              return in.docID() - shift;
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
  }
}
