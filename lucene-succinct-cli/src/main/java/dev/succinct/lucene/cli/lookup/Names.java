// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import dev.succinct.lucene.cli.index.Documents;
import dev.succinct.lucene.cli.terminal.Failure;
import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** What results call a document: a stored field's value, or else its number. */
final class Names {
  private static final List<String> USUAL = List.of(Documents.SOURCE_FIELD, "path", "id", "title");

  private final IndexReader reader;
  private final StoredFields stored;
  private final List<String> candidates;
  private int lastDoc = -1;
  private String lastName = "";

  Names(IndexReader reader, @Nullable String field) throws IOException {
    if (field != null && FieldInfos.getMergedFieldInfos(reader).fieldInfo(field) == null) {
      throw new Failure("the index has no field \"%s\" for --name-field", field);
    }
    this.reader = reader;
    stored = reader.storedFields();
    candidates = field == null ? USUAL : List.of(field);
  }

  String of(int doc) throws IOException {
    if (doc != lastDoc) {
      Document document = stored.document(doc, Set.copyOf(candidates));
      lastName =
          candidates.stream()
              .map(document::get)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse("doc " + doc);
      lastDoc = doc;
    }
    return lastName;
  }

  /** Returns the first live document of that name. Names are not indexed, so this reads them. */
  int find(String name) throws IOException {
    String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
    Bits live = MultiBits.getLiveDocs(reader);
    for (int doc = 0; doc < reader.maxDoc(); doc++) {
      if ((live == null || live.get(doc))
          && composed.equals(Normalizer.normalize(of(doc), Normalizer.Form.NFC))) {
        return doc;
      }
    }
    throw new Failure(
        "no document is named \"%s\"%s",
        name, reader.maxDoc() == 0 ? "" : "; the first is \"" + of(0) + "\"");
  }
}
