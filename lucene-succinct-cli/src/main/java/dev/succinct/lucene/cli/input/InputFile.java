// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file to index.
 *
 * @param path null for standard input
 * @param named whether the user named the file, and not just a folder above it
 * @param bytes its size, or 0 for a stream
 */
public record InputFile(@Nullable Path path, boolean named, long bytes) {
  private static final Pattern EXTENSION = Pattern.compile("\\.(\\w+)$");

  /** Returns what messages and results call the file. */
  public String name() {
    return path == null ? "stdin" : Normalizer.normalize(path.toString(), Normalizer.Form.NFC);
  }

  /** Returns the extension of the name in lower case, before any ".gz", or "". */
  String extension() {
    Matcher found = EXTENSION.matcher(name().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", ""));
    return found.find() ? found.group(1) : "";
  }

  /** Returns the path if the file can be read more than once, and null for a pipe. */
  public @Nullable Path regularPath() {
    return path != null && Files.isRegularFile(path) ? path : null;
  }

  /**
   * Lists the files that the arguments stand for: {@code -} or none is standard input, and a folder
   * is the files below it in order of name, without hidden ones and without the index itself.
   */
  public static List<InputFile> list(List<Path> arguments, Path index, Terminal terminal)
      throws IOException {
    List<InputFile> files = new ArrayList<>();
    for (Path argument : arguments.isEmpty() ? List.of(Path.of("-")) : arguments) {
      if (argument.toString().equals("-")) {
        files.add(new InputFile(null, true, 0));
      } else if (Files.isDirectory(argument)) {
        walk(argument, index, new HashSet<>(), files, terminal);
      } else {
        files.add(new InputFile(argument, true, Files.size(argument)));
      }
    }
    return withoutRepeats(files, terminal);
  }

  private static List<InputFile> withoutRepeats(List<InputFile> files, Terminal terminal)
      throws IOException {
    Set<Path> seen = new HashSet<>();
    List<InputFile> distinct = new ArrayList<>();
    for (InputFile file : files) {
      Path path = file.regularPath();
      if (path == null || seen.add(path.toRealPath())) {
        distinct.add(file);
      } else {
        terminal.warn("skipped " + file.name() + ": the same file is in the input already");
      }
    }
    return distinct;
  }

  private static void walk(
      Path folder, Path index, Set<Path> seen, List<InputFile> files, Terminal terminal)
      throws IOException {
    // Links may lead to a folder twice, or in a circle.
    if (!seen.add(folder.toRealPath())
        || (Files.exists(index) && Files.isSameFile(folder, index))) {
      return;
    }
    List<Path> entries;
    try (Stream<Path> all = Files.list(folder)) {
      entries =
          all.filter(entry -> !entry.getFileName().toString().startsWith(".")).sorted().toList();
    }
    for (Path entry : entries) {
      if (Files.isDirectory(entry)) {
        walk(entry, index, seen, files, terminal);
      } else if (Files.isRegularFile(entry)) {
        files.add(new InputFile(entry.normalize(), false, Files.size(entry)));
      } else {
        terminal.warn("skipped " + entry + ": not a regular file");
      }
    }
  }
}
