// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import dev.succinct.lucene.codec.field.TextTokens;
import dev.succinct.lucene.codec.vocabulary.Vocabulary;
import dev.succinct.lucene.match.PhraseShape;
import dev.succinct.lucene.match.QueryTerms;
import dev.succinct.lucene.match.SegmentTerms;
import dev.succinct.lucene.match.Spans;
import dev.succinct.lucene.text.Tokens;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** A segment that has tokens in a field, seen through the reader that the caller gave. */
public final class Segment {
  private static final int SHOWN = 1;
  private static final int HIDDEN = 2;

  private final LeafReader reader;
  private final String name;
  private final SuccinctTerms stored;
  private final int docBase;
  private final Deadline deadline;
  private final LiveDocuments live;

  /** Whether the reader has put terms of its own in front of ours, which might hide some. */
  private final boolean wrapped;

  private @Nullable FieldCursor field;
  private @Nullable TokenReader tokens;
  private @Nullable SymbolNotes visibility;
  private @Nullable SymbolNotes prefixes;

  /** What is bound to a thread: the dictionary, and the term that it stands on if that is known. */
  private Thread owner = Thread.currentThread();

  private int epoch;
  private @Nullable TermsEnum dictionary;
  private @Nullable BytesRef sought;

  private Segment(
      LeafReaderContext leaf,
      String name,
      SuccinctTerms stored,
      @Nullable FixedBitSet chosen,
      Deadline deadline)
      throws IOException {
    this.reader = leaf.reader();
    this.name = name;
    this.stored = stored;
    this.docBase = leaf.docBase;
    this.deadline = deadline;
    this.live = new LiveDocuments(reader, chosen, deadline);
    this.wrapped = !(reader.terms(name) instanceof SuccinctTerms);
  }

