// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.write;

import dev.succinct.lucene.bits.store.PartWriter;
import dev.succinct.lucene.bits.store.Spool;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.field.Structures;
import dev.succinct.lucene.codec.vocabulary.VocabularyWriter;
import dev.succinct.lucene.sequence.Sequence;
import java.io.IOException;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/** Writes one field with positions, in the order in which {@code StoredField} reads it. */
public final class FieldWriter {
  private final FieldInfo info;
  private final boolean text;
  private final PartWriter out;
  private final TokenSource source;
  private final VocabularyWriter vocabulary;

  /**
   * Reads the terms of a field, but writes nothing yet.
   *
   * @param text whether the field keeps its original text
   * @param postings the field's content
   * @param merge the segments that the postings come from, if this is a merge
   */
  public FieldWriter(
      FieldInfo info, boolean text, Terms postings, @Nullable MergeState merge, PartWriter out)
      throws IOException {
    this.info = info;
    this.text = text;
    this.out = out;
    TokenSource merged = merge == null ? null : MergedTokens.open(info.name, merge);
    source = merged != null ? merged : new InvertedTokens(info, postings, out.scratch());
    vocabulary = new VocabularyWriter(info.name, out);
    if (text) {
      vocabulary.favourText();
    }
    source.readTerms(vocabulary);
  }

  /** Returns whether a field gets a sequence. Any other is left to the delegate. */
  public static boolean hasPositions(FieldInfo info) {
    return info.getIndexOptions().subsumes(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
  }

  static boolean hasOffsets(FieldInfo info) {
    return info.getIndexOptions().subsumes(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
  }

  /** Returns whether no token is left, so that the field must not be written. */
  public boolean isEmpty() {
    return vocabulary.size() == 0;
  }

  /** Writes the field. The norms are those of the new segment, and null if no field has any. */
  public void write(SuccinctOptions options, int maxDoc, @Nullable NormsProducer norms)
      throws IOException {
    boolean alone = options.postings() == SuccinctOptions.PostingsType.NONE;
    Structures.writePostingsType(options.postings(), out);
    long size = vocabulary.tokens();
    out.number(size);
    out.number(vocabulary.size());
    VocabularyWriter.Symbols symbols = vocabulary.finish(alone);
    long delegateBytes =
        DelegateSize.bytes(options.postings(), info, symbols.counts, out.partBytes(), maxDoc);
    try (Spool spool = out.scratch().spool()) {
      TokenWriter tokens = new TokenWriter(info, text, symbols, spool, out);
      source.readTokens(symbols.byOrdinal, tokens);
      if (tokens.size() != size) {
        throw new IllegalStateException(
            "field \""
                + info.name
                + "\" has "
                + tokens.size()
                + " tokens, but its terms count "
                + size);
      }
      tokens.finish(maxDoc);
      Sequence sequence = new SpooledSequence(spool.read(), size, vocabulary.size());
      Structures.writeSequence(options, sequence, symbols.counts, out);
      NumericDocValues values =
          alone && norms != null && info.hasNorms() ? norms.getNorms(info) : null;
      PartWriter.Draft summary =
          out.draft(
              draft -> {
                if (alone) {
                  PostingsSummary.write(
                      sequence, symbols, tokens.documents(), values, maxDoc, draft);
                }
              });
      long otherBytes = out.partBytes() + summary.bytes() + delegateBytes;
      Structures.writeIndex(options, sequence, symbols.counts, otherBytes, out);
      summary.keep();
    }
  }
}
