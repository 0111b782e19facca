// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.luke;

import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.corpus.SequenceStoredFields;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.luke.app.IndexHandler;
import org.apache.lucene.luke.app.IndexObserver;
import org.apache.lucene.luke.app.LukeState;

/**
 * Has Luke show kept text as if it were stored. Luke takes no reader from outside, so this wraps
 * the one that it has opened, before its tabs hear of it.
 */
final class TextView implements IndexObserver {
  private final Terminal terminal;

  private TextView(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Luke tells its observers in the order of their coming, so call this before it starts. */
  static void install(Terminal terminal) {
    IndexHandler.getInstance().addObserver(new TextView(terminal));
  }

  @Override
  public void openIndex(LukeState state) {
    if (state.getIndexReader() instanceof DirectoryReader reader) {
      try {
        MethodHandles.privateLookupIn(state.getClass(), MethodHandles.lookup())
            .findVarHandle(state.getClass(), "reader", IndexReader.class)
            .set(state, (IndexReader) SequenceStoredFields.wrap(reader));
      } catch (ReflectiveOperationException | IOException | IllegalArgumentException e) {
        terminal.warn("Luke cannot show the kept text: " + Failure.describe(e));
      }
    }
  }

  @Override
  public void closeIndex() {}
}
