package org.petrifmu.api;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.check.CheckRequest;

/** A system of FMUs, nets and tables. Its files are read and checked each time that a job runs. Immutable. */
public final class SystemModel {
    private final Path file;
    private final Map<String, String> values;

    private SystemModel(Path file, Map<String, String> values) {
        this.file = file;
        this.values = values;
    }

    /** A YAML, JSON, SSD or SSP file, or a bundled model's name. */
    public static SystemModel of(Path file) {
        return new SystemModel(file, Map.of());
    }

    /** This system with another value of one of its parameters, or of {@code COMPONENT.NAME}. */
    public SystemModel with(String name, double value) {
        return with(name, Double.toString(value));
    }

    /** The same with a text, as {@code --set} takes it. The names {@code table}, {@code fmu} and {@code net} replace a file. */
    public SystemModel with(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(values);
        more.put(name, value);
        return new SystemModel(file, more);
    }

    /** Does what {@code petrifmu check} does: it loads the components and initialises them, but takes no step. */
    public Result check() {
        return new Result(Result.run(new CheckRequest(source())));
    }

    /** Begins one coupled run. */
    public Cosimulation cosimulation() {
        return new Cosimulation(source());
    }

    /** Begins an analysis of the system's measures, over many runs. */
    public Analysis analysis() {
        return new Analysis(source());
    }

    /** Begins to write the system as an SSP archive. */
    public Conversion conversion() {
        return new Conversion(source());
    }

    /** Begins a page that plays the token game of one of its nets. */
    public View view() {
        return new View(source());
    }

    ModelSource source() {
        return ModelSource.ofSystem(file, values);
    }
}
