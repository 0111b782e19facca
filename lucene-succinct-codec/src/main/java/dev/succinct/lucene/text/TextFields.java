// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.text;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexableFieldType;
import org.apache.lucene.util.BytesRef;

/**
 * Turns a text and its tokens into the two fields that keep it.
 *
 * <p>Each position gets one <em>word</em>: the characters of its shortest token, and among equals
 * of the one whose term is most like them. Offsets only decide where the text is cut into words, so
 * wrong ones cost space, but lose nothing.
 */
public final class TextFields {
  private final String text;
  private final TokenBuffer tokens;
  private final RemainderWriter remainders;
  private final BytesRef term = new BytesRef();

  private TextFields(String text, TokenBuffer tokens) {
    this.text = text;
    this.tokens = tokens;
    this.remainders = new RemainderWriter(text, tokens.payloads);
  }

  /** Reads and closes a stream, and returns the field and its {@link Companion}. */
  public static List<Field> of(
      String name, String text, TokenStream stream, IndexableFieldType type) throws IOException {
    TokenBuffer tokens = new TokenBuffer(text.length());
    tokens.read(name, stream);
    if (!type.indexOptions().subsumes(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS)
        || !type.tokenized()) {
      throw new IllegalArgumentException(
          "field \"" + name + "\" must be tokenized and have positions to keep its text: " + type);
    }
    TextFields value = new TextFields(text, tokens);
    Field companion;
    if (tokens.size == 0 || tokens.ownsPayloads) {
      companion = Companion.whole(name, value.whole());
    } else {
      value.addRemainders();
      companion = Companion.inline(name);
    }
    return List.of(new BufferedField(name, text, type, tokens), companion);
  }

  private void addRemainders() {
    tokens.hasRemainders = true;
    for (int first = 0; first < tokens.size; ) {
      int end = stackEnd(first);
      int word = word(first, end);
      for (; first < end; first++) {
        if (first == word) {
          remainders.add(tokens.term(word, term), start(word), end(word), end == tokens.size);
        }
        tokens.endPayload(first);
      }
    }
  }

  private WholeValue whole() {
    int[] words = new int[WholeValue.COLUMNS * tokens.size];
    int cell = 0;
    int position = 0;
    for (int first = 0; first < tokens.size; ) {
      int end = stackEnd(first);
      int word = word(first, end);
      position += first == 0 ? 0 : tokens.increment(first);
      words[cell++] = position;
      words[cell++] = start(word);
      words[cell++] = end(word);
      first = end;
    }
    return new WholeValue(text, tokens.size, words, cell / WholeValue.COLUMNS);
  }

  private int stackEnd(int first) {
    int end = first + 1;
    while (end < tokens.size && tokens.increment(end) == 0) {
      end++;
    }
    return end;
  }

  /** Returns the token among {@code [first, end)} that has the position's word. */
  private int word(int first, int end) {
    int best = first;
    long lowest = Long.MAX_VALUE;
    for (int token = first; end - first > 1 && token < end; token++) {
      long length = end(token) > start(token) ? end(token) - start(token) : Integer.MAX_VALUE;
      long cost =
          length << 31 | remainders.cost(tokens.term(token, term), start(token), end(token));
      if (cost < lowest) {
        lowest = cost;
        best = token;
      }
    }
    return best;
  }

  private int start(int token) {
    return Math.clamp(tokens.start(token), 0, text.length());
  }

  private int end(int token) {
    return Math.clamp(tokens.end(token), start(token), text.length());
  }
}
