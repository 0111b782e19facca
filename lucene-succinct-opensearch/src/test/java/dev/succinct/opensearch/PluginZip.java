// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.Assert;

/** Installs the plugin's zip as {@code opensearch-plugin install} does: by unpacking it. */
public final class PluginZip {
  private PluginZip() {}

  /** Unpacks a zip without folders, and returns the files in the order of their names. */
  public static List<Path> unpack(Path zip, Path folder) throws IOException {
    Files.createDirectories(folder);
    List<Path> files = new ArrayList<>();
    try (ZipFile archive = new ZipFile(zip.toString())) {
      for (ZipEntry entry : archive.stream().toList()) {
        Path file = folder.resolve(entry.getName()).normalize();
        Assert.assertEquals(folder, file.getParent());
        try (InputStream bytes = archive.getInputStream(entry)) {
          Files.copy(bytes, file);
        }
        files.add(file);
      }
    }
    return files.stream().sorted().toList();
  }
}
