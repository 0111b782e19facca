// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.analysis.Token;

/** A document's tokens, and the answers to queries by brute force. */
record Text(List<Word> words) {
  static final String FIELD = "body";

  record Word(String term, int position) {}

  /** How positions run. Each layout may also do what those before it do. */
  enum Layout {
    REGULAR,
    GAPS,
    STACKED,
    /** The same term several times at one position. */
    REPEATED
  }

  /** Draws a few frequent terms and many rare ones. */
  static String randomTerm(Random random, int vocabulary) {
    double skewed = Math.pow(random.nextDouble(), 3);
    return "t" + ((int) Math.pow(vocabulary + 1, skewed) - 1);
  }

  static Text random(Random random, int length, int vocabulary, Layout layout) {
    List<Word> words = new ArrayList<>();
    Set<String> stack = new HashSet<>();
    int position = -1;
    for (int i = 0; i < length; i++) {
      String term = randomTerm(random, vocabulary);
      boolean mayStack =
          layout == Layout.REPEATED || (layout == Layout.STACKED && !stack.contains(term));
      if (i == 0 || !mayStack || random.nextInt(4) > 0) {
        position += layout != Layout.REGULAR && random.nextInt(8) == 0 ? 2 + random.nextInt(3) : 1;
        stack.clear();
      }
      stack.add(term);
      words.add(new Word(term, position));
    }
    return new Text(words);
  }

  /** Splits at spaces. {@code a@7} stands at position 7, and any other word after the last. */
  static Text of(String text) {
    List<Word> words = new ArrayList<>();
    int position = -1;
    for (String word : text.split(" ", -1)) {
      int at = word.indexOf('@');
      position = at < 0 ? position + 1 : Integer.parseInt(word.substring(at + 1));
      words.add(new Word(at < 0 ? word : word.substring(0, at), position));
    }
    return new Text(words);
  }

  /** Returns the field, with character offsets of ten to a position. */
  Field field(IndexOptions options) {
    Token[] tokens = new Token[words.size()];
    int last = -1;
    for (int i = 0; i < tokens.length; i++) {
      Word word = words.get(i);
      int offset = offset(word.position());
      tokens[i] = new Token(word.term(), word.position() - last, offset, offset + 5);
      last = word.position();
    }
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    type.setIndexOptions(options);
    return new Field(FIELD, new CannedTokenStream(tokens), type);
  }

  static int offset(int position) {
    return 10 * Math.min(position, 1_000_000);
  }

  int end() {
    return words.isEmpty() ? 0 : words.getLast().position() + 1;
  }

  List<Integer> positions(Term term, int from, int to) {
    String text = term.text();
    return words.stream()
        .filter(word -> word.term().equals(text) && word.position() >= from && word.position() < to)
        .map(Word::position)
        .toList();
  }

  /** Returns the position of the n-th occurrence, or -1. */
  int nth(Term term, int n) {
    List<Integer> all = positions(term, 0, Integer.MAX_VALUE);
    long index = n > 0 ? n - 1L : (long) all.size() + n;
    return index >= 0 && index < all.size() ? all.get((int) index) : -1;
  }

  /** Counts the tokens of the phrase's first term, by position and bytes, that start a match. */
  int count(PhraseQuery phrase) {
    List<Word> wanted = new ArrayList<>();
    for (int k = 0; k < phrase.getTerms().length; k++) {
      wanted.add(new Word(phrase.getTerms()[k].text(), phrase.getPositions()[k]));
    }
    wanted.sort(Comparator.comparingInt(Word::position).thenComparing(Word::term));
    Word first = wanted.getFirst();
    Set<Word> present = new HashSet<>(words);
    int count = 0;
    for (Word word : words) {
      int shift = word.position() - first.position();
      if (word.term().equals(first.term())
          && wanted.stream()
              .allMatch(w -> present.contains(new Word(w.term(), w.position() + shift)))) {
        count++;
      }
    }
    return count;
  }
}
