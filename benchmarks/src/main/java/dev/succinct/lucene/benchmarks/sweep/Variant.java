// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.sweep;

import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.rankselect.core.StoredIndex;
import dev.succinct.lucene.rankselect.permutation.PermutationIndex;
import dev.succinct.lucene.rankselect.scan.ScanIndex;
import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;

/**
 * One index of the sweep.
 *
 * @param parameter t, or the length of a block
 */
record Variant(Kind kind, int parameter) {
  /** A value of the option {@code index}. */
  enum Kind {
    PERMUTATION("permutation"),
    PERMUTATION_SMALL("permutation-small"),
    SCAN("scan");

    final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  String setting() {
    return (kind == Kind.SCAN ? "block=" : "t=") + parameter;
  }

  void write(Sequence source, long[] counts, PartWriter out) throws IOException {
    if (kind == Kind.SCAN) {
      ScanIndex.write(source, counts, parameter, out);
    } else {
      PermutationIndex.write(source, counts, parameter, kind == Kind.PERMUTATION_SMALL, out);
    }
  }

  StoredIndex read(PartReader in, long length, int alphabetSize) throws IOException {
    return kind == Kind.SCAN
        ? ScanIndex.read(in, length, alphabetSize)
        : PermutationIndex.read(in, length, alphabetSize, kind == Kind.PERMUTATION_SMALL);
  }
}
