// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.sequence.compressed.pieces;

import dev.succinct.lucene.bits.Entropy;
import dev.succinct.lucene.bits.Words;
import dev.succinct.lucene.bits.store.Scratch;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Puts pieces that have like neighbours into one cluster, so that a piece's cluster says much about
 * the next one's. On prose the clusters come out as languages and parts of speech.
 *
 * <p>This is the exchange algorithm (Kneser and Ney, 1993) on a bounded sample of the parse: each
 * piece in turn moves to the cluster where it makes the sample most likely.
 */
final class Clusters {
  /** The logarithm of the number of pairs in the sample, which take 8 bytes each. */
  private static final int SAMPLE_SHIFT = 22;

  private static final int MAX_ROUNDS = 8;

  /** No round follows one that moves less than one in so many of the pieces. */
  private static final int NEGLIGIBLE = 32;

  /** Nodes below this stand for the cluster of their number, and never move. */
  private static final int FIXED = PieceCode.FIRST_LISTED;

  /** The pairs of the sample, as seen from the left or from the right. */
  private final class Side {
    /** The neighbours of each node, end to end, and where each node's start. */
    int[] neighbours = new int[0];

    final int[] starts = new int[clusters.length + 1];

    /** The pairs by the neighbour's cluster and then the node's, and by the node's alone. */
    final float[][] pairs = new float[count][count];

    final float[] totals = new float[count];

    /** The neighbours of the node in hand, by cluster. */
    final int[] inHand = new int[count];

    int degree;

    void pickUp(int node) {
      Arrays.fill(inHand, 0);
      for (int k = starts[node]; k < starts[node + 1]; k++) {
        inHand[clusters[neighbours[k]]]++;
      }
      degree = starts[node + 1] - starts[node];
    }

    /** Adds the pairs of the node in hand to a cluster, or with a sign of -1 takes them away. */
    void add(int cluster, int sign, Side opposite) {
      for (int other = 0; other < count; other++) {
        pairs[other][cluster] += sign * inHand[other];
        opposite.pairs[cluster][other] += sign * inHand[other];
      }
      totals[cluster] += sign * degree;
    }

    /** Adds what the sample's log-likelihood gains if the node in hand joins each cluster. */
    void score(float[] gains) {
      for (int other = 0; other < count; other++) {
        addGrowth(pairs[other], inHand[other], 1, gains);
      }
      addGrowth(totals, degree, -1, gains);
    }
  }

  private final int count;
  private final byte[] clusters;

  private Clusters(int count, int nodes) {
    this.count = count;
    this.clusters = new byte[nodes];
  }

  /**
   * Returns the cluster of each piece, which is {@link PieceCode#UNLISTED} unless it is listed.
   *
   * @param listed the pieces of the dictionary, by falling use
   * @param count the number of clusters, the fixed ones included
   */
  static byte[] find(Parse parse, Pieces pieces, int[] listed, int count, Scratch scratch)
      throws IOException {
    int[] nodes = new int[pieces.size()];
    Clusters search = new Clusters(count, FIXED + listed.length);
    for (int node = 0; node < search.clusters.length; node++) {
      search.clusters[node] = (byte) (node < FIXED ? node : FIXED + node % (count - FIXED));
    }
    IntStream.range(0, listed.length).forEach(k -> nodes[listed[k]] = FIXED + k);
    if (count > FIXED + 1) {
      search.run(parse, nodes, Words.groups(parse.size(), SAMPLE_SHIFT), scratch);
    }
    byte[] result = new byte[nodes.length];
    for (int piece : listed) {
      result[piece] = search.clusters[nodes[piece]];
    }
    return result;
  }

  private interface PairConsumer {
    void accept(int left, int right);
  }

  private static void forEachPair(Parse parse, int[] nodes, long stride, PairConsumer consumer)
      throws IOException {
    parse.forEachBlock(
        stride,
        (items, size) -> {
          int left = PieceCode.UNLISTED;
          for (int k = 0; k < size; k++) {
            boolean copy = Copies.isCopy(items[k]);
            int right = copy ? PieceCode.COPIES : nodes[items[k]];
            if (left != right || left < FIXED) {
              consumer.accept(left, right);
            }
            k += copy ? Copies.length(items[k]) : 0;
            left = nodes[items[k]] == PieceCode.UNLISTED ? left : nodes[items[k]];
          }
        });
  }

  private void run(Parse parse, int[] nodes, long stride, Scratch scratch) throws IOException {
    Side after = new Side();
    Side before = new Side();
    forEachPair(
        parse,
        nodes,
        stride,
        (left, right) -> {
          after.starts[left]++;
          before.starts[right]++;
        });
    for (Side side : new Side[] {after, before}) {
      for (int node = 0; node < clusters.length; node++) {
        side.starts[node + 1] += side.starts[node];
      }
      side.neighbours = new int[side.starts[clusters.length]];
    }
    forEachPair(
        parse,
        nodes,
        stride,
        (left, right) -> {
          after.neighbours[--after.starts[left]] = right;
          before.neighbours[--before.starts[right]] = left;
          after.pairs[clusters[right]][clusters[left]]++;
          before.pairs[clusters[left]][clusters[right]]++;
          after.totals[clusters[left]]++;
          before.totals[clusters[right]]++;
        });
    float[] gains = new float[count];
    for (int round = 0; round < MAX_ROUNDS; round++) {
      int moved = 0;
      for (int node = FIXED; node < clusters.length; node++) {
        scratch.checkAborted(node);
        moved += move(node, after, before, gains) ? 1 : 0;
      }
      if (moved < clusters.length / NEGLIGIBLE) {
        break;
      }
    }
  }

  /** Puts a node into its best cluster, and returns whether that is another one. */
  private boolean move(int node, Side after, Side before, float[] gains) {
    int old = clusters[node];
    after.pickUp(node);
    before.pickUp(node);
    after.add(old, -1, before);
    before.add(old, -1, after);
    Arrays.fill(gains, 0);
    after.score(gains);
    before.score(gains);
    int best = old;
    for (int cluster = FIXED; cluster < count; cluster++) {
      best = gains[cluster] > gains[best] ? cluster : best;
    }
    after.add(best, 1, before);
    before.add(best, 1, after);
    clusters[node] = (byte) best;
    return best != old;
  }

  /**
   * Adds how much x log x grows from each of {@code counts} to that plus {@code more}, but for a
   * term that is the same for all. The slope is taken at the point that is exact for a count of 0.
   */
  private static void addGrowth(float[] counts, int more, int sign, float[] gains) {
    if (more > 0) {
      float step = more / (float) Math.E;
      float weight = (float) sign * more;
      for (int cluster = 0; cluster < gains.length; cluster++) {
        gains[cluster] += weight * Entropy.log2(counts[cluster] + step);
      }
    }
  }
}
