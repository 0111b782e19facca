// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.match.patterns;

import dev.succinct.lucene.codec.field.FieldCursor;
import dev.succinct.lucene.match.Progress;
import dev.succinct.lucene.pattern.syntax.Parsed;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The layers of a field in one segment, opened once for any number of patterns. For one thread. */
public final class SegmentLayers {
  /** Finds the symbol of a term that the reader shows. */
  public interface Symbols {
    /** Returns the symbol, or -1. */
    int of(BytesRef term) throws IOException;
  }

  final LeafReader reader;
  final Progress progress;
  private final String field;
  private final Map<String, Optional<LayerTerms>> others = new HashMap<>();
  private @Nullable LayerTerms words;

  /** Opens nothing yet. */
  public SegmentLayers(LeafReader reader, String field, Progress progress) {
    this.reader = reader;
    this.field = field;
    this.progress = progress;
  }

  /** Takes the words from a caller that has them open, and may know their symbols. */
  public SegmentLayers(
      LeafReader reader, String field, Progress progress, FieldCursor cursor, Symbols symbols)
      throws IOException {
    this(reader, field, progress);
    words = LayerTerms.open(reader, field, cursor, symbols, progress);
  }

  /** Returns a layer, or null if the reader shows no token in it. */
  @Nullable LayerTerms layer(String name) throws IOException {
    if (words != null && name.equals(Parsed.WORD)) {
      return words;
    }
    Optional<LayerTerms> known = others.get(name);
    if (known == null) {
      known =
          Optional.ofNullable(
              LayerTerms.open(reader, Parsed.fieldName(field, name), null, null, progress));
      others.put(name, known);
    }
    return known.orElse(null);
  }
}
