// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.analysis;

import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Progress;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.apache.lucene.analysis.DelegatingAnalyzerWrapper;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.core.SimpleAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;

/** The analyzers that the command line can name. */
public final class Analyzers {
  /** The analyzer of a new index. */
  public static final String DEFAULT = "unicode";

  /** Lucene's own default, which is assumed for an index that records none. */
  public static final String STANDARD = "standard";

  /** Makes one term of a whole value. Kept fields have it. */
  public static final String KEYWORD = "keyword";

  /** Stands for the tokens that annotated files give. What is typed is cut at spaces. */
  static final String ANNOTATED = "annotated";

  /** Starts the key in the commit's user data that holds a field's analyzer. */
  public static final String COMMIT_KEY = "succinct.analyzer.";

  /** So many positions lie between two values of a document. */
  public static final int VALUE_GAP = 100;

  private static final Map<String, Supplier<Analyzer>> NAMED = new LinkedHashMap<>();

  static {
    NAMED.put(STANDARD, StandardAnalyzer::new);
    NAMED.put(DEFAULT, () -> evened(new FoldingAnalyzer(StandardTokenizer::new), false));
    NAMED.put("simple", SimpleAnalyzer::new);
    NAMED.put("whitespace", WhitespaceAnalyzer::new);
    NAMED.put(KEYWORD, () -> new FoldingAnalyzer(KeywordTokenizer::new));
    NAMED.putAll(Languages.ALL);
  }

  private Analyzers() {}

  /** Returns a named analyzer, or a {@link Chain}. */
  public static Analyzer create(String name) {
    Supplier<Analyzer> named = NAMED.get(name.toLowerCase(Locale.ROOT));
    if (named != null) {
      return named.get();
    } else if (name.matches("(?i)chinese|japanese|korean|polish|ukrainian")) {
      throw new Failure(
          "Lucene's analyzer for %s is in a module that this program lacks; use %s",
          name,
          name.matches("(?i)polish|ukrainian")
              ? DEFAULT
              : "cjk, or icu+icuNormalizer2 for whole words");
    } else if (!name.contains("+") && !name.contains("(")) {
      throw new Failure(
          "unknown analyzer \"%s\"; choose from %s, or give a chain like standard+lowercase+asciiFolding",
          name, String.join(", ", NAMED.keySet()));
    }
    return Chain.create(name);
  }

  /** Returns the analyzer behind a {@link TypingFilter}. */
  static Analyzer evened(Analyzer analyzer, boolean keepNonJoiner) {
    return new AnalyzerWrapper(Analyzer.GLOBAL_REUSE_STRATEGY) {
      @Override
      protected Analyzer getWrappedAnalyzer(String field) {
        return analyzer;
      }

      @Override
      protected Reader wrapReader(String field, Reader reader) {
        return new TypingFilter(reader, keepNonJoiner);
      }

      @Override
      protected Reader wrapReaderForNormalization(String field, Reader reader) {
        return wrapReader(field, reader);
      }

      @Override
      public void close() {
        super.close();
        analyzer.close();
      }
    };
  }

  /** Returns the analyzer with a position gap between values. */
  public static Analyzer withGap(Analyzer analyzer, int gap) {
    return new DelegatingAnalyzerWrapper(Analyzer.GLOBAL_REUSE_STRATEGY) {
      @Override
      protected Analyzer getWrappedAnalyzer(String field) {
        return analyzer;
      }

      @Override
      public int getPositionIncrementGap(String field) {
        return gap;
      }
    };
  }

  /** Returns an analyzer that counts its tokens, and keeps phrases from joining two values. */
  public static Analyzer counting(Analyzer analyzer, Progress progress) {
    return new AnalyzerWrapper(Analyzer.GLOBAL_REUSE_STRATEGY) {
      @Override
      protected Analyzer getWrappedAnalyzer(String field) {
        return analyzer;
      }

      @Override
      protected TokenStreamComponents wrapComponents(
          String field, TokenStreamComponents components) {
        return new TokenStreamComponents(
            components.getSource(), new Counter(components.getTokenStream(), progress));
      }

      @Override
      public int getPositionIncrementGap(String field) {
        return VALUE_GAP;
      }
    };
  }

  private static final class Counter extends TokenFilter {
    private static final int BATCH = 4096;

    private final Progress progress;
    private int unreported;

    Counter(TokenStream in, Progress progress) {
      super(in);
      this.progress = progress;
    }

    @Override
    public boolean incrementToken() throws IOException {
      boolean found = input.incrementToken();
      if (!found || ++unreported == BATCH) {
        progress.addTokens(unreported);
        unreported = 0;
      }
      return found;
    }
  }
}
