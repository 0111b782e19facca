// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs src-test-data/inputs/cases.tsv. A row indexes a file and looks something up. In its answer,
 * {@code count=3} is a JSON key, {@code top.term=a,b} a key over an array, and {@code says=X} text
 * on standard error. {@code &} joins conditions, and {@code |} offers a choice.
 */
public class TestCases extends CommandTestCase {
  private static final Path INPUTS = ROOT.resolve("src-test-data/inputs");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");

  private static List<Object> words(String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> word.group(word.start(1) >= 0 ? 1 : word.start(2) >= 0 ? 2 : 3))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  public void testEveryCase() throws IOException {
    List<String> rows = Files.readAllLines(INPUTS.resolve("cases.tsv"));
    assertTrue(rows.size() > 31);
    List<String> failures = new ArrayList<>();
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split("\t", -1);
      Path index = newPath();
      List<Object> indexing = words(cells[1]);
      indexing.addAll(0, List.of("index", index, INPUTS.resolve(cells[0])));
      List<Object> lookup = words(cells[2] + " --json");
      lookup.add(1, index);
      Run indexed = run(indexing.toArray());
      Run found = indexed.status() == 0 ? run(lookup.toArray()) : new Run(1, "", "");
      if (Stream.of(cells[3].split(" \\| ", -1))
          .noneMatch(
              answer ->
                  Stream.of(answer.split(" & ", -1))
                      .allMatch(
                          condition ->
                              holds(condition, found.out(), indexed.err() + found.err())))) {
        failures.add(row + "\n" + indexed.err() + found);
      }
    }
    assertEquals(List.of(), failures);
  }

  private static boolean holds(String condition, String out, String err) {
    String[] sides = condition.split("=", 2);
    if (sides[0].equals("says") || out.isEmpty()) {
      return sides[0].equals("says") && err.contains(sides[1]);
    }
    String[] keys = sides[0].split("\\.", -1);
    JsonElement value = JsonParser.parseString(out).getAsJsonObject().get(keys[0]);
    return sides[1].equals(
        keys.length == 1 ? value.getAsString() : String.join(",", column(value, keys[1])));
  }
}
