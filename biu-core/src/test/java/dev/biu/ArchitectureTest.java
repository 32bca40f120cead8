package dev.biu;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.biu.api.Biu;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.biu");

    /** A part may use those before it. */
    private static final List<String> PARTS = List.of(
            "api",
            "io",
            "source",
            "syntax",
            "output",
            "net",
            "packages",
            "engine",
            "frontend",
            "bundle",
            "delivery",
            "inplace",
            "report",
            "pipeline",
            "dev");

    @Test
    void eachClassIsInOneOfTheParts() {
        classes().should().resideInAnyPackage(packagesOf(PARTS)).check(CORE);
    }

    @Test
    void noPartUsesALaterOne() {
        for (int i = 0; i < PARTS.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packagesOf(PARTS.subList(i, i + 1)))
                    .and()
                    .doNotBelongToAnyOf(Biu.class)
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packagesOf(PARTS.subList(i + 1, PARTS.size())))
                    .check(CORE);
        }
    }

    @Test
    void noNameIsUsedTwice() {
        List<JavaClass> files = CORE.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .toList();
        assertThat(files).extracting(JavaClass::getSimpleName).doesNotHaveDuplicates();
    }

    private static String[] packagesOf(List<String> parts) {
        return parts.stream().map(part -> "dev.biu." + part + "..").toArray(String[]::new);
    }

    /** The entry point is the one class of the API that leads into the internals. */
    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.biu.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(belongToAnyOf(Biu.class), alwaysTrue())
                .check(CORE);
    }

    @Test
    void theApiShowsNoInternalOrThirdPartyType() {
        classes()
                .that()
                .resideInAPackage("dev.biu.api")
                .and()
                .doNotBelongToAnyOf(Biu.class)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.biu.api", "java..", "org.jspecify..")
                .check(CORE);
    }

    @Test
    void onlySelectorsAndEntitiesUseJsoup() {
        noClasses()
                .that()
                .haveNameNotMatching("dev\\.biu\\.syntax\\.html\\.(Selection|Decoded)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.jsoup..")
                .check(CORE);
    }
}
