package org.flowmend.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.io.Job;
import org.flowmend.io.tools.Call;
import org.flowmend.io.tools.Format;
import org.flowmend.io.tools.Tool;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The command of a tool. Its arguments and flags are made from the tool's description. */
final class ToolCommand implements Callable<Integer> {
    private static final String HELP_ALL = "--help-all";
    private static final String OUT = "--out";

    /** The options that the short help shows, of those that movements bring with them. */
    private static final List<Option<?>> COMMON = List.of(
            InputOptions.CELL,
            InputOptions.SLOT,
            InputOptions.TIMEZONE,
            ModelOptions.METHOD,
            ModelOptions.METHODS,
            ModelOptions.HIDE,
            ModelOptions.RATES,
            Format.OPTION);

    /** The same for the inputs. */
    private static final Set<InputKind> COMMON_INPUTS = EnumSet.range(InputKind.ZONES, InputKind.CONTROL_TOTALS);

    private final Tool tool;
    private final BiConsumer<Job, List<String>> movements;
    private final CommandSpec spec;

    /** {@code movements} gives the job those that the user's words name. */
    private ToolCommand(Tool tool, BiConsumer<Job, List<String>> movements) {
        this.tool = tool;
        this.movements = movements;
        spec = CommandSpec.wrapWithoutInspection(this).name(tool.command());
    }

    static CommandLine of(Tool tool) {
        return of(tool, (job, words) -> words.forEach(path -> job.source(InputKind.MOVEMENTS, path)));
    }

    static CommandLine of(Tool tool, BiConsumer<Job, List<String>> movements) {
        ToolCommand command = new ToolCommand(tool, movements);
        command.declareArguments();
        command.declareFlags();
        return new CommandLine(command.spec);
    }

    private void declareArguments() {
        String[] sentences = tool.description().replace("%", "%%").split("(?<=\\.) ", 2);
        spec.usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .header(sentences[0])
                .description(Arrays.copyOfRange(sentences, 1, sentences.length))
                .footer("%nExample:", "  flowmend " + tool.command() + " " + tool.example());
        if (tool.has(Tool.Need.RESULT)) {
            spec.addPositional(PositionalParamSpec.builder()
                    .index("0")
                    .required(true)
                    .paramLabel("DIR")
                    .type(Path.class)
                    .description("The folder of a result, or its GeoPackage.")
                    .build());
        }
        if (tool.has(Tool.Need.MOVEMENTS)) {
            spec.addPositional(PositionalParamSpec.builder()
                    .index(spec.positionalParameters().size() + "..*")
                    .arity(tool.has(Tool.Need.RESULT) ? "0..*" : "1..*")
                    .required(!tool.has(Tool.Need.RESULT))
                    .paramLabel("INPUT")
                    .type(List.class)
                    .auxiliaryTypes(String.class)
                    .description("Trips, traces or count tables: files, folders or PostGIS tables.")
                    .build());
        }
    }

    private void declareFlags() {
        if (tool.writes()) {
            spec.addOption(OptionSpec.builder(OUT)
                    .required(tool.has(Tool.Need.OUT))
                    .paramLabel("DIR")
                    .type(Path.class)
                    .description(
                            tool.has(Tool.Need.OUT)
                                    ? "The folder for the result. Required."
                                    : "A folder for its files.")
                    .build());
        }
        for (InputKind kind : kinds()) {
            spec.addOption(
                    files(kind.word(), kind.help(), COMMON_INPUTS.contains(kind) && !tool.has(Tool.Need.RESULT)));
        }
        tool.tables().forEach(table -> spec.addOption(files(table.name(), table.help(), true)));
        tool.localOptions().forEach(option -> spec.addOption(flag(option, isCommon(option))));
        spec.addOption(OptionSpec.builder(HELP_ALL)
                .help(true)
                .description("Show every option.")
                .build());
    }

