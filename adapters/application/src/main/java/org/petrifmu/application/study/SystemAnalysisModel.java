package org.petrifmu.application.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.analysis.SystemAnalysis;
import org.petrifmu.cosim.analysis.SystemMeasures;
import org.petrifmu.cosim.analysis.SystemRestart;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.automatic.Attribution;
import org.petrifmu.engine.automatic.AutomaticMethod;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.Overrides;
import org.petrifmu.reports.analysis.Formula;
import org.petrifmu.reports.analysis.ModelOutline;
import org.petrifmu.reports.analysis.StandardFigures;
import org.petrifmu.reports.layout.ReportedSystem;

/** A system file. It is loaded anew for each set of values, since one may name a table or shape a net. */
final class SystemAnalysisModel implements AnalysisModel {
    private static final String ONLY_RUN = "a system's components can only be run";

    private final ModelRequest request;

    SystemAnalysisModel(ModelRequest request) {
        this.request = request;
        if (request.trace() != null) {
            throw new BadInputException(
                    Code.CONFLICT,
                    Location.of("--inputs"),
                    "",
                    "drives a net, but " + request.source() + " is a system; give one of its tables another file with"
                            + " --set COMPONENT.table=FILE");
        }
        if (request.extras().figures()) {
            throw new BadInputException(
                    Code.CONFLICT,
                    Location.of("--figures"),
                    "",
                    "are those of a net, but " + request.source() + " is a system; ask for one as in --measure"
                            + " 'x=average(100, COMPONENT.marking.PLACE)'");
        }
    }

    @Override
    public PreparedAnalysis prepare(Map<String, Text> set, Diagnostics diagnostics) {
        Diagnostics found = new Diagnostics();
        Overrides overrides = new Overrides(set, null, request.step(), request.stop());
        CoupledSystem system =
                ReportedSystem.read(request.model(), overrides, found).system();
        try {
            diagnostics.warningsOf(found);
            return job(system);
        } catch (RuntimeException | Error e) {
            system.close();
            throw e;
        }
    }

    private PreparedAnalysis job(CoupledSystem system) {
        List<Formula> declared = system.measures().stream().map(Formula::of).toList();
        RequestedMeasures questions = RequestedMeasures.of(
                request,
                declared,
                some -> some.isEmpty()
                        ? system.grid().stop()
                        : resolve(system, some).set().lastTime());
        SystemMeasures measures = resolve(system, questions.measures());
        if (!questions.curves().isEmpty()) {
            measures = resolve(
                    system,
                    Stream.concat(questions.measures().stream(), questions.points().stream())
                            .toList());
        }
        String components = system.components().stream()
                .map(component -> component.name() + " (" + component.source() + ")")
                .collect(Collectors.joining(", "));
        List<ModelOutline.Setting> parameters = system.components().stream()
                .flatMap(SystemAnalysisModel::parameters)
                .toList();
        String coupling = "The system couples " + components + " in steps of "
                + Numbers.format(system.grid().step()) + " s.";
        Map<String, LoadedNet> nets = system.nets();
        ModelOutline outline = new ModelOutline(
                "system",
                system.name(),
                system.description(),
                TimeUnit.SECOND,
                questions.measures(),
                questions.curves(),
                StandardFigures.NONE,
                parameters,
                Stream.concat(Stream.of(coupling), ModelOutline.fittedNotes(parameters))
                        .toList(),
                system.components().stream().flatMap(Component::files).toList(),
                () -> nets);
        Text importance = request.tuning().importance();
        return new SystemJob(outline, measures, importance == null ? null : measures.expression(importance), request);
    }

    private record SystemJob(
            ModelOutline outline,
            SystemMeasures measures,
            @Nullable Output importance,
            ModelRequest request) implements PreparedAnalysis {
        @Override
        public Result run(double maxSeconds, Monitor monitor) {
            String method = Methods.checked(request.method());
            if (method.equals(Methods.NUMERICAL) || method.equals(Methods.MULTI_TRAJECTORY)) {
                throw new NotApplicableException(
                        method,
                        List.of("a system has no Markov chain; simulate it, or record a run with cosim and analyse"
                                + " its net with --inputs"));
            }
            Settings settings = request.settings().withMaxSeconds(maxSeconds);
            int decisive = outline.measures().size();
            if (isSplit()) {
                return Attribution.of(
                        SystemRestart.run(measures, importance, decisive, settings, monitor), measures.set());
            }
            if (!method.equals(AutomaticMethod.NAME)) {
                return SystemAnalysis.run(measures, decisive, settings, monitor);
            }
            if (settings.replications() > 0) {
                return SystemAnalysis.run(measures, decisive, settings, monitor)
                        .withFirstNote("Simulated, since " + ONLY_RUN + ".");
            }
            List<String> obstacles = SystemRestart.obstacles(measures);
            Result result = AutomaticMethod.sample(
                    measures.set(),
                    decisive,
                    settings,
                    ONLY_RUN,
                    this::plain,
                    obstacles.isEmpty() ? this::whereNeeded : null,
                    monitor);
            return result.converged() || obstacles.isEmpty()
                    ? result
                    : result.withLastNote("RESTART cannot help with a rare event here: " + obstacles.get(0) + ".");
        }

        private boolean isSplit() {
            return request.method().equals(Methods.RESTART) || importance != null;
        }

        private Result plain(Selection selection, Settings settings, Monitor monitor) {
            return SystemAnalysis.run(only(selection), selection.decisive(), settings, monitor);
        }

        private Result whereNeeded(Selection selection, Settings settings, Monitor monitor) {
            return SystemRestart.runIfNeeded(only(selection), selection.decisive(), settings, monitor);
        }

        private SystemMeasures only(Selection selection) {
            return new SystemMeasures(measures.system(), measures.signals(), selection.from(measures.set()));
        }

        @Override
        public Result sample(String method, @Nullable Selection selection, Monitor monitor) {
            if (selection == null) {
                return run(Double.POSITIVE_INFINITY, monitor);
            }
            Settings settings = request.settings().withMaxSeconds(Double.POSITIVE_INFINITY);
            return method.equals(Methods.SIMULATION)
                    ? plain(selection, settings, monitor)
                    : whereNeeded(selection, settings, monitor);
        }

        @Override
        public void close() {
            measures.system().close();
        }
    }

    private static SystemMeasures resolve(CoupledSystem system, List<Formula> formulas) {
        return SystemMeasures.resolve(
                system, formulas.stream().map(Formula::definition).toList());
    }

    /** Without the seeds, which change from run to run. */
    private static Stream<ModelOutline.Setting> parameters(Component component) {
        List<Port> ports = component.model().ports();
        return Arrays.stream(component.model().portsOf(Port.Kind.PARAMETER))
                .filter(index -> !ports.get(index).name().equals("seed"))
                .mapToObj(index -> {
                    Port port = ports.get(index);
                    double value = component.values().getOrDefault(index, port.start());
                    return new ModelOutline.Setting(
                            component.name() + "." + port.name(),
                            Double.isNaN(value) ? "calculated" : port.format(value),
                            port.unit(),
                            port.description(),
                            port.fitted());
                });
    }
}
