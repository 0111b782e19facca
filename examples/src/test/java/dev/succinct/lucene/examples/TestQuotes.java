// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.examples;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.tests.util.LuceneTestCase;

/**
 * Holds the docs equal to the examples. A fenced block after {@code <!-- source: Name -->} must be
 * consecutive lines of that program, indentation and imports aside; one after {@code <!-- output:
 * Name -->} must be consecutive lines of what it prints.
 */
public class TestQuotes extends LuceneTestCase {
  private static final Path SOURCES = Path.of("src/main/java/dev/succinct/lucene/examples");
  private static final Pattern MARKER = Pattern.compile("<!-- (source|output): (\\w+) -->");
  private static final Pattern BLOCK = Pattern.compile("\\s*```\\w*\\R(.+?)\\R```", Pattern.DOTALL);

  private static final Pattern IMPORTS = Pattern.compile("\\A(import .*\\R)+\\R");
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import ((?:dev|org)\\.[\\w.]+\\.(\\w+));");

  private record Quote(Path page, String program, String text) {}

  public void testQuotedSource() throws IOException {
    for (Quote quote : quotes("source")) {
      String source = Files.readString(SOURCES.resolve(quote.program() + ".java"));
      assertQuotes(quote, source, String::strip);
    }
  }

  /** A page imports each library class that it quotes, and nothing that does not exist. */
  public void testImports() throws IOException, ClassNotFoundException {
    for (Quote quote : quotes("source")) {
      String page = Files.readString(quote.page());
      String code = quote.text().replaceAll("\"[^\"]*\"|//.*", "");
      for (Matcher needed =
              IMPORT.matcher(Files.readString(SOURCES.resolve(quote.program() + ".java")));
          needed.find(); ) {
        if (Pattern.compile("(?<![.\\w])" + needed.group(2) + "\\b").matcher(code).find()) {
          assertTrue(quote.page() + " lacks " + needed.group(), page.contains(needed.group()));
        }
      }
      for (Matcher shown = IMPORT.matcher(page); shown.find(); ) {
        Class.forName(shown.group(1), false, TestQuotes.class.getClassLoader());
      }
    }
  }

  public void testQuotedOutput() throws IOException, ReflectiveOperationException {
    Map<String, String> outputs = new HashMap<>();
    for (Quote quote : quotes("output")) {
      if (!outputs.containsKey(quote.program())) {
        outputs.put(quote.program(), run(quote.program()));
      }
      assertQuotes(quote, outputs.get(quote.program()), String::stripTrailing);
    }
  }

  private static void assertQuotes(Quote quote, String original, Function<String, String> trim) {
    List<String> lines = original.lines().map(trim).toList();
    assertTrue(
        quote.page() + " has\n" + quote.text() + "\nbut " + quote.program() + " has\n" + original,
        Collections.indexOfSubList(lines, quote.text().lines().map(trim).toList()) >= 0);
  }

  private static List<Quote> quotes(String kind) throws IOException {
    List<Quote> quotes = new ArrayList<>();
    try (Stream<Path> top = Files.list(Path.of(".."));
        Stream<Path> docs = Files.walk(Path.of("../docs"))) {
      for (Path page :
          Stream.concat(top, docs).filter(path -> path.toString().endsWith(".md")).toList()) {
        String text = Files.readString(page);
        for (Matcher marker = MARKER.matcher(text); marker.find(); ) {
          Matcher block = BLOCK.matcher(text).region(marker.end(), text.length());
          assertTrue(page + " has no block after " + marker.group(), block.lookingAt());
          if (marker.group(1).equals(kind)) {
            quotes.add(
                new Quote(page, marker.group(2), IMPORTS.matcher(block.group(1)).replaceFirst("")));
          }
        }
      }
    }
    assertFalse("no page quotes any " + kind, quotes.isEmpty());
    return quotes;
  }

  private static String run(String program) throws ReflectiveOperationException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream original = System.out;
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      Class.forName(TestQuotes.class.getPackageName() + "." + program)
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(original);
    }
    return printed.toString(StandardCharsets.UTF_8);
  }
}
