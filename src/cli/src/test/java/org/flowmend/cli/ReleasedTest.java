package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowmend.core.testing.Needs;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.ModelOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What is released stays. Each list of src/test/resources/released must be part of today's, which is written to
 * target/released: copy that over it to pin what was added.
 */
class ReleasedTest {
    private static void assertKept(String name, Stream<String> today) throws IOException {
        Set<String> lines = today.collect(Collectors.toCollection(TreeSet::new));
        Path module = Needs.root().resolve("src/cli");
        Files.write(Files.createDirectories(module.resolve("target/released")).resolve(name), lines);
        List<String> released = Files.readAllLines(module.resolve("src/test/resources/released/" + name));
        assertThat(released)
                .isNotEmpty()
                .filteredOn(line -> !lines.contains(line))
                .as("released, and gone")
                .isEmpty();
    }

    @Test
    void flags() throws IOException {
        assertKept(
                "flags.txt",
                Main.commandLine().getSubcommands().values().stream()
                        .flatMap(command -> command.getCommandSpec().options().stream()
                                .flatMap(flag -> Stream.of(flag.names()))
                                .map(flag -> command.getCommandName() + " " + flag)));
    }

    @Test
    void choices() throws IOException {
        assertKept(
                "choices.txt",
                Stream.of(InputOptions.SURVEY, ModelOptions.COMPLETE)
                        .flatMap(List::stream)
                        .flatMap(option -> option.choices().stream().map(choice -> option.name() + " " + choice)));
    }

    @Test
    void signatures() throws IOException {
        assertKept(
                "signatures.txt",
                ArchitectureTest.ALL.stream()
                        .filter(type -> !type.getPackageName().contains(".internal"))
                        .map(type -> type.reflect())
                        .filter(ReleasedTest::isPublic)
                        .flatMap(ReleasedTest::signaturesOf)
                        .map(line -> line.replace("org.flowmend.", "").replaceAll("java\\.(lang|util)\\.", "")));
    }

    private static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
    }

    private static Stream<String> signaturesOf(Class<?> type) {
        Stream<Member> members = Stream.<Member[]>of(
                        type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Stream::of);
        return Stream.concat(
                Stream.of(type.getName()),
                members.filter(member -> Modifier.isPublic(member.getModifiers())
                                && !member.isSynthetic()
                                && !Set.of("equals", "hashCode", "toString", "values", "valueOf")
                                        .contains(member.getName()))
                        .map(member -> type.getName() + ": "
                                + member.toString()
                                        .replace(type.getName() + ".", "")
                                        .replace("public ", "")
                                        .replace("synchronized ", "")));
    }

    @Test
    void outputFields(@TempDir Path folder) throws IOException, SQLException {
        Run.succeeding("demo --out", folder);
        Run.succeeding(
                "evaluate",
                folder.resolve("input/trips.csv"),
                "--timezone UTC --methods average --rates 20 --out",
                folder.resolve("scores"));
        List<String> fields = new ArrayList<>();
        for (String table : List.of("flows.csv", "gaps.csv", "scores/evaluation.csv")) {
            Run.csv(folder.resolve(table)).get(0).keySet().forEach(field -> fields.add(table + " " + field));
        }
        addKeys("report.json ", Run.json(folder.resolve("report.json")), fields);
        try (Connection db = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("flows.gpkg"));
                Statement statement = db.createStatement();
                ResultSet rows = statement.executeQuery(
                        "SELECT table_name, name, type FROM gpkg_contents, pragma_table_info(table_name)")) {
            while (rows.next()) {
                fields.add("flows.gpkg " + rows.getString(1) + "." + rows.getString(2) + " " + rows.getString(3));
            }
        }
        assertKept("fields.txt", fields.stream());
    }

    private static void addKeys(String path, JsonNode node, List<String> keys) {
        if (node.isArray()) {
            node.forEach(item -> addKeys(path + "[]", item, keys));
        }
        node.fieldNames().forEachRemaining(name -> {
            keys.add(path + "/" + name);
            addKeys(path + "/" + name, node.get(name), keys);
        });
    }
}
