// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import com.ibm.icu.text.Collator;
import com.ibm.icu.util.ULocale;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.corpus.Line;
import dev.succinct.lucene.corpus.Token;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Sorts a whole concordance by one side's context, word by word as a dictionary would, in bounded
 * memory. A context that ends sorts first, and a gap last. Ties stay in the order of the index.
 *
 * <p>A line becomes a key that compares by its bytes: for each token its distance from the hit and
 * ICU's collation key, and then the hit. A few keys are kept in a heap, and many go to disk.
 */
final class DictionaryOrder {
  private static final int MAX_IN_HEAP = 10_000;
  private static final int CACHED_TERMS = 50_000;
  private static final int HIT_BYTES = 3 * Integer.BYTES;

  private final Corpus corpus;
  private final Collator collator;
  private final int width;
  private final boolean left;
  private final Map<BytesRef, byte[]> termKeys = new HashMap<>();

  DictionaryOrder(Corpus corpus, @Nullable String locale, int width, boolean left) {
    this.corpus = corpus;
    this.collator = Collator.getInstance(locale == null ? ULocale.ROOT : parse(locale));
    this.width = width;
    this.left = left;
  }

  /** Takes a tag like de-u-co-phonebk, or a POSIX name like sv_SE.UTF-8. */
  private static ULocale parse(String name) {
    ULocale locale = ULocale.forLanguageTag(name.replaceFirst("[.@].*", "").replace('_', '-'));
    if (!List.of(ULocale.getISOLanguages()).contains(locale.getLanguage())) {
      throw new Failure("unknown locale \"%s\"; give a language's code, like sv or de-AT", name);
    }
    return locale;
  }

  /** Returns a few hits in order. */
  List<Hit> sort(List<Hit> hits) throws IOException {
    List<BytesRef> keys = new ArrayList<>();
    for (Hit hit : hits) {
      keys.add(key(hit));
    }
    return keys.stream().sorted().map(DictionaryOrder::hit).toList();
  }

  /** Streams the hits whose places in the order, counted from 0, are in {@code [from, to)}. */
  void forEach(Hits hits, long from, long to, IOConsumer<Hit> consumer) throws IOException {
    if (Math.min(to, hits.count()) > MAX_IN_HEAP) {
      DiskSort.sort(
          keys -> hits.forEach(hit -> keys.accept(key(hit))),
          from,
          to,
          key -> consumer.accept(hit(key)));
      return;
    }
    PriorityQueue<BytesRef> best = new PriorityQueue<>(Comparator.reverseOrder());
    hits.forEach(
        hit -> {
          best.add(key(hit));
          if (best.size() > to) {
            best.remove();
          }
        });
    for (BytesRef key : best.stream().sorted().skip(from).toList()) {
      consumer.accept(hit(key));
    }
  }

  private BytesRef key(Hit hit) throws IOException {
    Line line = corpus.line(hit, left ? width : 0, left ? 0 : width);
    BytesRefBuilder key = new BytesRefBuilder();
    for (Token token : left ? line.left().reversed() : line.right()) {
      int distance = left ? hit.start() - 1 - token.position() : token.position() - hit.end();
      key.append((byte) Math.min(255, distance + 1L));
      byte[] term = termKey(token);
      key.append(term, 0, term.length);
    }
    // Contexts that agree for so long tie.
    key.setLength(Math.min(key.length(), DiskSort.MAX_KEY));
    key.append((byte) 0);
    byte[] place =
        ByteBuffer.allocate(HIT_BYTES)
            .putInt(hit.doc())
            .putInt(hit.start())
            .putInt(hit.end())
            .array();
    key.append(place, 0, HIT_BYTES);
    return key.get();
  }

  /** A collation key ends with its only zero, so a word sorts before the words that it starts. */
  private byte[] termKey(Token token) {
    if (termKeys.size() == CACHED_TERMS) {
      termKeys.clear();
    }
    return termKeys.computeIfAbsent(
        token.term(), term -> collator.getCollationKey(token.text()).toByteArray());
  }

  private static Hit hit(BytesRef key) {
    ByteBuffer place = ByteBuffer.wrap(key.bytes, key.offset + key.length - HIT_BYTES, HIT_BYTES);
    return new Hit(place.getInt(), place.getInt(), place.getInt());
  }
}
