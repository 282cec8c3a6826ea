package org.petrifmu.validation.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.diagnostic.Code;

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
            List.of("application"),
            "cli",
            List.of("application"));

    private static JavaClasses product;

    @BeforeAll
    static void readClasses() {
        product = Product.classes();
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

    /** Spark's module is not in the default build, so its sources are read. */
    @Test
    void sparkKnowsOnlyTheApplicationAndTheWayIntoTheCommandLine() throws IOException {
        List<String> used = new ArrayList<>();
        try (Stream<Path> files =
                Files.walk(Path.of(System.getProperty("petrifmu.root"), "adapters/spark/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Pattern.compile("org\\.petrifmu(\\.\\w+)+")
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(name -> used.add(name.group()));
            }
        }
        assertThat(used)
                .contains("org.petrifmu.cli.Main")
                .allMatch(name -> name.matches("org\\.petrifmu\\.(cli\\.Main|(spark|application)\\b.*)"));
    }

    @Test
    void theApiUsesEveryRequestAndOptionThatTheCommandLineDoes() {
        Set<String> ofTheCommandLine = optionsUsedBy("org.petrifmu.cli");
        // A cluster is started by spark-submit, and a program has no typed command to quote.
        assertThat(ofTheCommandLine)
                .contains(
                        "AnalyzeRequest.step",
                        "ConvertRequest.stop",
                        "CosimRequest.step",
                        "CosimRequest.seed",
                        "Accuracy.error",
                        "DemoRequest.<init>");
        ofTheCommandLine.removeAll(optionsUsedBy(PUBLIC));
        assertThat(ofTheCommandLine).containsExactlyInAnyOrder("AnalyzeRequest.cluster", "AnalyzeRequest.command");
    }

    private static Set<String> optionsUsedBy(String front) {
        return product.stream()
                .filter(each -> each.getPackageName().equals(front))
                .flatMap(each -> each.getCodeUnitAccessesFromSelf().stream())
                .filter(access -> access.getTargetOwner()
                        .getName()
                        .matches(
                                "org\\.petrifmu\\.application\\.(.*\\.(\\w+Request|Accuracy|Questions)|SystemRequest)"))
                // Every request inherits it, so a front may call it through the base class.
                .filter(access -> !access.getName().equals("run"))
                .filter(access -> access.getTarget().resolveMember().stream()
                        .noneMatch(member -> member.getModifiers().contains(JavaModifier.STATIC)))
                .flatMap(access -> receivers(access).map(request -> request.getSimpleName() + "." + access.getName()))
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** A method reference names the class that declares the method. For a base class, take the requests that the caller makes. */
    private static Stream<JavaClass> receivers(JavaAccess<?> access) {
        JavaClass owner = access.getTargetOwner();
        return !owner.getModifiers().contains(JavaModifier.ABSTRACT)
                ? Stream.of(owner)
                : access.getOriginOwner().getConstructorCallsFromSelf().stream()
                        .map(JavaAccess::getTargetOwner)
                        .filter(owner.getAllSubclasses()::contains);
    }

    @Test
    void everyCodeOfAMessageIsDocumented() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("petrifmu.root"), "docs/messages.md"));
        assertThat(Pattern.compile("(?m)^\\| `(\\w+)` \\|")
                        .matcher(page)
                        .results()
                        .map(row -> row.group(1)))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(Code.values()).map(Code::key).toList());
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
