// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus.segment;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds a corpus's lexicon, and replaces it when another would serve better. */
public final class Lexicons {
  /**
   * No larger lexicon is loaded, and one that has grown larger is dropped before the next look-up.
   */
  private static final long MAX_BYTES = 64 << 20;

  private final List<Segment> segments;
  private final boolean mayLoad;
  private @Nullable Lexicon lexicon;

  /** Serves the segments that a list will have when it is first used. */
  public Lexicons(List<Segment> segments, boolean mayLoad) {
    this.segments = segments;
    this.mayLoad = mayLoad;
  }

  /** Loads all terms, if the look-ups so far have made that worthwhile. */
  public void loadIfDue() throws IOException {
    if (mayLoad && !(lexicon instanceof LoadedLexicon)) {
      Lexicon loaded = LoadedLexicon.ifWorthwhile(segments, MAX_BYTES);
      lexicon = loaded == null ? lexicon : loaded;
    }
  }

  /** Returns the lexicon for a look-up. */
  public Lexicon current() {
    if (lexicon == null
        || (lexicon instanceof GrowingLexicon && lexicon.ramBytesUsed() > MAX_BYTES)) {
      lexicon = new GrowingLexicon(segments);
    }
    return lexicon;
  }
}
