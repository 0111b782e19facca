// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.analysis;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import com.ibm.icu.util.ULocale;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.charfilter.BaseCharFilter;

/**
 * Evens out how words were typed, before a tokenizer sees them. Character offsets still point into
 * the text as it was.
 *
 * <p>Apostrophes become the straight one, ligatures become their letters, and invisible characters
 * and Arabic's stretching stroke go. Underscores around italics become spaces. A space goes between
 * the words of Thai, Lao, Khmer and Burmese, which ICU finds by its dictionaries.
 */
final class TypingFilter extends BaseCharFilter {
  private static final String APOSTROPHES = "‘’‛ʼ´＇";
  private static final char SOFT_HYPHEN = 0xAD;
  private static final char NON_JOINER = 0x200C;
  private static final char JOINER = 0x200D;
  private static final UnicodeSet INVISIBLE =
      new UnicodeSet("[\\u00AD\\u034F\\u0640\\u2060-\\u2064\\uFEFF[:Bidi_Control:]]").freeze();
  private static final UnicodeSet LIGATURES =
      new UnicodeSet("[\\u0132\\u0133\\u01C4-\\u01CC\\u01F1-\\u01F3\\uFB00-\\uFB17]").freeze();
  private static final UnicodeSet UNSPACED =
      new UnicodeSet("[[:Line_Break=SA:]&[\\u0000-\\uFFFF]]").freeze();

  /** Italics: a single underscore before a word, and the next one after a word, within prose. */
  private static final Pattern ITALICS =
      Pattern.compile(
          "(?<![\\p{L}\\p{N}_])_(?=[\"'“‘]?[\\p{L}\\p{N}])([^_={}<>/\\\\]{1,1000}+)(?<!\\s)_(?![\\p{L}\\p{N}_])");

  private static final Pattern BLANK_LINE = Pattern.compile("\\n[ \\t]*+\\n");

  private final boolean keepNonJoiner;
  private final StringBuilder out = new StringBuilder();
  private boolean filled;
  private int next;

  /** With {@code keepNonJoiner}, U+200C is left to an analyzer that gives it a meaning. */
  TypingFilter(Reader in, boolean keepNonJoiner) {
    super(in);
    this.keepNonJoiner = keepNonJoiner;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!filled) {
      filled = true;
      rewrite(withoutItalics(readAll()));
    }
    int count = Math.min(length, out.length() - next);
    out.getChars(next, next + count, target, offset);
    next += count;
    return count == 0 && length > 0 ? -1 : count;
  }

  private StringBuilder readAll() throws IOException {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[256];
    for (int count; (count = input.read(buffer)) >= 0; ) {
      text.append(buffer, 0, count);
    }
    return text;
  }

  private static String withoutItalics(StringBuilder text) {
    Matcher italics = ITALICS.matcher(text).useTransparentBounds(true);
    for (int at = text.indexOf("_"); at >= 0; at = text.indexOf("_", at + 1)) {
      if (italics.region(at, text.length()).lookingAt()
          && !BLANK_LINE.matcher(italics.group(1)).find()) {
        text.setCharAt(at, ' ');
        text.setCharAt(italics.end() - 1, ' ');
      }
    }
    return text.toString();
  }

  private void rewrite(String text) {
    int copied = 0;
    for (int at = 0; at < text.length(); ) {
      char c = text.charAt(at);
      if (c < SOFT_HYPHEN) {
        at++;
        continue;
      }
      out.append(text, copied, at);
      at = UNSPACED.contains(c) ? cutIntoWords(text, at) : replace(text, at);
      copied = at;
    }
    out.append(text, copied, text.length());
  }

  /** Writes what stands for the character at an offset, and returns the offset to go on from. */
  private int replace(String text, int at) {
    char c = text.charAt(at);
    if (APOSTROPHES.indexOf(c) >= 0) {
      out.append('\'');
    } else if (LIGATURES.contains(c)) {
      String letters = Normalizer2.getNFKCInstance().normalize(String.valueOf(c));
      out.append(letters.charAt(0));
      for (int k = 1; k < letters.length(); k++) {
        pointTo(at);
        out.append(letters.charAt(k));
      }
      pointTo(at + 1);
    } else if (isInvisible(text, at)) {
      // A soft hyphen at the end of a line has broken a word there.
      int end = at + (c == SOFT_HYPHEN && text.startsWith("\n", at + 1) ? 2 : 1);
      pointTo(end);
      return end;
    } else {
      out.append(c);
    }
    return at + 1;
  }

  private boolean isInvisible(String text, int at) {
    char c = text.charAt(at);
    if (c == JOINER) {
      // Between two emoji it makes a third.
      return at + 1 == text.length()
          || !UCharacter.hasBinaryProperty(
              text.codePointAt(at + 1), UProperty.EXTENDED_PICTOGRAPHIC);
    }
    return c == NON_JOINER ? !keepNonJoiner : INVISIBLE.contains(c);
  }

  private int cutIntoWords(String text, int start) {
    int end = UNSPACED.span(text, start, UnicodeSet.SpanCondition.SIMPLE);
    BreakIterator words = BreakIterator.getWordInstance(ULocale.ROOT);
    words.setText(text.substring(start, end));
    for (int from = 0, to; (to = words.next()) != BreakIterator.DONE; from = to) {
      if (from > 0) {
        out.append(' ');
        pointTo(start + from);
      }
      out.append(text, start + from, start + to);
    }
    return end;
  }

  /** Notes that the next character written stands for the one at an offset of the input. */
  private void pointTo(int offset) {
    addOffCorrectMap(out.length(), offset - out.length());
  }
}
