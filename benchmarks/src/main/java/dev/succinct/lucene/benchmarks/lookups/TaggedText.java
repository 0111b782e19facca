// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.lookups;

import dev.succinct.lucene.benchmarks.corpus.Corpus;
import dev.succinct.lucene.benchmarks.corpus.Symbols;
import dev.succinct.lucene.benchmarks.workload.Segments;
import dev.succinct.lucene.codec.SuccinctPostingsFormat;
import dev.succinct.lucene.corpus.AnnotatedText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * A corpus with a layer of tags. No tagger made them: a word's hash chooses among the universal
 * parts of speech, in about their shares of English text.
 */
final class TaggedText {
  static final String LAYER = "pos";

  private static final int SEGMENTS = 7;
  private static final Term DOOMED = new Term("doomed", "yes");

  /** Each tag, as often as it has hundredths. */
  private static final List<String> TAGS =
      Stream.of(
              "NOUN 20, VERB 12, PRON 10, ADP 10, DET 9, ADJ 8, PROPN 7, AUX 7, ADV 6, CCONJ 3, PART 3, NUM 2, SCONJ 2, X 1"
                  .split(", ", -1))
          .map(share -> share.split(" ", -1))
          .flatMap(share -> Collections.nCopies(Integer.parseInt(share[1]), share[0]).stream())
          .toList();

  private TaggedText() {}

  static String tag(String word) {
    return TAGS.get(
        Math.floorMod(StringHelper.murmurhash3_x86_32(new BytesRef(word), 0), TAGS.size()));
  }

  /** Indexes a text with the segments and deletions that {@link Segments} gives it, or merged. */
  static void index(Symbols text, boolean merged, Path folder) throws IOException {
    PostingsFormat ours = new SuccinctPostingsFormat();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(
                new Lucene104Codec() {
                  @Override
                  public PostingsFormat getPostingsFormatForField(String field) {
                    return ours;
                  }
                })
            .setUseCompoundFile(false)
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setMaxBufferedDocs(Math.max(2, Math.ceilDiv(text.documents(), merged ? 1 : SEGMENTS)))
            .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH);
    try (Directory directory = new MMapDirectory(folder);
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < text.documents(); doc++) {
        AnnotatedText tagged = new AnnotatedText(LAYER);
        for (long i = text.docStart(doc); i < text.docStart(doc + 1); i++) {
          String word = text.term(text.access(i)).utf8ToString();
          tagged.add(word, tag(word));
        }
        List<Field> fields = tagged.fields(Corpus.FIELD);
        if (Segments.isDeleted(doc)) {
          fields.add(new StringField(DOOMED.field(), DOOMED.text(), Field.Store.NO));
        }
        if (!merged || !Segments.isDeleted(doc)) {
          writer.addDocument(fields);
        }
      }
      writer.deleteDocuments(DOOMED);
    }
  }
}
