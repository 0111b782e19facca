// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.cli.analysis.Sentences;
import dev.succinct.lucene.cli.encoding.BadInput;
import dev.succinct.lucene.cli.terminal.Text;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads CoNLL-U, the format of Universal Dependencies. A token is a line whose ID is a whole
 * number. A range such as 3-4 gives the text of its tokens, and an empty node such as 8.1 is left
 * out.
 */
final class Conllu {
  private static final List<String> COLUMNS =
      List.of("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC");
  private static final List<String> LAYERS = List.of("lemma", "pos", "xpos", "feats", "deprel");
  private static final List<String> LAYER_COLUMNS =
      List.of("LEMMA", "UPOS", "XPOS", "FEATS", "DEPREL");
  private static final Pattern COMMENT =
      Pattern.compile("#\\s*+(?:meta::)?([^=]*+)=?(.*)", Pattern.DOTALL);
  private static final Pattern ID = Pattern.compile("(\\d{1,9})(?:([-.])(\\d{1,9}))?");
  private static final Pattern SPACE_AFTER =
      Pattern.compile("(?:^|\\|)Space(?:After=No|sAfter=([^|]*))(?:$|\\|)");

  private final Source source;
  private final Annotations document;
  private List<String> columns = COLUMNS;
  private boolean inSentence;

  /** The text of a range that its tokens have not taken yet, and what follows its last. */
  private String rangeText = "";

  private String afterRange = " ";
  private int rangeEnd;

  private Conllu(Source source) {
    this.source = source;
    document = new Annotations(source, LAYERS);
  }

  static void read(Source source) throws IOException {
    new Conllu(source).read();
  }

  private void read() throws IOException {
    for (String raw = source.readLine(); raw != null; raw = source.readLine()) {
      String line = Source.clean(raw).strip();
      Matcher comment = COMMENT.matcher(line);
      if (Source.isBlank(line)) {
        endSentence();
      } else if (comment.matches()) {
        readComment(comment.group(1).strip(), comment.group(2).strip());
      } else {
        readToken(line);
      }
    }
    document.flush();
  }

  private void readComment(String key, String value) throws IOException {
    if (key.matches(value.isEmpty() ? "newdoc(\\s.*)?" : "newdoc([\\s_]+id)?")) {
      endSentence();
      document.beginDocument();
      document.note("id", value);
    } else if (key.matches("newpar(\\s.*)?")) {
      document.separator("\n\n");
    } else if (key.equals("global.columns")) {
      columns = List.of(value.toUpperCase(Locale.ROOT).split("\\s+", -1));
      if (!columns.contains("ID") || !columns.contains("FORM")) {
        throw source.bad(source.line(), "global.columns needs the columns ID and FORM");
      }
    } else if (!value.isEmpty() && !key.equalsIgnoreCase("id")) {
      document.note(key.replaceFirst("^newdoc\\s+", ""), value);
    }
  }

  private void readToken(String line) throws IOException {
    // An editor may have turned the tabs into spaces.
    String[] cells = line.split(line.indexOf('\t') < 0 ? " +" : "\t", -1);
    if (cells.length != columns.size()) {
      throw bad(
          "a token has "
              + columns.size()
              + " columns with tabs between them, but this line has "
              + cells.length);
    }
    Matcher id = ID.matcher(cell(cells, "ID"));
    String form = cell(cells, "FORM");
    if (!id.matches()) {
      throw bad("the ID \"" + Text.shorten(cell(cells, "ID"), 20) + "\" is not like 3, 3-4 or 3.1");
    } else if (".".equals(id.group(2))) {
      return;
    }
    int number = Integer.parseInt(id.group(1));
    if (number == 1 && rangeText.isEmpty()) {
      endSentence();
    }
    if (id.group(2) != null) {
      rangeText = form;
      rangeEnd = Integer.parseInt(id.group(3));
      afterRange = spaceAfter(cell(cells, "MISC"));
      return;
    } else if (!inSentence) {
      document.text().begin(Sentences.SPAN);
      inSentence = true;
    }
    boolean inRange = number <= rangeEnd;
    // "don't" is shared out to do and n't, but "du" goes whole to the first of de and le.
    String written =
        !inRange || (number < rangeEnd && rangeText.startsWith(form)) ? form : rangeText;
    rangeText = inRange ? rangeText.substring(written.length()) : "";
    document.add(
        written,
        form,
        LAYER_COLUMNS.stream().map(name -> cell(cells, name)).toArray(String[]::new));
    document.separator(
        !inRange ? spaceAfter(cell(cells, "MISC")) : rangeText.isEmpty() ? afterRange : "");
  }

  private String cell(String[] cells, String name) {
    int column = columns.indexOf(name);
    return column < 0 || cells[column].isBlank() ? "_" : cells[column].strip();
  }

  /** SpacesAfter, with its escapes, is how UDPipe and Stanza keep the layout of a text. */
  private static String spaceAfter(String misc) {
    Matcher found = SPACE_AFTER.matcher(misc);
    if (!found.find()) {
      return " ";
    }
    return Objects.requireNonNullElse(found.group(1), "")
        .replace("\\s", " ")
        .replace("\\t", "\t")
        .replace("\\r\\n", "\n")
        .replace("\\r", "\n")
        .replace("\\n", "\n")
        .replace("\\u00A0", "\u00A0");
  }

  private void endSentence() throws IOException {
    rangeText = "";
    rangeEnd = 0;
    if (inSentence) {
      inSentence = false;
      document.text().end(Sentences.SPAN);
      document.afterSentence();
    }
  }

  private BadInput bad(String problem) {
    return source.bad(source.line(), "not CoNLL-U: " + problem);
  }
}
