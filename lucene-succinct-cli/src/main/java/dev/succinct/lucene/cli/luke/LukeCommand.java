// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli.luke;

import dev.succinct.lucene.cli.index.OpenIndex;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Terminal;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import org.apache.lucene.luke.app.IndexHandler;
import org.apache.lucene.luke.app.desktop.LukeMain;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Starts Luke in this JVM, whose class path has the codec, and has it open an index. */
@Command(
    name = "luke",
    description = "Open an index in Luke, Lucene's index browser.",
    footer = "  succinct luke books.idx")
public final class LukeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "INDEX", description = "The index. Luke opens it read-only.")
  Path path = Path.of("");

  private final Terminal terminal;

  /** Creates the command. */
  public LukeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws Exception {
    OpenIndex.open(path).close();
    if (GraphicsEnvironment.isHeadless()) {
      throw new Failure(
          "Luke needs a display and a Java that is not headless; succinct inspect needs neither");
    }
    try {
      Expunging.switchOff();
      TextView.install(terminal);
      LukeMain.main(new String[0]);
    } catch (AWTError | UnsatisfiedLinkError e) {
      throw new Failure("Luke cannot open a window: %s", e.getMessage());
    }
    // Luke takes no path. It asks for one in a dialog, and this runs once that is showing.
    FutureTask<JFrame> open = new FutureTask<>(this::openIndex);
    SwingUtilities.invokeLater(open);
    JFrame frame = open.get();
    terminal.note("Luke has opened " + path + ". Close its window to stop.");
    // Closing Luke ends the JVM.
    while (frame.isDisplayable()) {
      Thread.sleep(500);
    }
    return 0;
  }

  private JFrame openIndex() {
    for (Window window : Window.getWindows()) {
      if (window instanceof JDialog) {
        window.dispose();
      }
    }
    IndexHandler.getInstance()
        .open(
            path.toAbsolutePath().normalize().toString(),
            null,
            /* readOnly= */ true,
            /* useCompound= */ false,
            /* keepAllCommits= */ true);
    return LukeMain.getOwnerFrame();
  }
}
