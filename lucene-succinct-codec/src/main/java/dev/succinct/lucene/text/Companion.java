// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The field <code><i>name</i>{@value #SUFFIX}</code>, which has a token for each value whose text
 * is kept. It tells remainders from other payloads, and holds the values that have no remainders.
 * Having three terms, it is small and quick to read in any postings format.
 *
 * <table>
 *   <caption>The terms</caption>
 *   <tr><td>{@code #inline}<td>the value is in the payloads of its tokens
 *   <tr><td>{@code #bare}<td>it has no token, and is this one's payload, as a {@link WholeValue}
 *   <tr><td>{@code #apart}<td>the same, since its tokens may have payloads of their own
 * </table>
 */
public final class Companion {
  /** What the name of a companion ends with. */
  public static final String SUFFIX = "._original_text";

  private static final List<BytesRef> TERMS =
      List.of(new BytesRef("#inline"), new BytesRef("#bare"), new BytesRef("#apart"));
  private static final int INLINE = 0;
  private static final int BARE = 1;
  private static final int APART = 2;
  private static final FieldType TYPE = new FieldType();
  private static final TokenBuffer INLINE_TOKEN = token(INLINE, BytesRef.EMPTY_BYTES);

  static {
    // Not being tokenized, it is never named to the writer's analyzer, which may not know it.
    TYPE.setTokenized(false);
    TYPE.setOmitNorms(true);
    TYPE.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
    TYPE.freeze();
  }

  private final TermsEnum dictionary;
  private final int[] docFreqs = new int[TERMS.size()];
  private final @Nullable PostingsEnum[] postings = new PostingsEnum[TERMS.size()];

  /** The first document that the postings can still deliver, with all its positions. */
  private int unread = Integer.MAX_VALUE;

  private Companion(Terms terms) throws IOException {
    dictionary = terms.iterator();
    for (int kind = 0; kind < docFreqs.length; kind++) {
      docFreqs[kind] = dictionary.seekExact(TERMS.get(kind)) ? dictionary.docFreq() : 0;
    }
  }

  /** Returns the name of a field's companion. */
  public static String of(String field) {
    return field + SUFFIX;
  }

  /** Returns whether a field has a companion, so that its payloads are likely to be remainders. */
  public static boolean exists(FieldInfos fields, String field) {
    FieldInfo companion = fields.fieldInfo(of(field));
    return companion != null && companion.getIndexOptions() == TYPE.indexOptions();
  }

  /** Returns whether a field has the name of a companion. */
  public static boolean is(String field) {
    return field.endsWith(SUFFIX);
  }

  static Field inline(String field) {
    return new BufferedField(of(field), "", TYPE, INLINE_TOKEN);
  }

  static Field whole(String field, WholeValue value) throws IOException {
    return new BufferedField(
        of(field), "", TYPE, token(value.tokens == 0 ? BARE : APART, value.toBytes()));
  }

  private static TokenBuffer token(int kind, byte[] payload) {
    TokenBuffer token = new TokenBuffer(0);
    token.payloads.append(payload, 0, payload.length);
    token.add(TERMS.get(kind), 1, 0, 0);
    return token;
  }

  /** Opens the companion of a field for one thread, or returns null if the reader shows none. */
  static @Nullable Companion open(LeafReader reader, String field) throws IOException {
    Terms terms = reader.terms(of(field));
    Companion found = terms == null || !terms.hasPositions() ? null : new Companion(terms);
    return found == null || Arrays.stream(found.docFreqs).allMatch(count -> count == 0)
        ? null
        : found;
  }

  /** Returns whether a value has tokens. */
  boolean expectsTokens() {
    return docFreqs[INLINE] > 0 || docFreqs[APART] > 0;
  }

  /** Returns whether all of so many documents with tokens have remainders as their payloads. */
  boolean isInlineIn(int documentsWithTokens) {
    return docFreqs[APART] == 0 && docFreqs[INLINE] == documentsWithTokens;
  }

  /** Returns whether some value of some document has no token. */
  boolean hasBareValues() {
    return docFreqs[BARE] > 0;
  }

  /** Returns whether a document keeps a value of a field, in whatever format that is. */
  public static boolean lists(LeafReader reader, String field, int doc) throws IOException {
    Companion companion = open(reader, field);
    return companion != null && companion.lists(doc);
  }

  /** Returns whether a document has a value. */
  boolean lists(int doc) throws IOException {
    moveTo(doc);
    for (PostingsEnum list : postings) {
      if (list != null && list.docID() == doc) {
        return true;
      }
    }
    return false;
  }

  /** Returns a document's values in order, with null for each that is inline. */
  List<@Nullable WholeValue> values(int doc) throws IOException {
    SortedMap<Integer, @Nullable WholeValue> values = new TreeMap<>();
    moveTo(doc);
    unread = doc + 1;
    for (int kind = 0; kind < docFreqs.length; kind++) {
      PostingsEnum list = postings[kind];
      if (list == null || list.docID() != doc) {
        continue;
      }
      for (int left = list.freq(); left > 0; left--) {
        int position = list.nextPosition();
        BytesRef payload = list.getPayload();
        if ((kind == INLINE) != (payload == null) || values.containsKey(position)) {
          throw new CorruptIndexException(
              "the values of document " + doc + " are listed wrongly", "the original text");
        }
        values.put(position, payload == null ? null : WholeValue.read(payload));
      }
    }
    return new ArrayList<>(values.values());
  }

  private void moveTo(int doc) throws IOException {
    boolean rewind = doc < unread;
    unread = Integer.MAX_VALUE;
    for (int kind = 0; kind < docFreqs.length; kind++) {
      PostingsEnum list = postings[kind];
      if (rewind && docFreqs[kind] > 0 && dictionary.seekExact(TERMS.get(kind))) {
        list = dictionary.postings(list, PostingsEnum.PAYLOADS);
        postings[kind] = list;
      }
      if (list != null && list.docID() < doc) {
        list.advance(doc);
      }
    }
    unread = doc;
  }
}
