// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.examples;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;

public class TestKmerIndex extends LuceneTestCase {
  public void testAgreesWithStringSearch() throws IOException {
    StringBuilder bases = new StringBuilder();
    new Random(random().nextLong())
        .ints(500_000, 0, 4)
        .forEach(b -> bases.append("ACGT".charAt(b)));
    String kmer = "GATTACAT";
    for (int copy = 0; copy < 3; copy++) {
      bases.insert(copy * 200_000, kmer);
    }
    String genome = bases.toString();
    int[] offsets =
        IntStream.range(0, genome.length()).filter(i -> genome.startsWith(kmer, i)).toArray();
    int half = (genome.length() - kmer.length() + 1) / 2;

    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    KmerIndex.run(genome, kmer, new PrintStream(printed, true, StandardCharsets.UTF_8));
    List<String> lines = printed.toString(StandardCharsets.UTF_8).lines().toList();
    assertTrue(lines.getFirst(), lines.getFirst().matches("index: 7\\.\\d bits a base"));
    assertEquals(
        List.of(
            "occurrences of GATTACAT: " + offsets.length,
            "in the first half: " + IntStream.of(offsets).filter(i -> i < half).count(),
            "number 1 is at " + offsets[0],
            "number 2 is at " + offsets[1],
            "number 3 is at " + offsets[2]),
        lines.subList(1, lines.size()));
  }
}
