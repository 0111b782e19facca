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
 * Reads what is said in SubRip, WebVTT, SubViewer, MicroDVD and SubStation Alpha files. A cue is a
 * passage, so a phrase runs on from one cue into the next.
 */
final class Subtitles {
  /** A cue's times, also as word processors, translation programs and shifting leave them. */
  private static final Pattern TIMING =
      Pattern.compile(
          "\\h*+-?\\d++\\h*+[:：.,][\\d:：.,，\\h]++(?:[-–—\\h]++>|→)\\h*+-?\\d.*"
              + "|(\\d++:\\d\\d:\\d\\d\\.\\d++,?){2}\\s*+");

  /** A whole cue on one line, in SubStation Alpha or MicroDVD. */
  private static final Pattern DIALOGUE =
      Pattern.compile("(?:Dialogue:(?:[^,]*+,){9}|(\\{\\d++}\\{\\d*+}))(.*)");

  /** The time of a single word. */
  private static final Pattern WORD_TIME = Pattern.compile("<[\\d:.]++><c[.>]");

  private static final Pattern MARKUP =
      Pattern.compile(
          "<rt>[^<]*+|</?[a-zA-Z][^<>]*+>|<[\\d:.]++>|\\{(?:\\\\[^{}]*+|/?[biu]|[a-zA-Z]:[^{}]*+)}");
  private static final Pattern BREAK = Pattern.compile("(?i)<br\\s*+/?>|\\\\[nh]");

  /** Blocks of WebVTT that are no cues. */
  private static final Pattern ASIDE = Pattern.compile("(WEBVTT|NOTE|STYLE|REGION)(\\s.*)?");

  private final Source source;
  private final List<String> cue = new ArrayList<>();

  /** Whether a cue starts with the last line of the one before, as in YouTube's own captions. */
  private final boolean rolling;

  private String lastLine = "";
  private long start;

  private Subtitles(Source source) {
    this.source = source;
    rolling = WORD_TIME.matcher(source.decoder().start()).find();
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
    // Whether it is one even if no time follows at once: a number after a blank line.
    boolean apart = false;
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
        cue.add(
            dialogue.group(1) == null ? dialogue.group(2) : dialogue.group(2).replace('|', ' '));
      } else if (webVtt && afterBlank && ASIDE.matcher(line).matches()) {
        inCue = false;
        label = false;
      } else if (inCue && !blank) {
        boolean number = line.strip().matches("\\d+");
        label = (afterBlank && webVtt) || number;
        apart = afterBlank && number;
        length += line.length();
        source.checkLength(length, source.line());
        cue.add(line.strip());
      } else {
        label &= apart;
      }
      afterBlank = blank;
    }
    if (start == 0 && hasText && !webVtt) {
      throw BadInput.notText(
          source.file().name(), "found no subtitles in it; --format text reads it as it is");
    } else if (label && apart && cue.size() > 1) {
      cue.removeLast();
    }
    startCue(0);
  }

  private void startCue(long line) throws IOException {
    if (rolling && !cue.isEmpty()) {
      String first = cue.getFirst();
      boolean repeated = !WORD_TIME.matcher(first).find() && plain(first).equals(lastLine);
      lastLine = plain(cue.getLast());
      if (repeated) {
        cue.removeFirst();
      }
    }
    if (!cue.isEmpty()) {
      String text = BREAK.matcher(String.join(" ", cue)).replaceAll(" ");
      source.addPassage(Parser.unescapeEntities(plain(text), true), start);
      cue.clear();
    }
    start = line;
  }

  private static String plain(String text) {
    return MARKUP.matcher(text).replaceAll("").strip();
  }
}
