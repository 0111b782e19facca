// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.bits.store;

import java.util.List;

/**
 * A node in the tree of sizes that reading a structure yields.
 *
 * @param name what the bytes hold
 * @param bytes the data bytes of this node, its children included
 * @param children the parts of a group; empty for a single part
 */
public record PartSize(String name, long bytes, List<PartSize> children) {}
