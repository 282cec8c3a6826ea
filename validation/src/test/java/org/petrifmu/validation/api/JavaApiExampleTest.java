package org.petrifmu.validation.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipFile;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.api.PetriNet;
import org.petrifmu.validation.install.Manual;

/** The example of the manual, compiled against the API alone. */
class JavaApiExampleTest {
    @TempDir
    Path folder;

    @Tag("slow")
    @Test
    void theDocumentedExampleCompilesAndPrintsWhatThePageSays() throws Exception {
        Path source = Files.writeString(folder.resolve("Pump.java"), Manual.first("docs/java-api.md", "java"));
        String api = Path.of(PetriNet.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        // With the API alone on the class path, so that nothing internal can be needed.
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", api, source.toString()))
                .isZero();

        Path fmu = folder.resolve("pump.fmu");
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = System.out;
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            System.setOut(new PrintStream(printed, true, UTF_8));
            loader.loadClass("Pump").getMethod("main", String[].class).invoke(null, (Object)
                    new String[] {fmu.toString()});
        } finally {
            System.setOut(out);
        }
        assertThat(printed.toString(UTF_8)).isEqualToNormalizingNewlines(Manual.first("docs/java-api.md", "text"));
        assertThat(description(fmu)).contains("fmiVersion=\"3.0\"", "inject.fail");
    }

    private static String description(Path fmu) throws IOException {
        try (ZipFile zip = new ZipFile(fmu.toFile())) {
            return new String(
                    zip.getInputStream(zip.getEntry("modelDescription.xml")).readAllBytes(), UTF_8);
        }
    }
}
