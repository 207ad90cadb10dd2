package org.flowmend.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.flowmend.core.testing.Needs;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.Test;

/** The QGIS provider's list of processes and the manual's reference are both written from the code. */
class ReferenceTest {
    private static final String MARK = "<!-- From here on, ReferenceTest writes this page from the code. -->\n";

    private final FlowmendProcessFactory factory = new FlowmendProcessFactory();

    @Test
    void theQgisProviderKnowsTheProcessesAsTheyAre() throws IOException {
        List<String> lines =
                new ArrayList<>(List.of("process\tkind\tid\ttitle\trequired\tdefault\tchoices\tdescription"));
        for (Name name : factory.getNames()) {
            String process = name.getLocalPart();
            lines.add(process + "\tprocess\t\t" + factory.getTitle(name) + "\t\t\t\t" + factory.getDescription(name));
            factory.getParameterInfo(name).values().forEach(input -> lines.add(line(process, kind(input), input)));
            factory.getResultInfo(name, null)
                    .values()
                    .forEach(output ->
                            lines.add(line(process, kind(output).replace("option", "text") + "-out", output)));
        }
        assertIsCurrent("qgis/flowmend/processes.tsv", String.join("\n", lines) + "\n");
    }

    @Test
    void theManualDescribesTheProcessesAsTheyAre() throws IOException {
        StringBuilder page = new StringBuilder();
        Map<String, String> inputs = new LinkedHashMap<>();
        Map<String, String> outputs = new LinkedHashMap<>();
        for (Name name : factory.getNames()) {
            String process = name.getLocalPart();
            page.append("\n### %s\n\n%s%s\n\nTakes %s.\nGives %s.\n"
                    .formatted(
                            process,
                            factory.getDescription(name),
                            Files.exists(Path.of("examples", process + ".xml"))
                                    ? " ([Example](../wps-processes/examples/" + process + ".xml))"
                                    : "",
                            keys(factory.getParameterInfo(name), inputs, process),
                            keys(factory.getResultInfo(name, null), outputs, process)));
        }
        String committed = Files.readString(Needs.root().resolve("docs/processes.md"));
        assertThat(committed).contains(MARK);
        assertIsCurrent(
                "docs/processes.md",
                committed.substring(0, committed.indexOf(MARK))
                        + MARK
                        + page
                        + table("Inputs", inputs)
                        + table("Outputs", outputs));
    }

    /** Lists the keys, and notes each description once. */
    private static String keys(Map<String, Parameter<?>> parameters, Map<String, String> described, String process) {
        for (Parameter<?> parameter : parameters.values()) {
            String key = "`" + parameter.key + "`";
            String text = parameter.description.toString();
            described.putIfAbsent(described.getOrDefault(key, text).equals(text) ? key : key + " of " + process, text);
        }
        boolean allRequired = parameters.values().stream().allMatch(Parameter::isRequired);
        return parameters.values().stream()
                .map(parameter -> "`" + parameter.key + (parameter.isRequired() && !allRequired ? "` (required)" : "`"))
                .collect(Collectors.joining(", "));
    }

    private static String table(String title, Map<String, String> rows) {
        return "\n## " + title + "\n\n| Name | Meaning |\n|---|---|\n"
                + rows.entrySet().stream()
                        .map(row -> "| " + row.getKey() + " | " + row.getValue() + " |\n")
                        .collect(Collectors.joining());
    }

    private static String kind(Parameter<?> input) {
        return input.type == SimpleFeatureCollection.class
                ? "features"
                : input.type == String.class ? "option" : input.type == ReferencedEnvelope.class ? "box" : "file";
    }

    private static String line(String process, String kind, Parameter<?> parameter) {
        String choices = parameter.metadata.get(Parameter.OPTIONS) instanceof List<?> list
                ? list.stream().map(String::valueOf).collect(Collectors.joining(" "))
                : "";
        return String.join(
                "\t",
                process,
                kind,
                parameter.key,
                parameter.title,
                String.valueOf(parameter.isRequired()),
                Objects.toString(parameter.sample, ""),
                choices,
                parameter.description);
    }

    private static void assertIsCurrent(String file, String fresh) throws IOException {
        Path copy = Path.of("target").resolve(Path.of(file).getFileName()).toAbsolutePath();
        Files.writeString(copy, fresh);
        assertThat(Needs.root().resolve(file))
                .as("The code has changed: copy %s to %s", copy, file)
                .usingCharset("UTF-8")
                .hasContent(fresh);
    }
}
