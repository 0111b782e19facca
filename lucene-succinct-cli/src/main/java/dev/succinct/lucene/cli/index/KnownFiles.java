// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.cli.input.InputFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The files that an index holds already, and their documents.
 *
 * <p>A file is known by its place. If nothing is at that place any more, it has moved, and is known
 * by its name. The first release wrote no stamps, so its files are known by their documents' names.
 */
final class KnownFiles implements Closeable {
  /** One reading of a file. Its documents are ranges of numbers, each a start and an end. */
  static final class Known {
    private final @Nullable Stamp stamp;
    private final List<int[]> ranges = new ArrayList<>();

    private Known(@Nullable Stamp stamp) {
      this.stamp = stamp;
    }

    @Nullable Stamp stamp() {
      return stamp;
    }

    private void add(int doc) {
      if (ranges.isEmpty() || ranges.getLast()[1] != doc) {
        ranges.add(new int[] {doc, doc});
      }
      ranges.getLast()[1]++;
    }
  }

  private static final Pattern LINE = Pattern.compile(":\\d+$");

  private final IndexWriter writer;
  private final DirectoryReader reader;
  private final Path index;
  private final Map<Stamp, Known> stamped = new HashMap<>();
  private final Map<String, Known> unstamped = new HashMap<>();
  private final Map<String, List<Known>> byPlace = new HashMap<>();
  private final Map<String, List<Known>> byName = new HashMap<>();
  private final Map<String, String> nameByContent = new HashMap<>();

  /** Reads what the writer's index holds. Nothing may be added to it until this is closed. */
  KnownFiles(IndexWriter writer, Path index) throws IOException {
    this.writer = writer;
    this.index = index.toRealPath();
    reader = DirectoryReader.open(writer);
    try {
      for (LeafReaderContext leaf : reader.leaves()) {
        read(leaf.reader(), leaf.docBase);
      }
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(reader);
      throw t;
    }
  }

  private void read(LeafReader leaf, int docBase) throws IOException {
    SortedDocValues names = DocValues.getSorted(leaf, Documents.FILE_FIELD);
    SortedDocValues stamps = DocValues.getSorted(leaf, Documents.STAMP_FIELD);
    Known[] byOrdinal = new Known[stamps.getValueCount()];
    StoredFields stored = leaf.storedFields();
    Bits live = leaf.getLiveDocs();
    for (int doc = 0; doc < leaf.maxDoc(); doc++) {
      if (live != null && !live.get(doc)) {
        continue;
      }
      if (!names.advanceExact(doc)) {
        String source = stored.document(doc).get(Documents.SOURCE_FIELD);
        String name = LINE.matcher(Objects.toString(source, "")).replaceFirst("");
        unstamped.computeIfAbsent(place(name), key -> new Known(null)).add(docBase + doc);
      } else if (stamps.advanceExact(doc)) {
        int ordinal = stamps.ordValue();
        if (byOrdinal[ordinal] == null) {
          Stamp stamp = Stamp.parse(stamps.lookupOrd(ordinal));
          byOrdinal[ordinal] = known(stamp, names.lookupOrd(names.ordValue()).utf8ToString());
        }
        byOrdinal[ordinal].add(docBase + doc);
      }
    }
  }

  private Known known(Stamp stamp, String name) {
    Known known = stamped.get(stamp);
    if (known == null) {
      known = new Known(stamp);
      stamped.put(stamp, known);
      byPlace.computeIfAbsent(stamp.place(), key -> new ArrayList<>()).add(known);
      byName.computeIfAbsent(place(name), key -> new ArrayList<>()).add(known);
      nameByContent.put(stamp.content(), name);
    }
    return known;
  }

  /** Returns one spelling for a.txt, ./a.txt and the absolute path. */
  private static String place(String name) {
    try {
      return Path.of(name).toAbsolutePath().normalize().toString();
    } catch (InvalidPathException e) {
      return name;
    }
  }

  /** Returns the readings of a file that are in the index. */
  Set<Known> find(InputFile file, Stamp stamp) {
    Set<Known> found = new LinkedHashSet<>(byPlace.getOrDefault(stamp.place(), List.of()));
    String name = place(file.name());
    for (Known known : byName.getOrDefault(name, List.of())) {
      if (!Files.exists(index.resolve(Objects.requireNonNull(known.stamp).place()))) {
        found.add(known);
      }
    }
    if (unstamped.containsKey(name)) {
      found.add(unstamped.get(name));
    }
    return found;
  }

  /** Returns the name of a file in the index that has the same bytes, or null. */
  @Nullable String copyOf(Stamp stamp) {
    return nameByContent.get(stamp.content());
  }

  /** Returns whether some documents do not say which file they are from. */
  boolean hasUnstamped() {
    return !unstamped.isEmpty();
  }

  /** Deletes the documents of a reading. */
  void delete(Known known) throws IOException {
    for (int[] range : known.ranges) {
      for (int doc = range[0]; doc < range[1]; doc++) {
        if (writer.tryDeleteDocument(reader, doc) < 0) {
          throw new IllegalStateException("document " + doc + " has been merged away");
        }
      }
    }
    known.ranges.clear();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
