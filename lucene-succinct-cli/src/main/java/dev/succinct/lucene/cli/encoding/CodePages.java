// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.encoding;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import com.ibm.icu.text.UnicodeSet;
import com.ibm.icu.util.LocaleData;
import com.ibm.icu.util.ULocale;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Ranks the encodings that came before Unicode by how well they read a sample.
 *
 * <p>A wrong code page gives letters that no one language has together, symbols inside words,
 * capitals after small letters, and words of two scripts. So each is judged by the share of its
 * characters beyond ASCII that show no such fault, with the alphabets from CLDR. ICU's detector,
 * which knows common letter sequences but few languages, settles what that leaves open.
 */
final class CodePages {
  /**
   * The best encoding.
   *
   * @param close those that came close to it, and read the sample differently
   */
  record Guess(Charset charset, List<Charset> close) {}

  /** A code page, its head start in points of 100, and the languages that are written in it. */
  private record Page(String name, int prior, String languages) {}

  private record Reading(Charset charset, String text, double score) {}

  private static final String WESTERN = "fr de es pt it nl da sv fi is ca et sq";
  private static final String CENTRAL = "cs sk pl hu sl hr ro";
  private static final String BALTIC = "lt lv et";
  private static final String CYRILLIC = "ru uk bg sr be mk";

  /** Of two that read a sample alike, the earlier one is named. */
  private static final List<Page> PAGES =
      List.of(
          new Page("windows-1252", 1, WESTERN),
          new Page("windows-1250", 0, CENTRAL),
          new Page("ISO-8859-2", 0, CENTRAL),
          new Page("windows-1257", 0, BALTIC),
          new Page("ISO-8859-13", 0, BALTIC),
          new Page("ISO-8859-4", -1, BALTIC),
          new Page("windows-1254", 0, "tr"),
          new Page("windows-1258", -2, "vi"),
          new Page("ISO-8859-15", 0, WESTERN),
          new Page("x-MacRoman", -3, WESTERN),
          new Page("IBM850", -3, WESTERN),
          new Page("IBM852", -4, CENTRAL),
          new Page("windows-1251", 0, CYRILLIC),
          new Page("KOI8-R", -1, "ru"),
          new Page("KOI8-U", -1, "uk"),
          new Page("ISO-8859-5", -3, CYRILLIC),
          new Page("IBM866", -3, "ru"),
          new Page("windows-1253", -2, "el"),
          new Page("ISO-8859-7", -2, "el"),
          new Page("windows-1255", -3, "he"),
          new Page("windows-1256", -3, "ar fa"),
          new Page("ISO-8859-6", -4, "ar"),
          new Page("x-windows-874", -5, "th"),
          new Page("windows-31j", -2, "ja"),
          new Page("EUC-JP", -2, "ja"),
          new Page("GB18030", -2, "zh zh_Hant"),
          new Page("Big5", -2, "zh_Hant"),
          new Page("x-windows-949", -2, "ko"));

  /** ICU's names for the pages that it knows by another. */
  private static final Map<String, String> ICU_NAMES =
      Map.of(
          "KOI8-U",
          "KOI8-R",
          "windows-1253",
          "ISO-8859-7",
          "windows-1255",
          "ISO-8859-8-I",
          "windows-31j",
          "Shift_JIS",
          "x-windows-949",
          "EUC-KR");

  private static final int CLOSE = 12;
  private static final double ICU_WEIGHT = 0.3;

  /** From this confidence on, ICU has recognised a Western language, which borrows any letter. */
  private static final int RECOGNISED = 45;

  private static final UnicodeSet WITHIN_WORDS = new UnicodeSet("[’‘´–—…·\\u00A0\\u00AD]").freeze();
  private static final UnicodeSet BESIDE_WORDS =
      new UnicodeSet("[‚“”„«»¡¿•°®™©€£§²№]").addAll(WITHIN_WORDS).freeze();
  private static final UnicodeSet PUNCTUATION =
      new UnicodeSet("[\\u3000-\\u3011・،؛؟！（），．：；？～]").freeze();
  private static final UnicodeSet NOT_TEXT =
      new UnicodeSet("[[[:C:]-[:Cf:]]\\u2500-\\u25A0\\uFFFD¤¦¨¸¯˘˙˛ˇ˝]").freeze();
  private static final UnicodeSet FINAL_FORMS = new UnicodeSet("[ךםןףץς]").freeze();
  private static final Map<String, UnicodeSet> ALPHABETS = new HashMap<>();

  private CodePages() {}

