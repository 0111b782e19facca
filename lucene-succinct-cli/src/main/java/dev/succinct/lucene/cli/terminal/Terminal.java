// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;

/** The three streams of a command: results go to one, progress and warnings to another. */
public final class Terminal {
  private static final String CLEAR_LINE = "\r\033[K";

  private final InputStream in;
  private final Writer out;
  private final PrintWriter err;
  private final boolean interactive;
  private boolean statusShown;

  /**
   * Writes UTF-8 to the given streams.
   *
   * @param interactive whether {@code err} is a screen, on which a line can be drawn again
   */
  public Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
    this.in = in;
    this.out =
        new BufferedWriter(new OutputStreamWriter(new Output(out, "standard output"), UTF_8));
    this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8));
    this.interactive = interactive;
  }

  /** Returns the streams of this process. The launch script knows whether a person is watching. */
  public static Terminal standard() {
    // System.out would hide a full disk or a closed pipe.
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        System.err,
        Boolean.getBoolean("succinct.terminal"));
  }

  /** Returns standard input. */
  public InputStream in() {
    return in;
  }

  /** Prints a line of results. Text from an index must have been through {@link Text#safe}. */
  public void println(String line) throws IOException {
    out.write(line);
    out.write('\n');
  }

  /** Returns standard output, for results that are not lines for a screen. */
  Writer out() {
    return out;
  }

  /** Prints a record, a list or a map as JSON. Record components become the keys. */
  public void json(Object value) throws IOException {
    Gson gson =
        new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().serializeNulls().create();
    // JSON allows some control characters in a string. Escaped, they have the same value.
    println(Text.safeLines(gson.toJson(value)));
  }

  /** Writes out the results so far. */
  public void flush() throws IOException {
    out.flush();
  }

  /** Returns a writer to standard output. */
  public PrintWriter helpWriter() {
    return new PrintWriter(out);
  }

  /** Prints a remark that is no part of the results. */
  public synchronized void note(String message) {
    clearStatus();
    err.write(Text.safe(message) + "\n");
    err.flush();
  }

  /** Prints a warning. */
  public void warn(String message) {
    note("succinct: warning: " + message);
  }

  /** Prints the cause of a failure. */
  public void error(String message) {
    note("succinct: " + message);
  }

  /** Prints a stack trace. */
  public void trace(Throwable problem) {
    StringWriter text = new StringWriter();
    problem.printStackTrace(new PrintWriter(text));
    text.toString().replace("\t", "  ").lines().forEach(this::note);
  }

  /** Returns whether a person is watching standard error. */
  public boolean isInteractive() {
    return interactive;
  }

  /** Shows a line that the next one replaces, or just prints it where that is not possible. */
  synchronized void status(String line) {
    err.write(interactive ? CLEAR_LINE + line : line + "\n");
    err.flush();
    statusShown = interactive;
  }

  synchronized void clearStatus() {
    if (statusShown) {
      err.write(CLEAR_LINE);
      err.flush();
      statusShown = false;
    }
  }
}
