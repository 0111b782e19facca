// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.charfilter.HTMLStripCharFilter;
import org.apache.lucene.analysis.cjk.CJKBigramFilter;
import org.apache.lucene.analysis.core.FlattenGraphFilter;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.core.LetterTokenizer;
import org.apache.lucene.analysis.core.UpperCaseFilter;
import org.apache.lucene.analysis.core.WhitespaceTokenizer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.en.PorterStemFilter;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.miscellaneous.KeywordRepeatFilter;
import org.apache.lucene.analysis.miscellaneous.LengthFilter;
import org.apache.lucene.analysis.miscellaneous.LimitTokenCountFilter;
import org.apache.lucene.analysis.miscellaneous.WordDelimiterGraphFilter;
import org.apache.lucene.analysis.ngram.EdgeNGramTokenFilter;
import org.apache.lucene.analysis.ngram.NGramTokenizer;
import org.apache.lucene.analysis.path.PathHierarchyTokenizer;
import org.apache.lucene.analysis.pattern.PatternReplaceCharFilter;
import org.apache.lucene.analysis.payloads.TokenOffsetPayloadTokenFilter;
import org.apache.lucene.analysis.reverse.ReverseStringFilter;
import org.apache.lucene.analysis.shingle.ShingleFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.synonym.SynonymGraphFilter;
import org.apache.lucene.analysis.synonym.SynonymMap;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.util.ElisionFilter;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.CharsRef;

/** A random chain of char filters, a tokenizer and token filters; and texts that exercise it. */
final class RandomChain extends Analyzer {
  private static final List<String> PIECES =
      List.of(
          "the",
          "The",
          "of",
          "tide",
          "Tides",
          "TIDES",
          "running",
          "iPhone",
          "wi-fi",
          "NY",
          "ny",
          "l'Été",
          "ΟΔΟΣ",
          "İstanbul",
          "Straße",
          "Москва",
          "東京都",
          "😀",
          "\ud83d",
          "\ude00",
          "\0",
          " ",
          " ",
          " ",
          " ",
          ", ",
          ".\n",
          "/",
          "<b>",
          "&amp;",
          "ÿ\uffff",
          "=".repeat(300),
          "aB".repeat(40),
          "Q".repeat(70) + "q");

  private static final List<UnaryOperator<Reader>> CHAR_FILTERS =
      List.of(
          HTMLStripCharFilter::new,
          in -> new PatternReplaceCharFilter(Pattern.compile("[aeiou]"), "", in),
          in -> new PatternReplaceCharFilter(Pattern.compile("t"), "t and t", in));

  private static final List<Supplier<Tokenizer>> TOKENIZERS =
      List.of(
          StandardTokenizer::new,
          StandardTokenizer::new,
          WhitespaceTokenizer::new,
          LetterTokenizer::new,
          KeywordTokenizer::new,
          PathHierarchyTokenizer::new,
          () -> new NGramTokenizer(1, 3));

  private static final List<UnaryOperator<TokenStream>> FILTERS =
      List.of(
          LowerCaseFilter::new,
          LowerCaseFilter::new,
          UpperCaseFilter::new,
          PorterStemFilter::new,
          KeywordRepeatFilter::new,
          ASCIIFoldingFilter::new,
          ReverseStringFilter::new,
          CJKBigramFilter::new,
          TokenOffsetPayloadTokenFilter::new,
          WildOffsets::new,
          in -> new StopFilter(in, EnglishAnalyzer.ENGLISH_STOP_WORDS_SET),
          in -> new ElisionFilter(in, FrenchAnalyzer.DEFAULT_ARTICLES),
          in -> new LengthFilter(in, 4, 9),
          in -> new LimitTokenCountFilter(in, 5, true),
          in -> new EdgeNGramTokenFilter(in, 2, 4, true),
          in -> new ShingleFilter(in, 3));

  /** These take no stacked tokens, so they come first. */
  private static final List<UnaryOperator<TokenStream>> GRAPHS =
      List.of(
          in -> new FlattenGraphFilter(new SynonymGraphFilter(in, synonyms(), true)),
          in -> new FlattenGraphFilter(new WordDelimiterGraphFilter(in, 0x7F, null)));

  private final List<UnaryOperator<Reader>> charFilters = new ArrayList<>();
  private final Supplier<Tokenizer> tokenizer;
  private final List<UnaryOperator<TokenStream>> filters = new ArrayList<>();
  private final int gap;

  RandomChain(Random random) {
    while (random.nextInt(4) == 0 && charFilters.size() < 2) {
      charFilters.add(RandomPicks.randomFrom(random, CHAR_FILTERS));
    }
    tokenizer = RandomPicks.randomFrom(random, TOKENIZERS);
    if (random.nextInt(3) == 0) {
      filters.add(RandomPicks.randomFrom(random, GRAPHS));
    }
    for (int left = random.nextInt(4); left > 0; left--) {
      filters.add(RandomPicks.randomFrom(random, FILTERS));
    }
    gap = RandomPicks.randomFrom(random, List.of(0, 1, 100));
  }

  static String text(Random random) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(random.nextBoolean() ? 4 : 40); left > 0; left--) {
      switch (random.nextInt(12)) {
        case 0 -> text.append(TestUtil.randomRealisticUnicodeString(random, 6));
        case 1 -> text.append((char) random.nextInt(1 << 16));
        default -> text.append(RandomPicks.randomFrom(random, PIECES));
      }
      text.append(random.nextBoolean() ? " " : "");
    }
    return text.toString();
  }

  private static SynonymMap synonyms() {
    SynonymMap.Builder map = new SynonymMap.Builder();
    map.add(new CharsRef("ny"), new CharsRef("new\0york"), true);
    map.add(new CharsRef("the\0tide"), new CharsRef("flood"), false);
    try {
      return map.build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected Reader initReader(String field, Reader reader) {
    for (UnaryOperator<Reader> filter : charFilters) {
      reader = filter.apply(reader);
    }
    return reader;
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    Tokenizer source = tokenizer.get();
    TokenStream stream = source;
    for (UnaryOperator<TokenStream> filter : filters) {
      stream = filter.apply(stream);
    }
    return new TokenStreamComponents(source, stream);
  }

  @Override
  public int getPositionIncrementGap(String field) {
    return gap;
  }

  /** Ends tokens anywhere, also past the text. */
  private static final class WildOffsets extends TokenFilter {
    private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);

    WildOffsets(TokenStream in) {
      super(in);
    }

    @Override
    public boolean incrementToken() throws IOException {
      if (!input.incrementToken()) {
        return false;
      }
      int start = offsets.startOffset();
      offsets.setOffset(start, start + new Random(31L * start).nextInt(start % 5 == 0 ? 400 : 9));
      return true;
    }
  }
}
