// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.vocabulary;

import dev.succinct.lucene.rankselect.core.StoredIndex;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;

/** How many tokens and distinct terms one field of one segment may have. */
public record Limits(long maxTokens, long maxTerms) {
  /** What the file format can hold. */
  public static final Limits FORMAT =
      new Limits(StoredIndex.MAX_LENGTH, StoredIndex.MAX_ALPHABET_SIZE);

  /**
   * Refuses a merge that would pass a limit, without reading a position or keeping anything. It
   * reads nothing at all unless the inputs, deleted documents included, add up to more.
   *
   * @param inputs the field in each segment that has it
   * @param merged the live postings of all of them
   * @throws IllegalArgumentException past a limit
   */
  public void checkMerge(String field, List<Terms> inputs, Terms merged) throws IOException {
    if (!mayBePassedBy(inputs)) {
      return;
    }
    long tokens = 0;
    long terms = 0;
    PostingsEnum docs = null;
    for (TermsEnum dictionary = merged.iterator(); dictionary.next() != null; ) {
      long before = tokens;
      docs = dictionary.postings(docs, PostingsEnum.FREQS);
      while (docs.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
        tokens += docs.freq();
      }
      terms += tokens > before ? 1 : 0;
      check(field, tokens, terms);
    }
  }

  private boolean mayBePassedBy(List<Terms> inputs) throws IOException {
    long tokens = 0;
    long terms = 0;
    try {
      for (Terms input : inputs) {
        tokens += input.getSumTotalTermFreq();
        terms += input.size() >= 0 ? input.size() : input.getSumDocFreq();
      }
    } catch (UnsupportedOperationException e) {
      // Lucene asks the inputs of a merge for no statistics, so a wrapper need not have them.
      return true;
    }
    return tokens > maxTokens || terms > maxTerms;
  }

  void check(String field, long tokens, long terms) {
    if (tokens > maxTokens || terms > maxTerms) {
      throw new IllegalArgumentException(
          "field \""
              + field
              + "\" would have more than "
              + (tokens > maxTokens ? maxTokens + " tokens" : maxTerms + " distinct terms")
              + " in one segment, which is the most that the Succinct format holds;"
              + " keep the index in more segments");
    }
  }
}
