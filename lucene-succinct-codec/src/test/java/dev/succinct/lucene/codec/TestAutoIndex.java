// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.codec.SuccinctOptions.IndexType;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;

/** {@code auto} takes {@code permutation} exactly where that is at least a fifth smaller. */
public class TestAutoIndex extends LuceneTestCase {
  private static final int LENGTH = 200_000;

  public void testSkewedVocabularyGetsScan() throws IOException {
    check(TokenList.random(random(), LENGTH, 20_000, false, false), "t=8", IndexType.SCAN);
  }

  public void testFlatVocabularyGetsPermutationUnlessShortcutsAreDense() throws IOException {
    TokenList flat = new TokenList();
    for (int i = 0; i < LENGTH; i++) {
      flat.add(Integer.toString(random().nextInt(LENGTH / 8)), 1);
    }
    check(flat, "block=256,t=32", IndexType.PERMUTATION);
    check(flat, "block=256,t=2", IndexType.SCAN);
  }

  private static void check(TokenList tokens, String options, IndexType expected)
      throws IOException {
    long scan = indexBytes(stats(tokens, options + ",index=scan"));
    long permutation = indexBytes(stats(tokens, options + ",index=permutation"));
    FieldStats auto = stats(tokens, options);
    assertEquals(expected, permutation <= 0.8 * scan ? IndexType.PERMUTATION : IndexType.SCAN);
    assertEquals(expected, auto.index());
    assertEquals(expected == IndexType.SCAN ? scan : permutation, indexBytes(auto));
  }

  private static long indexBytes(FieldStats stats) {
    return stats.size().children().stream()
        .filter(part -> part.name().equals("index"))
        .findFirst()
        .orElseThrow()
        .bytes();
  }

  private static FieldStats stats(TokenList tokens, String options) throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      try (IndexWriter writer =
          new IndexWriter(directory, new IndexWriterConfig().setCodec(Formats.codec(options)))) {
        writer.addDocument(List.of(tokens.field("f", IndexOptions.DOCS_AND_FREQS_AND_POSITIONS)));
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        return FieldStats.of(getOnlyLeafReader(reader), "f");
      }
    }
  }
}
