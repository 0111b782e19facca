// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.demo;

import dev.succinct.lucene.cli.analysis.Analyzers;
import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.index.Writers;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.corpus.OriginalText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

@LuceneTestCase.SuppressFileSystems("*")
public class TestTour extends LuceneTestCase {
  private static OpenIndex index(Codec codec, String text) throws IOException {
    Path path = createTempDir();
    try (Directory directory = FSDirectory.open(path);
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
      List<Field> fields =
          new ArrayList<>(OriginalText.fields(DemoCommand.FIELD, text, writer.getAnalyzer()));
      fields.add(new StoredField(DemoCommand.FIELD, text));
      writer.addDocument(fields);
      writer.setLiveCommitData(
          Map.of(Analyzers.COMMIT_KEY + DemoCommand.FIELD, Analyzers.STANDARD).entrySet());
    }
    return OpenIndex.open(path);
  }

  public void testAWrongAnswerFailsTheDemo() throws IOException {
    Terminal silent =
        new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream(),
            false);
    Codec succinct = Writers.codec(SuccinctOptions.defaults());
    try (OpenIndex stock = index(TestUtil.getDefaultCodec(), "a europe b");
        OpenIndex right = index(succinct, "a europe b");
        OpenIndex shouted = index(succinct, "A EUROPE B");
        OpenIndex wrong = index(succinct, "a b europe")) {
      new Tour(silent, stock, right, right).show();
      Failure failure =
          expectThrows(Failure.class, () -> new Tour(silent, stock, right, wrong).show());
      assertEquals("select of \"europe\" differs from stock Lucene's answer", failure.getMessage());
      expectThrows(Failure.class, () -> new Tour(silent, stock, wrong, right).show());
      expectThrows(Failure.class, () -> new Tour(silent, stock, shouted, right).show());
      PhraseRace race = new PhraseRace(silent, List.of("a europe b"));
      race.run("right", stock, right);
      expectThrows(Failure.class, () -> race.run("wrong", stock, wrong));
    }
  }
}
