// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.workload;

import dev.succinct.lucene.benchmarks.corpus.MappedStructure;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.sequence.compressed.CompressedSequence;
import dev.succinct.lucene.sequence.encoding.CodedSequence;
import dev.succinct.lucene.sequence.encoding.PackedSequence;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A text's sequence on its own, in a folder that says which encoding it has. */
public enum Encoding {
  PACKED,
  CODED,
  COMPRESSED;

  private static final String NAME_FILE = "encoding";

  /** Encodes a text into an empty folder. */
  public void write(Symbols text, Path folder) throws IOException {
    Files.writeString(folder.resolve(NAME_FILE), name());
    MappedStructure.write(
        folder,
        switch (this) {
          case PACKED -> out -> PackedSequence.write(text, out);
          case CODED -> out -> CodedSequence.write(text, text.counts(), out);
          case COMPRESSED -> out -> CompressedSequence.write(text, text.counts(), out);
        });
  }

  /** Maps what {@link #write} left in a folder. */
  public static MappedStructure<StoredSequence> open(Path folder, Symbols text) throws IOException {
    Encoding encoding = valueOf(Files.readString(folder.resolve(NAME_FILE)));
    return new MappedStructure<>(
        folder,
        in ->
            switch (encoding) {
              case PACKED -> new PackedSequence(in, text.length(), text.alphabetSize());
              case CODED -> CodedSequence.read(in, text.length(), text.alphabetSize());
              case COMPRESSED -> CompressedSequence.read(in, text.length(), text.alphabetSize());
            });
  }
}
