// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.analysis;

import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds sentences by Unicode's rules, with ICU. Those rules end one at every line break and after
 * every abbreviation. Here only a blank line does, and neither a common abbreviation nor an
 * initial.
 */
public final class Sentences {
  /** The name of the span. */
  public static final String SPAN = "s";

  /**
   * In English, German, French, Spanish, Italian, Dutch and Russian, these seldom end a sentence.
   */
  private static final Set<String> ABBREVIATIONS =
      Set.of(
          ("Mr Mrs Ms Messrs Dr Drs Prof Rev Revd Hon Sen Rep Gov Pres Gen Col Maj Capt Lt Lieut Sgt Cpl Adm Cmdr Supt St Mt Ft Fr Sr"
                  + " e.g E.g i.e I.e cf Cf vs v viz approx ca Ph.D U.S U.K"
                  + " Hr Hrn Frl z.B d.h u.a bzw vgl Vgl ggf sog inkl evtl"
                  + " MM Mme Mmes Mlle Mgr Ste Sra Srta Dra Ud Uds Sig Dott Avv dhr mevr bijv ул им проф тов")
              .split(" ", -1));

  /** These are abbreviations only before a number. */
  private static final Pattern BEFORE_NUMBERS =
      Pattern.compile(
          "(?i)nos?|nr|pp?|vols?|figs?|ch|chap|sec|art|abs|eq|op|jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec");

  private static final Pattern WRAP = Pattern.compile("\\n(?![ \\t]*+\\n)");
  private static final int LONGEST_ABBREVIATION = 8;

  private final BreakIterator breaks = BreakIterator.getSentenceInstance(ULocale.ROOT);

  /** Creates a finder for one thread. */
  public Sentences() {}

  /** Returns the character offsets at which sentences start. The first is 0. */
  public int[] starts(String text) {
    String unwrapped = WRAP.matcher(text).replaceAll(" ");
    breaks.setText(unwrapped);
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int at; (at = breaks.next()) != BreakIterator.DONE && at < text.length(); ) {
      if (!followsAbbreviation(unwrapped, at)) {
        starts.add(at);
      }
    }
    return starts.build().toArray();
  }

  private static boolean followsAbbreviation(String text, int next) {
    int dot = next - 1;
    while (dot > 0 && text.charAt(dot) != '\n' && Character.isSpaceChar(text.charAt(dot))) {
      dot--;
    }
    if (text.charAt(dot) != '.') {
      return false;
    }
    int start = dot;
    while (start > 0
        && dot - start <= LONGEST_ABBREVIATION
        && isWithinWord(text.charAt(start - 1))) {
      start--;
    }
    String word = text.substring(start, dot);
    return ABBREVIATIONS.contains(word)
        || isInitials(word)
        || (Character.isDigit(text.charAt(next)) && BEFORE_NUMBERS.matcher(word).matches());
  }

  private static boolean isWithinWord(char c) {
    return Character.isLetterOrDigit(c) || c == '.' || c == '\'' || c == '’';
  }

  private static boolean isInitials(String word) {
    return word.length() % 2 == 1
        && !word.equals("I")
        && Character.isUpperCase(word.charAt(0))
        && word.matches("(\\p{Lu}\\.)*\\p{Lu}");
  }
}
