// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import com.carrotsearch.randomizedtesting.annotations.TimeoutSuite;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.FieldStats;
import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.SuccinctOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TimeUnits;
import org.apache.lucene.util.IOUtils;

/**
 * Merges one segment of 2.3 billion tokens, of which more than 2<sup>31</sup> are one term. It
 * needs 20 GB in the temporary directory.
 *
 * <pre>
 * mvn -pl lucene-succinct-codec test -Dtest=TestHugeSegment -Dtests.monster=true
 * </pre>
 *
 * <p>{@code -Dtests.options=...} tries one set of options in place of each sequence and index.
 */
@LuceneTestCase.Monster("takes several minutes for each set of options, and 20 GB of disk")
@LuceneTestCase.SuppressFileSystems("*")
@LuceneTestCase.SuppressSysoutChecks(bugUrl = "it reports its progress")
@TimeoutSuite(millis = 24 * TimeUnits.HOUR)
public class TestHugeSegment extends LuceneTestCase {
  private static final int COPIES = 137;

  public void testEachSequenceAndIndex() throws IOException {
    String chosen = System.getProperty("tests.options");
    for (SuccinctOptions options :
        chosen == null ? Setups.each() : List.of(SuccinctOptions.parse(chosen))) {
      mergeAndCheck(options, false);
    }
  }

  public void testGapsOffsetsAndPayloads() throws IOException {
    mergeAndCheck(SuccinctOptions.defaults(), true);
  }

  private void mergeAndCheck(SuccinctOptions options, boolean attributes) throws IOException {
    RepeatedText text = new RepeatedText(2047, 8191, attributes);
    Path path = createTempDir();
    try (Directory small = new MMapDirectory(path.resolve("small"));
        Directory huge = new MMapDirectory(path.resolve("huge"))) {
      try (IndexWriter writer = new IndexWriter(small, Setups.config(Formats.codec("")))) {
        text.addTo(writer);
      }
      try (DirectoryReader source = DirectoryReader.open(small);
          IndexWriter writer = new IndexWriter(huge, Setups.config(options, Granularity.DEFAULT))) {
        Setups.addCopies(writer, (CodecReader) getOnlyLeafReader(source), COPIES);
      }
      try (DirectoryReader reader = DirectoryReader.open(huge)) {
        LeafReader segment = getOnlyLeafReader(reader);
        segment.checkIntegrity();
        long size = (long) COPIES * text.length();
        assertTrue(segment.totalTermFreq(new Term(RepeatedText.FIELD, "w0")) > 1L << 31);
        long[] offsets = random().longs(100, 1L << 31, size - 100).toArray();
        offsets[0] = 1L << 31;
        text.check(segment, COPIES, random(), offsets);
        System.out.print(FieldStats.of(segment, RepeatedText.FIELD));
      }
    } finally {
      IOUtils.rm(path);
    }
  }
}
