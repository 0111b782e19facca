// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.codec.field.SuccinctTerms;
import dev.succinct.lucene.codec.field.TextTokens;
import dev.succinct.lucene.match.PhraseShape;
import dev.succinct.lucene.match.QueryTerms;
import dev.succinct.lucene.match.SegmentTerms;
import dev.succinct.lucene.match.Spans;
import dev.succinct.lucene.match.SymbolPhrase;
import dev.succinct.lucene.match.patterns.CompiledPattern;
import dev.succinct.lucene.match.patterns.PatternPlan;
import dev.succinct.lucene.match.patterns.SegmentLayers;
import dev.succinct.lucene.sequence.encoding.SymbolSet;
import dev.succinct.lucene.text.Tokens;
import java.io.IOException;
import java.util.ArrayList;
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
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * A segment that has tokens in a field, seen through the reader that the caller gave. If it has no
 * sequence, hits come from its postings, and whatever needs the {@link #field} is refused.
 */
public final class Segment {
  /** A scan of so many tokens is a step of the deadline. */
  private static final int TOKENS_A_STEP = 1024;

  private final LeafReaderContext leaf;
  private final String name;
  private final @Nullable SuccinctTerms stored;
  private final Deadline deadline;
  private final LiveDocuments live;
  private final SegmentWords words;

  private final List<Segment> layers = new ArrayList<>(0);
  private @Nullable FieldCursor field;
  private @Nullable TokenReader tokens;
  private @Nullable SegmentLayers patternLayers;
  private long size = -1;
  private Thread owner = Thread.currentThread();
  private int epoch;

  private Segment(
      LeafReaderContext leaf,
      String name,
      Terms terms,
      @Nullable FixedBitSet chosen,
      Deadline deadline)
      throws IOException {
    this.leaf = leaf;
    this.name = name;
    this.stored = SuccinctTerms.find(leaf.reader(), name);
    this.deadline = deadline;
    this.live = new LiveDocuments(leaf.reader(), chosen, deadline);
    this.words = new SegmentWords(this, terms);
  }

  /**
   * Opens a field, or returns null if the reader shows no tokens in it.
   *
   * @param chosen the live documents that count, or null for all
   * @throws IllegalArgumentException if the field has no positions
   */
  public static @Nullable Segment open(
      LeafReaderContext leaf, String field, @Nullable FixedBitSet chosen, Deadline deadline)
      throws IOException {
    FieldInfo info = leaf.reader().getFieldInfos().fieldInfo(field);
    if (info == null) {
      return null;
    } else if (!info.getIndexOptions().subsumes(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS)) {
      throw new IllegalArgumentException(
          "field \""
              + field
              + "\" has no positions: its index options are "
              + info.getIndexOptions());
    }
    Terms terms = leaf.reader().terms(field);
    return terms == null ? null : new Segment(leaf, field, terms, chosen, deadline);
  }

  /**
   * As {@link #open}, for a whole leaf and with no time-out; it throws unless there is a sequence.
   */
  public static @Nullable Segment openSequence(LeafReader reader, String field) throws IOException {
    Segment segment = open(reader.getContext(), field, null, new Deadline(null));
    if (segment != null) {
      segment.requireSequence();
    }
    return segment;
  }

  /** Returns whether the segment's tokens can be read. */
  public boolean hasSequence() {
    return stored != null;
  }

  /**
   * Returns the sequence, or throws an {@link IllegalArgumentException} that says why there is
   * none.
   */
  public SuccinctTerms requireSequence() {
    if (stored != null) {
      return stored;
    }
    FieldInfo info = leaf.reader().getFieldInfos().fieldInfo(name);
    String format = info.getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY);
    String cause =
        format == null
            ? "is not in the Succinct postings format"
            : format.equals("Succinct")
                ? "is behind a reader that renumbers its documents or rebuilds its terms"
                : "is in the postings format " + format + ", not Succinct";
    throw new IllegalArgumentException(
        "field \"" + name + "\" " + cause + ", in segment " + leaf.reader());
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
    return leaf.docBase;
  }

  /** Returns the number of documents, deleted ones included. */
  public int maxDoc() {
    return leaf.reader().maxDoc();
  }

  /** Returns the deadline that loops over this segment must step. */
  public Deadline deadline() {
    return deadline;
  }

  /** Returns the cursor that all look-ups share; each sets the current document for itself. */
  public FieldCursor field() throws IOException {
    if (field == null) {
      field = requireSequence().cursor();
    }
    field.ensureOpen();
    return field;
  }

  /** Throws {@code AlreadyClosedException} if the segment has been closed. */
  void ensureOpen() throws IOException {
    if (stored != null) {
      field();
    } else if (leaf.reader().getRefCount() <= 0) {
      throw new AlreadyClosedException("the segment " + leaf.reader() + " is closed");
    }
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
      words.release();
      live.reopen();
    }
    layers.forEach(Segment::adopt);
  }

  /** Makes another field of the same leaf change threads with this one. */
  public void addLayer(Segment layer) {
    layers.add(layer);
  }

  /** Returns a number that changes when postings opened so far must no longer be used. */
  int epoch() {
    return epoch;
  }

  /** Returns the tokens from which to read the original text, on a cursor of their own. */
  public Tokens textTokens() throws IOException {
    return new TextTokens(
        requireSequence().cursor(), words.isBare() ? null : symbol -> !words.shows(symbol));
  }

  /** Returns whether a document is live. */
  public boolean isLive(int doc) {
    return live.isLive(doc);
  }

  LiveDocuments live() {
    return live;
  }

  /** Returns the reader's terms, for the calling thread. */
  Terms terms() throws IOException {
    return Terms.getTerms(leaf.reader(), name);
  }

  SegmentWords words() {
    return words;
  }

  /** Returns how often a symbol occurs in live documents, or -1 if its postings must tell. */
  long knownFrequency(int symbol) throws IOException {
    long deleted = live.deletedOccurrences(symbol, field());
    return deleted < 0 ? -1 : field().index().count(symbol) - deleted;
  }

  /** Returns the same for a set of symbols. */
  long knownFrequency(SymbolSet symbols) throws IOException {
    long sum = 0;
    for (int k = 0; k < symbols.size() && sum >= 0; k++) {
      long frequency = knownFrequency(symbols.get(k));
      sum = frequency < 0 ? -1 : sum + frequency;
    }
    return sum;
  }

  /**
   * Opens the matches of a phrase whose terms the segment has, with their symbols if it has those.
   */
  Spans spans(PhraseShape shape, int @Nullable [] symbols, boolean visited) throws IOException {
    ensureOpen();
    if (symbols != null && words.isBare()) {
      return new SymbolPhrase(shape, leaf, requireSequence(), field(), symbols)
          .spans(live.bits(), visited, this::visited);
    }
    SegmentTerms terms = Objects.requireNonNull(new QueryTerms(shape.slots()).in(leaf, name));
    return shape.spans(terms, live.bits(), visited, this::visited);
  }

  /** Plans the search for a pattern, or returns null if it cannot match here. */
  @Nullable PatternPlan plan(CompiledPattern pattern) throws IOException {
    FieldCursor cursor = field();
    if (patternLayers == null) {
      patternLayers = new SegmentLayers(leaf.reader(), name, this::visited, cursor, words::symbol);
    }
    return pattern.plan(patternLayers);
  }

  private void visited(long scanned) {
    deadline.step((int) Math.min(1 + scanned / TOKENS_A_STEP, Deadline.INTERVAL));
  }

  /** Returns how often a term occurs in live documents. */
  long frequency(BytesRef term) throws IOException {
    int symbol = words.quickSymbol(term);
    long known = symbol < 0 ? -1 : knownFrequency(symbol);
    if (known >= 0) {
      return known;
    }
    TermsEnum found = words.seek(term);
    return found == null ? 0 : found.totalTermFreq() - live.deletionsOf(found).total();
  }

  /** Returns the number of tokens in live documents. */
  public long size() throws IOException {
    if (stored != null) {
      return field().size() - live.deletedTokens(field()).total();
    } else if (size < 0) {
      size = live.tokensIn(terms());
    }
    return size;
  }

  /** Returns the offset of the live token that has {@code k} live tokens before it. */
  public long offsetOfLive(long k) throws IOException {
    return live.deletedTokens(field()).includingDeleted(k, field()::docStart);
  }
}
