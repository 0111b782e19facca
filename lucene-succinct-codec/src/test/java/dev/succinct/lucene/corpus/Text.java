// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.BytesRef;

/** The tokens of a document, in the order in which an analyzer would give them. */
record Text(List<Item> items) {
  record Item(BytesRef term, int position, int start, int end, BytesRef payload) {}

  /** Skewed terms; unless the text is plain, with gaps, stacked tokens and repeats. */
  static Text random(Random random, int vocabulary, boolean plain, boolean payloads) {
    int length = random.nextInt(30) == 0 ? random.nextInt(1500) : random.nextInt(25);
    List<Item> items = new ArrayList<>();
    int position = -1;
    int start = 0;
    for (int k = 0; k < length; k++) {
      int step = plain || random.nextInt(3) > 0 ? 1 : random.nextInt(4);
      step = !plain && random.nextInt(100) == 0 ? 100_000 : step;
      position = Math.max(0, position + step);
      start += random.nextInt(6);
      BytesRef payload = payloads && random.nextInt(9) == 0 ? new BytesRef("p" + k) : null;
      items.add(
          new Item(term(random, vocabulary), position, start, start + random.nextInt(9), payload));
    }
    return new Text(items);
  }

  static BytesRef term(Random random, int vocabulary) {
    int id = (int) Math.pow(vocabulary + 1, random.nextDouble()) - 1;
    return switch (id) {
      case 4 -> new BytesRef(new byte[] {(byte) 0xff, 0, (byte) 0xc3});
      case 5 -> new BytesRef("");
      case 6 -> new BytesRef("é\uD83D\uDE00");
      default -> new BytesRef("t" + id);
    };
  }

  /** Consumes and closes a stream. */
  static Text of(TokenStream stream) throws IOException {
    List<Item> items = new ArrayList<>();
    try (stream) {
      TermToBytesRefAttribute term = stream.getAttribute(TermToBytesRefAttribute.class);
      OffsetAttribute offsets = stream.getAttribute(OffsetAttribute.class);
      stream.reset();
      for (int position = -1; stream.incrementToken(); ) {
        position += stream.getAttribute(PositionIncrementAttribute.class).getPositionIncrement();
        items.add(
            new Item(
                BytesRef.deepCopyOf(term.getBytesRef()),
                position,
                offsets.startOffset(),
                offsets.endOffset(),
                stream.getAttribute(PayloadAttribute.class).getPayload()));
      }
      stream.end();
    }
    return new Text(items);
  }

  /** Returns the items at the positions [from, to), by position and then by term. */
  List<Item> range(long from, long to) {
    return items.stream()
        .filter(item -> item.position >= from && item.position < to)
        .sorted(Comparator.comparingInt(Item::position).thenComparing(Item::term))
        .toList();
  }

  TokenStream stream() {
    return new Replay(items);
  }

  private static final class Replay extends TokenStream {
    private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
    private final PositionIncrementAttribute increment =
        addAttribute(PositionIncrementAttribute.class);
    private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
    private final PayloadAttribute payload = addAttribute(PayloadAttribute.class);
    private final Iterator<Item> items;
    private int position = -1;

    Replay(List<Item> items) {
      this.items = items.iterator();
    }

    @Override
    public boolean incrementToken() {
      if (!items.hasNext()) {
        return false;
      }
      Item item = items.next();
      clearAttributes();
      term.setBytesRef(item.term);
      increment.setPositionIncrement(item.position - position);
      offsets.setOffset(item.start, item.end);
      payload.setPayload(item.payload);
      position = item.position;
      return true;
    }
  }
}
