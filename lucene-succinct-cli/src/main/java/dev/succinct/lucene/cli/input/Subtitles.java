// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.cli.encoding.BadInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;

/**
 * Reads what is said in SubRip, WebVTT, SubViewer and SubStation Alpha files. A cue is a passage,
 * so a phrase runs on from one cue into the next.
 */
final class Subtitles {
  private static final Pattern TIMING =
      Pattern.compile("\\s*+[\\d:.,]++\\s*+--?>\\s*+\\d.*|(\\d++:\\d\\d:\\d\\d\\.\\d++,?){2}\\s*+");
  private static final Pattern DIALOGUE = Pattern.compile("Dialogue:(?:[^,]*+,){9}(.*)");
  private static final Pattern MARKUP =
      Pattern.compile("<rt>[^<]*+|</?[a-zA-Z][^<>]*+>|<[\\d:.]++>|\\{\\\\[^{}]*+}");
  private static final Pattern BREAK = Pattern.compile("(?i)<br\\s*+/?>|\\\\[nh]");

  /** Blocks of WebVTT that are no cues. */
  private static final Pattern ASIDE = Pattern.compile("(WEBVTT|NOTE|STYLE|REGION)(\\s.*)?");

  private final Source source;
  private final List<String> cue = new ArrayList<>();
  private long start;

  private Subtitles(Source source) {
    this.source = source;
  }

  static void read(Source source) throws IOException {
    new Subtitles(source).read(source.decoder().start().stripLeading().startsWith("WEBVTT"));
  }

  private void read(boolean webVtt) throws IOException {
    boolean inCue = false;
    boolean afterBlank = true;
    boolean hasText = false;
    long length = 0;
    // The last line, if it may yet turn out to be the number or name of the next cue.
    boolean label = false;
    for (String line = source.readLine(); line != null; line = source.readLine()) {
      Matcher dialogue = DIALOGUE.matcher(line);
      boolean blank = Source.isBlank(line);
      hasText |= !blank && !ASIDE.matcher(line).matches();
      if (TIMING.matcher(line).matches()) {
        if (label) {
          cue.removeLast();
        }
        startCue(source.line() + 1);
        inCue = true;
        label = false;
        length = 0;
      } else if (!inCue && dialogue.matches()) {
        startCue(source.line());
        cue.add(dialogue.group(1));
      } else if (webVtt && afterBlank && ASIDE.matcher(line).matches()) {
        inCue = false;
        label = false;
      } else if (inCue && !blank) {
        label = (afterBlank && webVtt) || line.strip().matches("\\d+");
        length += line.length();
        source.checkLength(length, source.line());
        cue.add(line.strip());
      }
      afterBlank = blank;
    }
    if (start == 0 && hasText && !webVtt) {
      throw BadInput.notText(
          source.file().name(), "found no subtitles in it; --format text reads it as it is");
    }
    startCue(0);
  }

  private void startCue(long line) throws IOException {
    if (!cue.isEmpty()) {
      String text = BREAK.matcher(String.join(" ", cue)).replaceAll(" ");
      source.addPassage(Parser.unescapeEntities(MARKUP.matcher(text).replaceAll(""), true), start);
      cue.clear();
    }
    start = line;
  }
}
