// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

public class TestHelp extends CommandTestCase {
  private static final Path MANUAL = ROOT.resolve("docs/cli.md");
  private static final String REFERENCE = "## Reference\n";

  private static Set<String> commands() {
    return Succinct.commandLine(
            new Terminal(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream(),
                false))
        .getSubcommands()
        .keySet();
  }

  private static String help(Object... args) {
    // Colours depend on the environment.
    return succeed(args).out().replaceAll("\033\\[[0-9;]*m", "").replaceAll("(?m) +$", "");
  }

  public void testTheManualHasTheRealHelp() throws IOException {
    StringBuilder reference =
        new StringBuilder(REFERENCE + "\n```text\n" + help("--help") + "```\n");
    for (String command : commands()) {
      String help = help(command, "--help");
      assertHas("Examples:", help);
      reference
          .append("\n### ")
          .append(command)
          .append("\n\n```text\n")
          .append(help)
          .append("```\n");
    }
    String manual = Files.readString(MANUAL);
    String expected = manual.substring(0, manual.indexOf(REFERENCE)) + reference;
    if (Boolean.getBoolean("tests.updateDocs")) {
      Files.writeString(MANUAL, expected);
    }
    assertEquals("run this test with -Dtests.updateDocs=true", expected, Files.readString(MANUAL));
  }

  public void testVersionAndCompletion() {
    assertTrue(succeed("--version").out().matches("succinct \\d+\\.\\d+\\S* \\(Lucene 10.*\\)\n"));
    String script = succeed("completion").out();
    commands().forEach(command -> assertHas("_picocli_succinct_" + command, script));
    assertHas("--by-document", script);
  }

  public void testMistakesTakeOneLine() {
    assertFails("Unknown command 'kwick'; did you mean kwic?", "kwick");
    assertFails("Missing required parameter: 'TEXT' (see 'succinct count --help')", "count", "x");
    assertFails("Unknown option: '--limt'", "kwic", "x", "y", "--limt");
    assertFails("not in the locale's encoding", "count", "x", "caf" + Text.REPLACEMENT);
    assertEquals(2, run("count").status());
    assertEquals(1, run("count", newPath(), "x").status());
    assertHas("Usage:", succeed().out());
  }
}
