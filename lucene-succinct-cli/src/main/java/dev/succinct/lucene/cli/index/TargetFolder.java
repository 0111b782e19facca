// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.cli.terminal.Failure;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;

/**
 * The folder that a command writes an index to. If nothing was committed, all that is new goes
 * again.
 */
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
  private final List<Path> created = new ArrayList<>();
  private final Set<String> before;
  private final Directory directory;

  TargetFolder(Path path) throws IOException {
    this.path = path;
    for (Path folder = path.toAbsolutePath();
        folder != null && !Files.exists(folder);
        folder = folder.getParent()) {
      created.add(folder);
    }
    if (created.isEmpty() && !Files.isDirectory(path)) {
      throw new Failure("%s is a file; the index must be a folder, new or empty", path);
    }
    directory = FSDirectory.open(path);
    before = Set.of(directory.listAll());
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

  /** Returns a failure to write, with the path that the system's message for a full disk lacks. */
  Failure explain(Exception problem) {
    Throwable cause = problem;
    while (!(cause instanceof IOException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    Failure failure =
        cause.getClass() == IOException.class
            ? new Failure("cannot write to %s: %s", path, Failure.describe(cause))
            : new Failure("%s", Failure.describe(cause));
    failure.initCause(problem);
    return failure;
  }

  @Override
  public void close() throws IOException {
    try (directory) {
      if (!added().isEmpty() && !hasNewCommit()) {
        try (Lock lock = directory.obtainLock(IndexWriter.WRITE_LOCK_NAME)) {
          lock.ensureValid();
          // Another writer may have come and gone before the lock was ours.
          if (!hasNewCommit()) {
            IOUtils.deleteFilesIgnoringExceptions(added().stream().map(path::resolve).toList());
          }
        } catch (LockObtainFailedException e) {
          return; // the new files are another writer's
        }
      }
      // Only an empty folder can be deleted.
      IOUtils.deleteFilesIgnoringExceptions(created);
    }
  }

  private boolean hasNewCommit() throws IOException {
    return added().stream().anyMatch(file -> file.startsWith(IndexFileNames.SEGMENTS));
  }

  private List<String> added() throws IOException {
    return Stream.of(directory.listAll())
        .filter(file -> !before.contains(file) && WRITTEN.matcher(file).matches())
        .toList();
  }
}
