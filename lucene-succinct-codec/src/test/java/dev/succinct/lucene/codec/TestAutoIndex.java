// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.codec.SuccinctOptions.IndexType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;

/** {@code auto} takes {@code permutation} only if all the field's files shrink by a tenth. */
public class TestAutoIndex extends LuceneTestCase {
  private static final int LENGTH = 1 << 19;

  private record Written(IndexType index, long bytes) {}

  public void testSkewedVocabularyGetsScan() throws IOException {
    List<TokenList> prose = List.of(TokenList.random(random(), LENGTH, 20_000, false, false));
    assertTrue(check(prose, "t=8", IndexType.SCAN) < 0);
  }

  public void testSavingsAreWeighedAgainstTheDelegateToo() throws IOException {
    List<TokenList> flat = flat(2048);
    assertTrue(check(flat, "block=256,t=32,postings=none", IndexType.PERMUTATION) >= 0.1);
    for (String postings : List.of("documents", "positions")) {
      double saving = check(flat, "block=256,t=32,postings=" + postings, IndexType.SCAN);
      assertTrue(postings + ": " + saving, saving > 0.03 && saving < 0.1);
    }
  }

  public void testFewDocumentsGetPermutationUnlessShortcutsAreDense() throws IOException {
    List<TokenList> flat = flat(1);
    assertTrue(check(flat, "block=256,t=64", IndexType.PERMUTATION) >= 0.1);
    assertTrue(check(flat, "block=256,t=2", IndexType.SCAN) < 0);
  }

  private static List<TokenList> flat(int documents) {
    List<TokenList> all = new ArrayList<>();
    for (int doc = 0; doc < documents; doc++) {
      all.add(new TokenList());
      for (int i = 0; i < LENGTH / documents; i++) {
        all.get(doc).add(Integer.toString(random().nextInt(LENGTH / 16)), 1);
      }
    }
    return all;
  }

  /** Returns the share of the bytes that {@code permutation} saves. */
  private static double check(List<TokenList> documents, String options, IndexType expected)
      throws IOException {
    long scan = write(documents, options + ",index=scan").bytes();
    long permutation = write(documents, options + ",index=permutation").bytes();
    double saving = 1 - (double) permutation / scan;
    Written auto = write(documents, options);
    assertEquals(options + " saves " + saving, expected, auto.index());
    // The files also hold the options as text.
    assertEquals(
        expected == IndexType.SCAN ? scan : (double) permutation, (double) auto.bytes(), 64);
    return saving;
  }

  private static Written write(List<TokenList> documents, String options) throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      IndexWriterConfig config =
          new IndexWriterConfig().setCodec(Formats.codec(options)).setRAMBufferSizeMB(64);
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (TokenList tokens : documents) {
          writer.addDocument(List.of(tokens.field("f", IndexOptions.DOCS_AND_FREQS_AND_POSITIONS)));
        }
      }
      long bytes = 0;
      for (String file : directory.listAll()) {
        bytes += directory.fileLength(file);
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        return new Written(FieldStats.of(getOnlyLeafReader(reader), "f").index(), bytes);
      }
    }
  }
}
