package org.flowmend.io.tools;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.io.Job;

/**
 * One thing that flowmend does.
 *
 * @param command its name on the command line
 * @param process its name in WPS; in lower case, that of the QGIS algorithm
 * @param title a few words, as in a toolbox
 * @param description whole sentences, of which the first can stand alone in a list
 * @param example the words after the command's name
 * @param tables those that it reads beside the movements and their context
 * @param ownOptions those beyond the options of reading movements
 * @param outputs the files that WPS and QGIS hand over one by one
 */
public record Tool(
        String command,
        String process,
        String title,
        String description,
        String example,
        Set<Need> needs,
        List<Input> tables,
        List<Option<?>> ownOptions,
        List<Output> outputs,
        Work work) {

    /** What a tool works on. */
    public enum Need {
        /** Movements, with every {@link InputKind} and the options of reading. */
        MOVEMENTS,
        /** An earlier result: a folder, a GeoPackage, or one that is published. */
        RESULT,
        /** It changes that result in place. */
        CHANGES_RESULT,
        /** A folder to write into. */
        OUT,
        /** The same, if the user names one. */
        OPTIONAL_OUT
    }

    /** A table that a tool may be given, as {@code --name FILE} or as features. */
    public record Input(String name, String help) {}

    /** A JSON or HTML file that a tool leaves in the folder that it writes or changes, and its name in WPS. */
    public record Output(String key, String file, String help) {}

    /** The tool itself. */
    @FunctionalInterface
    public interface Work {
        void run(Call call) throws IOException;
    }

    public boolean has(Need need) {
        return needs.contains(need);
    }

    public boolean writes() {
        return has(Need.OUT) || has(Need.OPTIONAL_OUT);
    }

    /** The options that every front end offers. */
    public List<Option<?>> options() {
        return Stream.concat(has(Need.MOVEMENTS) ? InputOptions.SURVEY.stream() : Stream.empty(), ownOptions.stream())
                .toList();
    }

    /** Those, and the options that only files and a machine of one's own take. */
    public List<Option<?>> localOptions() {
        Stream<Option<?>> local = Stream.concat(InputOptions.FILES.stream(), Stream.of(Job.THREADS));
        return Stream.concat(options().stream(), has(Need.MOVEMENTS) ? local : Stream.empty())
                .toList();
    }
}
