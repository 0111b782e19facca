// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.pattern;

import dev.succinct.lucene.pattern.syntax.Formula;
import dev.succinct.lucene.pattern.syntax.Node;
import dev.succinct.lucene.pattern.syntax.Parsed;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;

public class TestTokenPattern extends LuceneTestCase {
  private static void assertFault(String cql, int column, String reason) {
    TokenPatternException fault =
        expectThrows(TokenPatternException.class, () -> TokenPattern.parse(cql));
    assertTrue(fault.getMessage(), fault.reason().contains(reason));
    assertTrue(fault.getMessage(), column < 0 || column == fault.column());
    assertTrue(fault.getMessage(), fault.getMessage().contains("at column " + fault.column()));
    assertTrue("a message is short", fault.getMessage().length() < 300);
    assertEquals(cql, fault.pattern());
  }

  public void testAFaultHasItsColumnAndWhatWasExpected() {
    assertFault("", 1, "expected a token");
    assertFault("the", 1, "expected a token such as \"word\"");
    assertFault("\"a\" \"b", 5, "expected a closing \"");
    assertFault("[pos=\"A\"", 9, "expected '&', '|' or ']', but found the end");
    assertFault("[pos \"A\"]", 6, "expected '=' or '!='");
    assertFault("[pos=A]", 6, "expected a string in quotes, but found 'A'");
    assertFault("\"\uD83D\uDE00\" )", 5, "but found ')'");
    assertFault("[]{3,2}", 3, "maximum 2 is below its minimum 3");
    assertFault("[]{x}", 4, "expected a number");
    assertFault("\"a\"%x", 5, "flags c, d, l");
    assertFault("\"a\" \"b(c\"", 9, "in the regular expression: expected ')'");
    assertFault("\"a(?=b)\"", 4, "groups with '?'");
    assertFault("\"\\p{L}\"", -1, "in the regular expression");
    assertFault("[a=\"1\" & b=\"2\" | c=\"3\"]", 16, "expected brackets");
    assertFault("\"a\" within <s>", 12, "a whole span is written like <s/>");
    assertFault("(\"a\" within <s/>)+", 1, "cannot stand inside");
    assertFault("!(\"a\" \"b\")", 1, "only a single token");
    assertFault("<s", 3, "'>' or '/>'");
  }

  public void testLargePatternsAreRefused() {
    TokenPattern.parse("[]{0," + TokenPattern.MAX_TOKENS + "}");
    assertFault("[]{0,1025}", 3, "at most 1024 tokens");
    assertFault("[]{99999999999999999999}", 3, "at most 1024 tokens");
    assertFault("(([]{100}){100}){100}", 11, "at most 1024 tokens");
    assertFault("\"a\" ".repeat(1025), 1, "at most 1024 tokens");
    assertFault(" ".repeat(TokenPattern.MAX_LENGTH) + "[]", -1, "at most 65536 characters");
    assertFault("(".repeat(10_000), 51, "nested at most 50");
    assertFault("[" + "!".repeat(10_000), -1, "nested at most 50");
    assertFault("\"" + "(".repeat(10_000) + "\"", 52, "nested at most 50");
    assertFault("\"a" + "?".repeat(10_000) + "\"", -1, "nested at most 50");
    assertFault("\"a\"|".repeat(5000) + "\"a\"", -1, "at most 4096 strings");
    assertFault("[]" + " within []".repeat(5), -1, "at most 4 of");
    for (String regex :
        List.of(
            "[ab]*a[ab]{40}",
            "((a{999}){999}){999}",
            "a{99999999999}",
            "(a?){9999}",
            "a?".repeat(30_000))) {
      assertFault("\"" + regex + "\"", -1, "too large an automaton");
    }
  }

  public void testAnyTextIsAPatternOrAFault() {
    List<String> parts =
        List.of(
            "\" \" \" ' [ ] ( ) { } , 1 | & ! = ? * + . \\ ^ $ - a é \uD83D < > / s %d %l within (?-i) (?: \"a\" []"
                .split(" ", -1));
    int parsed = 0;
    for (int round = atLeast(20_000); round > 0; round--) {
      StringBuilder text = new StringBuilder();
      for (int left = random().nextInt(8); left >= 0; left--) {
        text.append(parts.get(random().nextInt(parts.size())));
      }
      String cql =
          random().nextBoolean()
              ? text.toString()
              : "\"" + text + "\"" + List.of("", "%d", "%l").get(round % 3);
      try {
        assertEquals(cql, TokenPattern.parse(cql).toString());
        parsed++;
      } catch (TokenPatternException e) {
        assertTrue(e.getMessage(), e.column() >= 1 && e.column() <= cql.length() + 1);
      } catch (RuntimeException e) {
        throw new AssertionError(cql, e);
      }
    }
    assertTrue(parsed > 1000);
  }

