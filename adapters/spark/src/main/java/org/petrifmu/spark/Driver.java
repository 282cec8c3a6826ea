package org.petrifmu.spark;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntBiFunction;
import org.petrifmu.cli.Main;

/** The way into petrifmu on the driver: from the command line and the jars to send, to the exit code. */
public final class Driver implements ToIntBiFunction<String[], List<Path>> {
    @Override
    public int applyAsInt(String[] args, List<Path> jars) {
        try (SparkCluster cluster = new SparkCluster(jars)) {
            return Main.run(args, cluster);
        }
    }
}
