// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.demo;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Progress;
import dev.succinct.lucene.cli.terminal.Table;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.codec.FieldStats;
import dev.succinct.lucene.codec.TokenSequence;
import dev.succinct.lucene.corpus.Corpus;
import dev.succinct.lucene.corpus.FrequencyList;
import dev.succinct.lucene.corpus.Hit;
import dev.succinct.lucene.corpus.OriginalLine;
import dev.succinct.lucene.corpus.Phrase;
import dev.succinct.lucene.corpus.Token;
import dev.succinct.lucene.pattern.TokenPattern;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;

/** What the demo shows of its three indexes. Every answer is held against the stock index. */
final class Tour {
  private static final int MAX_QUESTIONS = 10_000;
  private static final int CONTEXT = 5;
  static final String INDENT = "  ";
  private static final String PATTERN = "\"the|an?\" \"europe.*\" []";

  private final Terminal terminal;
  private final List<OpenIndex> indexes;
  private final Engine.Postings stock;
  private final Engine.Sequence scan;
  private final Engine.Sequence permutation;
  private final long size;
  private final Corpus corpus;

  Tour(Terminal terminal, OpenIndex stock, OpenIndex scan, OpenIndex permutation)
      throws IOException {
    this.terminal = terminal;
    indexes = List.of(stock, scan, permutation);
    this.stock = new Engine.Postings(segment(stock).terms(DemoCommand.FIELD));
    this.scan = sequence(scan);
    this.permutation = sequence(permutation);
    size = this.scan.tokens().size();
    corpus = Corpus.open(scan.reader(), DemoCommand.FIELD);
  }

  private static LeafReader segment(OpenIndex index) {
    return index.segments().leaves().getFirst().reader();
  }

  private static Engine.Sequence sequence(OpenIndex index) throws IOException {
    return new Engine.Sequence(
        Objects.requireNonNull(TokenSequence.open(segment(index), DemoCommand.FIELD)));
  }

  void show() throws IOException {
    BytesRef word = new BytesRef("europe");
    if (stock.frequency(word) == 0) {
      word = scan.tokens().term(0);
    }
    showOccurrences(word);
    showCounts(word);
    showPattern();
    showSizes();
    showTimes();
  }

  private void heading(String text) throws IOException {
    terminal.println("");
    terminal.println(text);
    terminal.println("");
  }

  private void showOccurrences(BytesRef word) throws IOException {
    heading(
        "SELECT finds the j-th \"" + Text.term(word) + "\", and ACCESS reads the text around it.");
    Table table = new Table("rjl").row("j");
    TokenSequence tokens = scan.tokens();
    long frequency = stock.frequency(word);
    for (long j :
        LongStream.of(1, 10, 100, 1000, frequency)
            .filter(j -> j <= frequency)
            .sorted()
            .distinct()
            .toArray()) {
      Engine.Place place = stock.select(word, j);
      if (!scan.select(word, j).equals(place) || !permutation.select(word, j).equals(place)) {
        throw Questions.differs("select", word);
      }
      long hit = tokens.select(tokens.symbol(word), j);
      long from = Math.max(tokens.docStart(place.doc()), hit - CONTEXT);
      long to = Math.min(tokens.docStart(place.doc() + 1), hit + 1 + CONTEXT);
      checkAccess(from, to);
      OriginalLine line =
          corpus.originalLine(
              new Hit(place.doc(), place.position(), place.position() + 1), CONTEXT);
      String stored =
          indexes.getFirst().reader().storedFields().document(place.doc()).get(DemoCommand.FIELD);
      if (!stored.contains(line.left() + line.match() + line.right())) {
        throw Questions.differs("the text", word);
      }
      table.row(Text.number(j), line.left(), "[" + line.match() + "]" + line.right());
    }
    table.print(terminal, INDENT);
  }

  private void checkAccess(long from, long to) throws IOException {
    for (long i = from; i < to; i++) {
      BytesRef term = scan.access(i);
      if (!term.equals(permutation.access(i)) || !stock.has(term, scan.place(i))) {
        throw Questions.differs("access", term);
      }
    }
  }

  private void showPattern() throws IOException {
    heading("A PATTERN has any words in any slot: " + PATTERN);
    Corpus postings = Corpus.open(indexes.getFirst().reader(), DemoCommand.FIELD);
    Table table = new Table("lr").row("commonest matches", "times");
    for (FrequencyList.Entry entry :
        corpus.find(TokenPattern.parse(PATTERN)).frequencies(5).top()) {
      Phrase phrase = Phrase.of(entry.tokens().stream().map(Token::text).toArray(String[]::new));
      if (postings.find(phrase).count() != entry.count()) {
        throw Questions.differs("the count", new BytesRef(entry.text()));
      }
      table.row(entry.text(), Text.number(entry.count()));
    }
    table.print(terminal, INDENT);
  }

