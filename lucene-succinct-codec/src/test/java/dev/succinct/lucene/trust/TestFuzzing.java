// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import com.carrotsearch.randomizedtesting.annotations.TimeoutSuite;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TimeUnits;

/**
 * Runs the {@link Fuzzer} in a small heap. For a long run:
 *
 * <pre>
 * mvn -pl lucene-succinct-codec test -Dtest=TestFuzzing -Dtests.fuzz=100000 -Dtests.seed=1234
 * </pre>
 */
@TimeoutSuite(millis = 24 * TimeUnits.HOUR)
public class TestFuzzing extends LuceneTestCase {
  public void testNoMutantHangsOrExhaustsTheHeap() throws Exception {
    String output =
        ChildJvm.run(32, Fuzzer.class, random().nextInt(), Integer.getInteger("tests.fuzz", 300));
    // The mutations must have reached the metadata's parsers and the readers of the data.
    assertTrue(output, output.matches("(?s).*refused=[1-9]\\d* failed=[1-9]\\d* parsed=[1-9].*"));
  }
}
