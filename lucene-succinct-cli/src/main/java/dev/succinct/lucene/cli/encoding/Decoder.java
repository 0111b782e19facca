// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.succinct.lucene.cli.terminal.Text;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads text from bytes in any encoding, without byte-order marks and with LF for every line end.
 * This is the one place where input is decoded.
 *
 * <p>A byte-order mark decides, then valid UTF-8, then the file's own declaration, then the user,
 * and last a guess. ASCII reads the same in nearly every encoding, so the choice waits for the
 * first other byte, however late that comes.
 */
public final class Decoder extends Reader {
  private static final int BUFFER = 1 << 16;

  /** How far a pipe is read ahead, into memory, to tell its code page. */
  private static final int PIPE_LOOKAHEAD = 1 << 25;

  /** DOS programs end a text file with this. */
  private static final char END_OF_FILE_MARK = 0x1A;

  private static final List<String> ESCAPED =
      List.of("ISO-2022-JP", "ISO-2022-JP-2", "x-windows-iso2022jp", "ISO-2022-KR", "ISO-2022-CN");

  private final BufferedInputStream in;
  private final @Nullable IOSupplier<InputStream> again;
  private final String name;
  private final @Nullable Charset given;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);
  private final byte[] head;
  private final String start;
  private @Nullable Charset declared;
  private @Nullable CharsetDecoder decoder;
  private @Nullable String remark;
  private boolean exhausted;
  private boolean afterReturn;
  private long line = 1;

  /**
   * Looks at the first bytes.
   *
   * @param again opens the same bytes once more, or is null for a pipe
   * @param given the encoding that the user named, or null
   */
  public Decoder(
      InputStream in, @Nullable IOSupplier<InputStream> again, String name, @Nullable Charset given)
      throws IOException {
    this.in = new BufferedInputStream(in);
    this.again = again;
    this.name = name;
    this.given = given != null && Encodings.extendsAscii(given) ? given : null;
    fillBytes();
    head = pending();
    Charset charset = Encodings.marked(head);
    if (charset == null && given != null && !Encodings.extendsAscii(given)) {
      charset = Encodings.isUtf8Text(head) ? null : Encodings.withByteOrder(given, head);
    } else if (charset == null && given == null) {
      charset = Encodings.guessWide(head);
      remark = charset == null ? null : guessed(new CodePages.Guess(charset, List.of()));
    }
    decoder = charset == null ? null : charset.newDecoder();
    start =
        new String(head, charset == null ? ISO_8859_1 : charset)
            .replace(String.valueOf(Encodings.BYTE_ORDER_MARK), "");
  }

  /** Returns the first bytes, each as one character. */
  public String magic() {
    return new String(head, 0, Math.min(head.length, 1024), ISO_8859_1);
  }

  /** Returns the start of the text, to tell its format by. Only its ASCII is sure to be right. */
  public String start() {
    return start;
  }

  /** Fails if the start is not text. */
  public void refuseBinary() {
    if (start.indexOf(0) >= 0) {
      throw BadInput.binary(name, start.substring(0, start.indexOf(0) + 1).lines().count());
    }
  }

  /** Says that this is HTML or XML, which may declare its encoding. Call it before reading. */
  public void honourDeclaration() {
    declared = Encodings.declared(head);
  }

  /** Returns what the user should know of the choice of encoding, or null. */
  public @Nullable String remark() {
    return remark;
  }

  /** Returns the number of the line that the next character is in, from 1. */
  public long line() {
    return line;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    int count = 0;
    // The text before a bad byte is handed out first, so that the line number is the byte's.
    while (count < length && (chars.hasRemaining() || (count == 0 && fillChars()))) {
      char c = chars.get();
      boolean secondHalf = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (c == 0) {
        throw BadInput.binary(name, line);
      } else if (!secondHalf && c != Encodings.BYTE_ORDER_MARK && c != END_OF_FILE_MARK) {
        line += c == '\n' || c == '\r' ? 1 : 0;
        target[offset + count++] = c == '\r' ? '\n' : c;
      }
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  private boolean fillChars() throws IOException {
    chars.clear();
    do {
      fillBytes();
      if (decoder == null) {
        passAscii();
      }
      if (decoder != null) {
        CoderResult result = decoder.decode(bytes, chars, exhausted);
        if (result.isError() && chars.position() == 0) {
          throw new BadInput(
              name,
              line,
              Text.format(
                  "the byte 0x%02X is not valid %s; name the encoding with --encoding",
                  bytes.get(), decoder.charset()));
        }
      }
    } while (chars.position() == 0 && !exhausted);
    return chars.flip().hasRemaining();
  }

  /** Copies bytes while that is safe, or else settles the encoding. */
  private void passAscii() throws IOException {
    int ascii = 0;
    while (ascii < bytes.limit() && bytes.get(ascii) >= 0 && !startsEscape(ascii)) {
      ascii++;
    }
    if (ascii < bytes.limit() && (ascii < BUFFER / 2 || exhausted)) {
      decoder = choose(pending(), bytes.get(ascii) == Encodings.ESCAPE).newDecoder();
      return;
    }
    for (int i = exhausted ? ascii : BUFFER / 2; i > 0; i--) {
      chars.put((char) bytes.get());
    }
  }

  /** Returns whether ISO 2022 switches to another script here. Terminals use other escapes. */
  private boolean startsEscape(int at) {
    return bytes.get(at) == Encodings.ESCAPE
        && at + 2 < bytes.limit()
        && (bytes.get(at + 1) == '$' || (bytes.get(at + 1) == '(' && bytes.get(at + 2) == 'I'));
  }

  private Charset choose(byte[] near, boolean escaped) throws IOException {
    Charset named = declared == null || declared.equals(UTF_8) ? given : declared;
    if (escaped) {
      if (named != null && named.name().matches("(?i).*(2022|5022).*")) {
        return named;
      }
      for (String candidate : ESCAPED) {
        Charset charset = Charset.forName(candidate, null);
        if (charset != null && Encodings.reads(charset, near)) {
          remark = guessed(new CodePages.Guess(charset, List.of()));
          return charset;
        }
      }
    }
    if (UTF_8.equals(named)) {
      return UTF_8;
    } else if (named == null && Encodings.isMostlyUtf8(near)) {
      return UTF_8;
    }
    byte[] sample = evidence(near);
    if (named == null) {
      CodePages.Guess guess = CodePages.guess(sample);
      remark = guessed(guess);
      return guess.charset();
    } else if (isUtf8(sample)) {
      return UTF_8;
    } else if (given != null && !new String(sample, given).equals(new String(sample, named))) {
      boolean wrong =
          CodePages.fit(new String(sample, given)) > CodePages.fit(new String(sample, named));
      remark =
          Text.format(
              "declares the encoding %s, and --encoding says %s; read it as %s",
              named, given, wrong ? given : named);
      return wrong ? given : named;
    }
    return named;
  }

  /** Only a sample that is full may end within a character. */
  private static boolean isUtf8(byte[] sample) {
    return Evidence.isCut(sample)
        ? Encodings.reads(UTF_8, sample)
        : Arrays.equals(new String(sample, UTF_8).getBytes(UTF_8), sample);
  }

  private byte[] evidence(byte[] near) throws IOException {
    if (again != null) {
      try (InputStream whole = again.get()) {
        return Evidence.gather(whole, Long.MAX_VALUE);
      }
    }
    in.mark(PIPE_LOOKAHEAD);
    InputStream rest =
        new FilterInputStream(in) {
          @Override
          public void close() {}
        };
    byte[] sample =
        Evidence.gather(
            new SequenceInputStream(new ByteArrayInputStream(near), rest), PIPE_LOOKAHEAD - BUFFER);
    in.reset();
    in.mark(0);
    return sample;
  }

  private static String guessed(CodePages.Guess guess) {
    String close = guess.close().stream().map(Charset::name).collect(Collectors.joining(" or "));
    return "guessed the encoding "
        + guess.charset()
        + (close.isEmpty() ? "" : ", but it may be " + close)
        + "; if that is wrong, give --encoding";
  }

  private byte[] pending() {
    byte[] pending = new byte[bytes.remaining()];
    bytes.get(bytes.position(), pending);
    return pending;
  }

  private void fillBytes() throws IOException {
    bytes.compact();
    if (!exhausted) {
      bytes.put(in.readNBytes(bytes.remaining()));
      exhausted = bytes.hasRemaining();
    }
    bytes.flip();
  }

  /** Leaves the stream to its owner, since parsers close what they have read. */
  @Override
  public void close() {}
}
