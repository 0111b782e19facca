// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.luke;

import dev.succinct.lucene.cli.index.Writers;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.corpus.OriginalText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.luke.app.IndexHandler;
import org.apache.lucene.luke.app.IndexObserver;
import org.apache.lucene.luke.app.LukeState;
import org.apache.lucene.luke.models.commits.CommitsFactory;
import org.apache.lucene.luke.models.documents.DocumentsFactory;
import org.apache.lucene.luke.models.overview.OverviewFactory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;

@LuceneTestCase.SuppressFileSystems("*")
@LuceneTestCase.SuppressSysoutChecks(bugUrl = "Luke logs through java.util.logging")
public class TestTextView extends LuceneTestCase {
  public void testTheTabsAreGivenTheText() throws IOException {
    Path path = createTempDir();
    String text = "“The tide won’t wait,” she said.";
    try (Directory directory = FSDirectory.open(path);
        Analyzer analyzer = new StandardAnalyzer();
        IndexWriter writer =
            new IndexWriter(
                directory,
                new IndexWriterConfig(analyzer)
                    .setCodec(Writers.codec(SuccinctOptions.defaults())))) {
      writer.addDocument(OriginalText.fields("body", text, analyzer));
    }
    OutputStream nowhere = OutputStream.nullOutputStream();
    TextView.install(new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false));
    List<IndexReader> given = new ArrayList<>();
    IndexHandler luke = IndexHandler.getInstance();
    luke.addObserver(
        new IndexObserver() {
          @Override
          public void openIndex(LukeState state) {
            given.add(state.getIndexReader());
          }

          @Override
          public void closeIndex() {}
        });
    luke.open(
        path.toString(),
        null,
        /* readOnly= */ true,
        /* useCompound= */ false,
        /* keepAllCommits= */ true);
    DirectoryReader reader = (DirectoryReader) given.getFirst();
    try {
      assertEquals(
          List.of(text),
          new DocumentsFactory()
              .newInstance(reader).getDocumentFields(0).stream()
                  .filter(field -> field.getName().equals("body"))
                  .map(field -> field.getStringValue())
                  .toList());
      assertTrue(
          new OverviewFactory()
              .newInstance(reader, path.toString())
              .getCommitDescription()
              .isPresent());
      assertEquals(
          1, new CommitsFactory().newInstance(reader, path.toString()).listCommits().size());
    } finally {
      luke.close();
    }
    assertEquals(0, reader.getRefCount());
  }
}
