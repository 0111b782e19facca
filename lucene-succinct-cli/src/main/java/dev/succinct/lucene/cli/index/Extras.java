// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.index;

import dev.succinct.lucene.cli.analysis.Sentences;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.corpus.OriginalText;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import picocli.CommandLine.Option;

/** The options that say what a field keeps beside its terms. */
final class Extras {
  @Option(
      names = "--no-text",
      description = "Keep only the terms, and not the text as it was written.")
  boolean noText;

  @Option(
      names = "--no-sentences",
      description = "Do not look for sentences, which patterns need for <s/>.")
  boolean noSentences;

  @Option(names = "--offsets", description = "Keep each token's character offsets too.")
  boolean offsets;

  /** Leaves out what an index lacks, so that no look-up covers only a part of it. */
  void adopt(OpenIndex index, String field) throws IOException {
    FieldInfos fields = FieldInfos.getMergedFieldInfos(index.segments());
    FieldInfo info = fields.fieldInfo(field);
    if (info == null) {
      return;
    }
    boolean hasOffsets =
        info.getIndexOptions().subsumes(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    boolean hasSentences = fields.fieldInfo(field + "." + Sentences.SPAN) != null;
    if (offsets && !hasOffsets) {
      throw new Failure("%s was indexed without --offsets, so none can be added", index.path());
    } else if (noSentences && hasSentences) {
      throw new Failure("%s has sentences, so what is added needs them too", index.path());
    }
    offsets = hasOffsets;
    noSentences = !hasSentences && !index.isAnnotated(field);
    noText |= !OriginalText.isKept(index.segments(), field);
  }
}
