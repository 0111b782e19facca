// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import com.ibm.icu.text.Normalizer2;
import dev.succinct.lucene.cli.terminal.Text;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The row of a table that names its columns. Letter case and spacing in a name do not matter. */
final class Header {
  private final List<String> cells;

  Header(List<String> cells) {
    this.cells = cells;
  }

  /** Returns whether a row has each of at least one name. */
  static boolean names(List<String> row, List<String> names) {
    Header header = new Header(row);
    return !names.isEmpty() && names.stream().allMatch(name -> !header.find(name).isEmpty());
  }

  List<String> cells() {
    return cells;
  }

  /** Returns the columns of that name, counted from 0. One that is spelled alike comes alone. */
  List<Integer> find(String name) {
    List<Integer> exact = where(cell -> cell.strip().equals(name));
    String plain = plain(name);
    return exact.isEmpty() ? where(cell -> plain(cell).equals(plain)) : exact;
  }

  private List<Integer> where(Predicate<String> test) {
    return IntStream.range(0, cells.size()).filter(k -> test.test(cells.get(k))).boxed().toList();
  }

  private static String plain(String name) {
    return Normalizer2.getNFKCCasefoldInstance()
        .normalize(name)
        .replaceAll("[\\s_-]+", " ")
        .strip();
  }

  @Override
  public String toString() {
    return cells.stream()
        .limit(20)
        .map(cell -> '"' + Text.shorten(cell, 30) + '"')
        .toList()
        .toString();
  }
}
