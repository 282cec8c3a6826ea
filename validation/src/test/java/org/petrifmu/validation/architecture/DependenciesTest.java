package org.petrifmu.validation.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Dependencies run one way, and the API is all that a user's program can come to depend on. */
class DependenciesTest {
    private static final String PUBLIC = "org.petrifmu.api";

    /** For each module, those that it may use. */
    private static final Map<String, List<String>> ALLOWED = Map.of(
            "engine",
            List.of(),
            "io",
            List.of("engine"),
            "export",
            List.of("engine", "io"),
            "formats",
            List.of("engine", "io"),
            "cosim",
            List.of("engine", "io", "export", "formats"),
            "reports",
            List.of("engine", "io", "formats", "cosim"),
            "application",
            List.of("engine", "io", "export", "formats", "cosim", "reports"),
            "api",
            List.of("engine", "io", "export", "formats", "cosim", "reports", "application"),
            "cli",
            List.of("engine", "io", "export", "formats", "cosim", "reports", "application"));

    private static JavaClasses product;

    @BeforeAll
    static void readClasses() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        product = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.petrifmu");
    }

    @Test
    void modulesKnowOnlyThoseBelow() {
        assertThat(product)
                .allMatch(each -> ALLOWED.containsKey(each.getPackageName().split("\\.", -1)[2]));
        ALLOWED.forEach((module, allowed) -> noClasses()
                .that()
                .resideInAPackage(packages(module))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ALLOWED.keySet().stream()
                        .filter(other -> !other.equals(module) && !allowed.contains(other))
                        .map(DependenciesTest::packages)
                        .toArray(String[]::new))
                .check(product));
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.petrifmu.(**)").should().beFreeOfCycles().check(product);
    }

    @Test
    void theEngineKnowsOfNoFiles() {
        noClasses()
                .that()
                .resideInAPackage("org.petrifmu.engine..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.nio\\.file\\..*|java\\.io\\.(RandomAccess)?File.*")
                .check(product);
    }

    @Test
    void onlyTheCommandLineKnowsOfCommands() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.petrifmu.cli")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.petrifmu.cli", "picocli..")
                .check(product);
    }

    @Test
    void everyPackageButTheApiIsMarkedInternal() {
        assertThat(product.stream().map(JavaClass::getPackage).distinct())
                .hasSizeGreaterThan(1)
                .allSatisfy(each -> assertThat(
                                each.tryGetAnnotationOfType(API.class).map(API::status))
                        .as("the @API status in the package-info.java of %s", each.getName())
                        .contains(each.getName().equals(PUBLIC) ? API.Status.STABLE : API.Status.INTERNAL));
    }

    @Test
    void theApiShowsOnlyItsOwnTypesAndJavas() {
        Stream<JavaClass> inherited = apiClasses().flatMap(each -> each.getAllClassesSelfIsAssignableTo().stream());
        Stream<JavaClass> named = apiMembers().stream().flatMap(each -> each.getAllInvolvedRawTypes().stream());
        assertThat(Stream.concat(inherited, named)
                        .map(each -> each.getBaseComponentType().getPackageName()))
                .contains(PUBLIC)
                .allMatch(name -> name.equals(PUBLIC) || name.startsWith("java."));
    }

    @Test
    void allOfTheApiIsDocumented() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("petrifmu.root"), "docs/java-api.md"));
        assertThat(apiClasses()).allSatisfy(each -> assertThat(page).contains(each.getSimpleName()));
        assertThat(apiMembers().stream().map(JavaMember::getName))
                .contains("read")
                .allMatch(name -> name.equals("toString") || page.contains("`" + name + "("));
    }

    private static String packages(String module) {
        return "org.petrifmu." + module + "..";
    }

    private static Stream<JavaClass> apiClasses() {
        return product.stream()
                .filter(each -> each.getPackageName().equals(PUBLIC))
                .filter(each -> each.getModifiers().contains(JavaModifier.PUBLIC));
    }

    private static List<JavaMember> apiMembers() {
        return apiClasses()
                .flatMap(each -> each.getMembers().stream())
                .filter(each -> each.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();
    }
}
