// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.corpus;

import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Tells builds of the codec apart, so that none reads the cached files of another. */
public final class CodecVersion {
  private CodecVersion() {}

  /** Returns a checksum of the codec's classes, without the queries and look-ups on top. */
  public static String current() throws IOException {
    Path location;
    try {
      location =
          Path.of(Sequence.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
    if (Files.isDirectory(location)) {
      return checksum(location);
    }
    try (FileSystem jar = FileSystems.newFileSystem(location)) {
      return checksum(jar.getPath("/"));
    }
  }

  private static String checksum(Path root) throws IOException {
    Path classes = root.resolve("dev/succinct/lucene");
    CRC32 checksum = new CRC32();
    try (Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        if (Stream.of("pattern", "match", "search", "corpus")
            .map(classes::resolve)
            .noneMatch(file::startsWith)) {
          checksum.update(Files.readAllBytes(file));
        }
      }
    }
    return Long.toHexString(checksum.getValue());
  }
}
