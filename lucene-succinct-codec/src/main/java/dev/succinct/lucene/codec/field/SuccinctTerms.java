// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.bits.store.PartSize;
import dev.succinct.lucene.codec.SuccinctOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.AttributeSource;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.jspecify.annotations.Nullable;

/**
 * A field's terms, with positions from the sequence where the delegate has none. With {@code
 * postings=none}, {@link OwnTerms} stand in for the delegate's. Shared by all threads.
 */
public final class SuccinctTerms extends FilterLeafReader.FilterTerms {
  final StoredField stored;
  final SegmentData data;
  private final String field;
  private final long metadataBytes;
  private final IOFunction<SuccinctTerms, ?> describer;
  private final Numbering numbering = new Numbering();

  /**
   * Joins the delegate's terms and the structures of a field. {@code describer} answers {@link
   * #getStats}.
   */
  public SuccinctTerms(
      String field,
      Terms delegate,
      StoredField stored,
      SegmentData data,
      long metadataBytes,
      IOFunction<SuccinctTerms, ?> describer) {
    super(delegate);
    this.field = field;
    this.stored = stored;
    this.data = data;
    this.metadataBytes = metadataBytes;
    this.describer = describer;
  }

  /**
   * Finds a field through whatever wraps it. Returns null if the reader lacks or hides the field,
   * if it is in another format, or without proof that the reader keeps its {@link Numbering}.
   */
  public static @Nullable SuccinctTerms find(LeafReader reader, String field) throws IOException {
    Terms terms = reader.terms(field);
    if (terms == null || !terms.hasPositions()) {
      return null;
    } else if (terms instanceof SuccinctTerms unwrapped) {
      return unwrapped;
    }
    TermsEnum dictionary = terms.iterator();
    AttributeSource attributes = dictionary.attributes();
    if (!attributes.hasAttribute(FieldAttribute.class)) {
      return null;
    }
    FieldAttribute bottom = attributes.getAttribute(FieldAttribute.class);
    SuccinctTerms found = bottom.terms();
    return found.stored.maxDoc == reader.maxDoc()
            && found.numbering.isKeptBy(reader, dictionary, bottom)
        ? found
        : null;
  }

  /** Returns a cursor over the field's tokens, for the calling thread. */
  public FieldCursor cursor() throws IOException {
    return new FieldCursor(this);
  }

  Terms delegate() {
    return in;
  }

  @Override
  public TermsEnum iterator() throws IOException {
    return new SuccinctTermsEnum(in.iterator(), this);
  }

  @Override
  public TermsEnum intersect(CompiledAutomaton compiled, @Nullable BytesRef startTerm)
      throws IOException {
    return new SuccinctTermsEnum(in.intersect(compiled, startTerm), this);
  }

  @Override
  public BytesRef getMin() throws IOException {
    return in.getMin();
  }

  @Override
  public BytesRef getMax() throws IOException {
    return in.getMax();
  }

  @Override
  public boolean hasPositions() {
    return true;
  }

  @Override
  public boolean hasOffsets() {
    return stored.offsets != null;
  }

  @Override
  public boolean hasPayloads() {
    return stored.payloads != null;
  }

  @Override
  public Object getStats() throws IOException {
    return describer.apply(this);
  }

  /** Returns the options that the segment was written with. */
  public SuccinctOptions options() {
    return data.options();
  }

  /** Returns what stands beside the sequence. */
  public SuccinctOptions.PostingsType postingsType() {
    return stored.postingsType;
  }

  /** Returns the type of the field's index. */
  public SuccinctOptions.IndexType indexType() {
    return stored.indexType;
  }

  /** Returns the tree of the field's sizes. */
  public PartSize sizes() {
    List<PartSize> parts = new ArrayList<>(stored.sizes);
    parts.add(new PartSize("metadata", metadataBytes, List.of()));
    return new PartSize(field, parts.stream().mapToLong(PartSize::bytes).sum(), parts);
  }

  @Override
  public String toString() {
    return "SuccinctTerms(field=" + field + ", tokens=" + stored.size + ", delegate=" + in + ")";
  }
}
