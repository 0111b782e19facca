// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.codec.field;

import dev.succinct.lucene.bits.store.BitInput;
import dev.succinct.lucene.bits.store.PartReader;
import dev.succinct.lucene.bits.store.PartSize;
import dev.succinct.lucene.codec.SuccinctOptions.IndexType;
import dev.succinct.lucene.codec.SuccinctOptions.PostingsType;
import dev.succinct.lucene.codec.SuccinctOptions.SequenceType;
import dev.succinct.lucene.codec.impacts.BlockImpacts;
import dev.succinct.lucene.codec.tokens.CharOffsets;
import dev.succinct.lucene.codec.tokens.DocumentMap;
import dev.succinct.lucene.codec.tokens.Payloads;
import dev.succinct.lucene.codec.tokens.PositionMap;
import dev.succinct.lucene.codec.vocabulary.OrdinalFrequencies;
import dev.succinct.lucene.codec.vocabulary.TermFrequencies;
import dev.succinct.lucene.codec.vocabulary.Vocabulary;
import dev.succinct.lucene.rankselect.core.StoredIndex;
import dev.succinct.lucene.rankselect.core.Unindexed;
import dev.succinct.lucene.sequence.encoding.StoredSequence;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/** The metadata of one field of one segment: immutable, and some tens of kilobytes on text. */
public final class StoredField {
  final PostingsType postingsType;
  final long size;
  final int vocabularySize;
  final int maxDoc;
  final Vocabulary vocabulary;
  final TermFrequencies frequencies;
  final DocumentMap documents;
  final PositionMap positions;
  final @Nullable CharOffsets offsets;
  final @Nullable Payloads payloads;

  final StoredSequence sequence;
  final IndexType indexType;
  final StoredIndex index;

  /** Both null unless the field has no delegate. */
  final @Nullable OrdinalFrequencies statistics;

  final @Nullable BlockImpacts impacts;
  final List<PartSize> sizes;

  /** Locates the structures of a field, in the order in which they were written. */
  public StoredField(PartReader in, int maxDoc) throws IOException {
    postingsType = Structures.readPostingsType(in);
    boolean alone = postingsType == PostingsType.NONE;
    long n = in.longIn("the number of tokens", 1, StoredIndex.MAX_LENGTH);
    int sigma =
        in.intIn("the number of terms", 1, (int) Math.min(n, StoredIndex.MAX_ALPHABET_SIZE));
    this.size = n;
    this.vocabularySize = sigma;
    this.maxDoc = maxDoc;
    Vocabulary terms = in.group("vocabulary", () -> new Vocabulary(in, sigma, alone));
    vocabulary = terms;
    TermFrequencies common = in.leaf("term statistics", () -> new TermFrequencies(in, terms));
    frequencies = common;
    documents = in.leaf("document starts", () -> new DocumentMap(in, n, maxDoc));
    positions = in.leaf("position map", () -> PositionMap.read(in, n));
    boolean hasOffsets = in.intIn("the offsets flag", 0, 1) == 1;
    offsets = hasOffsets ? in.group("offsets", () -> new CharOffsets(in, n, sigma)) : null;
    payloads = Payloads.read(in, n);
    SequenceType encoding = Structures.readSequenceType(in);

    sequence = in.group("sequence", () -> Structures.readSequence(encoding, in, n, sigma));
    IndexType chosen = Structures.readIndexType(in);
    indexType = chosen;
    index =
        chosen == IndexType.NONE
            ? (input, symbols) -> new Unindexed(input, symbols, common.counts(input))
            : in.group("index", () -> Structures.readIndex(chosen, in, n, sigma));
    statistics =
        alone
            ? in.leaf("all terms' statistics", () -> new OrdinalFrequencies(in, sigma, n, maxDoc))
            : null;
    impacts = alone ? in.leaf("impacts", () -> new BlockImpacts(in, n, maxDoc)) : null;
    sizes = in.sizes();
  }

  /** Returns what stands beside the sequence. */
  public PostingsType postingsType() {
    return postingsType;
  }

  Vocabulary.Cursor openVocabulary(BitInput in, Terms delegate) throws IOException {
    return statistics == null ? vocabulary.open(in, delegate) : vocabulary.open(in, statistics);
  }

  /** Returns the number of tokens. */
  public long size() {
    return size;
  }

  /** Returns the number of terms. */
  public int vocabularySize() {
    return vocabularySize;
  }
}
