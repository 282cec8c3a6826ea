package org.petrifmu.validation.release;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was compiled against a release still compiles and links. */
class ReleasedApiTest {
    private static final String PACKAGE = "org.petrifmu.api";
    private static final String RECORD = "api.txt";

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void everySignatureStays(Release release) throws IOException, ClassNotFoundException {
        if (release.isBeingRecorded()) {
            release.write(
                    RECORD,
                    new ClassFileImporter()
                            .importPackages(PACKAGE).stream()
                                    .map(JavaClass::reflect)
                                    .filter(type -> Modifier.isPublic(type.getModifiers()))
                                    .flatMap(type -> signatures(type).stream())
                                    .sorted()
                                    .toList());
        }
        List<String> recorded = release.lines(RECORD);
        List<String> missing = new ArrayList<>(recorded);
        for (String name : recorded.stream()
                .map(line -> line.substring(0, line.indexOf(':')))
                .distinct()
                .toList()) {
            missing.removeAll(signatures(Class.forName(PACKAGE + "." + name)));
        }
        assertThat(missing).as("signatures of %s that are gone", release).isEmpty();
    }

    private static List<String> signatures(Class<?> type) {
        List<String> signatures = new ArrayList<>(List.of(type.toGenericString()));
        supertypes(type).forEach(supertype -> signatures.add("is a " + supertype.getTypeName()));
        for (Field field : type.getFields()) {
            signatures.add(field.toGenericString());
        }
        for (Constructor<?> constructor : type.getConstructors()) {
            signatures.add(signature(constructor, "new"));
        }
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().getPackageName().equals(PACKAGE) && !method.isSynthetic()) {
                signatures.add(signature(method, method.getGenericReturnType().getTypeName() + " " + method.getName()));
            }
        }
        return signatures.stream()
                .map(signature -> (type.getName() + ": " + signature).replace(PACKAGE + ".", ""))
                .toList();
    }

    private static Stream<Type> supertypes(Class<?> type) {
        Stream<Type> direct =
                Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()));
        Stream<Class<?>> parents =
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
        return Stream.concat(direct, parents.flatMap(ReleasedApiTest::supertypes))
                .distinct();
    }

    private static String signature(Executable member, String name) {
        String parameters = Stream.of(member.getGenericParameterTypes())
                .map(Type::getTypeName)
                .collect(joining(", ", "(", member.isVarArgs() ? " as varargs)" : ")"));
        String checked = Stream.of(member.getExceptionTypes())
                .filter(each -> !RuntimeException.class.isAssignableFrom(each) && !Error.class.isAssignableFrom(each))
                .map(each -> " throws " + each.getName())
                .collect(joining());
        int modifiers = member.getModifiers() & (Modifier.PUBLIC | Modifier.STATIC | Modifier.ABSTRACT);
        return Modifier.toString(modifiers) + " " + name + parameters + checked;
    }
}
