// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.inspect;

import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.codec.FieldStats;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node in the tree of sizes. The components are keys in the JSON output.
 *
 * @param bytes the sum over the children, if there are any
 * @param bitsPerToken per token of the field that the node belongs to, or else of all Succinct
 *     fields of its segment or index; null if there are none
 */
record SizeNode(String name, long bytes, @Nullable Double bitsPerToken, List<SizeNode> children) {
  static SizeNode leaf(String name, long bytes, long tokens) {
    return new SizeNode(name, bytes, bits(bytes, tokens), List.of());
  }

  static SizeNode sum(String name, List<SizeNode> children, long tokens) {
    long bytes = children.stream().mapToLong(SizeNode::bytes).sum();
    return new SizeNode(name, bytes, bits(bytes, tokens), children);
  }

  static SizeNode of(FieldStats.Size size, long tokens) {
    return new SizeNode(
        size.name(),
        size.bytes(),
        bits(size.bytes(), tokens),
        size.children().stream().map(child -> of(child, tokens)).toList());
  }

  private static @Nullable Double bits(long bytes, long tokens) {
    return tokens == 0 ? null : 8.0 * bytes / tokens;
  }

  String bitsText() {
    return bitsPerToken == null ? "" : Text.format("%.2f", bitsPerToken);
  }
}
