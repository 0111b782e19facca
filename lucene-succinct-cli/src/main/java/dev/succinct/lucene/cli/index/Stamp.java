// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.succinct.lucene.cli.input.InputOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import org.apache.lucene.util.BytesRef;

/**
 * What an index remembers of a file, to know it again.
 *
 * @param content a digest of its bytes
 * @param reading a digest of the options that it was read with
 * @param copy how often it was in the index before, so that a second reading stands apart
 * @param place its real path, relative to the index, so that the two may move together
 */
record Stamp(String content, String reading, int copy, String place) {
  private static final int DIGEST_BYTES = 12;

  static Stamp of(Path file, Path index, InputOptions options) throws IOException {
    MessageDigest content = sha256();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), content)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    MessageDigest reading = sha256();
    reading.update(options.fingerprint().getBytes(UTF_8));
    Path real = file.toRealPath();
    Path base = index.toRealPath();
    Path place = real.getRoot().equals(base.getRoot()) ? base.relativize(real) : real;
    return new Stamp(text(content), text(reading).substring(0, 4), 0, place.toString());
  }

  static Stamp parse(BytesRef bytes) {
    String[] parts = bytes.utf8ToString().split(" ", 4);
    return new Stamp(parts[1], parts[0], Integer.parseInt(parts[2]), parts[3]);
  }

  BytesRef bytes() {
    return new BytesRef(reading + " " + content + " " + copy + " " + place);
  }

  private static String text(MessageDigest digest) {
    return Base64.getEncoder().encodeToString(Arrays.copyOf(digest.digest(), DIGEST_BYTES));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
