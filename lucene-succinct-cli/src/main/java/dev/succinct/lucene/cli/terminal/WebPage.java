// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;

/** A page that needs no other file and runs no script. Text enters only through {@link #escape}. */
public final class WebPage {
  private WebPage() {}

  /** Returns all that comes before the content. */
  public static String start(String title) throws IOException {
    try (InputStream style = WebPage.class.getResourceAsStream("page.css")) {
      return Text.format(
          """
          <!DOCTYPE html>
          <html lang='en'>
          <meta charset='utf-8'>
          <meta http-equiv='Content-Security-Policy' content="default-src 'none'; style-src 'unsafe-inline'">
          <meta name='viewport' content='width=device-width, initial-scale=1'>
          <title>%s</title>
          <style>
          %s</style>
          """,
          escape(title), new String(style.readAllBytes(), UTF_8));
    }
  }

  /** Returns any text as it may stand in an element or a quoted attribute. */
  public static String escape(String text) {
    return Text.safe(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** Writes a page to a file, whole or not at all, or to standard output if the file is "-". */
  public static void write(Path file, Terminal terminal, IOConsumer<Writer> content)
      throws IOException {
    if (file.toString().equals("-")) {
      content.accept(terminal.out());
      return;
    }
    boolean regular = Files.isRegularFile(file);
    // "--html notes.txt" must not cost the notes.
    if (regular && Files.size(file) > 0 && !file.toString().matches("(?i).*\\.html?")) {
      throw new Failure("%s exists and is not named like a web page; choose another file", file);
    } else if (!regular && Files.exists(file)) {
      write(file, file, content);
      return;
    }
    Path target = regular ? file.toRealPath() : file;
    Path partial =
        target.resolveSibling("." + target.getFileName() + "." + ProcessHandle.current().pid());
    try {
      write(partial, file, content);
      Files.move(partial, target, StandardCopyOption.REPLACE_EXISTING);
    } catch (FileSystemException e) {
      throw new Failure("%s", Failure.describe(e).replace(partial.toString(), file.toString()));
    } finally {
      IOUtils.deleteFilesIgnoringExceptions(partial);
    }
    terminal.note("Wrote " + file);
  }

  private static void write(Path file, Path name, IOConsumer<Writer> content) throws IOException {
    try (OutputStream bytes = new Output(Files.newOutputStream(file), name.toString());
        Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8))) {
      content.accept(out);
    }
  }
}
