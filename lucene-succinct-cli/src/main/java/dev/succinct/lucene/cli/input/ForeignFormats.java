// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.input;

import dev.succinct.lucene.cli.encoding.BadInput;
import dev.succinct.lucene.cli.encoding.Decoder;
import java.util.List;
import java.util.regex.Pattern;

/** Names the well-known formats that cannot be read, so that their markup is never indexed. */
final class ForeignFormats {
  /** A kind of file: its extensions, how its bytes start, and what to do with it. */
  private record Kind(String name, String extensions, Pattern magic, String advice) {
    Kind(String name, String extensions, String magic, String advice) {
      this(name, extensions, Pattern.compile(magic, Pattern.DOTALL), advice);
    }
  }

  private static final String NONE = "(?!)";
  private static final String SAVE = "save it as text, HTML or CSV first";
  private static final String UNPACK = "unpack it first";
  private static final String NO_TEXT = "it holds no text";

  /** These are text, which {@code --format text} can read as it is. */
  private static final List<Kind> MARKUP =
      List.of(
          new Kind("RTF", "", "\\s*+\\{\\\\rtf", SAVE),
          new Kind("PDF", "", "\\s*+%PDF-\\d", "pdftotext can extract its text"),
          new Kind("PostScript", "", "%!PS", "ps2ascii can extract its text"),
          new Kind(
              "LaTeX",
              "tex|ltx",
              "(\\s|%[^\\n]*+){0,200}+\\\\documentclass",
              "pandoc or detex can extract its text"),
          // These cut a word wherever its style or its revision changes.
          new Kind(
              "a word processor's XML",
              "",
              "\\s*+(<\\?[^>]*+>\\s*+){0,5}+<(w:document|w:wordDocument|pkg:package|office:document)\\b",
              SAVE),
          new Kind("a Jupyter notebook", "ipynb", NONE, "export it as HTML first"),
          new Kind("MIME (mail or a web archive)", "eml|mbox|mht|mhtml", NONE, SAVE),
          new Kind("a WARC web archive", "", "WARC/\\d", "extract its pages first"));

  private static final List<Kind> BINARY =
      List.of(
          new Kind(
              "an EPUB book",
              "",
              "PK\\x03\\x04.*application/epub",
              "unzip it, and index its HTML files"),
          new Kind("an OpenDocument file", "", "PK\\x03\\x04.*opendocument", SAVE),
          new Kind(
              "a Word, Excel or PowerPoint file",
              "",
              "PK\\x03\\x04.*(\\[Content_Types]|_rels/|docProps/|word/|xl/)|\\xD0\\xCF\\x11\\xE0",
              SAVE),
          new Kind("a ZIP archive", "", "PK\\x03\\x04", UNPACK),
          new Kind("a tar archive", "", ".{257}ustar[\\x00 ][0 ]", UNPACK),
          new Kind("a 7-Zip or RAR archive", "", "7z\\xBC\\xAF|Rar!\\x1A", UNPACK),
          new Kind("compressed with bzip2", "", "BZh\\d1AY&SY", UNPACK),
          new Kind("compressed with xz", "", "\\xFD7zXZ", UNPACK),
          new Kind("compressed with Zstandard", "", "\\x28\\xB5\\x2F\\xFD", UNPACK),
          new Kind("an SQLite database", "", "SQLite format 3\\x00", "export a table as CSV"),
          new Kind("a Parquet file", "", "PAR1\\x15", "export it as CSV or JSON Lines"),
          new Kind("a MOBI book", "", ".{60}BOOKMOBI", SAVE),
          new Kind("a DjVu scan", "", "AT&TFORM", "djvutxt can extract its text"),
          new Kind(
              "an image",
              "",
              "\\x89PNG|\\xFF\\xD8\\xFF|GIF8[79]a.{0,9}\\x00|II\\*\\x00|MM\\x00\\*",
              NO_TEXT));

  private ForeignFormats() {}

  /** Fails if the file is of such a format. With {@code guessing} off, markup may pass. */
  static void refuse(InputFile file, Decoder decoder, boolean guessing) {
    for (Kind kind : BINARY) {
      if (kind.magic().matcher(decoder.magic()).lookingAt()) {
        throw refusal(file, kind, "");
      }
    }
    for (Kind kind : guessing ? MARKUP : List.<Kind>of()) {
      if (kind.magic().matcher(decoder.start()).lookingAt()
          || (!file.extension().isEmpty() && file.extension().matches(kind.extensions()))) {
        throw refusal(file, kind, " (--format text would index its markup)");
      }
    }
  }

  private static BadInput refusal(InputFile file, Kind kind, String more) {
    return BadInput.notText(
        file.name(), "this is " + kind.name() + ", which cannot be read; " + kind.advice() + more);
  }
}
