package org.petrifmu.validation.install;

import java.nio.file.Path;
import java.util.List;
import org.petrifmu.engine.Version;
import org.petrifmu.export.Program;

/**
 * The zip, unpacked by a German user into a folder with spaces and accents. Only the shell handles that name, since the
 * test's own JVM may run in a locale that cannot. {@code -Dpetrifmu.java} names another Java home to run it on.
 */
final class InstalledZip {
    static final String NAME = "petrifmu-" + Version.NUMBER;
    static final Path FILE = Manual.ROOT.resolve("adapters/distribution/target/" + NAME + ".zip");

    private static final String SESSION = """
            set -e
            scratch=$1
            installed="$scratch/Prüfstand (été) 2/$2"
            export HOME=$scratch/home JAVA_HOME=$3 PATH="$installed:$PATH" JAVA_OPTS=
            export LOCPATH=$scratch/locales LC_ALL=de_DE.UTF-8
            unset XDG_CACHE_HOME JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
            cd "$scratch"
            """;

    private final Path scratch;

    InstalledZip(Path scratch) {
        this.scratch = scratch;
        Program.require("build the zip, with mvn package", "test", "-f", FILE.toString());
        Program.require("install unzip", "unzip", "-v");
        Program.require("install locales", "test", "-f", "/usr/share/i18n/locales/de_DE");
        Program.run("", List.of("mkdir", scratch + "/locales"));
        Program.run("", List.of("localedef", "-i", "de_DE", "-f", "UTF-8", scratch + "/locales/de_DE.UTF-8"));
        run("mkdir home \"${installed%/*}\"; unzip -q \"$4\" -d \"${installed%/*}\"");
    }

    /** Returns what a script prints on both streams, and fails unless it ends well. */
    String run(String script) {
        String java = System.getProperty("petrifmu.java", System.getProperty("java.home"));
        return Program.run(
                SESSION + script + "\n",
                List.of(
                        "env",
                        "LOCPATH=" + scratch + "/locales",
                        "bash",
                        "-s",
                        scratch.toString(),
                        NAME,
                        java,
                        FILE.toString()));
    }

    void remove() {
        run("rm -rf \"${installed%/*}\"");
    }
}
