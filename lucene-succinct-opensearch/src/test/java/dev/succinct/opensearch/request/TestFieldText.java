// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.request;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.analysis.Token;
import org.apache.lucene.tests.util.LuceneTestCase;

/** How the tokens of a text become a phrase. */
public class TestFieldText extends LuceneTestCase {
  private static PhraseQuery analyze(Token... tokens) throws IOException {
    try (Analyzer canned =
        new Analyzer() {
          @Override
          protected TokenStreamComponents createComponents(String field) {
            return new TokenStreamComponents(reader -> {}, new CannedTokenStream(tokens));
          }
        }) {
      FieldPhrase phrase = new FieldText("alias", "text", null).analyze("owner", "f", canned);
      return phrase == null ? null : phrase.query();
    }
  }

  private static Token token(String term, int increment) {
    return new Token(term, increment, 0, 0);
  }

  public void testHolesStayAndRepeatsGo() throws IOException {
    assertEquals(
        new PhraseQuery.Builder()
            .add(new Term("f", "a"), 0)
            .add(new Term("f", "a"), 1)
            .add(new Term("f", "b"), 4)
            .build(),
        analyze(token("a", 3), token("a", 1), token("a", 0), token("b", 3)));
    assertNull(analyze());
  }

  public void testSynonymsAreRejected() {
    IllegalArgumentException e =
        expectThrows(
            IllegalArgumentException.class, () -> analyze(token("tv", 1), token("telly", 0)));
    assertTrue(
        e.getMessage(), e.getMessage().contains("[text] is analysed to both [tv] and [telly]"));
  }

  public void testLengthIsLimited() throws IOException {
    Token[] tokens = new Token[IndexSearcher.getMaxClauseCount() + 1];
    Arrays.fill(tokens, token("a", 1));
    IllegalArgumentException e =
        expectThrows(IllegalArgumentException.class, () -> analyze(tokens));
    assertTrue(e.getMessage(), e.getMessage().contains("max_clause_count"));
    assertEquals(
        tokens.length - 1, analyze(Arrays.copyOf(tokens, tokens.length - 1)).getTerms().length);
  }
}
