// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.hashes;

import dev.succinct.lucene.benchmarks.corpus.MappedStructure;
import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.BitOutput;
import dev.succinct.lucene.bits.store.Part;
import dev.succinct.lucene.rankselect.permutation.hash.Buckets;
import dev.succinct.lucene.rankselect.permutation.hash.FastHash;
import dev.succinct.lucene.rankselect.permutation.hash.MonotoneHash;
import dev.succinct.lucene.rankselect.permutation.hash.SmallHash;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOConsumer;

/** A way to rank the keys of a set. */
public enum Contender {
  FAST("FastHash (permutation)"),
  SMALL("SmallHash (permutation-small)"),
  BUCKETS("Bucket of a key: Buckets"),
  Y_FAST("Bucket of a key: y-fast trie");

  private static final int BUCKET_SHIFT = 4;
  private static final int STRIDE_SHIFT = 2;

  /** Maps a key to its rank, or to its bucket. */
  interface Lookup {
    long get(int key) throws IOException;
  }

  /** A contender that was built over a set, with what it holds open. */
  record Built(Lookup lookup, long bits, Closeable resources) {}

  final String label;

  Contender(String label) {
    this.label = label;
  }

  /** Builds this over rising keys, in an empty folder, and checks its answer for every key. */
  Built build(int[] keys, Path folder) throws IOException {
    Built built =
        switch (this) {
          case FAST -> ours(new FastHash(KeySet.KEY_BITS, BUCKET_SHIFT), keys, folder);
          case SMALL ->
              ours(
                  new SmallHash(KeySet.KEY_BITS, BUCKET_SHIFT + STRIDE_SHIFT, STRIDE_SHIFT),
                  keys,
                  folder);
          case BUCKETS -> buckets(keys, folder);
          case Y_FAST -> {
            int count = ((keys.length - 1) >>> BUCKET_SHIFT) + 1;
            YFastTrie trie =
                new YFastTrie(
                    IntStream.range(0, count).map(i -> keys[i << BUCKET_SHIFT]).toArray());
            yield new Built(trie::floor, trie.bits(), () -> {});
          }
        };
    for (int rank = 0; rank < keys.length; rank++) {
      long answer = built.lookup().get(keys[rank]);
      if (answer != (this == BUCKETS || this == Y_FAST ? rank >>> BUCKET_SHIFT : rank)) {
        built.resources().close();
        throw new IllegalStateException(label + " gave " + answer + " for the key of rank " + rank);
      }
    }
    return built;
  }

  /** In an index every offset is some set's key, so a set is charged the hints of its keys. */
  private static Built ours(MonotoneHash hash, int[] keys, Path folder) throws IOException {
    byte[] hints = new byte[1 << KeySet.KEY_BITS];
    MappedStructure<Part> file =
        map(folder, out -> hash.writeLong(keys, 0, keys.length, out, hints));
    BitInput in = file.input();
    boolean hinted = hash.hintWidth() > 0;
    return new Built(
        key -> hash.hash(in, 0, keys.length, 0, key, hinted ? hints[key] : 0),
        8 * file.bytes() + (long) hash.hintWidth() * keys.length,
        file);
  }

  private static Built buckets(int[] keys, Path folder) throws IOException {
    Buckets buckets = new Buckets(KeySet.KEY_BITS, BUCKET_SHIFT);
    MappedStructure<Part> file =
        map(folder, out -> buckets.write(keys, 0, keys.length, out, b -> {}));
    BitInput in = file.input();
    int samples = buckets.samples(keys.length);
    return new Built(key -> buckets.find(in, 0, samples, 0, key), 8 * file.bytes(), file);
  }

  private static MappedStructure<Part> map(Path folder, IOConsumer<BitOutput> content)
      throws IOException {
    MappedStructure.write(folder, out -> out.part(content));
    return new MappedStructure<>(folder, in -> in.part("bits"));
  }
}
