// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.StringHelper;

/** Reads and replaces the format's own files as arrays of bytes. */
final class IndexFiles {
  static final String META = ".sqm";
  static final String DATA = ".sqd";

  private IndexFiles() {}

  /** Returns the names that end in a suffix, in the order of their segments. */
  static List<String> names(Directory directory, String suffix) throws IOException {
    return Arrays.stream(directory.listAll()).filter(name -> name.endsWith(suffix)).toList();
  }

  static byte[] read(Directory directory, String name) throws IOException {
    try (IndexInput in = directory.openInput(name, IOContext.READONCE)) {
      byte[] bytes = new byte[Math.toIntExact(in.length())];
      in.readBytes(bytes, 0, bytes.length);
      return bytes;
    }
  }

  /** Returns a copy of an index in which one file has other bytes. */
  static Directory replace(Directory source, String name, byte[] bytes) throws IOException {
    Directory copy = Setups.copy(source);
    write(copy, name, bytes);
    return copy;
  }

  static void write(Directory directory, String name, byte[] bytes) throws IOException {
    directory.deleteFile(name);
    try (IndexOutput out = directory.createOutput(name, IOContext.DEFAULT)) {
      out.writeBytes(bytes, bytes.length);
    }
  }

  /** Returns where the version stands in the header, after the magic number and the name. */
  static int versionOffset(byte[] file) {
    return Integer.BYTES + 1 + file[Integer.BYTES];
  }

  /** Returns the length of the header, which holds the segment's random id. */
  static int headerLength(byte[] file) {
    int suffix = versionOffset(file) + Integer.BYTES + StringHelper.ID_LENGTH;
    return suffix + 1 + file[suffix];
  }

  /** Makes the checksum in the footer fit the bytes before it. */
  static void repairChecksum(byte[] file) {
    CRC32 checksum = new CRC32();
    checksum.update(file, 0, file.length - Long.BYTES);
    ByteBuffer.wrap(file).putLong(file.length - Long.BYTES, checksum.getValue());
  }
}
