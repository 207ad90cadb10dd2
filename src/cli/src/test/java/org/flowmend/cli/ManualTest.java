package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ManualTest {
    @Test
    void linksLeadSomewhereAndTheReadmeListsEveryPage() throws IOException {
        for (String page : Manual.pages()) {
            assertThat(Manual.find("\\]\\((?!https?:)([^)#]+)", Manual.page(page)))
                    .allSatisfy(link -> assertThat(Needs.root().resolve(page).resolveSibling(link))
                            .as(page)
                            .exists());
        }
        assertThat(Manual.find("\\]\\((docs/[^)#]+md)", Manual.page("README.md")))
                .containsAll(Manual.pages().subList(1, Manual.pages().size()));
    }

    @Test
    void everyFlagIsDescribedAndNoOther() {
        Set<String> flags = Main.commandLine().getSubcommands().values().stream()
                .flatMap(command -> command.getCommandSpec().options().stream())
                .map(CommandLine.Model.OptionSpec::longestName)
                .collect(Collectors.toSet());
        String pages = Manual.page("docs/command-line.md") + Manual.page("docs/inputs.md");
        assertThat(Set.copyOf(Manual.find("(--[a-z][a-z-]*)", pages))).isSubsetOf(flags);
        assertThat(Manual.find("(--[a-z][a-z-]*)", pages + Manual.page("docs/publishing.md")))
                .containsAll(flags);
    }

    @Test
    void theJavaExampleIsTheOneThatIsCompiled() {
        String source = Manual.page("src/cli/src/test/java/org/flowmend/example/FilledTrips.java");
        assertThat(Manual.find("(?s)```java\\R(.*?)```", Manual.page("docs/architecture.md")))
                .singleElement()
                .satisfies(example -> assertThat(source).containsIgnoringWhitespaces(example));
    }

    @Test
    void theJavaExampleGivesWhatWasLeftOut(@TempDir Path folder) throws IOException {
        // Ten trips each half hour for three days, and one count that is blank.
        Files.write(
                folder.resolve("counts.csv"),
                Stream.concat(
                                Stream.of("origin,destination,time,count"),
                                IntStream.range(0, 144)
                                        .mapToObj(k -> "a,b," + Instant.ofEpochSecond(1_614_556_800L + 1800L * k) + ","
                                                + (k == 70 ? "" : "10")))
                        .toList());
        assertThat(org.flowmend.example.FilledTrips.in(folder.resolve("counts.csv")))
                .singleElement()
                .satisfies(row -> assertThat(row.flow()).isCloseTo(10, within(0.1)));
    }
}
