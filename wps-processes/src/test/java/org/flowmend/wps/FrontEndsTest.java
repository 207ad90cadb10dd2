package org.flowmend.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.flowmend.core.testing.Needs;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.Option;
import org.flowmend.io.tools.Tool;
import org.flowmend.io.tools.Tools;
import org.junit.jupiter.api.Test;

/** The command line's tools and flags are read from its released list, and WPS's from the code. QGIS offers all that WPS does. */
class FrontEndsTest {
    /** What WPS and QGIS lack, each with its reason. */
    private static final Map<String, String> EXCEPTIONS = Map.ofEntries(
            Map.entry("demo", "It writes sample files for the tutorial."),
            Map.entry("--out", "The output files, or the GeoPackage, stands for it."),
            Map.entry("--encoding", "GeoServer and QGIS decode a layer before a process sees it."),
            Map.entry("--separator", "GeoServer and QGIS split a layer before a process sees it."),
            Map.entry("--layer", "The user picks one layer."),
            Map.entry("--threads", "The server's administrator sets them."),
            Map.entry("publish --server", "A process runs on its server, and QGIS has a field of its own."),
            Map.entry("publish --user", "The request carries the login."),
            Map.entry("publish --updatable", "A GeoPackage carries its counts when it is made updatable."));

    @Test
    void everyToolAndFlagOfTheCommandLineIsAProcessAndAParameter() throws IOException {
        Stream<String> released =
                Files.readAllLines(Needs.root().resolve("src/cli/src/test/resources/released/flags.txt")).stream();
        Stream<String> declared = Tools.ALL.stream()
                .flatMap(tool -> Stream.of(
                                tool.localOptions().stream().map(Option::name),
                                tool.tables().stream().map(Tool.Input::name),
                                InputKind.context().stream()
                                        .filter(kind -> tool.has(Tool.Need.MOVEMENTS))
                                        .map(InputKind::word))
                        .flatMap(names -> names)
                        .map(name -> tool.command() + " --" + name));

        assertThat(Stream.concat(released, declared).filter(line -> !line.matches(".* (-\\w|--help.*|--version)")))
                .hasSizeGreaterThan(100)
                .filteredOn(line -> !EXCEPTIONS.containsKey(line)
                        && Stream.of(line.split(" ", 2)).noneMatch(EXCEPTIONS::containsKey))
                .allSatisfy(line -> assertThat(parameters(line.substring(0, line.indexOf(' '))))
                        .as(line)
                        .contains(line.replaceFirst(".* --(no-)?", "").replace("-", "")));
    }

    private static List<String> parameters(String command) {
        String process = Tools.ALL.stream()
                .filter(tool -> tool.command().equals(command))
                .map(Tool::process)
                .findFirst()
                .orElse(command.substring(0, 1).toUpperCase(Locale.ROOT) + command.substring(1));
        return FlowmendProcessFactory.find(process).signature().parameters().keySet().stream()
                .map(key -> key.toLowerCase(Locale.ROOT))
                .toList();
    }
}
