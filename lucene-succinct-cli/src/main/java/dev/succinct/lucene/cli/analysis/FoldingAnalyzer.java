// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.analysis;

import com.ibm.icu.text.Normalizer2;
import java.io.IOException;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/**
 * Folds case and compatibility forms by Unicode's rules (NFKC_Casefold), in any tokenizer's words.
 */
final class FoldingAnalyzer extends Analyzer {
  private static final Normalizer2 FOLD = Normalizer2.getNFKCCasefoldInstance();

  private final Supplier<Tokenizer> tokenizer;

  FoldingAnalyzer(Supplier<Tokenizer> tokenizer) {
    this.tokenizer = tokenizer;
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    Tokenizer source = tokenizer.get();
    return new TokenStreamComponents(source, new Filter(source));
  }

  @Override
  protected TokenStream normalize(String field, TokenStream in) {
    return new Filter(in);
  }

  private static String fold(String text) {
    // Folding leaves a dot on the i of İ, and takes apart vowels that Thai and Lao write as one.
    return FOLD.normalize(text)
        .replace("i\u0307", "i")
        .replace("\u0E4D\u0E32", "\u0E33")
        .replace("\u0ECD\u0EB2", "\u0EB3");
  }

  private static final class Filter extends TokenFilter {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);

    Filter(TokenStream in) {
      super(in);
    }

    @Override
    public boolean incrementToken() throws IOException {
      if (!input.incrementToken()) {
        return false;
      }
      char[] chars = term.buffer();
      for (int i = 0; i < term.length(); i++) {
        if (chars[i] >= 0x80) {
          String folded = fold(term.toString());
          if (!folded.isBlank()) {
            term.setEmpty().append(folded);
          }
          break;
        }
        chars[i] = Character.toLowerCase(chars[i]);
      }
      return true;
    }
  }
}
