// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.corpus.Corpus;
import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A look-up of one document, or of a range of its positions. */
abstract class DocumentCommand extends LookupCommand {
  @Parameters(
      index = "1",
      paramLabel = "DOCUMENT",
      description = "Its name as the other commands show it, or its number from 0.")
  String document = "";

  @Option(names = "--by-name", description = "DOCUMENT is a name, even if it is all digits.")
  boolean byName;

  @Mixin Range range = new Range();

  DocumentCommand(Terminal terminal) {
    super(terminal);
  }

  /** Prints something of a document. */
  abstract void run(OpenIndex index, Corpus corpus, int doc, String name) throws IOException;

  @Override
  final void run(OpenIndex index, Corpus corpus, Names names) throws IOException {
    range.validate();
    int doc =
        !byName && document.matches("[0-9]{1,9}")
            ? Integer.parseInt(document)
            : names.find(document);
    Query filter = filter();
    if (filter != null
        && doc < index.reader().maxDoc()
        && !new IndexSearcher(index.reader()).explain(filter, doc).isMatch()) {
      throw new Failure("document %d does not match --where", doc);
    }
    // The corpus refuses a document that is absent or deleted.
    corpus.tokens(doc, 0, 0);
    run(index, corpus, doc, names.of(doc));
  }
}
