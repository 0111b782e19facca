// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Progress;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenFilterFactory;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.TokenizerFactory;
import org.apache.lucene.analysis.cjk.CJKAnalyzer;
import org.apache.lucene.analysis.core.SimpleAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.es.SpanishAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;

/** The analyzers that the command line can name, and how an index remembers them. */
public final class Analyzers {
  /** The analyzer for an index that records none. */
  public static final String DEFAULT = "standard";

  /** Starts the key in the commit's user data that holds a field's analyzer. */
  public static final String COMMIT_KEY = "succinct.analyzer.";

  private static final Map<String, Supplier<Analyzer>> NAMED = new LinkedHashMap<>();

  static {
    NAMED.put(DEFAULT, StandardAnalyzer::new);
    NAMED.put("simple", SimpleAnalyzer::new);
    NAMED.put("whitespace", WhitespaceAnalyzer::new);
    NAMED.put("cjk", CJKAnalyzer::new);
    NAMED.put("english", EnglishAnalyzer::new);
    NAMED.put("french", FrenchAnalyzer::new);
    NAMED.put("german", GermanAnalyzer::new);
    NAMED.put("spanish", SpanishAnalyzer::new);
  }

  private Analyzers() {}

  /** Returns a named analyzer, or a chain of a tokenizer and filters joined by plus signs. */
  public static Analyzer create(String name) throws IOException {
    Supplier<Analyzer> named = NAMED.get(name);
    if (named != null) {
      return named.get();
    } else if (!name.contains("+")) {
      throw new Failure(
          "unknown analyzer \"%s\"; choose from %s, or give a chain like standard+lowercase+asciiFolding",
          name, String.join(", ", NAMED.keySet()));
    }
    List<String> parts = List.of(name.split("\\+", -1));
    CustomAnalyzer.Builder chain = CustomAnalyzer.builder();
    try {
      chain.withTokenizer(
          known("tokenizer", parts.getFirst(), TokenizerFactory.availableTokenizers()));
      for (String filter : parts.subList(1, parts.size())) {
        chain.addTokenFilter(
            known("token filter", filter, TokenFilterFactory.availableTokenFilters()));
      }
    } catch (IllegalArgumentException e) {
      throw new Failure("cannot make the analyzer \"%s\": %s", name, e.getMessage());
    }
    return chain.build();
  }

  private static String known(String kind, String name, Set<String> names) {
    if (names.stream().noneMatch(name::equalsIgnoreCase)) {
      throw new Failure(
          "unknown %s \"%s\"; choose from %s", kind, name, String.join(", ", new TreeSet<>(names)));
    }
    return name;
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
        return 100;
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
