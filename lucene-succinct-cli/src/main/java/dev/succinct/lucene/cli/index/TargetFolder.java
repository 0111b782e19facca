// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.cli.terminal.Failure;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.util.IOUtils;

/** The folder that a command writes an index to. A new one goes again if nothing was committed. */
final class TargetFolder implements Closeable {
  /** The names that this program's writers give their files. */
  private static final Pattern WRITTEN =
      Pattern.compile(
          "write\\.lock|(pending_)?segments_[0-9a-z]+"
              + "|_[0-9a-z]+\\.(si|cfe|cfs|fnm|fd[mtx]|nv[dm]|tv[dmx]|kd[dim])"
              + "|_[0-9a-z]+_[0-9a-z]+\\.(liv|fnm|tmp)"
              + "|_[0-9a-z]+_.+_[0-9a-z]+\\.tmp"
              + "|_[0-9a-z]+_([0-9a-z]+_)?[A-Z][A-Za-z0-9]*_[0-9]+(_.+)?\\.[a-z]+");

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
   * Fails if the folder holds files that a writer would put at risk. Lucene deletes any file that
   * no commit needs and whose name looks like its own, and the user may just have swapped two
   * arguments. The remains of an interrupted run are no obstacle.
   */
  void refuseOtherFiles() throws IOException {
    List<String> files = List.of(directory.listAll());
    if (hasIndex()) {
      for (String file : files) {
        if (wouldBeDeleted(file) && !WRITTEN.matcher(file).matches() && !isCommitted(file)) {
          throw new Failure(
              "Lucene would take %s for its own and delete it; move it away", path.resolve(file));
        }
      }
      return;
    }
    for (String file : files) {
      if (!WRITTEN.matcher(file).matches() || !files.contains(IndexWriter.WRITE_LOCK_NAME)) {
        throw new Failure(
            "%s holds other files, such as %s; the index needs a new or empty folder", path, file);
      }
    }
  }

  private static boolean wouldBeDeleted(String file) {
    return file.startsWith(IndexFileNames.SEGMENTS)
        || file.startsWith(IndexFileNames.PENDING_SEGMENTS)
        || IndexFileNames.CODEC_FILE_PATTERN.matcher(file).matches();
  }

  private boolean isCommitted(String file) throws IOException {
    for (IndexCommit commit : DirectoryReader.listCommits(directory)) {
      if (commit.getFileNames().contains(file)) {
        return true;
      }
    }
    return false;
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
