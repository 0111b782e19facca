// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.examples;

import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Line;
import dev.succinct.lucene.corpus.SequenceTermVectors;
import java.io.IOException;
import java.io.PrintStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.queries.mlt.MoreLikeThis;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.Directory;

/** Runs {@link MoreLikeThis} on an index that stores neither text nor term vectors. */
public final class SimilarDocuments {
  private SimilarDocuments() {}

  /** Prints the third entry of a small index, and the entry that is most like it. */
  public static void main(String[] args) throws IOException {
    run(System.out);
  }

  static void run(PrintStream out) throws IOException {
    try (Directory directory = HarbourLog.index();
        DirectoryReader reader =
            SequenceTermVectors.wrap(DirectoryReader.open(directory), "body")) {
      MoreLikeThis similar = new MoreLikeThis(reader);
      similar.setFieldNames(new String[] {"body"});
      similar.setMinTermFreq(1);
      similar.setMinDocFreq(2);
      Corpus corpus = Corpus.open(reader, "body");
      for (ScoreDoc found : new IndexSearcher(reader).search(similar.like(2), 2).scoreDocs) {
        out.println(found.doc + ": " + Line.text(corpus.tokens(found.doc)));
      }
    }
  }
}
