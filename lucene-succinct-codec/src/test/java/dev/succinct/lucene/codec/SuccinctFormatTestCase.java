// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.bits.store.Granularity;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.index.BasePostingsFormatTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Lucene's own suite for postings formats, whole. */
public abstract class SuccinctFormatTestCase extends BasePostingsFormatTestCase {
  private final String options;
  private Codec codec;

  protected SuccinctFormatTestCase(String options) {
    this.options = options;
  }

  @Override
  public void setUp() throws Exception {
    Granularity granularity =
        random().nextBoolean() ? Granularity.DEFAULT : new Granularity(random().nextInt(3, 6), 13);
    codec = TestUtil.alwaysPostingsFormat(Formats.of(SuccinctOptions.parse(options), granularity));
    super.setUp();
  }

  @Override
  protected Codec getCodec() {
    return codec;
  }
}
