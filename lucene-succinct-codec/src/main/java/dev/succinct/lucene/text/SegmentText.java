// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Reads the original text of a field in one segment, for one thread. Deleted documents are read
 * like any other. A word whose term the reader hides reads as underscores.
 */
public final class SegmentText {
  private final String field;
  private final Companion companion;
  private final @Nullable Tokens tokens;

  /** Whether every document with tokens has remainders, so that none needs to be looked up. */
  private final boolean allInline;

  private final Passage passage = new Passage();
  private final Remainder remainder = new Remainder(passage.text);

  private SegmentText(
      String field, Companion companion, @Nullable Tokens tokens, boolean allInline) {
    this.field = field;
    this.companion = companion;
    this.tokens = tokens;
    this.allInline = allInline;
  }

  /** Returns whether a reader shows a field, and the text of some of its values. */
  public static boolean exists(LeafReader reader, String field) throws IOException {
    return companion(reader, field) != null;
  }

  private static @Nullable Companion companion(LeafReader reader, String field) throws IOException {
    Companion companion =
        reader.getFieldInfos().fieldInfo(field) == null ? null : Companion.open(reader, field);
    return companion == null || (companion.expectsTokens() && reader.terms(field) == null)
        ? null
        : companion;
  }

  /**
   * Opens a field's text, or returns null unless it {@link #exists}.
   *
   * @param tokens the field's tokens, or null if the reader shows none
   */
  public static @Nullable SegmentText open(LeafReader reader, String field, @Nullable Tokens tokens)
      throws IOException {
    Companion companion = companion(reader, field);
    if (companion == null) {
      return null;
    }
    Terms terms = reader.terms(field);
    return new SegmentText(
        field, companion, tokens, terms != null && companion.isInlineIn(terms.getDocCount()));
  }

  /** Returns whether every payload of the field is a remainder. */
  public boolean hasOnlyRemainders() {
    return allInline;
  }

  /** Returns whether a document has a value whose text is kept. */
  public boolean has(int doc) throws IOException {
    if (allInline && tokens != null) {
      tokens.setDocument(doc);
      if (tokens.start() < tokens.end()) {
        return true;
      }
    }
    return companion.lists(doc);
  }

  /** Returns the values of a document whose text is kept, in order. */
  public List<String> values(int doc) throws IOException {
    List<String> values = new ArrayList<>(1);
    read(doc, allInline && !companion.hasBareValues() ? null : companion.values(doc), values);
    return values;
  }

  /** Returns whether the payloads of a document with tokens are all remainders. */
  public boolean hasOnlyRemainders(int doc) throws IOException {
    return allInline
        || (companion.lists(doc)
            && companion.values(doc).stream().allMatch(SegmentText::hasNoOtherPayloads));
  }

  /** Reads a document, and verifies that the companion lists the values that the tokens hold. */
  public void check(int doc) throws IOException {
    List<String> values = new ArrayList<>(1);
    List<@Nullable WholeValue> listed = companion.values(doc);
    read(doc, listed, values);
    if (tokens != null
        && !listed.isEmpty()
        && listed.stream().allMatch(SegmentText::hasNoOtherPayloads)) {
      List<String> inline = new ArrayList<>(1);
      read(doc, null, inline);
      if (inline.size() != listed.stream().filter(Objects::isNull).count()) {
        throw corrupt(doc, "has more values than its companion lists");
      }
    }
  }

  private static boolean hasNoOtherPayloads(@Nullable WholeValue value) {
    return value == null || value.tokens == 0;
  }

  /**
   * Reads a passage that has the positions {@code [from, to)}, which may reach outside the
   * document. It leaves out values that have no token.
   *
   * @return null if the document has no token, or not their text
   */
  public @Nullable Passage passage(int doc, long from, long to) throws IOException {
    passage.clear();
    if (tokens == null) {
      return null;
    }
    tokens.setDocument(doc);
    if (tokens.start() == tokens.end()) {
      return null;
    } else if (!allInline) {
      List<@Nullable WholeValue> listed = companion.values(doc);
      if (listed.isEmpty()) {
        return null;
      } else if (!listed.stream().allMatch(SegmentText::hasNoOtherPayloads)) {
        read(doc, listed, null);
        return passage;
      }
    }
    readRange(tokens, from, to);
    return passage;
  }

