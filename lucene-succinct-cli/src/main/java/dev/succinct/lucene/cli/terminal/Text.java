// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.terminal;

import com.google.errorprone.annotations.FormatMethod;
import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Formats numbers, and makes text from files and indexes fit to print. */
public final class Text {
  /** What a decoder leaves in place of bytes that it cannot read. */
  public static final char REPLACEMENT = 0xFFFD;

  private static final Pattern WHITE_SPACE = Pattern.compile("[\\s\\u0085\\u2028\\u2029]+");

  private Text() {}

  /** Formats the same in every locale. */
  @FormatMethod
  public static String format(String format, @Nullable Object... args) {
    return String.format(Locale.ROOT, format, args);
  }

  /** Returns a number with its thousands apart. */
  public static String number(long value) {
    return format("%,d", value);
  }

  /** Returns "1 token" or "1,024 tokens". */
  public static String count(long value, String noun) {
    return number(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** Returns a size in bytes, kB, MB or GB. */
  public static String size(long bytes) {
    if (bytes < 1e3) {
      return count(bytes, "byte");
    }
    return bytes < 1e6
        ? format("%.1f kB", bytes / 1e3)
        : bytes < 1e9 ? format("%.1f MB", bytes / 1e6) : format("%.2f GB", bytes / 1e9);
  }

  /** Returns at most so many code points of a text, and then an ellipsis if it has more. */
  public static String shorten(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length)) + "…";
  }

  /** Returns a term as text, or as hexadecimal bytes in brackets if it is not UTF-8. */
  public static String term(BytesRef bytes) {
    return Term.toString(bytes);
  }

  /** Spells out the characters that could drive a terminal, break a line or reorder it. */
  public static String safe(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> safe.append("\\n");
        case '\r' -> safe.append("\\r");
        case '\t' -> safe.append("\\t");
        default -> appendSafely(safe, c);
      }
    }
    return safe.toString();
  }

  /** As {@link #safe}, but lines, tabs and pages stay as they are. */
  public static String safeLines(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || c == '\t' || c == '\f' || text.startsWith("\r\n", i)) {
        safe.append(c);
      } else if (Character.isSupplementaryCodePoint(text.codePointAt(i))) {
        safe.append(c).append(text.charAt(++i));
      } else if (Character.isSurrogate(c)) {
        safe.append(format("\\u%04x", (int) c));
      } else {
        appendSafely(safe, c);
      }
    }
    return safe.toString();
  }

  /** Returns a text with one space for each run of spaces and line breaks. */
  public static String oneLine(String text) {
    return WHITE_SPACE.matcher(text).replaceAll(" ");
  }

  private static void appendSafely(StringBuilder text, char c) {
    boolean breaksOrReorders = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    if (Character.isISOControl(c) || breaksOrReorders) {
      text.append(format("\\u%04x", (int) c));
    } else {
      text.append(c);
    }
  }

  /** Returns the number of columns that a terminal gives the text. */
  static int width(String text) {
    return text.codePoints().map(Text::width).sum();
  }

  private static int width(int codePoint) {
    int type = Character.getType(codePoint);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT) {
      return 0;
    } else if (codePoint < 0x1100) {
      return 1;
    }
    int width = UCharacter.getIntPropertyValue(codePoint, UProperty.EAST_ASIAN_WIDTH);
    return width == UCharacter.EastAsianWidth.WIDE || width == UCharacter.EastAsianWidth.FULLWIDTH
        ? 2
        : 1;
  }
}
