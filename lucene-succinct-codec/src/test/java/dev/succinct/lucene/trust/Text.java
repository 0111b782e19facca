// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;

/**
 * Generated documents, each a function of its number alone. The frozen indexes hold this text, so
 * it must never change, and it takes no randomness from the JDK or from Lucene.
 */
final class Text {
  static final String ID = "id";

  /** Like prose: a few common words, many rare ones, and each hints at the next. */
  static final String PLAIN = "plain";

  /** Has offsets, payloads, gaps, and stacked and repeated tokens. */
  static final String RICH = "rich";

  /** Has equally frequent words. */
  static final String FLAT = "flat";

  /** Is in one document in eleven, and has five words. */
  static final String SPARSE = "sparse";

  static final List<String> FIELDS = List.of(PLAIN, RICH, FLAT, SPARSE);

  /** Has four words, and two in a row nearly settle the next. Only frozen indexes hold it. */
  static final String MARKOV = "markov";

  /** Has words of up to 640 bytes beyond ASCII, and an empty one. Only frozen indexes hold it. */
  static final String LONG = "long";

  private long state;

  private Text(String field, int id) {
    state = id * 0x632BE59BD9B4E019L + FIELDS.indexOf(field);
  }

  private int below(int bound) {
    state = state * 6364136223846793005L + 1442695040888963407L;
    long mixed = (state ^ (state >>> 31)) * 0xBF58476D1CE4E5B9L;
    return (int) ((mixed >>> 33) % bound);
  }

  private int skewed(int maxBits) {
    return below(2 << below(maxBits));
  }

  /** Spells a word. Low numbers are the common ones. */
  static String word(int number) {
    return Integer.toString(number, 26) + "xyz".repeat(number % 3);
  }

  /** Returns a field's tokens in the order in which they are indexed. */
  static List<Token> tokens(String field, int id) {
    Text text = new Text(field, id);
    boolean longOne = id % 100 == 50;
    return switch (field) {
      case PLAIN -> text.prose(longOne ? 2500 : text.below(70));
      case RICH -> text.rich(longOne ? 300 : text.below(20));
      case FLAT -> text.uniform(text.below(16), 2000);
      case SPARSE -> text.uniform(id % 11 == 3 ? 1 + text.below(9) : 0, 5);
      case MARKOV -> text.markov(id % 400 == 50 ? 6000 : 0);
      case LONG -> text.longWords(id % 4 == 0 ? 2 : 0);
      default -> throw new IllegalArgumentException(field);
    };
  }

  private List<Token> prose(int length) {
    List<Token> tokens = new ArrayList<>();
    for (int word = 0; tokens.size() < length; ) {
      word = below(2) == 0 ? (word * 7 + 1 + below(2)) % 300 : skewed(13);
      tokens.add(new Token(word(word), tokens.size()));
    }
    return tokens;
  }

  private List<Token> uniform(int length, int words) {
    List<Token> tokens = new ArrayList<>();
    while (tokens.size() < length) {
      tokens.add(new Token(word(below(words)), tokens.size()));
    }
    return tokens;
  }

  private List<Token> markov(int length) {
    List<Token> tokens = new ArrayList<>();
    for (int context = 0; tokens.size() < length; ) {
      int word = below(8) == 0 ? below(4) : (context / 4 + context + 1) % 4;
      context = context % 4 * 4 + word;
      tokens.add(new Token(word(word), tokens.size()));
    }
    return tokens;
  }

  private List<Token> longWords(int length) {
    List<Token> tokens = new ArrayList<>();
    while (tokens.size() < length) {
      String term = below(50) == 0 ? "" : word(below(900)) + "é語".repeat(skewed(7));
      tokens.add(new Token(term, tokens.size()));
    }
    return tokens;
  }

  private List<Token> rich(int length) {
    List<Token> tokens = new ArrayList<>();
    for (int position = -1, start = 0, end = 0; tokens.size() < length; ) {
      String term = word(skewed(9));
      if (position < 0 || below(6) > 0) {
        position += below(5) > 0 ? 1 : 2 + skewed(below(20) == 0 ? 20 : 2);
        start = end + (below(10) > 0 ? 1 : skewed(12));
      }
      end = start + (below(10) > 0 ? term.length() : skewed(7));
      BytesRef payload = null;
      if (below(4) == 0) {
        payload = new BytesRef(new byte[1 + skewed(4)]);
        for (int k = 0; k < payload.length; k++) {
          payload.bytes[k] = (byte) below(256);
        }
      }
      tokens.add(new Token(term, position, start, end, payload));
    }
    return tokens;
  }

  static Term id(int id) {
    return new Term(ID, Integer.toString(id));
  }

  static Document document(int id) {
    Document document = new Document();
    document.add(new StringField(ID, Integer.toString(id), Field.Store.NO));
    document.add(new NumericDocValuesField(ID, id));
    for (String field : FIELDS) {
      document.add(field(field, field, id));
    }
    return document;
  }

  /** Returns the tokens of {@code field} under any name. */
  static Field field(String name, String field, int id) {
    List<Token> tokens = tokens(field, id);
    return Token.field(name, field.equals(RICH), tokens.size(), tokens::get);
  }

  /** Adds the documents {@code [from, to)} and flushes them. */
  static void addSegment(IndexWriter writer, int from, int to) throws IOException {
    for (int id = from; id < to; id++) {
      writer.addDocument(document(id));
    }
    writer.flush();
  }
}
