// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.cli.analysis.Analysis;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.codec.TokenSequence;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.OriginalText;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** The last commit of an index, open for reading. */
public final class OpenIndex implements Closeable {
  private final Path path;
  private final Directory directory;
  private final DirectoryReader segments;
  private final DirectoryReader reader;
  private final Set<String> spans = new HashSet<>();

  private OpenIndex(Path path, Directory directory, DirectoryReader segments) throws IOException {
    this.path = path;
    this.directory = directory;
    this.segments = segments;
    String softDeletes = FieldInfos.getMergedFieldInfos(segments).getSoftDeletesField();
    reader =
        softDeletes == null
            ? segments
            : new SoftDeletesDirectoryReaderWrapper(segments, softDeletes);
    FieldInfos fields = FieldInfos.getMergedFieldInfos(segments);
    for (FieldInfo field : fields) {
      if (analysis(field.name) != null
          && field.getIndexOptions().subsumes(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS)) {
        Corpus.open(segments, field.name)
            .spans()
            .forEach(span -> spans.add(field.name + "." + span));
      }
    }
  }

  /** Opens an index, or says why the path is not one. */
  public static OpenIndex open(Path path) throws IOException {
    Directory directory = directory(path);
    DirectoryReader segments = null;
    try {
      segments = DirectoryReader.open(directory);
      return new OpenIndex(path, directory, segments);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(segments, directory);
      throw t;
    }
  }

  /** Opens a folder that holds an index, without creating or writing anything. */
  public static Directory directory(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      throw new Failure(
          "%s is not an index: %s",
          path,
          Files.exists(path)
              ? "it is a file, and an index is a folder"
              : "there is no such folder");
    }
    Directory directory = FSDirectory.open(path, NoLockFactory.INSTANCE);
    if (!DirectoryReader.indexExists(directory)) {
      directory.close();
      throw new Failure("%s is not an index: it has no segments file", path);
    }
    return directory;
  }

  /** Returns the path as the user gave it. */
  public Path path() {
    return path;
  }

  /** Returns the reader for look-ups, to which a soft-deleted document is deleted. */
  public DirectoryReader reader() {
    return reader;
  }

  /** Returns the reader whose leaves are the segments themselves. */
  public DirectoryReader segments() {
    return segments;
  }

  /** Returns the analysis that the index records for a field, or null. */
  public @Nullable Analysis analysis(String field) throws IOException {
    return Analysis.recorded(segments.getIndexCommit().getUserData(), field);
  }

  /** Returns whether a field only serves another, so that a person need not see it. */
  public boolean isAuxiliary(String field) {
    return OriginalText.isCompanion(field) || spans.contains(field);
  }

  /** Returns whether a field is auxiliary to another, or one of its annotation layers. */
  public boolean serves(String field, String other) throws IOException {
    return field.startsWith(other + ".") && (isAuxiliary(field) || isAnnotated(field));
  }

  /** Returns whether a field has the tokens of annotated files. */
  public boolean isAnnotated(String field) throws IOException {
    return Analysis.ANNOTATED.equals(analysis(field));
  }

  /** Returns the fields with a sequence in any segment, but no auxiliary ones, in order of name. */
  public Set<String> succinctFields() throws IOException {
    Set<String> fields = new TreeSet<>();
    for (LeafReaderContext leaf : segments.leaves()) {
      for (FieldInfo field : leaf.reader().getFieldInfos()) {
        if (!isAuxiliary(field.name) && TokenSequence.open(leaf.reader(), field.name) != null) {
          fields.add(field.name);
        }
      }
    }
    return fields;
  }

  /** Returns the size of the commit's files. */
  public long bytes() throws IOException {
    long bytes = 0;
    for (String file : segments.getIndexCommit().getFileNames()) {
      bytes += directory.fileLength(file);
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
