// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.trust;

import dev.succinct.lucene.bits.store.Granularity;
import dev.succinct.lucene.codec.Formats;
import dev.succinct.lucene.codec.SuccinctOptions;
import dev.succinct.lucene.codec.TokenSequence;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;

/** Many fields, a long document, and a long field in a small heap. */
@LuceneTestCase.SuppressFileSystems("*")
public class TestScale extends LuceneTestCase {
  public void testThousandSmallFields() throws IOException {
    int fields = 1000;
    int docs = 4;
    try (MeteredDirectory directory = new MeteredDirectory(new ByteBuffersDirectory())) {
      IndexWriterConfig config = Setups.config(Setups.rotating(Granularity.DEFAULT));
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (int doc = 0; doc < docs; doc++) {
          Document document = new Document();
          for (int field = 0; field < fields; field++) {
            document.add(Text.field("f" + field, Text.RICH, 100 * field + doc));
          }
          writer.addDocument(document);
          if (doc == 1) {
            writer.flush();
          }
        }
        writer.forceMerge(1);
      }
      assertEquals(Setups.all().size(), IndexFiles.names(directory, IndexFiles.DATA).size());
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        for (int field = 0; field < fields; field++) {
          TokenSequence tokens = TokenSequence.open(getOnlyLeafReader(reader), "f" + field);
          long i = 0;
          for (int doc = 0; doc < docs; doc++) {
            for (Token token : Oracle.sorted(Text.RICH, 100 * field + doc)) {
              int symbol = tokens.symbol(new BytesRef(token.term()));
              assertEquals(i, tokens.select(symbol, tokens.rank(symbol, i) + 1));
              assertEquals(token.position(), tokens.position(i++));
            }
          }
          assertEquals(i, tokens == null ? 0 : tokens.size());
        }
      }
      // Lucene's stored fields take two for each segment.
      assertTrue(directory.temporaryFiles + " files", directory.temporaryFiles <= 6);
    }
  }

  public void testDocumentOfTenMillionTokens() throws IOException {
    RepeatedText text = new RepeatedText(1, 10_000_001, false);
    try (Directory directory = FSDirectory.open(createTempDir())) {
      for (SuccinctOptions options : Setups.each()) {
        IndexWriterConfig config = Setups.config(options, Granularity.DEFAULT);
        try (IndexWriter writer = new IndexWriter(directory, config)) {
          // Flushed with the first options, and merged with each of the others.
          if (writer.getDocStats().maxDoc == 0) {
            text.addTo(writer);
          } else {
            try (DirectoryReader last = DirectoryReader.open(directory)) {
              writer.deleteAll();
              writer.addIndexes(Setups.segments(last));
            }
          }
        }
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
          text.check(getOnlyLeafReader(reader), 1, random());
        }
      }
    }
  }

  /** Writes fields in a heap of under two bytes a token, with buffers cut to size. */
  public static final class SmallHeapWriter {
    static final int HEAP_MEGABYTES = 12;
    static final int COPIES = 49;
    private static final Granularity SMALL_BUFFERS = new Granularity(30, 14);

    private SmallHeapWriter() {}

    public static void main(String[] arguments) throws IOException {
      for (int k = 0; k < Setups.each().size(); k++) {
        // The first comes from another format, so it is sorted too, and the second has all the
        // attributes.
        PostingsFormat format = Formats.of(Setups.each().get(k), SMALL_BUFFERS);
        Codec codec = k == 0 ? Formats.stock() : Formats.codec(format);
        IndexWriterConfig config = Setups.config(Formats.codec(format));
        try (Directory small = FSDirectory.open(Path.of(arguments[0], "source" + k));
            Directory large = FSDirectory.open(Path.of(arguments[0], "index" + k))) {
          try (IndexWriter writer = new IndexWriter(small, Setups.config(codec))) {
            text(k).addTo(writer);
          }
          try (DirectoryReader source = DirectoryReader.open(small);
              IndexWriter writer = new IndexWriter(large, config)) {
            Setups.addCopies(writer, Setups.segments(source)[0], COPIES);
          }
        }
      }
    }

    static RepeatedText text(int k) {
      return new RepeatedText(127, 1023, k == 1);
    }
  }

  public void testWritersHeapDoesNotGrowWithTheTokens() throws Exception {
    Path path = createTempDir();
    ChildJvm.run(SmallHeapWriter.HEAP_MEGABYTES, SmallHeapWriter.class, path);
    for (int k = 0; k < Setups.each().size(); k++) {
      try (Directory directory = FSDirectory.open(path.resolve("index" + k));
          DirectoryReader reader = DirectoryReader.open(directory)) {
        assertTrue(
            2 * reader.getSumTotalTermFreq(RepeatedText.FIELD)
                > SmallHeapWriter.HEAP_MEGABYTES << 20);
        SmallHeapWriter.text(k).check(getOnlyLeafReader(reader), SmallHeapWriter.COPIES, random());
      }
    }
  }
}