  /** Returns the likeliest code page of a sample that is neither ASCII nor UTF-8. */
  static Guess guess(byte[] sample) {
    Map<String, Integer> confidence = new HashMap<>();
    CharsetMatch[] matches = new CharsetDetector().setText(sample).detectAll();
    for (CharsetMatch match : matches) {
      confidence.put(match.getName(), match.getConfidence());
    }
    boolean western =
        matches.length > 0
            && matches[0].getName().matches("ISO-8859-1|windows-1252")
            && matches[0].getConfidence() >= RECOGNISED;
    List<Reading> readings = new ArrayList<>();
    for (Page page : PAGES) {
      Charset charset = Charset.forName(page.name(), null);
      if (charset != null && Encodings.reads(charset, sample)) {
        String text = new String(sample, charset);
        // One foreign name must not turn a Western text into another code page.
        int forgiven = !page.equals(PAGES.getFirst()) ? 0 : western ? Integer.MAX_VALUE : 1;
        double score = page.prior() + score(text, page.languages(), forgiven);
        if (!List.of(WESTERN, CENTRAL, BALTIC, "tr").contains(page.languages())) {
          int sure =
              Math.max(
                  confidence.getOrDefault(page.name(), 0),
                  confidence.getOrDefault(ICU_NAMES.get(page.name()), 0));
          score += ICU_WEIGHT * Math.max(0, sure - 10);
        }
        readings.add(new Reading(charset, text, score));
      }
    }
    readings.sort(Comparator.comparingDouble(Reading::score).reversed());
    Reading best = readings.getFirst();
    Set<String> seen = new HashSet<>(Set.of(best.text()));
    return new Guess(
        best.charset(),
        readings.stream()
            .filter(other -> other.score() >= best.score() - CLOSE && seen.add(other.text()))
            .limit(2)
            .map(Reading::charset)
            .toList());
  }

  /**
   * Returns the share of a text that is ASCII or the letters of the language that suits it best.
   */
  static double fit(String text) {
    long best = 0;
    for (String language : "ru uk el he ar th hi ja zh zh_Hant ko fr".split(" ", -1)) {
      UnicodeSet letters = alphabet(language);
      best =
          Math.max(
              best,
              text.chars()
                  .filter(c -> c < 0x80 || letters.contains(c) || PUNCTUATION.contains(c))
                  .count());
    }
    return (double) best / Math.max(1, text.length());
  }

  /** Returns whether there is enough of a text, and it fits well enough, to be no accident. */
  static boolean isLanguage(String text) {
    return text.length() >= 8 && fit(text) > 0.85;
  }

  /** Returns the percentage of the characters beyond ASCII that are in order. */
  private static double score(String text, String languages, int forgiven) {
    Map<Character, Integer> letters = new HashMap<>();
    int total = 0;
    double faults = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        total++;
        if (isMisplaced(at(text, i - 2), at(text, i - 1), c, at(text, i + 1))) {
          faults++;
        } else if (isLetter(c)) {
          letters.merge(c, 1, Integer::sum);
          // Hebrew has no capitals to tell it from Cyrillic by, but it has these.
          faults -= FINAL_FORMS.contains(c) && isLetter(at(text, i - 1)) ? 0.5 : 0;
        }
      }
    }
    int foreign = total;
    for (String language : languages.split(" ", -1)) {
      UnicodeSet alphabet = alphabet(language);
      foreign =
          Math.min(
              foreign,
              letters.entrySet().stream()
                  .filter(letter -> !alphabet.contains(letter.getKey()))
                  .mapToInt(Map.Entry::getValue)
                  .sum());
    }
    double cost = faults + Math.max(0, foreign - forgiven);
    return 100 - 100 * cost / Math.max(1, total);
  }

  private static boolean isMisplaced(char earlier, char before, char c, char after) {
    if (NOT_TEXT.contains(c) || (FINAL_FORMS.contains(c) && isLetter(after))) {
      return true;
    } else if (PUNCTUATION.contains(c)) {
      return false;
    } else if (!isLetter(c)) {
      return (isLetter(before) && isLetter(after))
          ? !WITHIN_WORDS.contains(c)
          : (isLetter(before) || isLetter(after) || before >= 0x80) && !BESIDE_WORDS.contains(c);
    } else if (Character.isUpperCase(c)
        ? Character.isLowerCase(before)
        : (Character.isLowerCase(c)
            && Character.isUpperCase(before)
            && Character.isUpperCase(after))) {
      return true;
    } else if (isLatin(c)) {
      // Accents seldom come four in a row, as the letters of another script would.
      return earlier >= 0x80 && before >= 0x80 && after >= 0x80;
    }
    return (isLatin(before) || isLatin(after)) && ((before < 0x80 && after < 0x80) || c < 0x3000);
  }

  private static char at(String text, int index) {
    return index < 0 || index >= text.length() ? ' ' : text.charAt(index);
  }

  private static boolean isLetter(char c) {
    return (Character.isLetter(c) && "ªºµˇˆ".indexOf(c) < 0)
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  private static boolean isLatin(char c) {
    return c < 0x370 && isLetter(c);
  }

  private static synchronized UnicodeSet alphabet(String language) {
    return ALPHABETS.computeIfAbsent(
        language,
        name ->
            new UnicodeSet(
                    LocaleData.getExemplarSet(new ULocale(name), UnicodeSet.CASE_INSENSITIVE))
                // The code pages have cedillas for Romanian's commas, and Vietnamese tones apart.
                .addAll(name.equals("ro") ? "şţŞŢ" : "")
                .addAll(name.equals("vi") ? "\u0300\u0301\u0303\u0309\u0323" : "")
                .freeze());
  }
}
