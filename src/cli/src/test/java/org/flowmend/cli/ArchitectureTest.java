package org.flowmend.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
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

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.flowmend.(**)").should().beFreeOfCycles().check(ALL);
    }
}
