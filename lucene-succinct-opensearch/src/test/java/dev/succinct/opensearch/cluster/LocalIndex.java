// SPDX-License-Identifier: Apache-2.0
package dev.succinct.opensearch.cluster;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;

/**
 * The oracle: one Lucene index in the stock format. Its postings are turned back into each
 * document's tokens, over which every answer is found by brute force.
 */
final class LocalIndex implements Closeable {
  private final Directory directory = new ByteBuffersDirectory();
  private final IndexWriter writer =
      new IndexWriter(directory, new IndexWriterConfig(new StandardAnalyzer()));
  private final TreeMap<Integer, String[]> documents = new TreeMap<>();
  private DirectoryReader reader;

  LocalIndex() throws IOException {}

  /** Indexes a document, or deletes it if the body is null. */
  void write(int id, String body) throws IOException {
    Term key = new Term("id", Integer.toString(id));
    if (body == null) {
      writer.deleteDocuments(key);
      return;
    }
    writer.updateDocument(
        key,
        List.of(
            new StringField("id", key.text(), Field.Store.YES),
            new TextField("body", body, Field.Store.NO)));
  }

  void refresh() throws IOException {
    IOUtils.close(reader);
    reader = DirectoryReader.open(writer);
    documents.clear();
    for (LeafReaderContext context : reader.leaves()) {
      LeafReader leaf = context.reader();
      List<List<String>> tokens = uninvert(leaf);
      StoredFields stored = leaf.storedFields();
      for (int doc = 0; doc < leaf.maxDoc(); doc++) {
        if (leaf.getLiveDocs() == null || leaf.getLiveDocs().get(doc)) {
          documents.put(
              Integer.valueOf(stored.document(doc).get("id")),
              tokens.get(doc).toArray(String[]::new));
        }
      }
    }
  }

  private static List<List<String>> uninvert(LeafReader leaf) throws IOException {
    List<List<String>> tokens =
        Stream.<List<String>>generate(ArrayList::new).limit(leaf.maxDoc()).toList();
    TermsEnum terms = Terms.getTerms(leaf, "body").iterator();
    PostingsEnum postings = null;
    while (terms.next() != null) {
      String term = terms.term().utf8ToString();
      postings = terms.postings(postings, PostingsEnum.POSITIONS);
      while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        List<String> document = tokens.get(postings.docID());
        for (int i = 0; i < postings.freq(); i++) {
          int position = postings.nextPosition();
          while (document.size() <= position) {
            document.add(null);
          }
          document.set(position, term);
        }
      }
    }
    return tokens;
  }

  /** Returns the tokens of the live documents, by id. */
  Map<Integer, String[]> documents() {
    return documents;
  }

  /** Returns the positions at which a phrase starts, for the documents that have it, by id. */
  Map<Integer, int[]> find(String[] phrase) {
    Map<Integer, int[]> found = new TreeMap<>();
    documents.forEach(
        (id, tokens) -> {
          IntStream.Builder starts = IntStream.builder();
          for (int i = 0; i + phrase.length <= tokens.length; i++) {
            if (phrase[0].hashCode() == tokens[i].hashCode()
                && Arrays.equals(tokens, i, i + phrase.length, phrase, 0, phrase.length)) {
              starts.add(i);
            }
          }
          int[] positions = starts.build().toArray();
          if (positions.length > 0) {
            found.put(id, positions);
          }
        });
    return found;
  }

  /** Returns the ten best scores of Lucene's own phrase query. */
  double[] bestScores(String[] phrase) throws IOException {
    return Stream.of(
            new IndexSearcher(reader).search(new PhraseQuery("body", phrase), 10).scoreDocs)
        .mapToDouble(hit -> hit.score)
        .toArray();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, writer, directory);
  }
}
