// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.corpus;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefHash;

/** Writes the files of {@link Symbols}: it numbers terms as they come, then renumbers them. */
final class SymbolsWriter {
  private static final String IDS = "ids";

  private final Directory directory;
  private final BytesRefHash terms = new BytesRefHash();
  private long[] counts = new long[0];
  private long length;

  private SymbolsWriter(Directory directory) {
    this.directory = directory;
  }

  static void write(Corpus corpus, Path folder) throws IOException {
    try (Directory directory = FSDirectory.open(folder)) {
      SymbolsWriter writer = new SymbolsWriter(directory);
      writer.tokenize(corpus);
      if (writer.length == 0) {
        throw new MissingInputException("The corpus " + corpus.name() + " has no tokens");
      }
      writer.renumber(writer.writeVocabulary());
      directory.deleteFile(IDS);
    }
  }

  private IndexOutput create(String name) throws IOException {
    return directory.createOutput(name, IOContext.DEFAULT);
  }

  private void tokenize(Corpus corpus) throws IOException {
    try (Analyzer analyzer = Corpus.analyzer();
        IndexOutput ids = create(IDS);
        IndexOutput starts = create(Symbols.DOCUMENT_STARTS)) {
      starts.writeLong(0);
      corpus.forEach(
          text -> {
            try (TokenStream tokens = analyzer.tokenStream(Corpus.FIELD, text)) {
              TermToBytesRefAttribute term = tokens.getAttribute(TermToBytesRefAttribute.class);
              tokens.reset();
              while (tokens.incrementToken()) {
                ids.writeInt(count(term.getBytesRef()));
              }
              tokens.end();
            }
            starts.writeLong(length);
          });
    }
  }

  private int count(BytesRef term) {
    int added = terms.add(term);
    int id = added < 0 ? -added - 1 : added;
    counts = ArrayUtil.grow(counts, id + 1);
    counts[id]++;
    length++;
    return id;
  }

  /** Returns the symbol of each id. */
  private int[] writeVocabulary() throws IOException {
    // The sort is stable, so terms of one frequency stay in the order of their bytes.
    Integer[] ids = Arrays.stream(terms.sort(), 0, terms.size()).boxed().toArray(Integer[]::new);
    Arrays.sort(ids, (a, b) -> Long.compare(counts[b], counts[a]));
    int[] symbols = new int[ids.length];
    BytesRef term = new BytesRef();
    try (IndexOutput bytes = create(Symbols.TERMS);
        IndexOutput starts = create(Symbols.TERM_STARTS);
        IndexOutput frequencies = create(Symbols.COUNTS)) {
      starts.writeLong(0);
      for (int symbol = 0; symbol < ids.length; symbol++) {
        int id = ids[symbol];
        symbols[id] = symbol;
        terms.get(id, term);
        bytes.writeBytes(term.bytes, term.offset, term.length);
        starts.writeLong(bytes.getFilePointer());
        frequencies.writeLong(counts[id]);
      }
    }
    return symbols;
  }

  private void renumber(int[] symbols) throws IOException {
    try (IndexInput ids = directory.openInput(IDS, IOContext.READONCE);
        IndexOutput out = create(Symbols.SYMBOLS)) {
      for (long i = 0; i < length; i++) {
        out.writeInt(symbols[ids.readInt()]);
      }
    }
  }
}
