package org.petrifmu.application.convert;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.JobContext;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.OutputFiles;
import org.petrifmu.application.RefusedException;
import org.petrifmu.application.SystemRequest;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.ssp.SspWriter;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.netwriter.Conversion;
import org.petrifmu.formats.netwriter.NetFormat;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.io.text.InputFiles;
import org.petrifmu.reports.drawing.EditorLayout;
import org.petrifmu.reports.drawing.NetFigure;

/** Writes a net in another format, or a system as an SSP archive. */
public final class ConvertRequest extends SystemRequest<ConvertResult> {
    private static final String SSP = "ssp";
    public static final List<String> FORMATS = Stream.concat(
                    Stream.of(NetFormat.values()).map(NetFormat::keyword), Stream.of(SSP))
            .toList();

    private final ModelSource model;
    private @Nullable Path output;
    private @Nullable String format;
    private boolean allowChanges;
    private @Nullable Integer seed;

    public ConvertRequest(ModelSource model) {
        this.model = model;
    }

    public void output(Path file) {
        output = file;
    }

    /** One of {@link #FORMATS}, in place of what the output's extension says. */
    public void format(String name) {
        if (!FORMATS.contains(name.toLowerCase(Locale.ROOT))) {
            throw RefusedException.option(
                    "--format",
                    "'" + name + "' is none of " + String.join(", ", FORMATS.subList(0, FORMATS.size() - 1)) + " and "
                            + SSP);
        }
        format = name.toLowerCase(Locale.ROOT);
    }

    /** Whether to write a net even if the format makes it behave differently. */
    public void allowChanges(boolean on) {
        allowChanges = on;
    }

    public void seed(int value) {
        seed = value;
    }

    @Override
    protected ConvertResult execute(JobContext context) throws IOException {
        Path file = Objects.requireNonNull(output, "output");
        boolean ssp =
                format == null ? file.toString().toLowerCase(Locale.ROOT).endsWith("." + SSP) : format.equals(SSP);
        return ssp ? writeSystem(file, context.diagnostics()) : writeNet(file, netFormat(file), context.diagnostics());
    }

    private NetFormat netFormat(Path file) {
        return format != null
                ? NetFormat.valueOf(format.toUpperCase(Locale.ROOT))
                : NetFormat.ofFile(file.toString())
                        .orElseThrow(
                                () -> RefusedException.option(
                                        "-o",
                                        "'" + file
                                                + "' names no known format; end it in .ssp for a system, or in .yaml, .json, .pnpro or .pnml for a net"));
    }

    private ConvertResult writeNet(Path file, NetFormat target, Diagnostics diagnostics) {
        if (seed != null || step != null || stop != null) {
            throw RefusedException.conflict(
                    seed != null ? "--seed" : step != null ? "--step" : "--stop",
                    "is about a system, and " + target.title() + " holds a net");
        }
        List<Path> read = new ArrayList<>();
        LoadedNet loaded = InputFiles.recording(read, () -> model.loadNet(diagnostics));
        OutputFiles.check(List.of(file), Stream.concat(read.stream(), NetFile.filesRead(loaded.net()).stream()));
        Conversion conversion =
                target.write(Objects.requireNonNull(loaded.spec()), model.values(), loaded.net(), EditorLayout::of);
        if (!conversion.changes().isEmpty() && !allowChanges) {
            List<Diagnostic> refusal = new ArrayList<>(conversion.changes());
            refusal.add(new Diagnostic(
                    Code.CHANGED_BEHAVIOUR,
                    Location.of(file.toString()),
                    "",
                    "not written, since in " + target.title()
                            + " the net would behave differently; --allow-changes writes it all the same"));
            throw new BadInputException(refusal);
        }
        AtomicFile.writeString(file, conversion.text());
        return new ConvertResult(model.name(), file, conversion.omissions(), conversion.changes());
    }

    private ConvertResult writeSystem(Path file, Diagnostics diagnostics) throws IOException {
        if (allowChanges) {
            throw RefusedException.conflict("--allow-changes", "is about a net, and SSP holds a system");
        }
        OutputFiles.check(List.of(file), Stream.of(model.systemFile()));
        try (CoupledSystem system =
                model.loadSystem(seed, step, stop, diagnostics).system()) {
            SspWriter.write(system, file, NetFigure::meanwhile, diagnostics);
        }
        return new ConvertResult(model.name(), file, List.of(), List.of());
    }
}
