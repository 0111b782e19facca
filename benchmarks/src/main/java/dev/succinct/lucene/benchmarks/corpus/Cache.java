// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.corpus;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;

/**
 * A folder of things that are slow to make. An entry is a folder that appears whole or not at all,
 * so processes can share a cache and an interrupted one leaves no broken entry.
 *
 * @param folder where the entries lie; it is created on demand
 */
public record Cache(Path folder) {
  private static final String TEMPORARY = "unfinished-";

  /** A folder that lives until it is closed. */
  public record Temporary(Path folder) implements Closeable {
    @Override
    public void close() throws IOException {
      IOUtils.rm(folder);
    }
  }

  /** Returns the folder of an entry. If it is absent, {@code maker} fills an empty one first. */
  public Path entry(String name, IOConsumer<Path> maker) throws IOException {
    Path entry = folder.resolve(name);
    if (Files.exists(entry)) {
      return entry;
    }
    try (Temporary draft = temporary()) {
      maker.accept(draft.folder());
      Files.move(draft.folder(), entry, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (!Files.exists(entry)) { // otherwise another process has made it meanwhile
        throw e;
      }
    }
    return entry;
  }

  /** Like {@link #entry(String, IOConsumer)}, but a new version replaces all others. */
  public Path entry(String name, String version, IOConsumer<Path> maker) throws IOException {
    Path entry = child(name).entry(version, maker);
    for (Path other : versions(name)) {
      if (!other.equals(entry)) {
        IOUtils.rm(other);
      }
    }
    return entry;
  }

  /** Returns the folders of the versions that an entry has. */
  public List<Path> versions(String name) throws IOException {
    try (Stream<Path> all = Files.list(Files.createDirectories(folder.resolve(name)))) {
      return all.filter(path -> !path.getFileName().toString().startsWith(TEMPORARY)).toList();
    }
  }

  /** Creates an empty folder, which is deleted on closing. */
  public Temporary temporary() throws IOException {
    return new Temporary(Files.createTempDirectory(Files.createDirectories(folder), TEMPORARY));
  }

  /** Returns the cache in a subfolder. */
  public Cache child(String name) {
    return new Cache(folder.resolve(name));
  }
}