    private List<InputKind> kinds() {
        return tool.has(Tool.Need.MOVEMENTS) ? InputKind.context() : List.of();
    }

    /** A result has its settings already, so what is left are the tool's own. */
    private boolean isCommon(Option<?> option) {
        return tool.has(Tool.Need.RESULT)
                ? tool.ownOptions().contains(option) && !ModelOptions.COMPLETE.contains(option)
                : COMMON.contains(option);
    }

    private static OptionSpec files(String name, String help, boolean shown) {
        return OptionSpec.builder("--" + name)
                .paramLabel("FILE")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description(help.split("(?<=\\.) ", 2)[0].replace("%", "%%"))
                .hidden(!shown)
                .build();
    }

    private static OptionSpec flag(Option<?> option, boolean shown) {
        OptionSpec.Builder flag = OptionSpec.builder(name(option)).hidden(!shown);
        if (option.label().isEmpty()) {
            return flag.arity("0")
                    .type(boolean.class)
                    .description(description(option))
                    .build();
        }
        return flag.paramLabel(option.label())
                .type(repeats(option) ? String[].class : String.class)
                .description(description(option).replace("%", "%%"))
                .build();
    }

    /** The values of a flag that is given again are joined by semicolons. */
    private static boolean repeats(Option<?> option) {
        return option.equals(InputOptions.WHERE);
    }

    private static boolean isSwitchedOff(Option<?> option) {
        return option.label().isEmpty() && "true".equals(option.defaultText());
    }

    private static String name(Option<?> option) {
        return (isSwitchedOff(option) ? "--no-" : "--") + option.name();
    }

    private static String description(Option<?> option) {
        if (option.label().isEmpty()) {
            return isSwitchedOff(option)
                    ? "Do not " + option.description().substring(0, 1).toLowerCase(Locale.ROOT)
                            + option.description().substring(1)
                    : option.description();
        }
        return option.help();
    }

    @Override
    public Integer call() throws IOException {
        CommandLine.ParseResult given = spec.commandLine().getParseResult();
        if (given.hasMatchedOption(HELP_ALL)) {
            for (OptionSpec flag : List.copyOf(spec.options())) {
                spec.remove(flag).addOption(flag.toBuilder().hidden(false).build());
            }
            spec.commandLine().usage(spec.commandLine().getOut());
            return 0;
        }
        try (Console console =
                new Console(spec.commandLine().getOut(), spec.commandLine().getErr())) {
            Call call = new Call(tool, console, console::say);
            for (Option<?> option : tool.localOptions()) {
                if (given.hasMatchedOption(name(option))) {
                    call.option(
                            option.name(),
                            option.label().isEmpty()
                                    ? String.valueOf(!isSwitchedOff(option))
                                    : repeats(option)
                                            ? String.join(
                                                    ";",
                                                    spec.findOption(name(option))
                                                            .<String[]>getValue())
                                            : spec.findOption(name(option)).getValue());
                }
            }
            List<PositionalParamSpec> arguments = spec.positionalParameters();
            if (tool.has(Tool.Need.RESULT)) {
                call.on(arguments.get(0).getValue());
            }
            if (tool.has(Tool.Need.MOVEMENTS)) {
                movements.accept(
                        call.job(),
                        Objects.requireNonNullElse(
                                arguments.get(arguments.size() - 1).getValue(), List.of()));
            }
            kinds().forEach(kind ->
                    words(kind.word()).forEach(path -> call.job().source(kind, path)));
            tool.tables().forEach(table -> words(table.name()).forEach(path -> call.file(table.name(), Path.of(path))));
            if (given.hasMatchedOption(OUT)) {
                call.into(spec.findOption(OUT).getValue());
            }
            call.run();
            return call.isAlarmed() ? 3 : 0;
        }
    }

    private List<String> words(String flag) {
        return spec.commandLine().getParseResult().matchedOptionValue("--" + flag, List.of());
    }
}
