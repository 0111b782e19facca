// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.luke.models.documents.Documents;
import org.apache.lucene.luke.models.documents.DocumentsFactory;
import org.apache.lucene.luke.models.documents.TermPosting;
import org.apache.lucene.luke.models.overview.Overview;
import org.apache.lucene.luke.models.overview.OverviewFactory;
import org.apache.lucene.luke.models.search.QueryParserConfig;
import org.apache.lucene.luke.models.search.Search;
import org.apache.lucene.luke.models.search.SearchFactory;
import org.apache.lucene.luke.models.search.SearchResults;
import org.apache.lucene.luke.models.search.SimilarityConfig;
import org.apache.lucene.luke.models.tools.IndexToolsFactory;
import org.apache.lucene.luke.models.util.IndexUtils;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.IOUtils;

/** Drives the models behind Luke's tabs, which need no display. */
public class TestLuke extends CommandTestCase {
  private Path path;
  private IndexReader reader;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    path = index(HARBOUR, ORCHARD, "--offsets");
    reader = IndexUtils.openIndex(path.toString(), null);
  }

  @Override
  public void tearDown() throws Exception {
    IOUtils.close(reader, ((DirectoryReader) reader).directory());
    super.tearDown();
  }

  public void testOverview() {
    Overview overview = new OverviewFactory().newInstance(reader, path.toString());
    assertEquals(2, overview.getNumDocuments());
    assertEquals(
        json("inspect", path)
            .getAsJsonArray("segments")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("fields")
            .get(0)
            .getAsJsonObject()
            .get("terms")
            .getAsLong(),
        (long) overview.getSortedTermCounts(null).get("body"));
    assertEquals(2, overview.getTopTerms("body", 1).getFirst().getDocFreq());
    assertHas("succinct.analyzer.body=unicode", overview.getCommitUserData().orElseThrow());
  }

  public void testDocumentsShowsPositionsAndOffsets() throws IOException {
    Documents documents = new DocumentsFactory().newInstance(reader);
    assertTrue(
        documents.getDocumentFields(1).stream()
            .anyMatch(field -> ORCHARD.toString().equals(field.getStringValue())));
    documents.firstTerm("body");
    assertEquals("pears", documents.seekTerm("pears").orElseThrow().text());
    assertEquals(Optional.of(1), documents.firstTermDoc());
    List<TermPosting> postings = documents.getTermPositions();
    assertEquals(List.of(14, 25), postings.stream().map(TermPosting::getPosition).toList());
    String text = Files.readString(ORCHARD);
    assertEquals(
        List.of(text.indexOf("pears"), text.lastIndexOf("pears")),
        postings.stream().map(TermPosting::getStartOffset).toList());
  }

  public void testSearchFindsAPhrase() {
    Search search = new SearchFactory().newInstance(reader);
    Query query =
        search.parseQuery(
            "\"ferry left\"",
            "body",
            new StandardAnalyzer(),
            new QueryParserConfig.Builder().build(),
            false);
    SearchResults results =
        search.search(query, new SimilarityConfig.Builder().build(), null, 10, true);
    assertEquals(List.of(0), results.getHits().stream().map(SearchResults.Doc::getDocId).toList());
    assertHas("phraseFreq=2.0", search.explain(query, 0).toString());
  }

  private CheckIndex.Status checkIndex() {
    PrintStream silent = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
    return new IndexToolsFactory().newInstance(reader, false, false).checkIndex(silent);
  }

  public void testCheckIndexNoticesDamageToTheSequence() throws IOException {
    assertTrue(checkIndex().clean);
    Path data = path.resolve("_0_Succinct_0.sqd");
    byte[] bytes = Files.readAllBytes(data);
    bytes[bytes.length / 2] ^= 1;
    Files.write(data, bytes);
    assertFalse(checkIndex().clean);
  }

  public void testTheCommandSaysThatItNeedsADisplay() {
    assertFails("Luke needs a display", "luke", path);
    assertFails("is not an index", "luke", newPath());
  }
}
