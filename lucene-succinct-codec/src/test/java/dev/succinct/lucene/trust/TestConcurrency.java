// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.Hits;
import dev.succinct.lucene.corpus.Phrase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.Bits;

/**
 * Threads search and look up while documents are added, updated and deleted and segments merge.
 * Each field has a twin in Lucene's own format, in the same segments, so scores must agree too.
 */
public class TestConcurrency extends LuceneTestCase {
  private static final String SOFT_DELETES = "soft";
  private static final List<String> FIELDS = List.of(Text.PLAIN, Text.RICH);
  private static final int READERS = 6;
  private static final int ROUNDS = 8;

  private final AtomicInteger ids = new AtomicInteger();
  private final AtomicLong hitsCompared = new AtomicLong();

  public void testSearchWhileIndexing() throws Exception {
    for (Directory directory : Setups.directories(createTempDir())) {
      ids.set(0);
      IndexWriterConfig config =
          new IndexWriterConfig()
              .setCodec(Setups.rotating(random().nextBoolean() ? Setups.FINE : Granularity.DEFAULT))
              .setSoftDeletesField(SOFT_DELETES)
              .setUseCompoundFile(random().nextBoolean())
              .setMaxBufferedDocs(20)
              .setMergePolicy(
                  new TieredMergePolicy().setSegmentsPerTier(3).setFloorSegmentMB(0.01));
      try (directory;
          IndexWriter writer = new IndexWriter(directory, config);
          SearcherManager searchers = new SearcherManager(writer, null);
          ExecutorService pool = Executors.newCachedThreadPool()) {
        update(writer, searchers, new Random(random().nextLong()));
        for (int round = 0; round < ROUNDS * RANDOM_MULTIPLIER; round++) {
          List<Callable<Object>> tasks = new ArrayList<>();
          for (int thread = 0; thread < 2 + READERS; thread++) {
            Random random = new Random(random().nextLong());
            tasks.add(
                thread < 2
                    ? () -> update(writer, searchers, random)
                    : () -> read(searchers, random));
          }
          for (Future<Object> task : pool.invokeAll(tasks)) {
            task.get();
          }
        }
        writer.commit();
        assertTrue(
            SegmentInfos.readLatestCommit(directory).asList().stream()
                .anyMatch(segment -> "merge".equals(segment.info.getDiagnostics().get("source"))));
      }
    }
    assertTrue(hitsCompared.get() > 1000);
  }

  private Object update(IndexWriter writer, SearcherManager searchers, Random random)
      throws IOException {
    for (int k = 0; k < 12; k++) {
      int id = ids.getAndIncrement();
      Document document = new Document();
      document.add(new StringField(Text.ID, Integer.toString(id), Field.Store.NO));
      document.add(new NumericDocValuesField(Text.ID, id));
      for (String field : FIELDS) {
        document.add(Text.field(field, field, id));
        document.add(Text.field(field + Setups.TWIN, field, id));
      }
      Term old = Text.id(random.nextInt(id + 1));
      switch (id < 10 ? -1 : random.nextInt(10)) {
        case 0 -> writer.updateDocument(old, document);
        case 1 ->
            writer.softUpdateDocument(old, document, new NumericDocValuesField(SOFT_DELETES, 1));
        case 2 -> writer.deleteDocuments(old);
        case 3 -> writer.deleteDocuments(new PhraseQuery(Text.PLAIN, Text.word(1), Text.word(2)));
        default -> writer.addDocument(document);
      }
    }
    searchers.maybeRefreshBlocking();
    return null;
  }

  private Object read(SearcherManager searchers, Random random) throws IOException {
    for (String field : FIELDS) {
      IndexSearcher searcher = searchers.acquire();
      try {
        Workload workload = new Workload(random, field, ids.get());
        List<Query> ours = workload.queries(field);
        List<Query> stock = workload.queries(field + Setups.TWIN);
        for (int k = 0; k < ours.size(); k++) {
          hitsCompared.addAndGet(Oracle.assertSameHits(searcher, stock.get(k), ours.get(k), 1000));
          assertEquals(searcher.count(stock.get(k)), searcher.count(ours.get(k)));
        }
        checkLookups(searcher.getIndexReader(), field, workload.first);
        LeafReader segment = RandomPicks.randomFrom(random, searcher.getLeafContexts()).reader();
        if (segment.maxDoc() < 30) {
          Oracle.check(segment, field);
        }
      } finally {
        searchers.release(searcher);
      }
    }
    return null;
  }

  private static void checkLookups(IndexReader reader, String field, String term)
      throws IOException {
    List<Hit> expected = new ArrayList<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      Bits live = leaf.reader().getLiveDocs();
      PostingsEnum postings =
          leaf.reader().postings(new Term(field + Setups.TWIN, term), PostingsEnum.POSITIONS);
      while (postings != null && postings.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
        for (int k = live == null || live.get(postings.docID()) ? postings.freq() : 0; k > 0; k--) {
          int position = postings.nextPosition();
          expected.add(new Hit(leaf.docBase + postings.docID(), position, position + 1));
        }
      }
    }
    Hits hits = Corpus.open(reader, field).find(Phrase.of(term));
    assertEquals(expected.size(), hits.count());
    assertEquals(expected, hits.page(1, expected.size() + 1));
  }
}
