package org.petrifmu.formats.system;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Node;

/**
 * A system as its file declares it, with the overrides applied. No name in it has been checked against a model. After
 * errors it holds what could be read, so that the checks which follow still find theirs.
 *
 * @param times null after an error
 * @param period the seconds after which the tables repeat, if stated
 * @param componentNames of all entries, including those that are left out of {@code components} for an error
 * @param measures as they were written
 */
public record SystemSpec(
        String name,
        String description,
        @Nullable Times times,
        OptionalDouble period,
        int seed,
        List<String> componentNames,
        List<ComponentSpec> components,
        List<ConnectionSpec> connections,
        List<EventSpec> events,
        List<NetSpec.Definition> measures,
        SystemParameters parameters,
        @Nullable Text stopWhen,
        Report report) {

    /** Start time, communication step and stop time, in seconds. */
    public record Times(double start, double step, double stop, Location stepLocation) {}

    /** The section {@code report}, left to the reports to read. The node is null if there is none. */
    public record Report(Document document, @Nullable Node node) {}
}
