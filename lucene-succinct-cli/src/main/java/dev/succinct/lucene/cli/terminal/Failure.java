// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.terminal;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.LockObtainFailedException;
import org.jspecify.annotations.Nullable;

/** Stops a command. The message is all that the user sees, so it names the cause and the cure. */
public class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Formats the message as {@link Text#format} does. */
  @FormatMethod
  public Failure(String format, @Nullable Object... args) {
    super(Text.format(format, args));
  }

  /** Returns one line about any problem, in a user's terms where the problem is a known one. */
  public static String describe(Throwable problem) {
    String message =
        Objects.requireNonNullElse(problem.getMessage(), "").lines().findFirst().orElse("");
    Throwable cause = problem.getCause();
    return switch (problem) {
      case Failure e -> String.valueOf(e.getMessage());
      case NoSuchFileException e -> e.getFile() + ": no such file or folder";
      case AccessDeniedException e -> e.getFile() + ": permission denied";
      case FileAlreadyExistsException e -> e.getFile() + " exists and is not a folder";
      case LockObtainFailedException e -> "another program is writing to the index: " + message;
      case CorruptIndexException e -> "the index is damaged: " + message;
      case OutOfMemoryError e -> "out of memory; give Java more, as with JAVA_OPTS=-Xmx8g";
      case UncheckedIOException e when cause != null -> describe(cause);
      case AlreadyClosedException e when cause != null -> describe(cause);
      case IOException e when !message.isEmpty() -> message;
      case IllegalArgumentException e when !message.isEmpty() -> message;
      default ->
          problem.getClass().getSimpleName()
              + ": "
              + message
              + " (JAVA_OPTS=-Dsuccinct.trace=true shows where)";
    };
  }
}
