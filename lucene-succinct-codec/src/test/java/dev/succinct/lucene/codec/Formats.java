// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.SuccinctOptions.IndexType;
import dev.succinct.lucene.codec.SuccinctOptions.PostingsType;
import dev.succinct.lucene.codec.SuccinctOptions.SequenceType;
import dev.succinct.lucene.testing.Stored;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;

/** Formats and codecs for tests. */
public final class Formats {
  private Formats() {}

  /** Returns any postings with any sequence and any index. */
  public static SuccinctOptions randomOptions(Random random) {
    return SuccinctOptions.builder()
        .postings(RandomPicks.randomFrom(random, PostingsType.values()))
        .sequence(
            random.nextBoolean()
                ? SequenceType.CODED
                : RandomPicks.randomFrom(random, SequenceType.values()))
        .index(RandomPicks.randomFrom(random, IndexType.values()))
        .t(1 + random.nextInt(9))
        .block(256 << random.nextInt(3))
        .build();
  }

  /** Returns a format with random options, and mostly with shrunken intervals and buffers. */
  public static PostingsFormat random(Random random) {
    return of(randomOptions(random), Stored.randomGranularity(random));
  }

  public static PostingsFormat of(SuccinctOptions options, Granularity granularity) {
    return new SuccinctPostingsFormat(options, null, granularity);
  }

  /** Returns Lucene's codec with the given format for every field, as an application would. */
  public static Codec codec(PostingsFormat format) {
    return new Lucene104Codec() {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return format;
      }
    };
  }

  public static Codec codec(String options) {
    return codec(new SuccinctPostingsFormat(SuccinctOptions.parse(options)));
  }

  /** Returns the version of the files that the format writes. */
  public static int version() {
    return SuccinctPostingsFormat.VERSION_CURRENT;
  }

  public static Codec stock() {
    return new Lucene104Codec();
  }
}
