package org.petrifmu.validation.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** JavaFMI is the importer that we did not write: only {@code validate} uses it, through its public API. */
class JavaFmiRulesTest {
    private static final String IMPORTER = ".*\\.JavaFmiImporter(\\$.*)?";

    private static JavaClasses product;

    @BeforeAll
    static void readClasses() {
        product = Product.classes();
    }

    @AfterAll
    static void freeClasses() {
        product = null;
    }

    @Test
    void onlyValidateUsesJavaFmi() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.petrifmu.application.validate")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.javafmi..")
                .check(product);
    }

    @Test
    void theImporterSharesNoCodeWithTheMaster() {
        noClasses()
                .that()
                .haveNameMatching(IMPORTER)
                .should()
                .dependOnClassesThat(nameMatching("org\\.petrifmu\\..*").and(not(nameMatching(IMPORTER))))
                .check(product);
    }

    @Test
    void nothingReachesAFieldByReflectionOrSkipsAConstructor() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.lang\\.reflect\\.Field|sun\\..*|org\\.objenesis\\..*")
                .check(product);
    }

    /** {@code Serialization} calls the accessors and constructors of our own records, some of which are not public. */
    @Test
    void nothingElseOverridesAccessChecks() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.Serialization\\$RecordForm")
                .should()
                .callMethodWhere(target(nameMatching("setAccessible|trySetAccessible|privateLookupIn")))
                .check(product);
    }
}
