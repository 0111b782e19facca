// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.luke.models.analysis.Analysis;
import org.apache.lucene.luke.models.analysis.AnalysisFactory;
import org.apache.lucene.luke.models.analysis.CustomAnalyzerConfig;
import org.apache.lucene.luke.models.commits.Commits;
import org.apache.lucene.luke.models.commits.CommitsFactory;
import org.apache.lucene.luke.models.search.MLTConfig;
import org.apache.lucene.luke.models.search.Search;
import org.apache.lucene.luke.models.search.SearchFactory;
import org.apache.lucene.luke.models.search.SimilarityConfig;
import org.apache.lucene.luke.models.tools.IndexTools;
import org.apache.lucene.luke.models.tools.IndexToolsFactory;
import org.apache.lucene.luke.models.util.IndexUtils;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;

/** Drives the models behind Luke's menus and buttons. Luke is older than the Lucene under it. */
public class TestLukeActions extends CommandTestCase {
  private static final PrintStream SILENT =
      new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);

  private Path path;
  private DirectoryReader reader;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    path = index(HARBOUR, ORCHARD);
    reader = (DirectoryReader) IndexUtils.openIndex(path.toString(), null);
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(reader, reader.directory());
    super.tearDown();
  }

  private IndexTools tools() {
    return new IndexToolsFactory().newInstance(reader, false, true);
  }

  private void reopen() throws Exception {
    IOUtils.close(reader, reader.directory());
    reader = (DirectoryReader) IndexUtils.openIndex(path.toString(), null);
  }

  /** If this list changes, so must what the command switches off and what docs/luke.md says. */
  public void testOnlyExpungingFailsToLink() throws Exception {
    Path luke =
        Path.of(IndexUtils.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    assertEquals(Set.of("IndexWriter.forceMergeDeletes:(Z)V"), Linkage.missing(luke));
  }

  public void testAddDeleteAndOptimize() throws Exception {
    Document added = new Document();
    added.add(new TextField("body", "The ferry left again", Field.Store.NO));
    tools().addDocument(added, new StandardAnalyzer());
    tools().deleteDocuments(new TermQuery(new Term("body", "pears")));
    reopen();
    assertEquals(2, reader.numDocs());
    tools().optimize(false, 1, SILENT);
    reopen();
    assertEquals(2, getOnlyLeafReader(reader).maxDoc());
    assertEquals(2, new IndexSearcher(reader).count(new PhraseQuery("body", "ferry", "left")));
  }

  public void testOptimizingASingleSegmentExpungesIt() throws Exception {
    tools().deleteDocuments(new TermQuery(new Term("body", "pears")));
    tools().optimize(false, 1, SILENT);
    reopen();
    assertEquals(1, reader.maxDoc());
  }

  public void testExportTerms() throws IOException {
    String exported = tools().exportTerms(createTempDir().toString(), "body", ",");
    assertTrue(Files.readAllLines(Path.of(exported)).contains("pears,1"));
  }

  public void testRepairKeepsAHealthySegment() throws Exception {
    try (Directory directory = IndexUtils.openDirectory(path.toString(), null)) {
      IndexTools tools = new IndexToolsFactory().newInstance(directory);
      CheckIndex.Status status = tools.checkIndex(SILENT);
      tools.repairIndex(status, SILENT);
    }
    reopen();
    assertEquals(2, reader.numDocs());
  }

  public void testCreateIndex() throws IOException {
    try (Directory directory = FSDirectory.open(newPath())) {
      new IndexToolsFactory().newInstance(directory).createNewIndex();
      assertTrue(DirectoryReader.indexExists(directory));
    }
  }

  public void testCommits() {
    Commits commits = new CommitsFactory().newInstance(reader, path.toString());
    long generation = commits.listCommits().getFirst().getGeneration();
    assertTrue(
        commits.getFiles(generation).stream()
            .anyMatch(file -> file.getFileName().endsWith(".sqd")));
    String segment = commits.getSegments(generation).getFirst().getName();
    assertTrue(commits.getSegmentCodec(generation, segment).isPresent());
    assertTrue(commits.getSegmentDiagnostics(generation, segment).containsKey("source"));
    assertFalse(commits.getSegmentAttributes(generation, segment).isEmpty());
  }

  public void testPaging() {
    Search search = new SearchFactory().newInstance(reader);
    search.search(
        MatchAllDocsQuery.INSTANCE, new SimilarityConfig.Builder().build(), null, 1, true);
    assertEquals(1, search.nextPage().orElseThrow().getHits().getFirst().getDocId());
    assertEquals(0, search.prevPage().orElseThrow().getHits().getFirst().getDocId());
  }

  public void testMoreLikeThisNeedsStoredText() throws Exception {
    Document added = new Document();
    added.add(new TextField("body", "pears", Field.Store.YES));
    tools().addDocument(added, new StandardAnalyzer());
    reopen();
    Search search = new SearchFactory().newInstance(reader);
    MLTConfig like =
        new MLTConfig.Builder().fields(List.of("body")).minDocFreq(1).minTermFreq(1).build();
    assertEquals("", search.mltQuery(1, like, new StandardAnalyzer()).toString());
    assertEquals("body:pears", search.mltQuery(2, like, new StandardAnalyzer()).toString());
  }

  public void testAnalysis() {
    Analysis analysis = new AnalysisFactory().newInstance();
    analysis.buildCustomAnalyzer(
        new CustomAnalyzerConfig.Builder("standard", Map.of())
            .addTokenFilterConfig("porterStem", Map.of())
            .build());
    assertEquals(
        List.of("ripe", "pear"),
        analysis.analyze("ripe pears").stream().map(Analysis.Token::getTerm).toList());
    assertEquals(2, analysis.analyzeStepByStep("ripe pears").getNamedTokens().size());
  }
}
