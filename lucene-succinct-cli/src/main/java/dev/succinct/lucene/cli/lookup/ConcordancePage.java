// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import static dev.succinct.lucene.cli.terminal.WebPage.escape;

import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.cli.terminal.WebPage;
import java.io.IOException;
import java.io.Writer;

/**
 * Streams a concordance as a {@link WebPage}, with the matches in one column. In a line that is
 * mostly Arabic or Hebrew, what comes before the match stands on its right.
 */
final class ConcordancePage {
  private final Writer out;
  private long lines;

  ConcordancePage(Writer out, String terms, String index) throws IOException {
    this.out = out;
    out.write(WebPage.start(terms + ": succinct kwic"));
    out.write(
        Text.format(
            "<h1><bdi>%s</bdi></h1>\n<p>A concordance of %s</p>\n", escape(terms), escape(index)));
    out.write(
        "<div class='wide'><table id='lines'>\n<tr><th>document</th><th>position</th><th colspan='3'></th></tr>\n");
  }

  void add(NamedLine line) throws IOException {
    NamedLine.Shown shown = line.shown();
    boolean rightToLeft =
        (shown.left() + shown.match() + shown.right())
                .codePoints()
                .map(ConcordancePage::direction)
                .sum()
            < 0;
    out.write(
        Text.format(
            "<tr><td class='source'><bdi>%s</bdi></td><td class='position'>%d</td><td class='west' dir='%s'>%s</td>"
                + "<td class='match' dir='%3$s'>%s</td><td class='east' dir='%3$s'>%s</td></tr>\n",
            escape(line.source()),
            line.position(),
            rightToLeft ? "rtl" : "ltr",
            escape(rightToLeft ? shown.right() : shown.left()),
            escape(shown.match()),
            escape(rightToLeft ? shown.left() : shown.right())));
    lines++;
  }

  /** Returns 1 for a letter that runs to the right, -1 for one that runs to the left, or else 0. */
  private static int direction(int codePoint) {
    return switch (Character.getDirectionality(codePoint)) {
      case Character.DIRECTIONALITY_LEFT_TO_RIGHT -> 1;
      case Character.DIRECTIONALITY_RIGHT_TO_LEFT, Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC ->
          -1;
      default -> 0;
    };
  }

  void finish(long count) throws IOException {
    out.write(
        Text.format(
            "</table></div>\n<p>%,d of %s</p>\n</html>\n", lines, Text.count(count, "occurrence")));
  }
}
