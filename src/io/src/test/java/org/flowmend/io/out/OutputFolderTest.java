package org.flowmend.io.out;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
    private static final List<String> FILES = List.of("flows.csv", "report.json");

    @TempDir
    Path folder;

    private List<String> write(String content, List<String> files, Path... inputs) throws IOException {
        try (OutputFolder out = new OutputFolder(folder, List.of(inputs))) {
            out.expect(files);
            for (String name : files) {
                Files.writeString(out.file(name), content);
            }
            return out.commit();
        }
    }

    private Map<String, String> visible() throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(file -> !file.endsWith(Manifest.NAME) && !file.endsWith(".flowmend-lock"))
                    .toList()) {
                contents.put(file.getFileName().toString(), Files.readString(file));
            }
        }
        return contents;
    }

    @Test
    void aNewResultReplacesTheOldOneAndNothingElse() throws IOException {
        write("old", List.of("flows.csv", "index.html"));
        Files.writeString(folder.resolve("notes.txt"), "mine");

        write("new", FILES);

        assertThat(visible()).isEqualTo(Map.of("flows.csv", "new", "report.json", "new", "notes.txt", "mine"));
    }

    @Test
    void aRunThatFailsWhileWritingChangesNothing() throws IOException {
        write("old", FILES);

        assertThatThrownBy(() -> {
                    try (OutputFolder out = new OutputFolder(folder, List.of())) {
                        out.expect(FILES);
                        Files.writeString(out.file("flows.csv"), "half");
                        out.commit();
                    }
                })
                .isInstanceOf(IOException.class);

        assertThat(visible()).isEqualTo(Map.of("flows.csv", "old", "report.json", "old"));
    }

    @Test
    void aRunKilledAmongItsRenamesIsFinishedByTheNext() throws IOException {
        write("old", FILES);
        Path ready = Files.createDirectory(folder.resolve(".flowmend-ready"));
        String checksum = Manifest.checksum(Files.writeString(ready.resolve("report.json"), "new"));
        new Manifest(Map.of("flows.csv", checksum, "report.json", checksum)).write(ready);
        Files.writeString(folder.resolve("flows.csv"), "new");

        new OutputFolder(folder, List.of()).close();

        assertThat(visible()).isEqualTo(Map.of("flows.csv", "new", "report.json", "new"));
    }

    @Test
    void noFileIsEverAbsentWhileTheyAreReplaced() throws Exception {
        write("old", FILES);
        AtomicBoolean writing = new AtomicBoolean(true);
        CompletableFuture<Boolean> alwaysThere = CompletableFuture.supplyAsync(() -> {
            boolean there = true;
            while (there && writing.get()) {
                there = FILES.stream().allMatch(name -> Files.exists(folder.resolve(name)));
            }
            return there;
        });
        try {
            for (int round = 0; round < 30; round++) {
                write("new " + round, FILES);
            }
        } finally {
            writing.set(false);
        }
        assertThat(alwaysThere.get()).isTrue();
    }

    @Test
    void aFileThatCannotBeReplacedIsNamedAndTheNextRunPutsItInPlace() throws IOException {
        write("old", List.of("report.json"));
        Path ready = Files.createDirectory(folder.resolve(".flowmend-ready"));
        Files.writeString(ready.resolve("flows.csv"), "new");
        String checksum = Manifest.checksum(Files.writeString(ready.resolve("report.json"), "new"));
        new Manifest(new TreeMap<>(Map.of("flows.csv", checksum, "report.json", checksum))).write(ready);
        // No file can take the place of a folder, on any system.
        Path obstacle = Files.createDirectory(folder.resolve("flows.csv"));

        assertThatThrownBy(() -> new OutputFolder(folder, List.of()))
                .hasMessageContaining(obstacle + " cannot be replaced");
        assertThat(folder.resolve("report.json")).hasContent("new");

        Files.delete(obstacle);
        new OutputFolder(folder, List.of()).close();
        assertThat(visible()).isEqualTo(Map.of("flows.csv", "new", "report.json", "new"));
    }

    @Test
    void aFileOfTheUsersIsNeverReplaced() throws IOException {
        Files.writeString(folder.resolve("flows.csv"), "mine");

        assertThatThrownBy(() -> write("new", FILES))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("flowmend did not write it");
        assertThat(visible()).isEqualTo(Map.of("flows.csv", "mine"));
    }

    @Test
    void norIsAnInput() throws IOException {
        write("old", FILES);
        assertThatThrownBy(() -> write("new", FILES, folder.resolve("flows.csv")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is an input");
    }

    @Test
    void anEditedResultIsKeptUnderAnotherName() throws IOException {
        write("old", FILES);
        Files.writeString(folder.resolve("flows.csv"), "edited");

        assertThat(write("new", FILES)).singleElement().asString().contains("flows.edited-1.csv");
        assertThat(visible())
                .isEqualTo(Map.of("flows.csv", "new", "report.json", "new", "flows.edited-1.csv", "edited"));
    }

    @Test
    void aFolderThatCannotBeLockedIsTheUsersError(@TempDir Path result) throws IOException {
        // Permissions do not hold for root, so something else is in the way.
        Files.createDirectory(result.resolve(".flowmend-lock"));
        assertThat(assertThrows(InputException.class, () -> new OutputFolder(result, List.of())))
                .hasMessageStartingWith("Cannot write into " + result);
    }
}
