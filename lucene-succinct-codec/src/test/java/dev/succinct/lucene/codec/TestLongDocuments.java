// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.codec.SuccinctOptions.IndexType;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;

/** Reading a rare term's positions in a book must not cost the book's length. */
public class TestLongDocuments extends LuceneTestCase {
  private static final int LENGTH = 500_000;

  public void testRareTermReadsLittleOfTheDocument() throws IOException {
    TokenList book = new TokenList();
    for (int position = 0; position < LENGTH; position++) {
      book.add(position % 200_000 == 99_999 ? "rare" : "w" + position * 31L % 997, 1);
    }
    for (IndexType index : EnumSet.complementOf(EnumSet.of(IndexType.NONE))) {
      try (Directory directory = new ByteBuffersDirectory()) {
        IndexWriterConfig config =
            new IndexWriterConfig()
                .setCodec(Formats.codec("index=" + index))
                .setUseCompoundFile(false);
        try (IndexWriter writer = new IndexWriter(directory, config)) {
          writer.addDocument(List.of(book.field("f", IndexOptions.DOCS_AND_FREQS_AND_POSITIONS)));
        }
        AtomicLong bytes = new AtomicLong();
        try (DirectoryReader reader =
            DirectoryReader.open(new CountingDirectory(directory, bytes))) {
          PostingsEnum postings =
              getOnlyLeafReader(reader).postings(new Term("f", "rare"), PostingsEnum.POSITIONS);
          postings.nextDoc();
          bytes.set(0);
          assertEquals(99_999, postings.nextPosition());
          assertEquals(299_999, postings.nextPosition());
          assertEquals(499_999, postings.nextPosition());
          assertTrue(
              index + " read " + bytes + " bytes", bytes.get() > 0 && bytes.get() < LENGTH / 20);
        }
      }
    }
  }
}
