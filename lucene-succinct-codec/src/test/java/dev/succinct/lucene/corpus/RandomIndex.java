// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.corpus;

import dev.succinct.lucene.codec.Formats;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.AssertingDirectoryReader;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/**
 * A random index beside its texts, which answer each look-up by brute force. It has many segments,
 * some without the field or without tokens, hard and soft deletes, and wrapped readers.
 */
final class RandomIndex implements Closeable {
  static final String BODY = "body";

  /** The same tokens as the body, with stored term vectors. */
  static final String TWIN = "twin";

  private static final Text EMPTY = new Text(List.of());

  final DirectoryReader reader;
  final boolean offsets;
  private final Random random;
  private final int vocabulary;
  private final Directory directory = new ByteBuffersDirectory();

  /** By document; a deleted one is empty. */
  final List<Text> texts = new ArrayList<>();

  private final Set<Integer> deleted = new HashSet<>();
  private final ExecutorService threads;
  private Query filter;

  RandomIndex(Random random, boolean withTwin) throws IOException {
    this.random = random;
    offsets = random.nextBoolean();
    threads = random.nextInt(3) == 0 ? Executors.newFixedThreadPool(2) : null;
    vocabulary = new int[] {2, 12, 3000}[random.nextInt(3)];
    List<Text> byId = new ArrayList<>();
    Set<Integer> deletedIds = new HashSet<>();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(Formats.codec(Formats.random(random)))
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setSoftDeletesField("gone");
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int segment = random.nextInt(6); segment >= 0; segment--) {
        int first = byId.size();
        addSegment(writer, byId, segment > 0 && random.nextInt(3) == 0, withTwin);
        double share = new double[] {0, 0.03, 0.5, 0.9}[random.nextInt(4)];
        for (int id = first; id < byId.size(); id++) {
          if (random.nextDouble() < share && id != first + 1) {
            Term term = new Term("id", Integer.toString(id));
            deletedIds.add(id);
            if (random.nextBoolean()) {
              writer.deleteDocuments(term);
            } else {
              writer.updateDocValues(term, new NumericDocValuesField("gone", 1));
            }
          }
        }
        writer.commit();
      }
    }
    DirectoryReader soft =
        new SoftDeletesDirectoryReaderWrapper(DirectoryReader.open(directory), "gone");
    reader =
        switch (random.nextInt(3)) {
          case 0 -> new AssertingDirectoryReader(soft);
          case 1 -> ExitableDirectoryReader.wrap(soft, () -> false);
          default -> soft;
        };
    var stored = reader.storedFields();
    for (int doc = 0; doc < reader.maxDoc(); doc++) {
      int id = Integer.parseInt(stored.document(doc).get("id"));
      texts.add(deletedIds.contains(id) ? EMPTY : byId.get(id));
      if (deletedIds.contains(id)) {
        deleted.add(doc);
      }
    }
  }

  private void addSegment(IndexWriter writer, List<Text> byId, boolean noTokens, boolean withTwin)
      throws IOException {
    boolean lacksField = noTokens && random.nextBoolean();
    boolean plain = random.nextBoolean();
    boolean payloads = random.nextBoolean();
    for (int docs = 2 + random.nextInt(random.nextInt(3) == 0 ? 400 : 20); docs > 0; docs--) {
      Document document = new Document();
      document.add(new StringField("id", Integer.toString(byId.size()), Field.Store.YES));
      Text text =
          noTokens
              ? EMPTY
              : Text.random(random, vocabulary, plain || random.nextBoolean(), payloads);
      if (lacksField || (docs > 1 && random.nextInt(12) == 0)) {
        text = EMPTY;
      } else {
        document.add(new Field(BODY, text.stream(), type(offsets, false)));
        if (withTwin) {
          document.add(new Field(TWIN, text.stream(), type(offsets, true)));
        }
      }
      byId.add(text);
      writer.addDocument(document);
    }
    writer.flush();
  }

  static FieldType type(boolean offsets, boolean vectors) {
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    if (offsets) {
      type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    }
    type.setStoreTermVectors(vectors);
    type.setStoreTermVectorPositions(vectors);
    type.setStoreTermVectorPayloads(vectors);
    type.setStoreTermVectorOffsets(vectors && offsets);
    return type;
  }

  Corpus corpus() throws IOException {
    return restricted(Corpus.open(reader, BODY, null, threads));
  }

  Query restricted(Query query) {
    return filter == null
        ? query
        : new BooleanQuery.Builder().add(query, Occur.MUST).add(filter, Occur.FILTER).build();
  }

  Corpus restricted(Corpus corpus) throws IOException {
    return filter == null ? corpus : corpus.where(filter);
  }

  /** From now on, corpora hold only the documents of a random query. */
  void restrict() throws IOException {
    double share = random.nextBoolean() ? 0.2 : 0.8;
    List<BytesRef> ids = new ArrayList<>();
    var stored = reader.storedFields();
    for (int doc = 0; doc < reader.maxDoc(); doc++) {
      if (random.nextDouble() < share) {
        ids.add(new BytesRef(stored.document(doc).get("id")));
      } else {
        texts.set(doc, EMPTY);
        deleted.add(doc);
      }
    }
    filter = new TermInSetQuery("id", ids);
  }

  boolean isLive(int doc) {
    return !deleted.contains(doc);
  }

  /** Returns a term, or a phrase that may have holes and shared positions; some occur nowhere. */
  Phrase randomPhrase() {
    List<Text.Item> source = texts.get(random.nextInt(texts.size())).items();
    int length = random.nextBoolean() ? 1 : 2 + random.nextInt(2);
    List<BytesRef> terms = new ArrayList<>();
    int[] positions = new int[length];
    boolean quoted = source.size() > 2 * length && random.nextBoolean();
    int at = quoted ? random.nextInt(source.size() - 2 * length) : 0;
    for (int k = 0; k < length; k++) {
      at += random.nextInt(4) > 0 ? 1 : random.nextInt(3);
      terms.add(quoted ? source.get(at).term() : Text.term(random, Math.min(vocabulary + 1, 20)));
      positions[k] = quoted ? source.get(at).position() : at;
    }
    return Phrase.of(terms, positions);
  }

  List<Hit> hits(Phrase phrase) {
    List<BytesRef> terms = phrase.terms();
    int[] positions = phrase.positions();
    List<Hit> hits = new ArrayList<>();
    for (int doc = 0; doc < texts.size(); doc++) {
      List<Text.Item> items = texts.get(doc).items();
      for (Text.Item first : items) {
        boolean matches = first.term().equals(terms.getFirst());
        for (int k = 1; matches && k < positions.length; k++) {
          int position = first.position() + positions[k];
          BytesRef term = terms.get(k);
          matches =
              items.stream()
                  .anyMatch(item -> item.position() == position && item.term().equals(term));
        }
        if (matches) {
          hits.add(
              new Hit(
                  doc, first.position(), first.position() + positions[positions.length - 1] + 1));
        }
      }
    }
    return hits;
  }

  List<Token> tokens(int doc, long from, long to) {
    return texts.get(doc).range(from, to).stream()
        .map(
            item ->
                new Token(
                    item.term(),
                    item.position(),
                    offsets ? item.start() : -1,
                    offsets ? item.end() : -1))
        .toList();
  }

  Line line(Hit hit, int left, int right) {
    return new Line(
        hit,
        tokens(hit.doc(), (long) hit.start() - left, hit.start()),
        tokens(hit.doc(), hit.start(), hit.end()),
        tokens(hit.doc(), hit.end(), (long) hit.end() + right));
  }

  long size() {
    return texts.stream().mapToLong(text -> text.items().size()).sum();
  }

  @Override
  public void close() throws IOException {
    if (threads != null) {
      threads.close();
    }
    IOUtils.close(reader, directory);
  }
}