  /**
   * Opens a field, or returns null where {@link #find} does.
   *
   * @param chosen the live documents that count, or null for all
   */
  public static @Nullable Segment open(
      LeafReaderContext leaf, String field, @Nullable FixedBitSet chosen, Deadline deadline)
      throws IOException {
    SuccinctTerms stored = find(leaf.reader(), field);
    return stored == null ? null : new Segment(leaf, field, stored, chosen, deadline);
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

  /** Returns a reader for callers that finish with it before any other code can run. */
  public TokenReader sharedReader() throws IOException {
    if (tokens == null) {
      tokens = new TokenReader(this);
    }
    return tokens;
  }

  /**
   * Hands the segment to the calling thread. Lucene's enums must stay on the one that made them.
   */
  void adopt() {
    if (!owner.equals(Thread.currentThread())) {
      owner = Thread.currentThread();
      epoch++;
      dictionary = null;
      sought = null;
      live.reopen();
    }
  }

  /** Returns a number that changes when postings opened so far must no longer be used. */
  int epoch() {
    return epoch;
  }

  /** Returns the tokens from which to read the original text, on a cursor of their own. */
  public Tokens textTokens() throws IOException {
    return new TextTokens(stored.cursor(), wrapped ? symbol -> !shows(symbol) : null);
  }

  /** Returns whether a document is live. */
  public boolean isLive(int doc) {
    return live.isLive(doc);
  }

  LiveDocuments live() {
    return live;
  }

  int vocabularySize() throws IOException {
    return field().vocabularySize();
  }

  /**
   * Returns the reader's dictionary on a term, valid until the next call, or null. The term's bytes
   * must not change.
   */
  @Nullable TermsEnum seek(BytesRef term) throws IOException {
    field();
    if (dictionary == null) {
      dictionary = Terms.getTerms(reader, name).iterator();
    }
    if (!term.equals(sought)) {
      sought = null;
      if (!dictionary.seekExact(term)) {
        return null;
      }
      sought = term;
    }
    return dictionary;
  }

  /** Returns the symbol of a term if it is found without the reader's dictionary, else -1. */
  int quickSymbol(BytesRef term) throws IOException {
    return wrapped ? -1 : field().vocabulary().commonSymbol(term);
  }

  /**
   * Returns the symbol of a term that {@link #quickSymbol} misses, or -1 if the reader lacks it.
   */
  int slowSymbol(BytesRef term) throws IOException {
    TermsEnum found = seek(term);
    if (found == null) {
      return -1;
    }
    Vocabulary.Cursor vocabulary = field().vocabulary();
    int symbol =
        wrapped ? vocabulary.symbol(term) : vocabulary.rareSymbol(term, found.totalTermFreq());
    if (symbol < 0) {
      throw new IllegalArgumentException(
          "the reader shows the term " + Term.toString(term) + ", which was not indexed");
    }
    return symbol;
  }

  /** Returns a copy of a symbol's term. */
  BytesRef term(int symbol) throws IOException {
    return field().vocabulary().term(symbol);
  }

  /** Returns whether the reader has a symbol's term. No other may reach the caller. */
  boolean shows(int symbol) throws IOException {
    if (!wrapped) {
      return true;
    } else if (visibility == null) {
      visibility = new SymbolNotes(vocabularySize());
    }
    if (visibility.get(symbol) == 0) {
      visibility.set(symbol, seek(term(symbol)) == null ? HIDDEN : SHOWN);
    }
    return visibility.get(symbol) == SHOWN;
  }

  /** Moves the shown ones of {@code symbols[from, to)} to its front, and returns where they end. */
  int keepShown(int[] symbols, int from, int to) throws IOException {
    int end = wrapped ? from : to;
    for (int k = end; k < to; k++) {
      if (shows(symbols[k])) {
        symbols[end++] = symbols[k];
      }
    }
    return end;
  }

  /** Returns a positive number that never falls as terms rise: their first 30 bits, plus one. */
  int prefix(int symbol) throws IOException {
    if (prefixes == null) {
      prefixes = new SymbolNotes(vocabularySize());
    }
    int prefix = prefixes.get(symbol);
    if (prefix == 0) {
      BytesRef term = term(symbol);
      for (int k = 0; k < Integer.BYTES; k++) {
        prefix = prefix << Byte.SIZE | (k < term.length ? term.bytes[term.offset + k] & 0xFF : 0);
      }
      prefix = (prefix >>> 2) + 1;
      prefixes.set(symbol, prefix);
    }
    return prefix;
  }

  /** Compares the term of a symbol here with that of a symbol in any segment. */
  int compare(int symbol, Segment other, int otherSymbol) throws IOException {
    if (equals(other) && symbol == otherSymbol) {
      return 0;
    }
    int order = Integer.compare(prefix(symbol), other.prefix(otherSymbol));
    return order != 0 ? order : term(symbol).compareTo(other.term(otherSymbol));
  }

  /** Returns how often a symbol occurs in live documents, or -1 if its postings must tell. */
  long knownFrequency(int symbol) throws IOException {
    long deleted = live.deletedOccurrences(symbol, field());
    return deleted < 0 ? -1 : field().index().count(symbol) - deleted;
  }

  /** Opens the matches of a phrase whose terms the segment has. */
  Spans spans(List<BytesRef> terms, int[] positions) throws IOException {
    PhraseQuery.Builder query = new PhraseQuery.Builder();
    for (int k = 0; k < positions.length; k++) {
      query.add(new Term(name, terms.get(k)), positions[k]);
    }
    PhraseShape shape = PhraseShape.of(query.build());
    SegmentTerms found = new QueryTerms(shape.slots()).in(reader.getContext(), name);
    return shape.spans(Objects.requireNonNull(found), null, true, tokens -> deadline.step());
  }

  /** Returns how often a term occurs in live documents. */
  long frequency(BytesRef term) throws IOException {
    int symbol = quickSymbol(term);
    long known = symbol < 0 ? -1 : knownFrequency(symbol);
    if (known >= 0) {
      return known;
    }
    TermsEnum found = seek(term);
    return found == null ? 0 : found.totalTermFreq() - live.deletionsOf(found).total();
  }

  /** Returns the number of tokens in live documents. */
  public long size() throws IOException {
    return field().size() - live.deletedTokens(field()).total();
  }

  /** Returns the offset of the live token that has {@code k} live tokens before it. */
  public long offsetOfLive(long k) throws IOException {
    return live.deletedTokens(field()).includingDeleted(k, field()::docStart);
  }
}