  private void showCounts(BytesRef word) throws IOException {
    heading("RANK counts \"" + Text.term(word) + "\" in any prefix of the text.");
    Table table = new Table("rr").row("in the first", "times");
    for (long end :
        LongStream.of(10_000, 100_000, 1_000_000, size)
            .filter(end -> end <= size)
            .distinct()
            .toArray()) {
      Engine.Place last = scan.place(end - 1);
      Engine.Place after = new Engine.Place(last.doc(), last.position() + 1);
      long count = scan.rank(word, after);
      if (count != stock.rank(word, after) || count != permutation.rank(word, after)) {
        throw Questions.differs("rank", word);
      }
      table.row(Text.count(end, "token"), Text.number(count));
    }
    table.print(terminal, INDENT);
  }

  private void showSizes() throws IOException {
    heading(
        "SIZE, in bits a token. Stock Lucene stores the text; the sequence lacks only a little of it.");
    Map<String, long[]> parts = new LinkedHashMap<>();
    for (String part :
        List.of(
            "terms, documents, norms",
            "positions",
            "sequence",
            "rank/select index",
            "vocabulary",
            "document starts, metadata",
            "text",
            "total")) {
      parts.put(part, new long[indexes.size()]);
    }
    for (int column = 0; column < indexes.size(); column++) {
      for (Map.Entry<String, Long> part : parts(indexes.get(column)).entrySet()) {
        Objects.requireNonNull(parts.get(part.getKey()))[column] = part.getValue();
      }
    }
    Table table =
        new Table("lrrr").row(Text.format("%-32s", ""), "   stock", "    scan", "permutation");
    parts.forEach((part, bytes) -> table.row(part, bits(bytes[0]), bits(bytes[1]), bits(bytes[2])));
    table.print(terminal, INDENT);
  }

  private static Map<String, Long> parts(OpenIndex index) throws IOException {
    Map<String, Long> parts = new HashMap<>();
    for (String file : index.segments().getIndexCommit().getFileNames()) {
      if (file.endsWith(".pos")) {
        parts.put("positions", index.segments().directory().fileLength(file));
      } else if (file.endsWith(".fdt")) {
        parts.put("text", index.segments().directory().fileLength(file));
      }
    }
    FieldStats stats = FieldStats.of(segment(index), DemoCommand.FIELD);
    for (FieldStats.Size part :
        stats == null ? List.<FieldStats.Size>of() : stats.size().children()) {
      String row =
          switch (part.name()) {
            case "sequence", "vocabulary" -> part.name();
            case "index" -> "rank/select index";
            case "original text" -> "text";
            default -> "document starts, metadata";
          };
      parts.merge(row, part.bytes(), Long::sum);
    }
    parts.put(
        "terms, documents, norms",
        index.bytes() - parts.values().stream().mapToLong(Long::longValue).sum());
    parts.put("total", index.bytes());
    return parts;
  }

  private String bits(long bytes) {
    return bytes == 0 ? "-" : Text.format("%.1f", 8.0 * bytes / size);
  }

  private void showTimes() throws IOException {
    heading("TIME, in microseconds a look-up. Stock Lucene walks the term's postings.");
    terminal.flush();
    int count = (int) Math.min(MAX_QUESTIONS, 1 + size / 100);
    Table table =
        new Table("lrrr").row(Text.format("%-32s", ""), "   stock", "    scan", "permutation");
    try (Progress progress = new Progress(terminal, "Timing", 3)) {
      Questions questions = new Questions(scan, stock, count);
      table.row(
          "select: the j-th occurrence",
          micros(questions.selectMicros(stock)),
          micros(questions.selectMicros(scan)),
          micros(questions.selectMicros(permutation)));
      progress.advance(1);
      table.row(
          "rank: the count before a place",
          micros(questions.rankMicros(stock)),
          micros(questions.rankMicros(scan)),
          micros(questions.rankMicros(permutation)));
      progress.advance(1);
      table.row(
          "access: the term at a place",
          "cannot",
          micros(questions.accessMicros(scan)),
          micros(questions.accessMicros(permutation)));
    }
    table.print(terminal, INDENT);
    terminal.println("");
    terminal.println(
        "The terms come from "
            + Text.count(count, "random place")
            + " in the text, and finding them is timed too.");
    terminal.println(
        "A walk grows with the corpus; rank and select hardly do. These times are rough.");
  }

  private static String micros(double value) {
    return Text.format("%.2f", value);
  }
}
