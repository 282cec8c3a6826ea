package org.petrifmu.spark.host;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.spark.SparkConf;

/** What {@code spark-submit} starts. It runs the command line of petrifmu, from the jars in {@code lib/} beside its own. */
public final class SparkMain {
    private static final int BAD_INPUT = 2;

    private SparkMain() {}

    public static void main(String[] args) throws IOException, URISyntaxException {
        Path jar = Path.of(SparkMain.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path folder = jar.resolveSibling("lib");
        if (!Files.isRegularFile(folder.resolve("petrifmu-cli.jar"))) {
            System.err.println(
                    "error: " + jar + " needs the folder lib that was built beside it, and --deploy-mode client");
            System.exit(BAD_INPUT);
        }
        List<Path> jars = new ArrayList<>(List.of(jar));
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(jars::add);
        }
        quietenSpark();
        Isolation isolation = new Isolation(jars);
        Thread.currentThread().setContextClassLoader(isolation);
        ToIntBiFunction<String[], List<Path>> driver = isolation.create("Driver");
        System.exit(driver.applyAsInt(args, jars));
    }

    /** Left alone, Spark writes hundreds of lines. A configuration of the user's stands. */
    private static void quietenSpark() throws URISyntaxException {
        boolean configured = Stream.of("log4j.configurationFile", "log4j2.configurationFile")
                        .anyMatch(key -> System.getProperty(key) != null)
                || ClassLoader.getSystemResource("log4j2.properties") != null;
        if (!configured) {
            URL ours = Objects.requireNonNull(SparkMain.class.getResource("log4j2.properties"));
            // Spark puts its defaults in place when it first logs, so that has to come first.
            new SparkConf().initializeLogIfNecessary(false);
            // Log4j has a context for each class loader, and Spark's is not that of this jar.
            LoggerContext.getContext(SparkConf.class.getClassLoader(), false, null)
                    .setConfigLocation(ours.toURI());
        }
    }
}
