// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.codec.SuccinctOptions.IndexType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.tests.util.LuceneTestCase;

/** Whatever {@code sequence=compressed} chooses gives stock's answers under each index. */
public class TestCompressedUnderEveryIndex extends LuceneTestCase {
  private static final int DOCUMENTS = 4;
  private static final int DOCUMENT_LENGTH = 1000;

  public void testPhrases() throws IOException {
    check("dictionary", last -> last % 4 < 3 ? last + 1 : 4 * random().nextInt(100));
  }

  public void testContexts() throws IOException {
    check("model", last -> (last + 1 + random().nextInt(2)) % 16);
  }

  public void testNoContext() throws IOException {
    check("slices", last -> random().nextInt(16));
  }

  /** Indexes words that each follow from the last, and expects the encoding that has a part. */
  private static void check(String part, IntUnaryOperator next) throws IOException {
    List<TokenList> documents = new ArrayList<>();
    for (int doc = 0; doc < DOCUMENTS; doc++) {
      documents.add(new TokenList());
      for (int i = 0, word = 0; i < DOCUMENT_LENGTH; i++, word = next.applyAsInt(word)) {
        documents.getLast().add("w" + word, 1);
      }
    }
    for (IndexType index : IndexType.values()) {
      try (Twins twins = new Twins()) {
        twins.apply(
            Formats.codec("sequence=compressed,index=" + index),
            writer -> {
              for (TokenList tokens : documents) {
                writer.addDocument(
                    List.of(tokens.field("f", IndexOptions.DOCS_AND_FREQS_AND_POSITIONS)));
              }
            });
        try (DirectoryReader reader = DirectoryReader.open(twins.ours)) {
          FieldStats stats = FieldStats.of(getOnlyLeafReader(reader), "f");
          assertTrue(
              stats.toString(),
              stats.size().children().stream()
                  .filter(group -> group.name().equals("sequence"))
                  .anyMatch(group -> group.children().getFirst().name().equals(part)));
        }
      }
    }
  }
}
