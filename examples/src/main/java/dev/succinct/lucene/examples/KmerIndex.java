// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.examples;

import dev.succinct.lucene.rankselect.SequenceIndex;
import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Locale;
import java.util.Random;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/**
 * Finds DNA k-mers with a {@link SequenceIndex}, outside any Lucene index.
 *
 * <p>The sequence of k-mers is never stored: each probe computes one from the bases. So all that is
 * kept besides the genome is the index, about 8 bits a base where a table of offsets takes 32.
 */
public final class KmerIndex {
  private static final String BASES = "ACGT";
  private static final int K = 8;

  private KmerIndex() {}

  /** The k-mer that starts at each base, as a number of 2k bits. */
  private record Kmers(String genome) implements Sequence {
    @Override
    public long length() {
      return Math.max(0, genome.length() - K + 1);
    }

    @Override
    public int alphabetSize() {
      return 1 << (2 * K);
    }

    @Override
    public int access(long i) {
      return symbol(genome, (int) i);
    }
  }

  private static int symbol(String bases, int from) {
    int symbol = 0;
    for (int i = from; i < from + K; i++) {
      int base = BASES.indexOf(bases.charAt(i));
      if (base < 0) {
        throw new IllegalArgumentException("not a base: " + bases.charAt(i) + " at offset " + i);
      }
      symbol = (symbol << 2) | base;
    }
    return symbol;
  }

  /** Looks for the recognition site of the enzyme NotI in a million random bases. */
  public static void main(String[] args) throws IOException {
    StringBuilder genome = new StringBuilder();
    new Random(1).ints(1_000_000, 0, 4).forEach(base -> genome.append(BASES.charAt(base)));
    run(genome.toString(), "GCGGCCGC", System.out);
  }

  static void run(String genome, String kmer, PrintStream out) throws IOException {
    Sequence kmers = new Kmers(genome);
    try (Directory directory = new ByteBuffersDirectory()) { // or FSDirectory.open(path)
      try (IndexOutput file = directory.createOutput("kmers", IOContext.DEFAULT)) {
        SequenceIndex.write(kmers, SequenceIndex.Layout.permutation(8), file, directory);
      }
      try (IndexInput file = directory.openInput("kmers", IOContext.DEFAULT)) {
        SequenceIndex index = SequenceIndex.open(file, kmers);
        int symbol = symbol(kmer, 0);
        out.printf(Locale.ROOT, "index: %.1f bits a base%n", 8.0 * file.length() / genome.length());
        out.println("occurrences of " + kmer + ": " + index.count(symbol));
        out.println("in the first half: " + index.rank(symbol, kmers.length() / 2));
        for (long j = 1; j <= Math.min(3, index.count(symbol)); j++) {
          out.println("number " + j + " is at " + index.select(symbol, j));
        }
      }
    }
  }
}
