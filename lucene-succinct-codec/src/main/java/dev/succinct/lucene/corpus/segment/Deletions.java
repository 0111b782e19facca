// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * The deleted documents that hold some of a segment's items, which are its tokens or the
 * occurrences of a term. It turns an item's number among the live ones into its number among all,
 * by a binary search over these documents. It takes 20 bytes for each.
 */
final class Deletions {
  /** Counts the items, live or not, before a document. */
  interface Rank {
    long before(int doc) throws IOException;
  }

  private static final long UNKNOWN = -1;

  private int[] docs = new int[0];

  /** For each document, the items in it and in the deleted documents before it. */
  private long[] deletedThrough = new long[0];

  /** For each document that a search has visited, the live items before it. */
  private long[] liveBefore = new long[0];

  private int size;

  /** Adds the next deleted document. */
  void add(int doc, long items) {
    docs = ArrayUtil.grow(docs, size + 1);
    deletedThrough = ArrayUtil.grow(deletedThrough, size + 1);
    docs[size] = doc;
    deletedThrough[size] = total() + items;
    size++;
  }

  int documents() {
    return size;
  }

  long total() {
    return inFirst(size);
  }

  /** Returns the number of deleted items before a document. */
  long before(int doc) {
    int found = Arrays.binarySearch(docs, 0, size, doc);
    return inFirst(found < 0 ? -1 - found : found);
  }

  private long inFirst(int documents) {
    return documents == 0 ? 0 : deletedThrough[documents - 1];
  }

  /** Returns the number of items before the live one that has {@code k} live ones before it. */
  long includingDeleted(long k, Rank rank) throws IOException {
    if (liveBefore.length != size) {
      liveBefore = new long[size];
      Arrays.fill(liveBefore, UNKNOWN);
    }
    int low = 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (liveBefore[middle] == UNKNOWN) {
        liveBefore[middle] = rank.before(docs[middle]) - inFirst(middle);
      }
      if (liveBefore[middle] <= k) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return k + inFirst(low);
  }
}
