package org.flowmend.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.io.Job;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Spec;

/** A command that reads movements. Its flags are made from the shared options. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class JobCommand implements Callable<Integer> {
    private static final String HELP_ALL = "--help-all";

    /** The options that the short help shows. */
    private static final List<Option<?>> COMMON = List.of(
            InputOptions.CELL,
            InputOptions.SLOT,
            InputOptions.TIMEZONE,
            ModelOptions.METHOD,
            ModelOptions.METHODS,
            ModelOptions.HIDE,
            ModelOptions.RATES,
            Format.OPTION);

    @Spec
    private CommandSpec spec;

    private PositionalParamSpec movements;

    /** The command's options beyond those of reading. */
    abstract List<Option<?>> ownOptions();

    abstract void run(Job job, Console console) throws IOException;

    /** Gives the job the movements that the user's words name. */
    void addMovements(Job job, List<String> words) {
        words.forEach(path -> job.source(Job.Input.MOVEMENTS, path));
    }

    final String name() {
        return spec.name();
    }

    private List<Option<?>> options() {
        return Stream.of(InputOptions.SURVEY, ownOptions(), InputOptions.FILES, List.<Option<?>>of(Job.THREADS))
                .flatMap(List::stream)
                .toList();
    }

    final void declare(CommandSpec command) {
        command.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        movements = PositionalParamSpec.builder()
                .index(command.positionalParameters().size() + "..*")
                .arity("1..*")
                .required(true)
                .paramLabel("INPUT")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description("Trips, traces or count tables: files, folders or PostGIS tables.")
                .build();
        command.addPositional(movements);
        InputKind.context()
                .forEach(kind -> command.addOption(OptionSpec.builder("--" + Option.word(kind))
                        .paramLabel("FILE")
                        .type(List.class)
                        .auxiliaryTypes(String.class)
                        .description(kind.help())
                        .hidden(kind == InputKind.BASEMAP)
                        .build()));
        options().forEach(option -> command.addOption(flag(option)));
        command.addOption(OptionSpec.builder(HELP_ALL)
                .help(true)
                .description("Show every option.")
                .build());
    }

    private static OptionSpec flag(Option<?> option) {
        OptionSpec.Builder flag = OptionSpec.builder(name(option)).hidden(!COMMON.contains(option));
        if (option.label().isEmpty()) {
            return flag.arity("0")
                    .type(boolean.class)
                    .description(description(option))
                    .build();
        }
        return flag.paramLabel(option.label())
                .type(String.class)
                .description(description(option).replace("%", "%%"))
                .build();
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

    /** The text given for an option, if any. */
    final Optional<String> given(Option<?> option) {
        if (!spec.commandLine().getParseResult().hasMatchedOption(name(option))) {
            return Optional.empty();
        }
        return Optional.of(
                option.label().isEmpty()
                        ? String.valueOf(!isSwitchedOff(option))
                        : spec.findOption(name(option)).getValue());
    }

    @Override
    public final Integer call() throws IOException {
        if (spec.commandLine().getParseResult().hasMatchedOption(HELP_ALL)) {
            for (OptionSpec flag : List.copyOf(spec.options())) {
                spec.remove(flag).addOption(flag.toBuilder().hidden(false).build());
            }
            spec.commandLine().usage(spec.commandLine().getOut());
            return 0;
        }
        Job job = new Job();
        addMovements(job, movements.getValue());
        for (InputKind kind : InputKind.context()) {
            spec.commandLine()
                    .getParseResult()
                    .<List<String>>matchedOptionValue("--" + Option.word(kind), List.of())
                    .forEach(path -> job.source(kind, path));
        }
        options().stream()
                .filter(option -> !option.equals(Format.OPTION))
                .forEach(option -> given(option).ifPresent(text -> job.option(option.name(), text)));
        try (Console console =
                new Console(spec.commandLine().getOut(), spec.commandLine().getErr())) {
            run(job, console);
        }
        return 0;
    }
}