  private static boolean matches(String cql, BytesRef term) {
    Formula formula = ((Node.One) Parsed.of(TokenPattern.parse(cql)).root()).formula();
    return ((Formula.Test) formula).anyOf().stream().anyMatch(regex -> regex.matches(term));
  }

  private static boolean matches(String cql, String term) {
    return matches(cql, new BytesRef(term));
  }

  private static String randomRegex(int depth) {
    List<String> atoms =
        List.of("a", "B", "é", "\uD801\uDC00", "ab", ".", ".*", "[a-b]", "[^a]", "\\.", "\\d", "1");
    return switch (depth == 0 ? 0 : random().nextInt(6)) {
      case 0 -> atoms.get(random().nextInt(atoms.size()));
      case 1 -> randomRegex(depth - 1) + "|" + randomRegex(depth - 1);
      case 2 ->
          "("
              + randomRegex(depth - 1)
              + ")"
              + List.of("", "?", "*", "+", "{2}", "{1,2}", "+?").get(random().nextInt(7));
      default -> randomRegex(depth - 1) + randomRegex(depth - 1);
    };
  }

  public void testExpressionsMatchWhatJavaMatches() {
    List<String> letters =
        List.of("a", "A", "b", "B", "é", "É", "\uD801\uDC00", "\uD801\uDC28", ".", "1");
    int matched = 0;
    for (int round = atLeast(1000); round > 0; round--) {
      String regex = (random().nextBoolean() ? "(?-i)" : "") + randomRegex(random().nextInt(4));
      Pattern expected = Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
      for (int k = 0; k < 8; k++) {
        String term =
            random()
                .ints(random().nextInt(4), 0, letters.size())
                .mapToObj(letters::get)
                .collect(Collectors.joining());
        assertEquals(
            regex + " on " + term,
            expected.matcher(term).matches(),
            matches('"' + regex + '"', term));
        matched += expected.matcher(term).matches() ? 1 : 0;
      }
    }
    assertTrue(matched > 200);
  }

  public void testFlagsAndOddTerms() {
    assertTrue(matches("\"(?-i)The\"%c", "THE"));
    assertFalse(matches("\"cafe\"", "café"));
    for (String term : List.of("café", "CAFE", "cafe\u0301")) {
      assertTrue(
          term,
          matches("\"cafe\"%d", term)
              && matches("\"caf.\"%cd", term)
              && matches("\"café\"%d", term));
    }
    assertFalse(matches("\"(?-i)cafe\"%d", "Café"));
    assertTrue(matches("\"a.*\"%l", "A.*"));
    assertFalse(matches("\"a.*\"%l", "ab"));
    assertTrue(matches("\"^a|b$\"", "b") && matches("'a\\'b'", "a'b") && matches("\"a|\"", ""));
    assertTrue(matches("\"<&@#~>\"", "<&@#~>") && matches("\"<&@#~>?\"", "<&@#~"));
    for (String cql : List.of("\".*\"", "\"a.*\"", "\".+\"", "\".*a.*\"")) {
      assertFalse(cql, matches(cql, new BytesRef(new byte[] {'a', (byte) 0xC3})));
    }
  }

  public void testQuotedTextStaysText() {
    for (int round = atLeast(500); round > 0; round--) {
      String term =
          TestUtil.randomRegexpishString(random())
              + List.of("", "\\", "\"", "'", "\\d", "$").get(round % 6);
      assertTrue(term, matches(TokenPattern.quote(term), term));
      assertFalse(term, matches(TokenPattern.quote(term), term + "x"));
    }
  }

  public void testWildcards() {
    assertEquals(
        "\"solar\" \"pan.*\" \"harbour|port\" \"c\\.t.\"",
        TokenPattern.parseWildcards(" solar pan*\tharbour|port c.t? ").toString());
    assertEquals("\"a\\*\" \"\\|\" \"a\"", TokenPattern.parseWildcards("a\\* | |a|").toString());
    assertTrue(TokenPattern.hasWildcards("why?"));
    assertFalse(TokenPattern.hasWildcards("a.b"));
    assertEquals(
        "expected a word",
        expectThrows(TokenPatternException.class, () -> TokenPattern.parseWildcards(" ")).reason());
  }

  public void testAPatternIsAValue() {
    TokenPattern pattern = TokenPattern.parse("[pos='A' & lemma='b'] 'c' within <s/>");
    assertEquals(List.of("pos", "lemma", "word"), pattern.layers());
    assertEquals(List.of("s"), pattern.spans());
    assertEquals(pattern, TokenPattern.parse(pattern.toString()));
    assertEquals(pattern.hashCode(), TokenPattern.parse(pattern.toString()).hashCode());
    assertNotEquals(pattern, pattern.longest());
    assertNotEquals(pattern, pattern.withValueGap(3));
    expectThrows(IllegalArgumentException.class, () -> pattern.withValueGap(0));
  }
}
