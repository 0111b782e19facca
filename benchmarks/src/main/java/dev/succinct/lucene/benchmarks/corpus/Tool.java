// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.benchmarks.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ProcessBuilder.Redirect;

/** Runs another program. */
public final class Tool {
  private Tool() {}

  /**
   * Runs a command to its end and returns what it printed. Its errors go to ours.
   *
   * @param debianPackages what to install if it fails
   */
  public static String run(String debianPackages, String... command) throws IOException {
    String advice = " (it needs the Debian packages: " + debianPackages + ")";
    Process process;
    try {
      process = new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
    } catch (IOException e) {
      throw new MissingInputException(e.getMessage() + advice, e);
    }
    try {
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new MissingInputException(
            String.join(" ", command) + " ended with status " + process.exitValue() + advice);
      }
      return output;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while " + command[0] + " ran");
    } finally {
      process.destroy();
    }
  }
}
