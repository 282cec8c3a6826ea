package org.petrifmu.application.study;

import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.automatic.Attribution;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.engine.resolve.NetResolver;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.table.TraceTable;
import org.petrifmu.reports.analysis.Formula;
import org.petrifmu.reports.analysis.ModelOutline;
import org.petrifmu.reports.analysis.StandardFigures;

/** A net file, and the trace that drives it. Both are read once, and the net is resolved for each set of values. */
final class NetAnalysisModel implements AnalysisModel {
    private final ModelRequest request;
    private final NetSpec spec;
    private final @Nullable TraceTable trace;

    NetAnalysisModel(ModelRequest request, Diagnostics diagnostics) {
        this(read(request, diagnostics), request, diagnostics);
    }

    NetAnalysisModel(NetSpec spec, ModelRequest request, Diagnostics diagnostics) {
        this.request = request;
        this.spec = spec;
        if (request.step() != null || request.stop() != null) {
            throw new BadInputException(
                    Code.CONFLICT,
                    Location.of(request.step() != null ? "--step" : "--stop"),
                    "",
                    "is for a system, but " + request.source() + " is a net, whose measures state their own times");
        }
        trace = request.trace() == null ? null : TraceTable.read(request.trace(), diagnostics);
    }

    private static NetSpec read(ModelRequest request, Diagnostics diagnostics) {
        try {
            return NetFile.read(request.model(), diagnostics);
        } catch (BadInputException e) {
            if (Files.isRegularFile(request.model())) {
                // Throws the same errors of form, and those of meaning with them.
                NetFile.load(request.model(), Map.of(), new Diagnostics());
            }
            throw e;
        }
    }

    @Override
    public PreparedAnalysis prepare(Map<String, Text> set, Diagnostics diagnostics) {
        List<Formula> declared = spec.measures().stream().map(Formula::of).toList();
        RequestedMeasures questions = RequestedMeasures.of(
                request,
                declared,
                some -> RequestedMeasures.horizon(resolve(some, StandardFigures.NONE, set, new Diagnostics())));
        List<Formula> measures = questions.measures();
        // Resolved without the extras first, so that an error in a curve is named once and not for every point.
        Diagnostics found = new Diagnostics();
        Net net = resolve(measures, StandardFigures.NONE, set, found);
        handOver(found, new HashSet<>(measures).containsAll(declared), set, diagnostics);
        Extras extras = request.extras();
        StandardFigures figures =
                extras.figures() ? StandardFigures.of(net, extras.figuresUntil()) : StandardFigures.NONE;
        FigureFormulas formulas = new FigureFormulas(figures);
        if (measures.isEmpty()) {
            if (figures.isEmpty()) {
                throw RequestedMeasures.nothingToMeasure(request, "'p=steady(Place > 0)', or for --figures");
            }
            measures = List.of(formulas.allTokens(), formulas.allFirings());
        }
        List<Formula> all = Stream.of(measures, questions.points(), formulas.formulas())
                .flatMap(List::stream)
                .toList();
        if (all.size() > net.measures().size()) {
            net = resolve(all, figures, set, new Diagnostics());
        }
        TraceTable.Binding bound =
                trace == null ? null : trace.bind(net, set.keySet(), RequestedMeasures.horizon(net), diagnostics);
        ModelOutline outline = new ModelOutline(
                "net",
                net.name(),
                net.description(),
                net.timeUnit(),
                measures,
                questions.curves(),
                figures,
                parameters(net),
                Stream.concat(
                                ModelOutline.fittedNotes(parameters(net)),
                                (bound == null ? TraceTable.heldInputs(net) : bound.notes()).stream())
                        .toList(),
                NetFile.filesRead(net),
                () -> Map.of(
                        "", new LoadedNet(resolve(List.of(), StandardFigures.NONE, set, new Diagnostics()), spec)));
        Study study = new Study(net, bound == null ? null : bound.trace(), measures.size(), request.settings());
        Text importance = request.tuning().importance();
        return new NetJob(
                outline,
                study,
                request,
                importance == null ? null : NetResolver.expression(spec.withMeasures(List.of()), set, importance));
    }

    private record NetJob(
            ModelOutline outline,
            Study study,
            ModelRequest request,
            @Nullable Output importance) implements PreparedAnalysis {
        @Override
        public Result run(double maxSeconds, Monitor monitor) {
            Method method = Methods.of(request, importance, TimeLimitedMethod.within(maxSeconds));
            return Attribution.of(
                    method.run(within(maxSeconds), monitor), study.net().measureSet());
        }

        @Override
        public Result sample(String method, @Nullable Selection selection, Monitor monitor) {
            Study whole = within(Double.POSITIVE_INFINITY);
            return Methods.sampling(method, request, importance)
                    .run(selection == null ? whole : selection.from(whole), monitor);
        }

        private Study within(double maxSeconds) {
            return study.with(study.settings().withMaxSeconds(maxSeconds));
        }
    }

    private Net resolve(
            List<Formula> measures, StandardFigures figures, Map<String, Text> set, Diagnostics diagnostics) {
        List<NetSpec.Definition> definitions =
                measures.stream().map(Formula::definition).toList();
        return NetResolver.resolve(
                spec.withMeasures(definitions).plusRewards(new FigureFormulas(figures).counters()), set, diagnostics);
    }

    /** What only the replaced measures used would seem unused; that is worth a warning only if it was set. */
    private static void handOver(
            Diagnostics found, boolean allMeasures, Map<String, Text> set, Diagnostics diagnostics) {
        for (Diagnostic warning : found.warnings()) {
            if (allMeasures || warning.code() != Code.UNUSED || set.containsKey(warning.name())) {
                diagnostics.warning(warning);
            }
        }
    }

    private static List<ModelOutline.Setting> parameters(Net net) {
        return net.parameters().stream()
                .map(each -> new ModelOutline.Setting(
                        each.name(),
                        Double.isNaN(each.nominal()) ? "drawn" : Numbers.format(each.nominal()),
                        each.unit(),
                        each.description(),
                        each.fitted()))
                .toList();
    }
}
