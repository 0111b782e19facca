// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.succinct.lucene.cli.terminal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads lines of clean text from bytes in any encoding: composed (NFC), without byte-order marks,
 * and ended by LF, CRLF or CR. This is the one place where input is decoded.
 *
 * <p>ASCII reads the same in nearly every encoding, so the guess waits for the first other byte,
 * however late that comes. It then looks at 32 KB or more.
 */
final class LineReader {
  private static final int BUFFER = 1 << 16;

  /** DOS programs end a text file with this. */
  private static final char END_OF_FILE_MARK = 0x1A;

  private static final Pattern COLOUR_CODE = Pattern.compile("\\e\\[[0-9;]*m");

  private final InputStream in;
  private final String name;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);
  private @Nullable CharsetDecoder decoder;
  private @Nullable Charset guessed;
  private boolean exhausted;
  private boolean afterReturn;
  private long lineNumber;

  /** Reads in the encoding that a byte-order mark declares, else the given one, else a guess. */
  LineReader(InputStream in, String name, @Nullable Charset encoding) throws IOException {
    this.in = in;
    this.name = name;
    fillBytes();
    byte[] head = sample();
    Charset charset = Encodings.declared(head);
    if (charset == null && encoding == null) {
      guessed = Encodings.guessWide(head);
      charset = guessed;
    } else if (charset == null) {
      charset = encoding;
    }
    decoder = charset == null ? null : charset.newDecoder();
    String start = new String(head, charset == null ? ISO_8859_1 : charset);
    if (start.indexOf(0) >= 0) {
      throw BadInput.binary(name, start.substring(0, start.indexOf(0) + 1).lines().count());
    }
  }

  /** Returns the encoding if it was guessed and is not UTF-8, or null. */
  @Nullable Charset guessed() {
    return guessed;
  }

  /** Returns the number of the line last read, from 1. */
  long lineNumber() {
    return lineNumber;
  }

  /**
   * Returns the next line, or null at the end.
   *
   * @param room the most characters that the line may have
   * @param tooLong what to say of a longer one, as soon as it passes that
   */
  @Nullable String readLine(int room, String tooLong) throws IOException {
    StringBuilder line = new StringBuilder();
    lineNumber++;
    while (chars.hasRemaining() || fillChars()) {
      char c = chars.get();
      boolean secondHalf = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (secondHalf || c == Encodings.BYTE_ORDER_MARK || c == END_OF_FILE_MARK) {
        continue;
      } else if (c == '\n' || c == '\r') {
        return clean(line.toString());
      } else if (c == 0) {
        throw BadInput.binary(name, lineNumber);
      } else if (line.length() >= room) {
        throw new BadInput(name, lineNumber, tooLong);
      }
      line.append(c);
    }
    return line.isEmpty() ? null : clean(line.toString());
  }

  /** Composes accents, and drops the colour codes in logs, whose ends would stick to words. */
  static String clean(String text) {
    String plain = text.indexOf('\033') < 0 ? text : COLOUR_CODE.matcher(text).replaceAll("");
    return Normalizer.normalize(plain, Normalizer.Form.NFC);
  }

  private boolean fillChars() throws IOException {
    fillBytes();
    chars.clear();
    if (decoder == null) {
      passAscii();
    }
    if (decoder != null) {
      CoderResult result = decoder.decode(bytes, chars, exhausted);
      // The text before a bad byte is handed out first, so that the line number is the byte's.
      if (result.isError() && chars.position() == 0) {
        throw new BadInput(
            name,
            lineNumber,
            Text.format(
                "the byte 0x%02X is not valid %s; name the encoding with --encoding",
                bytes.get(), decoder.charset()));
      }
    }
    return chars.flip().hasRemaining();
  }

  /** Copies bytes while that is safe, or else settles the encoding. */
  private void passAscii() {
    int ascii = 0;
    while (ascii < bytes.limit() && bytes.get(ascii) >= 0) {
      ascii++;
    }
    if (ascii < bytes.limit() && (ascii < BUFFER / 2 || exhausted)) {
      Charset charset = Encodings.guess(sample());
      decoder = charset.newDecoder();
      guessed = charset.equals(UTF_8) ? null : charset;
      return;
    }
    int count = ascii < bytes.limit() ? BUFFER / 2 : ascii;
    for (int i = 0; i < count; i++) {
      chars.put((char) bytes.get());
    }
  }

  private byte[] sample() {
    byte[] sample = new byte[bytes.remaining()];
    bytes.get(bytes.position(), sample);
    return sample;
  }

  private void fillBytes() throws IOException {
    bytes.compact();
    if (!exhausted) {
      bytes.put(in.readNBytes(bytes.remaining()));
      exhausted = bytes.hasRemaining();
    }
    bytes.flip();
  }
}
