package org.flowmend.wps;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses OWN = new ClassFileImporter().importPath("target/classes");

    @Test
    void itUsesOnlyWhatItsHostHas() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.flowmend.core..",
                        "org.flowmend.geo..",
                        "org.flowmend.io..",
                        "org.flowmend.wps..",
                        "java..",
                        "org.jspecify..",
                        "javax.sql..",
                        "org.geotools..",
                        "org.locationtech.jts..")
                .check(OWN);
    }

    @Test
    void itLeavesTheInternalPackagesOfOthersAlone() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.flowmend.core..internal..", "org.flowmend.geo..internal..", "org.flowmend.io..internal..")
                .check(OWN);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.flowmend.(**)").should().beFreeOfCycles().check(OWN);
    }
}
