package org.petrifmu.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.petrifmu.application.demo.DemoRequest;
import org.petrifmu.application.scenarios.CopyRequest;
import org.petrifmu.application.scenarios.ScenarioList;

/** The bundled models. The name of one stands wherever a file does. */
public final class Scenarios {
    private Scenarios() {}

    /** By name. */
    public static Map<String, String> descriptions() {
        return Refusals.translated(() -> new ScenarioList().descriptions());
    }

    /** Copies a model's files into a folder, and returns them. Nothing is overwritten. */
    public static List<Path> copy(String name, Path folder) {
        return Result.run(new CopyRequest(name, folder)).result().files();
    }

    /** Does what {@code petrifmu demo} does. With {@code force} it overwrites files that were edited since the last time. */
    public static Result demo(Path folder, int seed, boolean force) {
        DemoRequest request = new DemoRequest(folder);
        request.seed(seed);
        request.force(force);
        return new Result(Result.run(request));
    }
}
