package org.petrifmu.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.formats.table.TraceSpec;
import org.petrifmu.io.table.DecimalMark;
import picocli.CommandLine.Option;

/** The mixin for a mission profile. */
final class TraceOptions {
    @Option(
            names = "--inputs",
            paramLabel = "TRACE.csv",
            description = "Drive the net's inputs from a table with a time column, each row held until the next.")
    private @Nullable Path file;

    @Option(names = "--repeat", description = "Start the trace again at its last time.")
    private boolean repeat;

    @Option(
            names = "--column",
            paramLabel = "INPUT=COLUMN",
            description =
                    "The trace's column for an input or for time, perhaps with a unit: 'load=P [kW]'. Repeatable.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--decimal",
            completionCandidates = Choices.DecimalMarks.class,
            paramLabel = "point|comma",
            description = "The trace's decimal mark, if it is unclear.")
    private @Nullable DecimalMark decimal;

    @Nullable
    TraceSpec spec() {
        if (file != null) {
            Path found = file.getNameCount() > 1 ? Scenarios.netOrSystem(file) : file;
            return new TraceSpec(found, repeat, Assignments.pairs("--column", columns), decimal);
        }
        if (repeat || decimal != null || !columns.isEmpty()) {
            String option = repeat ? "--repeat" : decimal != null ? "--decimal" : "--column";
            throw new BadInputException(
                    Code.INVALID_OPTION, Location.of(option), "", "is about a trace, so it needs --inputs TRACE.csv");
        }
        return null;
    }
}
