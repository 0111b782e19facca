// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.opensearch.index.analysis.PreConfiguredTokenFilter;
import org.opensearch.plugins.AnalysisPlugin;
import org.opensearch.plugins.Plugin;

/** Stands in for synonyms: the token filter "echo" stacks each word's plural on it. */
public final class EchoFilter extends Plugin implements AnalysisPlugin {
  @Override
  public List<PreConfiguredTokenFilter> getPreConfiguredTokenFilters() {
    return List.of(PreConfiguredTokenFilter.singleton("echo", false, Plurals::new));
  }

  private static final class Plurals extends TokenFilter {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final PositionIncrementAttribute step = addAttribute(PositionIncrementAttribute.class);
    private boolean due;

    Plurals(TokenStream words) {
      super(words);
    }

    @Override
    public boolean incrementToken() throws IOException {
      if (!due) {
        due = input.incrementToken();
        return due;
      }
      due = false;
      term.append('s');
      step.setPositionIncrement(0);
      return true;
    }

    @Override
    public void reset() throws IOException {
      super.reset();
      due = false;
    }
  }
}
