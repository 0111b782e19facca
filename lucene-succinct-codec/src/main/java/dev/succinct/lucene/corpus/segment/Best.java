// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Keeps the first few of many values in an order; its memory grows with what it keeps. */
public final class Best<T> {
  private final Comparator<T> order;
  private final int limit;
  private final PriorityQueue<T> lastOnTop;

  /** Keeps up to {@code limit} values. */
  public Best(Comparator<T> order, int limit) {
    this.order = order;
    this.limit = limit;
    this.lastOnTop = new PriorityQueue<>(order.reversed());
  }

  /** Keeps a value if it is among the first so far. */
  public void offer(T value) {
    if (lastOnTop.size() < limit) {
      lastOnTop.add(value);
    } else if (limit > 0 && order.compare(value, lastOnTop.element()) < 0) {
      lastOnTop.remove();
      lastOnTop.add(value);
    }
  }

  /** Returns the value that a new one has to come before, or null while there is room. */
  public @Nullable T cutOff() {
    return lastOnTop.size() < limit ? null : lastOnTop.peek();
  }

  /** Returns the values kept, in order. */
  public List<T> toList() {
    List<T> values = new ArrayList<>(lastOnTop);
    values.sort(order);
    return Collections.unmodifiableList(values);
  }
}
