package org.planetfix;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {

    private static final JavaClasses SOURCE = new ClassFileImporter().importPath("target/classes");
    private static final String API = "sky measurements estimation attitude camera";

    @ParameterizedTest
    @CsvSource({
        "sky, sky",
        "measurements, sky",
        "estimation, sky measurements",
        "attitude, sky",
        "camera, sky",
        "simulation, " + API,
        "files, simulation " + API,
        "report, files simulation " + API
    })
    void aPackageUsesOnlyThoseBeforeIt(String name, String allowed) {
        classes()
                .that()
                .resideInAnyPackage(packages(name))
                .should()
                .onlyDependOnClassesThat(resideOutsideOfPackage("org.planetfix..")
                        .or(resideInAnyPackage(packages(name + " " + allowed))))
                .allowEmptyShould(true)
                .check(SOURCE);
    }

    @Test
    void theApiNeedsNoOptionalDependency() {
        Stream<String> libraries = Stream.of(
                "",
                "java..",
                "org.orekit..",
                "org.hipparchus..",
                "org.jspecify..",
                "org.apache.logging.log4j",
                "org.apache.logging.log4j.spi",
                "org.apache.logging.log4j.util");
        classes()
                .that()
                .resideInAnyPackage(packages(API))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        Stream.concat(libraries, Stream.of(packages(API))).toArray(String[]::new))
                .check(SOURCE);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.planetfix.cli..")
                .should(ACCESS_STANDARD_STREAMS)
                .check(SOURCE);
    }

    private static String[] packages(String names) {
        return Arrays.stream(names.split(" "))
                .map(name -> "org.planetfix." + name + "..")
                .toArray(String[]::new);
    }
}