  private void readRange(Tokens source, long from, long to) throws IOException {
    long first = source.offset(from);
    long end = source.offset(to);
    // A dropped word stands in the gap of the token after it, and is counted from the one before.
    if (first > source.start() && (first == source.end() || source.position(first) > from)) {
      first = source.offset(source.position(first - 1));
    }
    if (end < source.end() && (end == source.start() || source.position(end - 1) + 1L < to)) {
      end = source.offset(source.position(end) + 1L);
    }
    source.expect(end);
    remainder.reset();
    for (long token = first; token < end; token++) {
      BytesRef payload = source.remainder(token);
      // Between two values stand the tokens of any that was indexed without its text.
      if (payload != null && (!remainder.last || Remainder.startsValue(payload))) {
        append(source, token, payload, true);
      }
    }
    passage.finish(first == source.start(), end == source.end());
    blankHidden(source, first, end);
  }

  private void append(Tokens source, long token, BytesRef payload, boolean withWord)
      throws IOException {
    if (withWord && Remainder.startsValue(payload)) {
      passage.startValue();
    }
    remainder.apply(payload, source.term(token));
    if (withWord) {
      passage.addWord(source.position(token), remainder.start, remainder.end);
    }
  }

  private void blankHidden(Tokens source, long first, long end) throws IOException {
    for (long token = first; source.mayHide() && token < end; token++) {
      if (source.isHidden(token)) {
        passage.blank(source.position(token));
      }
    }
  }

  /**
   * Reads a whole document.
   *
   * @param listed what the companion says, or null to read as many inline values as there are
   * @param values takes the values; if null, the passage does
   */
  private void read(
      int doc, @Nullable List<@Nullable WholeValue> listed, @Nullable List<String> values)
      throws IOException {
    passage.clear();
    long token = 0;
    if (tokens != null) {
      tokens.setDocument(doc);
      tokens.expect(tokens.end());
      token = tokens.start();
    }
    for (int k = 0; listed == null || k < listed.size(); k++) {
      WholeValue whole = listed == null ? null : listed.get(k);
      if (whole != null && whole.tokens == 0) {
        if (values != null) {
          values.add(whole.text);
        }
        continue;
      }
      while (whole == null && tokens != null && token < tokens.end()) {
        BytesRef next = tokens.remainder(token);
        if (next != null && Remainder.startsValue(next)) {
          break;
        }
        token++;
      }
      if (tokens == null || tokens.end() - token < (whole == null ? 1 : whole.tokens)) {
        if (listed == null) {
          break;
        }
        throw corrupt(doc, "lacks the tokens of value " + (k + 1));
      }
      boolean withWords = values == null || tokens.mayHide();
      long first = token;
      token =
          whole == null
              ? readInline(tokens, doc, token, withWords)
              : readWhole(tokens, whole, token);
      blankHidden(tokens, first, token);
      if (values != null) {
        values.add(passage.substring(0, passage.text.length));
        passage.clear();
      }
    }
    passage.finish(true, true);
  }

  /** Appends the value that starts at a token, and returns the token after it. */
  private long readInline(Tokens source, int doc, long first, boolean withWords)
      throws IOException {
    remainder.reset();
    long token = first;
    for (; !remainder.last; token++) {
      if (token == source.end()) {
        throw corrupt(doc, "has a value without an end");
      }
      BytesRef payload = source.remainder(token);
      if (payload != null) {
        append(source, token, payload, withWords);
        if (remainder.first != (token == first)) {
          throw corrupt(doc, "has a value without a start");
        }
      }
    }
    return token == source.end() ? token : source.offset(source.position(token - 1) + 1L);
  }

  private long readWhole(Tokens source, WholeValue value, long first) throws IOException {
    passage.startValue();
    int base = passage.text.length;
    passage.text.reserve(value.text.length());
    value.text.getChars(0, value.text.length(), passage.text.array, base);
    passage.text.length += value.text.length();
    int origin = source.position(first);
    for (int cell = 0; cell < value.words.length; cell += WholeValue.COLUMNS) {
      passage.addWord(
          origin + value.words[cell], base + value.words[cell + 1], base + value.words[cell + 2]);
    }
    return first + value.tokens;
  }

  private CorruptIndexException corrupt(int doc, String fault) {
    return new CorruptIndexException(
        "document " + doc + " " + fault, "the original text of field \"" + field + "\"");
  }
}
