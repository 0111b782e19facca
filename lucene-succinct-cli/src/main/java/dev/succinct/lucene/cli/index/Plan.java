// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.cli.input.InputFile;
import dev.succinct.lucene.cli.input.InputOptions;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which files a run reads, given what the index holds already. */
final class Plan {
  private final Terminal terminal;
  private final Map<InputFile, @Nullable Stamp> toRead = new LinkedHashMap<>();
  private final Set<InputFile> replaced = new HashSet<>();
  private int unchanged;

  /** Stamps the files, all of which are to be read. */
  Plan(List<InputFile> files, Path index, InputOptions options, Terminal terminal)
      throws IOException {
    this.terminal = terminal;
    for (InputFile file : files) {
      Path path = file.regularPath();
      toRead.put(file, path == null ? null : Stamp.of(path, index, options));
    }
  }

  /** Warns of the files that will count twice. */
  void append(KnownFiles known) {
    List<String> again = new ArrayList<>();
    for (Map.Entry<InputFile, @Nullable Stamp> entry : toRead.entrySet()) {
      Stamp stamp = entry.getValue();
      int copies = stamp == null ? 0 : known.find(entry.getKey(), stamp).size();
      if (stamp != null && copies > 0) {
        again.add(entry.getKey().name());
        entry.setValue(new Stamp(stamp.content(), stamp.reading(), copies, stamp.place()));
      } else if (stamp != null) {
        warnOfCopy(known, entry.getKey(), stamp);
      }
    }
    if (!again.isEmpty()) {
      terminal.warn(
          (again.size() == 1
                  ? again.getFirst() + " is"
                  : again.getFirst()
                      + " and "
                      + Text.count(again.size() - 1, "other file")
                      + " are")
              + " already in the index, and will count twice; --update replaces changed files and skips the others");
    }
  }

  /** Drops the files that have not changed, and deletes the documents of those that have. */
  void update(KnownFiles known) throws IOException {
    boolean otherOptions = false;
    boolean added = false;
    for (InputFile file : List.copyOf(toRead.keySet())) {
      Stamp stamp = toRead.get(file);
      if (stamp == null) {
        throw new Failure("--update needs files that it can know again, not %s", file.name());
      }
      Set<KnownFiles.Known> readings = known.find(file, stamp);
      Stamp only = readings.size() == 1 ? readings.iterator().next().stamp() : null;
      if (readings.isEmpty()) {
        added = true;
        warnOfCopy(known, file, stamp);
      } else if (only != null && only.content().equals(stamp.content())) {
        unchanged++;
        toRead.remove(file);
      } else {
        replaced.add(file);
        for (KnownFiles.Known reading : readings) {
          known.delete(reading);
        }
      }
      otherOptions |= only != null && !only.reading().equals(stamp.reading());
    }
    if (otherOptions) {
      terminal.warn(
          "some files were indexed with other options, such as --lines or --column;"
              + " these ones apply only to new and changed files, and --overwrite applies them to all");
    }
    if (added && known.hasUnstamped()) {
      terminal.warn(
          "an earlier release wrote documents that tell their file only by their name;"
              + " a file that they name otherwise now counts twice, until you index with --overwrite");
    }
  }

  private void warnOfCopy(KnownFiles known, InputFile file, Stamp stamp) {
    String copy = known.copyOf(stamp);
    if (copy != null) {
      terminal.warn(
          file.name() + " has the same content as " + copy + ", which is already in the index");
    }
  }

  /** Returns the files in order, each with its stamp, or null for a pipe. */
  Map<InputFile, @Nullable Stamp> toRead() {
    return toRead;
  }

  boolean replaces(InputFile file) {
    return replaced.contains(file);
  }

  /** Returns what an update did, as a sentence. */
  String summary() {
    return Text.format(
        "Files: %,d added, %,d replaced, %,d unchanged.",
        toRead.size() - replaced.size(), replaced.size(), unchanged);
  }
}
