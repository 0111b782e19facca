// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.analysis;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Takes out of an annotated file's words what only a typesetter put there. */
public final class Typesetting {
  private static final Pattern INVISIBLE = Pattern.compile("[\\u00AD\\u2060]");
  private static final Pattern LIGATURE = Pattern.compile("[\\uFB00-\\uFB06]");

  private Typesetting() {}

  /** Returns a word without soft hyphens, word joiners and ligatures, unless nothing is left. */
  public static String undo(String word) {
    if (word.chars().allMatch(c -> c < 0x80)) {
      return word;
    }
    String plain =
        LIGATURE
            .matcher(INVISIBLE.matcher(word).replaceAll(""))
            .replaceAll(found -> Normalizer.normalize(found.group(), Normalizer.Form.NFKC));
    return plain.isEmpty() ? word : plain;
  }
}
