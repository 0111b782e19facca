// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import dev.succinct.lucene.cli.terminal.Text;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the first bytes of a file say of its encoding. */
final class Encodings {
  static final char BYTE_ORDER_MARK = 0xFEFF;
  static final byte ESCAPE = 0x1B;

  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");

  /** The mark of UTF-32LE starts with that of UTF-16LE, so it comes first. */
  private static final List<Charset> UNICODE =
      List.of(UTF_32LE, UTF_32BE, UTF_8, UTF_16LE, UTF_16BE);

  /** Labels that files carry although they use the larger code page, as browsers know. */
  private static final Map<String, String> SUPERSETS =
      Map.of(
          "ISO-8859-1", "windows-1252",
          "ISO-8859-9", "windows-1254",
          "TIS-620", "x-windows-874",
          "GB2312", "GB18030",
          "GBK", "GB18030",
          "Shift_JIS", "windows-31j",
          "EUC-KR", "x-windows-949");

  /** Labels that browsers know, and Java does not. */
  private static final Map<String, String> LABELS =
      Map.of(
          "iso-8859-8-i", "ISO-8859-8",
          "macintosh", "x-MacRoman",
          "x-mac-roman", "x-MacRoman",
          "x-mac-cyrillic", "x-MacCyrillic",
          "x-cp1250", "windows-1250",
          "x-cp1251", "windows-1251",
          "win-1251", "windows-1251",
          "x-gbk", "GB18030",
          "dos-874", "x-windows-874");

  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?i)(?:\\A\\s*<\\?xml\\s[^<>]{0,200}?encoding|<meta\\s[^<>]{0,200}?charset)\\s*=\\s*[\"']?\\s*(\\w[\\w.:-]*)");
  private static final Pattern COMMENT = Pattern.compile("(?s)<!--.*?(-->|\\z)");

  /** Control characters that text does not have, unless it is decoded wrongly. */
  private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x19\\x1C-\\x1F]");

  /** The confidence that ICU has in UTF-16 before it has looked at a byte. */
  private static final int NO_EVIDENCE = 10;

  private Encodings() {}

  /** Returns the encoding that a byte-order mark declares, or null. */
  static @Nullable Charset marked(byte[] head) {
    for (Charset charset : UNICODE) {
      byte[] mark = String.valueOf(BYTE_ORDER_MARK).getBytes(charset);
      if (head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)) {
        return charset;
      }
    }
    return null;
  }

  /**
   * Returns the encoding that an XML declaration or a meta element names, or null. A declaration
   * that could be read as ASCII is wrong if it names UTF-16, and one of ASCII helps nobody.
   */
  static @Nullable Charset declared(byte[] head) {
    Matcher found =
        DECLARATION.matcher(COMMENT.matcher(new String(head, ISO_8859_1)).replaceAll(""));
    String label = found.find() ? found.group(1).toLowerCase(Locale.ROOT) : null;
    Charset charset =
        label == null ? null : Charset.forName(LABELS.getOrDefault(label, label), null);
    if (charset == null || !extendsAscii(charset) || charset.equals(US_ASCII)) {
      return null;
    }
    return Charset.forName(SUPERSETS.getOrDefault(charset.name(), charset.name()), charset);
  }

  static boolean extendsAscii(Charset charset) {
    String ascii = "<a z='09'>\n";
    return new String(ascii.getBytes(US_ASCII), charset).equals(ascii);
  }

  /** Returns UTF-16 or UTF-32 if the start of a file without a mark reads as that, or null. */
  static @Nullable Charset guessWide(byte[] head) {
    if (new String(head, ISO_8859_1).indexOf(0) >= 0) {
      for (CharsetMatch match : new CharsetDetector().setText(head).detectAll()) {
        if (match.getName().matches("UTF-(16|32).*") && match.getConfidence() > NO_EVIDENCE) {
          Charset charset = Charset.forName(match.getName());
          if (reads(charset, head) && new String(head, charset).indexOf(0) < 0) {
            return charset;
          }
        }
      }
      // ICU knows UTF-16 only by its Latin letters.
      Charset charset = withByteOrder(UTF_16, head);
      String text = new String(head, charset);
      if (reads(charset, head) && !CONTROL.matcher(text).find() && CodePages.isLanguage(text)) {
        return charset;
      }
    }
    return null;
  }

  /** Settles the byte order of plain "UTF-16" or "UTF-32", which Java would take as big-endian. */
  static Charset withByteOrder(Charset charset, byte[] head) {
    if (charset.name().equals("UTF-32")) {
      return reads(UTF_32BE, head) ? UTF_32BE : UTF_32LE;
    } else if (!charset.equals(UTF_16)) {
      return charset;
    } else if (reads(UTF_16LE, head) != reads(UTF_16BE, head)) {
      return reads(UTF_16LE, head) ? UTF_16LE : UTF_16BE;
    }
    return CodePages.fit(new String(head, UTF_16BE)) > CodePages.fit(new String(head, UTF_16LE))
        ? UTF_16BE
        : UTF_16LE;
  }

  /** Returns whether the bytes are text in UTF-8, which those of UTF-16 or EBCDIC never are. */
  static boolean isUtf8Text(byte[] head) {
    return reads(UTF_8, head) && !CONTROL.matcher(new String(head, UTF_8)).find();
  }

  /** Returns whether the sample is UTF-8 with perhaps a stray byte, better refused than garbled. */
  static boolean isMostlyUtf8(byte[] sample) {
    String text = new String(sample, UTF_8);
    long broken = text.chars().filter(c -> c == Text.REPLACEMENT).count();
    long whole = text.chars().filter(c -> c >= 0x80).count() - broken;
    return whole >= broken || text.getBytes(UTF_8).length == sample.length;
  }

  /** Returns whether the sample is valid, but for a character that its end cuts in two. */
  static boolean reads(Charset charset, byte[] sample) {
    return !charset
        .newDecoder()
        .decode(ByteBuffer.wrap(sample), CharBuffer.allocate(sample.length), false)
        .isError();
  }
}
