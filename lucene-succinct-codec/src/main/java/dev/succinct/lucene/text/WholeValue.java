// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * A value that its tokens cannot carry, since it has none or they have payloads of their own.
 *
 * <pre>
 * WholeValue = 0, Content | 1, Content in zlib's format
 * Content    = tokens, words, (step in position, step in start as a ZInt, length)<sup>words</sup>, UTF-8
 * </pre>
 */
final class WholeValue {
  /** A word has its position, counted from the first token's, its start and its end. */
  static final int COLUMNS = 3;

  private static final int SHORTEST_COMPRESSED = 128;

  final String text;
  final int tokens;
  final int[] words;
  final int size;

  WholeValue(String text, int tokens, int[] words, int size) {
    this.text = text;
    this.tokens = tokens;
    this.words = words;
    this.size = size;
  }

  byte[] toBytes() throws IOException {
    ByteBuffersDataOutput content = new ByteBuffersDataOutput();
    content.writeVInt(tokens);
    content.writeVInt(size);
    for (int cell = 0; cell < COLUMNS * size; cell += COLUMNS) {
      content.writeVInt(words[cell] - (cell == 0 ? 0 : words[cell - COLUMNS]));
      content.writeZInt(words[cell + 1] - (cell == 0 ? 0 : words[cell - 1]));
      content.writeVInt(words[cell + 2] - words[cell + 1]);
    }
    BytesRefBuilder characters = new BytesRefBuilder();
    Chars.encode(text, 0, text.length(), characters);
    content.writeBytes(characters.bytes(), characters.length());
    boolean compressed = content.size() >= SHORTEST_COMPRESSED;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(compressed ? 1 : 0);
    try (OutputStream out = compressed ? new DeflaterOutputStream(bytes) : bytes) {
      out.write(content.toArrayCopy());
    }
    return bytes.toByteArray();
  }

  static WholeValue read(BytesRef payload) throws IOException {
    byte[] content;
    InputStream bytes =
        new ByteArrayInputStream(payload.bytes, payload.offset + 1, payload.length - 1);
    try (InputStream in =
        payload.bytes[payload.offset] == 0 ? bytes : new InflaterInputStream(bytes)) {
      content = in.readAllBytes();
    }
    ByteArrayDataInput in = new ByteArrayDataInput(content);
    int tokens = in.readVInt();
    int size = in.readVInt();
    if (size < 0 || size > tokens || size > content.length / COLUMNS) {
      throw malformed();
    }
    int[] words = new int[COLUMNS * size];
    for (int cell = 0; cell < words.length; cell += COLUMNS) {
      words[cell] = in.readVInt() + (cell == 0 ? 0 : words[cell - COLUMNS]);
      words[cell + 1] = in.readZInt() + (cell == 0 ? 0 : words[cell - 1]);
      words[cell + 2] = in.readVInt() + words[cell + 1];
    }
    Chars text = new Chars();
    text.decode(content, in.getPosition(), content.length);
    for (int cell = 0; cell < words.length; cell += COLUMNS) {
      if (words[cell + 1] < 0
          || words[cell + 2] < words[cell + 1]
          || words[cell + 2] > text.length) {
        throw malformed();
      }
    }
    return new WholeValue(text.substring(0, text.length), tokens, words, size);
  }

  private static CorruptIndexException malformed() {
    return new CorruptIndexException("a value's words lie outside it", "the original text");
  }
}
