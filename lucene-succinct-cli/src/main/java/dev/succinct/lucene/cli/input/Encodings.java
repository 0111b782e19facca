// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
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
import org.jspecify.annotations.Nullable;

/** Tells the encoding of text from its bytes. */
final class Encodings {
  static final char BYTE_ORDER_MARK = 0xFEFF;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** The mark of UTF-32LE starts with that of UTF-16LE, so it comes first. */
  private static final List<Charset> UNICODE =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

  /**
   * How far, on ICU's scale of 100, another code page must lead Windows-1252. On a few lines of
   * text the detector ranks the Latin code pages almost at random, and this one is the commonest by
   * far.
   */
  private static final int LEAD = 15;

  /** The confidence that ICU has in UTF-16 before it has looked at a byte. */
  private static final int NO_EVIDENCE = 10;

  private Encodings() {}

  /** Returns the encoding that a byte-order mark declares, or null. */
  static @Nullable Charset declared(byte[] head) {
    for (Charset charset : UNICODE) {
      byte[] mark = String.valueOf(BYTE_ORDER_MARK).getBytes(charset);
      if (head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)) {
        return charset;
      }
    }
    return null;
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
    }
    return null;
  }

  /** Returns the likeliest encoding of a sample that is not all ASCII. */
  static Charset guess(byte[] sample) {
    String asUtf8 = new String(sample, UTF_8);
    long broken = asUtf8.chars().filter(c -> c == Text.REPLACEMENT).count();
    long whole = asUtf8.chars().filter(c -> c >= 0x80).count() - broken;
    // UTF-8 with a stray byte is better refused at that byte than read wholly as a code page.
    if (whole >= broken || asUtf8.getBytes(UTF_8).length == sample.length) {
      return UTF_8;
    }
    Charset best = WINDOWS_1252;
    int bestScore = -1;
    for (CharsetMatch match : new CharsetDetector().setText(sample).detectAll()) {
      boolean western = match.getName().matches("ISO-8859-1|windows-1252");
      Charset charset = western ? WINDOWS_1252 : Charset.forName(match.getName(), null);
      int score = match.getConfidence() + (western ? LEAD : 0);
      if (charset != null
          && !match.getName().matches("(UTF|IBM).*")
          && score > Math.max(bestScore, western ? 0 : LEAD)
          && reads(charset, sample)) {
        best = charset;
        bestScore = score;
      }
    }
    return best;
  }

  /** Returns whether the sample is valid, but for a character that its end cuts in two. */
  private static boolean reads(Charset charset, byte[] sample) {
    return !charset
        .newDecoder()
        .decode(ByteBuffer.wrap(sample), CharBuffer.allocate(sample.length), false)
        .isError();
  }
}
