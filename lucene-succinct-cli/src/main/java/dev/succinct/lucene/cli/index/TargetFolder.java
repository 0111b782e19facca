// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.cli.terminal.Failure;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.util.IOUtils;

/** The folder that a command writes an index to. A new one goes again if nothing was committed. */
final class TargetFolder implements Closeable {
  private final Path path;
  private final boolean created;
  private final Directory directory;

  TargetFolder(Path path) throws IOException {
    this.path = path;
    created = !Files.exists(path);
    if (!created && !Files.isDirectory(path)) {
      throw new Failure("%s is a file; the index must be a folder, new or empty", path);
    }
    directory = FSDirectory.open(path);
  }

  Directory directory() {
    return directory;
  }

  boolean hasIndex() throws IOException {
    return Stream.of(directory.listAll()).anyMatch(file -> file.matches("segments_[0-9a-z]+"));
  }

  /**
   * Fails if the folder holds anything but an index or the remains of an interrupted run. Lucene
   * deletes files whose names look like its own, and the user may just have swapped two arguments.
   */
  void refuseOtherFiles() throws IOException {
    List<String> files = List.of(directory.listAll());
    for (String file : hasIndex() ? List.<String>of() : files) {
      boolean lucenes =
          file.equals(IndexWriter.WRITE_LOCK_NAME)
              || file.startsWith(IndexFileNames.PENDING_SEGMENTS)
              || IndexFileNames.CODEC_FILE_PATTERN.matcher(file).matches();
      if (!lucenes || !files.contains(IndexWriter.WRITE_LOCK_NAME)) {
        throw new Failure(
            "%s holds other files, such as %s; the index needs a new or empty folder", path, file);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (directory) {
      if (created
          && List.of(IndexWriter.WRITE_LOCK_NAME).containsAll(List.of(directory.listAll()))) {
        try (Lock lock = directory.obtainLock(IndexWriter.WRITE_LOCK_NAME)) {
          lock.ensureValid();
          IOUtils.deleteFilesIgnoringExceptions(path.resolve(IndexWriter.WRITE_LOCK_NAME));
        }
        IOUtils.deleteFilesIgnoringExceptions(path);
      }
    }
  }
}
