// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits;

import dev.succinct.lucene.bits.sort.RecordSorter;
import dev.succinct.lucene.bits.sort.Records;
import dev.succinct.lucene.bits.store.Scratch;
import dev.succinct.lucene.testing.Stored;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;

public class TestRecordSorter extends LuceneTestCase {
  private record Row(long key, long value, BytesRef extra) {}

  public void testSortsStably() throws IOException {
    for (int round = atLeast(30); round > 0; round--) {
      boolean hasExtra = random().nextBoolean();
      long keyMask = random().nextLong() & (-1L >>> random().nextInt(2, 64));
      List<Row> expected = new ArrayList<>();
      List<Row> actual = new ArrayList<>();
      try (Directory directory = newDirectory()) {
        try (Scratch scratch =
                new Scratch(
                    directory,
                    "_0",
                    IOContext.DEFAULT,
                    Stored.randomGranularity(random()),
                    () -> {});
            RecordSorter sorter = new RecordSorter(scratch, hasExtra)) {
          for (int i = random().nextInt(3000); i > 0; i--) {
            BytesRef extra = newBytesRef(hasExtra ? TestUtil.randomSimpleString(random()) : "");
            expected.add(new Row(random().nextLong() & keyMask, i, extra));
            sorter.add(expected.getLast().key, i, extra);
          }
          for (Records records = sorter.sort(); records.next(); ) {
            actual.add(
                new Row(records.key(), records.value(), BytesRef.deepCopyOf(records.extra())));
          }
        }
        assertFalse(List.of(directory.listAll()).stream().anyMatch(name -> name.endsWith(".tmp")));
      }
      expected.sort(Comparator.comparingLong(Row::key));
      assertEquals(expected, actual);
    }
  }
}
