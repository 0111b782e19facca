// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import static org.junit.Assert.assertEquals;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.SuccinctOptions.IndexType;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.junit.Test;

/** Writes the frozen indexes of the current format version. src-test-data/freeze runs it. */
public class Freeze {
  @Test
  public void writeIndexes() throws IOException {
    assertEquals(
        "the oldest supported Lucene cannot open what a later one writes",
        "10.5.1",
        Version.LATEST.toString());
    Path folder = FrozenIndexes.folder(Formats.version());
    IOUtils.rm(folder);
    for (SuccinctOptions each : Setups.each()) {
      // Short blocks give a list more chunks.
      SuccinctOptions options =
          each.index() == IndexType.SCAN ? each.toBuilder().block(256).build() : each;
      Path path =
          folder.resolve(options.postings() + "-" + options.sequence() + "-" + options.index());
      try (Directory directory = FSDirectory.open(path, NoLockFactory.INSTANCE)) {
        FrozenIndexes.write(directory, options);
      }
    }
    try (Directory directory = FSDirectory.open(folder, NoLockFactory.INSTANCE)) {
      FrozenSequence.write(directory);
    }
    try (Directory directory =
        FSDirectory.open(folder.resolve(FrozenText.FOLDER), NoLockFactory.INSTANCE)) {
      FrozenText.write(directory, Granularity.DEFAULT);
    }
  }
}
