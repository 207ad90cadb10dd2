package org.flowmend.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowmend.core.testing.Needs;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    static final JavaClasses ALL = new ClassFileImporter()
            .importPaths(Stream.of("core", "geo", "io", "cli")
                    .map(module -> Needs.root().resolve("src/" + module + "/target/classes"))
                    .toList());

    @Test
    void coreKnowsEjmlAlone() {
        classes()
                .that()
                .resideInAPackage("org.flowmend.core..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.flowmend.core..", "java..", "org.ejml..", "org.jspecify..")
                .check(ALL);
    }

    @Test
    void geoNeedsOnlyWhatGeoServerHas() {
        classes()
                .that()
                .resideInAPackage("org.flowmend.geo..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.flowmend.core..",
                        "org.flowmend.geo..",
                        "java..",
                        "javax.measure..",
                        "org.geotools..",
                        "org.locationtech.jts..",
                        "org.apache.commons.lang3..",
                        "org.jspecify..")
                .check(ALL);
    }

    @Test
    void ioDoesNotKnowTheCommandLine() {
        noClasses()
                .that()
                .resideInAPackage("org.flowmend.io..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.flowmend.cli..", "picocli..")
                .check(ALL);
    }

    @Test
    void whatRunsInGeoServerOpensNoFileAndNoUrl() {
        noClasses()
                .that()
                .resideInAnyPackage("org.flowmend.core..", "org.flowmend.geo..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..")
                .check(ALL);
    }

    /** GeoServer's versions differ in their Jackson, or have none. Results of format 1 are never updated there. */
    @Test
    void onlyReadersUseJackson() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.flowmend.io.page..",
                        "org.flowmend.io.tools..",
                        "org.flowmend.io.publish..",
                        "org.flowmend.io.gpkg..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.fasterxml..")
                .check(ALL);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.flowmend.(**)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void aModuleKeepsItsInternalPackagesToItself() {
        for (String module : List.of("core", "geo", "io")) {
            noClasses()
                    .that()
                    .resideOutsideOfPackage("org.flowmend." + module + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage("org.flowmend." + module + "..internal..")
                    .check(ALL);
        }
    }

    @Test
    void eachPackageIsSmallAndDescribed() throws IOException {
        try (Stream<Path> modules = Files.walk(Needs.root().resolve("src"));
                Stream<Path> extension = Files.walk(Needs.root().resolve("wps-processes/src"))) {
            Map<Path, List<Path>> packages = Stream.concat(modules, extension)
                    .filter(file -> file.toString().endsWith(".java")
                            && file.toString().contains(Path.of("src/main/java").toString()))
                    .collect(Collectors.groupingBy(Path::getParent));
            assertThat(packages)
                    .isNotEmpty()
                    .allSatisfy((folder, sources) -> assertThat(sources)
                            .hasSizeLessThanOrEqualTo(20)
                            .contains(folder.resolve("package-info.java")));
        }
    }
}
