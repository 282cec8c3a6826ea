package org.petrifmu.validation.architecture;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.regex.Pattern;

/** The product's classes, without those of any module's tests. */
final class Product {
    /** Another module's tests are on the class path as a folder or as a jar, by how far the build has gone. */
    private static final Pattern TESTS = Pattern.compile(".*(/test|/test-classes|-tests\\.jar!)/org/petrifmu/.*");

    private Product() {}

    static JavaClasses classes() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        return new ClassFileImporter()
                .withImportOption(location -> !location.matches(TESTS))
                .importPackages("org.petrifmu");
    }
}
