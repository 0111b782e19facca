// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;

/**
 * A folder of things that are slow to make. An entry is a folder that appears whole or not at all,
 * so processes can share a cache and an interrupted one leaves no broken entry.
 *
 * @param folder where the entries lie; it is created on demand
 */
public record Cache(Path folder) {
  /** Returns the folder of an entry. If it is absent, {@code maker} fills an empty one first. */
  public Path entry(String name, IOConsumer<Path> maker) throws IOException {
    Path entry = folder.resolve(name);
    if (Files.exists(entry)) {
      return entry;
    }
    Path draft = Files.createTempDirectory(Files.createDirectories(folder), "unfinished-");
    try {
      maker.accept(draft);
      Files.move(draft, entry, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (!Files.exists(entry)) { // otherwise another process has made it meanwhile
        throw e;
      }
    } finally {
      IOUtils.rm(draft);
    }
    return entry;
  }

  /** Returns the cache in a subfolder. */
  public Cache child(String name) {
    return new Cache(folder.resolve(name));
  }
}
