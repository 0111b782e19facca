// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.codec.SuccinctOptions.IndexType;
import dev.succinct.lucene.codec.SuccinctOptions.SequenceType;
import java.util.Map;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.tests.util.LuceneTestCase;

public class TestSuccinctOptions extends LuceneTestCase {
  public void testDefaults() {
    assertEquals("sequence=coded,index=auto,t=8,block=1024", SuccinctOptions.defaults().toString());
    assertEquals(SuccinctOptions.defaults(), SuccinctOptions.parse(" "));
  }

  public void testParseEqualsBuilder() {
    SuccinctOptions built =
        SuccinctOptions.builder()
            .postings(SuccinctOptions.PostingsType.NONE)
            .sequence(SequenceType.PACKED)
            .index(IndexType.PERMUTATION_SMALL)
            .t(3)
            .block(256)
            .delegate("FST50")
            .build();
    SuccinctOptions parsed =
        SuccinctOptions.parse(
            "postings=none,t=3, index = permutation-small,delegate=FST50,block=256,sequence=packed");
    assertEquals(built, parsed);
    assertEquals(built.hashCode(), parsed.hashCode());
    assertEquals(built, built.toBuilder().build());
    assertNotEquals(built, built.toBuilder().t(4).build());
  }

  public void testToStringParsesBack() {
    for (int round = 0; round < 50; round++) {
      SuccinctOptions options = Formats.randomOptions(random());
      SuccinctOptions parsed = SuccinctOptions.parse(options.toString());
      assertEquals(options.postings(), parsed.postings());
      assertEquals(options.sequence(), parsed.sequence());
      assertEquals(options.index(), parsed.index());
      assertEquals(options.t(), parsed.t());
      assertEquals(options.block(), parsed.block());
    }
  }

  public void testErrorsListWhatIsAllowed() {
    Map.ofEntries(
            Map.entry("colour=red", "\"colour\"; the keys are sequence, index, t, block, delegate"),
            Map.entry("scan", "expected key=value but got \"scan\"; the keys are sequence"),
            Map.entry("t=8,", "expected key=value"),
            Map.entry(
                "index=tree", "auto, scan, permutation, permutation-small, none, but is \"tree\""),
            Map.entry("sequence=", "sequence must be one of coded, packed"),
            Map.entry("postings=all", "positions, documents, none, but is \"all\""),
            Map.entry("t=0", "from 1 to 1024, but is \"0\""),
            Map.entry("t=1025", "from 1 to 1024"),
            Map.entry("t=99999999999", "from 1 to 1024"),
            Map.entry("block=300", "one of 256, 512, 1024, but is \"300\""),
            Map.entry("delegate=Succinct", "Lucene104"),
            Map.entry("t=1,t=2", "\"t\" is given twice"))
        .forEach(
            (text, expected) -> {
              String message =
                  expectThrows(IllegalArgumentException.class, () -> SuccinctOptions.parse(text))
                      .getMessage();
              assertTrue(message, message.contains(expected));
            });
  }

  public void testDelegateMustFitTheOptions() {
    SuccinctOptions options = SuccinctOptions.parse("delegate=Direct");
    expectThrows(
        IllegalArgumentException.class,
        () -> new SuccinctPostingsFormat(options, PostingsFormat.forName("FST50")));
    expectThrows(
        IllegalArgumentException.class,
        () -> new SuccinctPostingsFormat(SuccinctOptions.defaults(), new SuccinctPostingsFormat()));
  }
}
