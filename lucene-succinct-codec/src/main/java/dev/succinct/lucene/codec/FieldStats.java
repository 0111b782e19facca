// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec;

import dev.succinct.lucene.bits.store.PartSize;
import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import dev.succinct.lucene.rankselect.core.RankSelect;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * What a field of a segment holds and where its bytes go, deleted documents included. This is also
 * what {@code Terms.getStats()} returns, so a verbose {@code CheckIndex} prints it.
 *
 * @param tokens the length of the sequence, n
 * @param vocabularySize the number of distinct terms, σ
 * @param entropy the zero-order entropy of the sequence, in bits a token
 * @param options what the segment was written with, the delegate's name included
 * @param index the index that the field has, which is never {@code AUTO}
 * @param size the field's bytes in this format's own files, so without the delegate's
 */
public record FieldStats(
    long tokens,
    int vocabularySize,
    double entropy,
    SuccinctOptions options,
    SuccinctOptions.IndexType index,
    Size size) {

  /**
   * A node in a tree of sizes. The names are for people, and may change with the file format.
   *
   * @param name what the bytes hold
   * @param bytes their number, which is the sum over the children if there are any
   * @param children the parts
   */
  public record Size(String name, long bytes, List<Size> children) {
    /** Copies the list. */
    public Size {
      children = List.copyOf(children);
    }
  }

  /**
   * Describes a field, in time that grows with its vocabulary. Returns null where {@link
   * TokenSequence#open} does.
   */
  public static @Nullable FieldStats of(LeafReader reader, String field) throws IOException {
    SuccinctTerms terms = SuccinctTerms.find(reader, field);
    return terms == null ? null : describe(terms);
  }

  static FieldStats describe(SuccinctTerms terms) throws IOException {
    FieldCursor field = terms.cursor();
    RankSelect index = field.index();
    double entropy = 0;
    for (int symbol = 0; symbol < field.vocabularySize(); symbol++) {
      double share = (double) index.count(symbol) / field.size();
      entropy -= share * Math.log(share) / Math.log(2);
    }
    return new FieldStats(
        field.size(),
        field.vocabularySize(),
        entropy,
        terms.options(),
        terms.indexType(),
        export(terms.sizes()));
  }

  private static Size export(PartSize size) {
    return new Size(
        size.name(), size.bytes(), size.children().stream().map(FieldStats::export).toList());
  }

  /** Returns a report of several lines, with the tree of sizes. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    text.append(
        String.format(
            Locale.ROOT,
            "  %d tokens, %d terms, H0 %.2f bits; index %s; %s\n",
            tokens,
            vocabularySize,
            entropy,
            index,
            options));
    append(text, size, "  ");
    return text.toString();
  }

  private void append(StringBuilder text, Size node, String indent) {
    text.append(
        String.format(
            Locale.ROOT,
            "%-36s %,14d bytes %7.2f bits/token\n",
            indent + node.name,
            node.bytes,
            8.0 * node.bytes / tokens));
    for (Size child : node.children) {
      append(text, child, indent + "  ");
    }
  }
}
