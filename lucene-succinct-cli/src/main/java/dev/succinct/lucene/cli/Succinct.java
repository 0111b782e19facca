// SPDX-License-Identifier: Apache-2.0
package dev.succinct.lucene.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.succinct.lucene.cli.demo.DemoCommand;
import dev.succinct.lucene.cli.index.CheckCommand;
import dev.succinct.lucene.cli.index.ConvertCommand;
import dev.succinct.lucene.cli.index.IndexCommand;
import dev.succinct.lucene.cli.inspect.InspectCommand;
import dev.succinct.lucene.cli.lookup.CollocatesCommand;
import dev.succinct.lucene.cli.lookup.CountCommand;
import dev.succinct.lucene.cli.lookup.FreqCommand;
import dev.succinct.lucene.cli.lookup.KwicCommand;
import dev.succinct.lucene.cli.lookup.NextCommand;
import dev.succinct.lucene.cli.lookup.NthCommand;
import dev.succinct.lucene.cli.lookup.SearchCommand;
import dev.succinct.lucene.cli.lookup.TextCommand;
import dev.succinct.lucene.cli.lookup.TokensCommand;
import dev.succinct.lucene.cli.luke.LukeCommand;
import dev.succinct.lucene.cli.terminal.Failure;
import dev.succinct.lucene.cli.terminal.Output;
import dev.succinct.lucene.cli.terminal.Terminal;
import dev.succinct.lucene.cli.terminal.Text;
import dev.succinct.lucene.codec.SuccinctOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Properties;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.util.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: finds the subcommand, runs it, and turns any failure into one line. */
@Command(
    name = "succinct",
    description =
        "Index text in the Succinct postings format for Lucene, and look things up in it.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  succinct demo",
      "  succinct index books.idx books/",
      "  succinct kwic books.idx \"white whale\"",
      "  succinct index --help"
    })
public final class Succinct {
  private static final int FAILED = 1;
  private static final int BAD_USAGE = 2;

  /** What a shell reports for a command whose reader has gone, as under {@code head}. */
  private static final int BROKEN_PIPE = 141;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = 1000,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Succinct() {}

  /** Runs a command on the standard streams, and exits with its status. */
  public static void main(String[] args) {
    // Lucene and Luke log how they start. Luke's own tab still gets it all.
    for (Handler console : Logger.getLogger("").getHandlers()) {
      console.setLevel(Level.SEVERE);
    }
    System.exit(run(Terminal.standard(), args));
  }

  /** Runs a command and returns its exit status. */
  static int run(Terminal terminal, String... args) {
    CommandLine command = commandLine(terminal);
    int status = 0;
    try {
      for (String arg : args) {
        if (arg.indexOf(Text.REPLACEMENT) >= 0) {
          throw new Failure(
              "the argument \"%s\" is not in the locale's encoding; try LC_ALL=C.UTF-8", arg);
        }
      }
      status = command.execute(args.length == 0 ? new String[] {"--help"} : args);
      terminal.flush();
      return status;
    } catch (IOException | Failure | OutOfMemoryError | LinkageError | AssertionError e) {
      // Output that could not be written fails again when it is flushed.
      return status != 0 ? status : report(terminal, e);
    }
  }

  static CommandLine commandLine(Terminal terminal) {
    CommandLine command =
        new CommandLine(new Succinct())
            .addSubcommand(new DemoCommand(terminal))
            .addSubcommand(new IndexCommand(terminal))
            .addSubcommand(new CountCommand(terminal))
            .addSubcommand(new NthCommand(terminal))
            .addSubcommand(new KwicCommand(terminal))
            .addSubcommand(new NextCommand(terminal))
            .addSubcommand(new CollocatesCommand(terminal))
            .addSubcommand(new FreqCommand(terminal))
            .addSubcommand(new TextCommand(terminal))
            .addSubcommand(new TokensCommand(terminal))
            .addSubcommand(new SearchCommand(terminal))
            .addSubcommand(new InspectCommand(terminal))
            .addSubcommand(new CheckCommand(terminal))
            .addSubcommand(new ConvertCommand(terminal))
            .addSubcommand(new LukeCommand(terminal))
            .addSubcommand(new CompletionCommand(terminal));
    command.getCommandSpec().versionProvider(Succinct::versions);
    for (CommandLine subcommand : command.getSubcommands().values()) {
      subcommand
          .getCommandSpec()
          .usageMessage()
          .sortOptions(false)
          .abbreviateSynopsis(true)
          .footerHeading("%nExamples:%n")
          .parameterListHeading("%n");
    }
    return command
        .registerConverter(SuccinctOptions.class, Succinct::parseOptions)
        .registerConverter(Charset.class, Succinct::parseCharset)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setUsageHelpLongOptionsMaxWidth(24)
        .setOut(terminal.helpWriter())
        .setParameterExceptionHandler((e, args) -> reportUsage(terminal, e))
        .setExecutionExceptionHandler((e, failed, parsed) -> report(terminal, e));
  }

  private static SuccinctOptions parseOptions(String text) {
    try {
      return SuccinctOptions.parse(text);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  private static Charset parseCharset(String name) {
    Charset charset = Charset.forName(name, null);
    if (charset == null) {
      throw new TypeConversionException(
          "unknown encoding \"" + name + "\"; try UTF-8, UTF-16LE or windows-1252");
    }
    return charset;
  }

  private static String[] versions() throws IOException {
    Properties build = new Properties();
    try (InputStream in = Succinct.class.getResourceAsStream("version.properties")) {
      build.load(new InputStreamReader(in, UTF_8));
    }
    return new String[] {
      Text.format(
          "succinct %s (Lucene %s, Java %d)",
          build.getProperty("version"), Version.LATEST, Runtime.version().feature())
    };
  }

  private static int reportUsage(Terminal terminal, ParameterException e) {
    String problem = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched) {
      List<String> suggestions = unmatched.getSuggestions();
      if (e.getCommandLine().getParent() == null && !unmatched.isUnknownOption()) {
        String typed = unmatched.getUnmatched().getFirst();
        problem = "Unknown command '" + typed + "'";
        suggestions = Suggestions.commands(typed, e.getCommandLine().getSubcommands().keySet());
      }
      if (!suggestions.isEmpty()) {
        problem += "; did you mean " + suggestions.getFirst() + "?";
      }
    }
    terminal.error(
        problem + " (see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help')");
    return BAD_USAGE;
  }

  private static int report(Terminal terminal, Throwable problem) {
    if (Output.isClosedPipe(problem)) {
      return BROKEN_PIPE;
    }
    terminal.error(Failure.describe(problem));
    if (Boolean.getBoolean("succinct.trace")) {
      terminal.trace(problem);
    }
    return FAILED;
  }
}
