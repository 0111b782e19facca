// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import java.io.IOException;
import java.util.TreeSet;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** A segment that has tokens in a field, seen through the reader that the caller gave. */
public final class Segment {
  /** A term in no more documents than this is checked against the live documents one by one. */
  private static final int RARE = 128;

  private final LeafReader reader;
  private final String name;
  private final SuccinctTerms stored;
  private final int docBase;
  private final @Nullable Bits live;
  private final Deadline deadline;

  private @Nullable FieldCursor field;
  private @Nullable TermsEnum dictionary;
  private @Nullable FixedBitSet deleted;
  private @Nullable Deletions deletedTokens;

  private Segment(
      LeafReader reader, String name, SuccinctTerms stored, int docBase, Deadline deadline) {
    this.reader = reader;
    this.name = name;
    this.stored = stored;
    this.docBase = docBase;
    this.live = reader.getLiveDocs();
    this.deadline = deadline;
  }

  /** Opens a field, or returns null where {@link #find} does. */
  public static @Nullable Segment open(LeafReaderContext leaf, String field, Deadline deadline)
      throws IOException {
    SuccinctTerms stored = find(leaf.reader(), field);
    return stored == null
        ? null
        : new Segment(leaf.reader(), field, stored, leaf.docBase, deadline);
  }

  /**
   * Returns a field's sequence, or null if the reader shows no tokens in it.
   *
   * @throws IllegalArgumentException if the field has no positions, or tokens but no sequence
   */
  public static @Nullable SuccinctTerms find(LeafReader reader, String field) throws IOException {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    if (info == null) {
      return null;
    } else if (!info.getIndexOptions().subsumes(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS)) {
      throw new IllegalArgumentException(
          "field \""
              + field
              + "\" has no positions: its index options are "
              + info.getIndexOptions());
    }
    SuccinctTerms found = SuccinctTerms.find(reader, field);
    if (found == null && reader.terms(field) != null) {
      String format = info.getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY);
      String cause =
          format == null
              ? "is not in the Succinct postings format"
              : format.equals("Succinct")
                  ? "is behind a reader that renumbers its documents or rebuilds its terms"
                  : "is in the postings format " + format + ", not Succinct";
      throw new IllegalArgumentException(
          "field \"" + field + "\" " + cause + ", in segment " + reader);
    }
    return found;
  }

  /** Throws if an index has documents, yet no segment knows a field. */
  public static void requireKnown(IndexReader reader, String field) {
    if (reader.maxDoc() > 0
        && reader.leaves().stream()
            .allMatch(leaf -> leaf.reader().getFieldInfos().fieldInfo(field) == null)) {
      throw new IllegalArgumentException(
          "there is no field \""
              + field
              + "\"; the indexed fields are "
              + new TreeSet<>(FieldInfos.getIndexedFields(reader)));
    }
  }

  /** Returns the number of the segment's first document in the whole index. */
  public int docBase() {
    return docBase;
  }

  /** Returns the number of documents, deleted ones included. */
  public int maxDoc() {
    return reader.maxDoc();
  }

  /** Returns the deadline that loops over this segment must step. */
  public Deadline deadline() {
    return deadline;
  }

  /** Returns the cursor that all look-ups share; each sets the current document for itself. */
  public FieldCursor field() throws IOException {
    if (field == null) {
      field = stored.cursor();
    }
    field.ensureOpen();
    return field;
  }

  /** Returns whether a document is live. */
  public boolean isLive(int doc) {
    return live == null || live.get(doc);
  }

  /** Returns the reader's dictionary on a term, valid until the next call, or null. */
  @Nullable TermsEnum seek(BytesRef term) throws IOException {
    field();
    if (dictionary == null) {
      dictionary = Terms.getTerms(reader, name).iterator();
    }
    return dictionary.seekExact(term) ? dictionary : null;
  }

  /** Returns how often a term occurs in live documents. */
  public long frequency(BytesRef term) throws IOException {
    TermsEnum found = seek(term);
    return found == null ? 0 : found.totalTermFreq() - deletionsOf(found).total();
  }

  /** Returns the deleted documents that have the term on which a dictionary stands. */
  Deletions deletionsOf(TermsEnum term) throws IOException {
    Deletions deletions = new Deletions();
    if (live != null) {
      boolean rare = term.docFreq() <= RARE;
      PostingsEnum postings = term.postings(null, PostingsEnum.FREQS);
      for (int doc = postings.nextDoc(); doc != NO_MORE_DOCS; ) {
        deadline.step();
        if (!live.get(doc)) {
          deletions.add(doc, postings.freq());
        }
        int target = rare ? doc + 1 : nextDeleted(doc + 1);
        doc = target == NO_MORE_DOCS ? target : postings.advance(target);
      }
    }
    return deletions;
  }

  private int nextDeleted(int from) {
    if (live == null || from >= maxDoc()) {
      return NO_MORE_DOCS;
    }
    if (deleted == null) {
      deleted = new FixedBitSet(maxDoc());
      deleted.set(0, maxDoc());
      live.applyMask(deleted, 0);
      deleted.flip(0, maxDoc());
    }
    return deleted.nextSetBit(from);
  }

  private Deletions deletedTokens() throws IOException {
    if (deletedTokens == null) {
      FieldCursor tokens = field();
      Deletions deletions = new Deletions();
      for (int doc = nextDeleted(0); doc != NO_MORE_DOCS; doc = nextDeleted(doc + 1)) {
        deadline.step();
        deletions.add(doc, tokens.docStart(doc + 1) - tokens.docStart(doc));
      }
      deletedTokens = deletions;
    }
    return deletedTokens;
  }

  /** Returns the number of tokens in live documents. */
  public long size() throws IOException {
    return field().size() - deletedTokens().total();
  }

  /** Returns the offset of the live token that has {@code k} live tokens before it. */
  public long offsetOfLive(long k) throws IOException {
    return deletedTokens().includingDeleted(k, field()::docStart);
  }
}
