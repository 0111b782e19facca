// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.lookup;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites a query as people type it into what Lucene's classic parser takes it to mean. */
final class QueryText {
  private static final Pattern CURLY_QUOTE = Pattern.compile("(?<!\\\\)[“”„‟«»＂「」『』]");

  /** Single quotation marks around words. Within a word, ’ is an apostrophe. */
  private static final Pattern SINGLE_QUOTES =
      Pattern.compile("(?<![^\\s(:+-])[‘‚‹]((?:[^‘’›]|[‘’](?=\\p{L})){1,200}+)[’‘›]");

  /**
   * A phrase, a range or a regular expression that starts a term, to pass over; or else an escaped
   * character, or a slash.
   */
  private static final Pattern SLASH =
      Pattern.compile(
          "\"(?:\\\\.|[^\\\\\"])*+\"|[\\[{][^\\]}]*+[\\]}]"
              + "|(?<![^\\s(:+!-])/(?:\\\\.|[^\\\\/])++/(?![^\\s)^])|\\\\.|(/)");

  private QueryText() {}

  /** Makes curly quotes straight, and a slash within a word, a date or a path plain. */
  static String plain(String text) {
    return SLASH
        .matcher(straightened(text))
        .replaceAll(
            found -> Matcher.quoteReplacement(found.group(1) == null ? found.group() : "\\/"));
  }

  /** Makes curly quotes straight, unless they stand within straight ones. */
  private static String straightened(String text) {
    StringBuilder query = new StringBuilder();
    String[] parts = text.split("(?<!\\\\)\"", -1);
    for (int k = 0; k < parts.length; k++) {
      // One of a pair may be curly and the other straight.
      boolean within = k % 2 == 1 && parts.length % 2 == 1;
      query.append(k == 0 ? "" : "\"");
      query.append(within ? parts[k] : withStraightQuotes(parts[k]));
    }
    return query.toString();
  }

  private static String withStraightQuotes(String part) {
    Matcher curly = CURLY_QUOTE.matcher(part);
    return curly.find() ? curly.replaceAll("\"") : SINGLE_QUOTES.matcher(part).replaceAll("\"$1\"");
  }
}
