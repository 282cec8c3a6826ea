package org.petrifmu.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.InputTable;
import org.petrifmu.application.RefusedException;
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
    private @Nullable String decimal;

    @Nullable
    InputTable table() {
        if (file != null) {
            return new InputTable(file, repeat, Assignments.pairs("--column", columns), decimal);
        }
        if (repeat || decimal != null || !columns.isEmpty()) {
            String option = repeat ? "--repeat" : decimal != null ? "--decimal" : "--column";
            throw RefusedException.conflict(option, "is about a trace, so it needs --inputs TRACE.csv");
        }
        return null;
    }
}
