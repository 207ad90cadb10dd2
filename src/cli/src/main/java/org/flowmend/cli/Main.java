package org.flowmend.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.logging.LogManager;
import org.flowmend.cli.publish.PublishCommand;
import org.flowmend.core.run.InputException;
import org.flowmend.io.Job;
import org.flowmend.io.tools.Tools;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. Exits with 0, with 2 for the user's error, with 3 for a fault that a check found, else with 1. */
@Command(
        name = "flowmend",
        description = "Counts flows between zones, fills in what was not measured, and says how far to trust it.",
        footer = {
            "%nExample:",
            "  flowmend complete trips.csv --timezone Europe/Oslo --out result",
            "%nflowmend COMMAND --help says more."
        },
        mixinStandardHelpOptions = true,
        synopsisSubcommandLabel = "COMMAND")
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        LogManager.getLogManager().reset();
        System.exit(commandLine().execute(arguments));
    }

    /**
     * Runs {@code flows} for another front end, and returns the exit status.
     *
     * @param name what the help calls the command
     * @param movements gives the job its movements, from the words that name them
     */
    public static int flows(
            String name, List<String> arguments, BiConsumer<Job, List<String>> movements, PrintWriter err) {
        CommandLine line =
                ToolCommand.of(Tools.FLOWS, movements).setCommandName(name).setErr(err);
        line.getCommandSpec()
                .mixinStandardHelpOptions(true)
                .version(version())
                .usageMessage()
                .footer("");

        return guarded(line).execute(arguments.toArray(String[]::new));
    }

    private static String version() {
        return "flowmend "
                + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(not packaged)");
    }

    static CommandLine commandLine() {
        CommandLine line = new CommandLine(new Main()).addSubcommand(new DemoCommand());
        Tools.ALL.forEach(tool -> line.addSubcommand(ToolCommand.of(tool)));
        line.addSubcommand(new PublishCommand());
        line.getCommandSpec().version(version());
        for (CommandLine command : line.getSubcommands().values()) {
            command.getCommandSpec()
                    .mixinStandardHelpOptions(true)
                    .version(line.getCommandSpec().version());
        }
        return guarded(line);
    }

    private static CommandLine guarded(CommandLine line) {
        return line.setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(24)
                .setParameterExceptionHandler((e, arguments) -> misused(e))
                .setExecutionStrategy(parsed -> {
                    try {
                        return new CommandLine.RunLast().execute(parsed);
                    } catch (OutOfMemoryError e) {
                        line.getErr()
                                .println(
                                        "flowmend: Java ran out of memory. Choose larger cells, longer slots or a shorter period,"
                                                + " or give it more, as in JAVA_OPTS=-Xmx8g.");
                        return 1;
                    }
                })
                .setExecutionExceptionHandler((e, command, parsed) -> failed(e, command.getErr()));
    }

    private static int misused(ParameterException first) {
        // A mistyped flag is the likelier cause of a missing one, though picocli reports the missing one.
        List<String> unmatchedWords = first.getCommandLine().getUnmatchedArguments();
        ParameterException e = unmatchedWords.isEmpty()
                ? first
                : new UnmatchedArgumentException(first.getCommandLine(), unmatchedWords);
        PrintWriter err = e.getCommandLine().getErr();
        err.println("flowmend: " + e.getMessage());
        if (e instanceof UnmatchedArgumentException unmatched) {
            Suggestion.of(unmatched).ifPresent(name -> err.println("Did you mean " + name + "?"));
        }
        if (e.getCommandLine().getParent() == null && !(e instanceof UnmatchedArgumentException)) {
            e.getCommandLine().usage(err);
        } else {
            err.println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        }
        return 2;
    }

    private static int failed(Exception e, PrintWriter err) {
        if (e instanceof InputException) {
            err.println("flowmend: " + e.getMessage());
            return 2;
        }
        if ((e instanceof UncheckedIOException ? e.getCause() : e) instanceof IOException io) {
            err.println("flowmend: " + io.getMessage());
        } else {
            err.println("flowmend: this is a fault in flowmend, not in your data.");
            e.printStackTrace(err);
        }
        return 1;
    }
}
