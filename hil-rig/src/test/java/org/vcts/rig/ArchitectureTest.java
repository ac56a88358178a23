package org.vcts.rig;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.vcts");

    @ParameterizedTest
    @ValueSource(strings = {"proto", "onboard", "trackside", "plant"})
    void aModuleUsesNoOtherButProto(String module) {
        String[] others = Stream.of("onboard", "trackside", "plant", "rig")
                .filter(other -> !other.equals(module))
                .map(other -> "org.vcts." + other + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("org.vcts." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(others)
                .check(PRODUCT);
    }

    @Test
    void packagesAreFreeOfCycles() {
        slices().matching("org.vcts.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theJudgeSharesNoCodeWithWhatItJudges() {
        noClasses()
                .that()
                .resideInAPackage("org.vcts.rig.judge..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.vcts.onboard..", "org.vcts.trackside..")
                .check(PRODUCT);
    }

    @Test
    void protectionUsesNoSolverAndNoFilter() {
        classes()
                .that()
                .resideInAPackage("org.vcts.onboard.protection")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "",
                        "java..",
                        "org.jspecify..",
                        "org.vcts.onboard.protection",
                        "org.vcts.onboard.model",
                        "org.vcts.proto.route",
                        "org.vcts.proto.link")
                .check(PRODUCT);
    }

    @Test
    void nodesOpenNoSocketReadNoClockAndStartNoThread() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.vcts.onboard.*..", "org.vcts.trackside.*..", "org.vcts.plant..", "org.vcts.proto.link")
                .and()
                .resideOutsideOfPackage("org.vcts.onboard.[benchmark|cli|config|doctor|pi|service]")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.net..", "io.netty..", "java.time..", "java.util.concurrent..", "org.vcts.proto.udp")
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Thread.class)
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(PRODUCT);
    }
}
