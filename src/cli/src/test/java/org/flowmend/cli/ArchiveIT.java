package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.flowmend.core.testing.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The command-line archive, unpacked outside the checkout and run through a link, as a user would. */
@org.junit.jupiter.api.condition.DisabledOnOs(
        value = org.junit.jupiter.api.condition.OS.WINDOWS,
        disabledReason = "It runs the Unix launcher.")
class ArchiveIT {
    @TempDir
    static Path folder;

    private static Path home;
    private static Path work;

    @BeforeAll
    static void unpackAndRunTheDemo() throws Exception {
        work = Files.createDirectory(folder.resolve("my city"));
        Path programs = Files.createDirectory(folder.resolve("Program Files"));
        try (Stream<Path> built = Files.list(Needs.root().resolve("src/cli/target"))) {
            Path archive = built.filter(file -> file.toString().endsWith(".zip"))
                    .findFirst()
                    .orElseThrow();
            shell("'" + Needs.program("unzip") + "' -q '" + archive + "' -d '" + programs + "'");
        }
        try (Stream<Path> unpacked = Files.list(programs)) {
            home = unpacked.findFirst().orElseThrow();
        }
        Files.createSymbolicLink(work.resolve("flowmend"), work.relativize(home.resolve("bin/flowmend")));
        shell("./flowmend demo && cp flowmend-demo/input/* .");
    }

    private static String shell(String command) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder("sh", "-c", command).directory(work.toFile()).redirectErrorStream(true);
        builder.environment().merge("PATH", work.toString(), (path, own) -> own + File.pathSeparator + path);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(command + "\n" + output).isZero();
        return output;
    }

    @Test
    void itKnowsItsVersion() throws Exception {
        assertThat(shell("cd / && flowmend --version")).matches("flowmend \\d+\\.\\d+\\.\\d+\\R");
    }

    @Test
    void itCarriesItsLicenceAndNamesEveryLibrary() throws IOException {
        assertThat(home.resolve("LICENSE")).content().contains("GNU GENERAL PUBLIC LICENSE");
        assertThat(home.resolve("bin/flowmend.bat")).content().contains("\r\n", Main.class.getName());
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            assertThat(home.resolve("NOTICE.md"))
                    .content()
                    .contains(jars.map(jar -> "`" + jar.getFileName().toString().replaceFirst("-\\d.*", "") + "`")
                            .filter(name -> !name.startsWith("`flowmend"))
                            .toList());
        }
    }

    @Test
    void everyLicenceThatAJarStatesIsUnpackedAndTheEpsgTermsAreAmongThem() throws IOException {
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            for (Path jar : jars.toList()) {
                Path own = home.resolve("licences")
                        .resolve(jar.getFileName().toString().replaceFirst("-\\d.*", ""));
                assertThat(entries(jar))
                        .filteredOn(name -> name.matches(".*(LICENSE|NOTICE)[^/]*"))
                        .allSatisfy(name -> assertThat(own.resolve(name)).isRegularFile());
            }
        }
        assertThat(home.resolve("licences/geotools-vector/META-INF/LICENSE-EPSG.txt"))
                .content()
                .contains("EPSG");
        assertThat(home.resolve("licences/LGPL-2.1.txt")).content().contains("LESSER GENERAL PUBLIC LICENSE");
    }

    @Test
    void itHoldsNoRasterLibraryAndNoClassTwice() throws IOException {
        List<String> classes = new ArrayList<>();
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            for (Path jar : jars.toList()) {
                classes.addAll(entries(jar));
            }
        }
        classes.removeIf(name -> !name.endsWith(".class") || name.endsWith("module-info.class"));
        assertThat(classes)
                .filteredOn(name -> name.matches("(javax/media|com/sun|jj2000|org/eclipse|it/geosolutions)/.*"))
                .isEmpty();
        assertThat(new HashSet<>(classes).size()).isEqualTo(classes.size());
    }

    private static List<String> entries(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }

    /** Publishing needs a server, and is among the server's tests. */
    static Stream<String> commandsOfTheManual() {
        return Stream.of("README.md", "docs/command-line.md")
                .flatMap(page -> Manual.find(
                        "(?m)^((?:\\./)?flowmend (?!demo$|publish).*--out .*)",
                        Manual.page(page).replace("\\\n", ""))
                        .stream());
    }

    @ParameterizedTest
    @MethodSource("commandsOfTheManual")
    void theManualsCommandsRunOnTheDemosFiles(String command) throws Exception {
        String said = shell(command);
        List<String> written = Manual.find("Wrote (.* in .*)\\.", said);
        assertThat(written).as(said).hasSize(command.contains(" demo ") ? 3 : 1);
        assertThat(written.get(0))
                .endsWith(" in " + Manual.find("--out (\\S+)", command).get(0));
        for (String line : written) {
            String[] filesAndFolder = line.split(" in ", 2);
            assertThat(filesAndFolder[0].split(", ", -1))
                    .allSatisfy(
                            file -> assertThat(work.resolve(filesAndFolder[1]).resolve(file))
                                    .isNotEmptyFile());
        }
    }
}
