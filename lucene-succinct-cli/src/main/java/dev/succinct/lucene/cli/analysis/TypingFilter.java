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
import java.util.stream.IntStream;
import org.apache.lucene.analysis.charfilter.BaseCharFilter;

/**
 * Evens out how words were typed, before a tokenizer sees them. Character offsets still point into
 * the text as it was.
 *
 * <p>Apostrophes become the straight one, ligatures become their letters, and invisible characters
 * and Arabic's stretching stroke go. So do underscores around italics. A space goes between the
 * words of Thai, Lao, Khmer and Burmese, which ICU finds by its dictionaries.
 */
final class TypingFilter extends BaseCharFilter {
  private static final String APOSTROPHES = "‘’‛ʼ´＇′";
  private static final char SOFT_HYPHEN = 0xAD;
  private static final char NON_JOINER = 0x200C;
  private static final char JOINER = 0x200D;
  private static final char WORD_JOINER = 0x2060;
  private static final char ZERO_WIDTH_SPACE = 0x200B;
  private static final UnicodeSet INVISIBLE =
      new UnicodeSet("[\\u00AD\\u034F\\u0640\\u2060-\\u2064\\uFEFF[:Bidi_Control:]]").freeze();
  private static final UnicodeSet LIGATURES =
      new UnicodeSet("[\\u0132\\u0133\\u01C4-\\u01CC\\u01F1-\\u01F3\\uFB00-\\uFB17]").freeze();
  private static final UnicodeSet UNSPACED =
      new UnicodeSet("[[:Line_Break=SA:]&[\\u0000-\\uFFFF]]").freeze();
  private static final UnicodeSet SPACED =
      new UnicodeSet("[[:Line_Break=AL:][:Line_Break=HL:]&[:L:]]").freeze();
  private static final UnicodeSet UNSPACED_RUN =
      new UnicodeSet(UNSPACED).addAll(INVISIBLE).add(NON_JOINER).add(JOINER).freeze();

  /** Italics: a single underscore before a word, and the next one after a word, within prose. */
  private static final Pattern ITALICS =
      Pattern.compile(
          "(?<![\\p{L}\\p{N}_])_(?=[\"'“‘’„«(\\[¿¡—…\\p{Sc}]{0,3}[\\p{L}\\p{N}])"
              + "([^_={}<>/\\\\]{1,5000}+)(?<!\\s)_(?![\\p{L}\\p{N}_])");

  /** After a soft hyphen, the end of a line has broken a word. */
  private static final Pattern LINE_END = Pattern.compile("[ \\t]*+(?:\\r?\\n[ \\t]*+)");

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
        int last = italics.end() - 1;
        text.setCharAt(at, goesOn(text, at, -1) ? WORD_JOINER : ' ');
        text.setCharAt(last, goesOn(text, last, 1) ? WORD_JOINER : ' ');
      }
    }
    return text.toString();
  }

  /** Returns whether a word goes on past an underscore, as in _Pequod_'s and l'_Iliade_. */
  private static boolean goesOn(CharSequence text, int at, int step) {
    int letter = at + 2 * step;
    return letter >= 0
        && letter < text.length()
        && Character.isLetter(text.charAt(letter))
        && (text.charAt(at + step) == '\'' || APOSTROPHES.indexOf(text.charAt(at + step)) >= 0);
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
      Matcher lineEnd = LINE_END.matcher(text).region(at + 1, text.length());
      int end = c == SOFT_HYPHEN && lineEnd.lookingAt() ? lineEnd.end() : at + 1;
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
    } else if (c == ZERO_WIDTH_SPACE) {
      // It parts words only in the scripts that have no other space.
      return at > 0 && SPACED.contains(text.charAt(at - 1));
    }
    return c == NON_JOINER ? !keepNonJoiner : INVISIBLE.contains(c);
  }

  private int cutIntoWords(String text, int start) {
    int end = UNSPACED_RUN.span(text, start, UnicodeSet.SpanCondition.SIMPLE);
    int[] visible =
        IntStream.range(start, end).filter(at -> UNSPACED.contains(text.charAt(at))).toArray();
    StringBuilder run = new StringBuilder();
    IntStream.of(visible).forEach(at -> run.append(text.charAt(at)));
    BreakIterator words = BreakIterator.getWordInstance(ULocale.ROOT);
    words.setText(run.toString());
    for (int k = 0, border = words.next(); k < visible.length; k++) {
      if (k == border) {
        out.append(' ');
        border = words.next();
        pointTo(visible[k]);
      } else if (k > 0 && visible[k] > visible[k - 1] + 1) {
        pointTo(visible[k]);
      }
      out.append(run.charAt(k));
    }
    return visible[visible.length - 1] + 1;
  }

  /** Notes that the next character written stands for the one at an offset of the input. */
  private void pointTo(int offset) {
    addOffCorrectMap(out.length(), offset - out.length());
  }
}
