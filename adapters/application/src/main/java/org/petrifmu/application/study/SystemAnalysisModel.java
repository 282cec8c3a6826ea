package org.petrifmu.application.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.analysis.SystemMeasures;
import org.petrifmu.cosim.analysis.SystemStudy;
import org.petrifmu.cosim.analysis.TrialTiming;
import org.petrifmu.cosim.cyclejump.CycleJump;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.automatic.AutomaticMethod;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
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

    /** A fixed number of replications asks for no error, but a step that changes the first digit gives no answer. */
    private static final double UNSTATED_ERROR = 0.1;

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
        List<Text> asked = Stream.of(
                        request.measures().values().stream(),
                        request.extras().curves().values().stream(),
                        Stream.ofNullable(request.tuning().importance()))
                .flatMap(texts -> texts)
                .toList();
        Overrides overrides = new Overrides(set, null, request.step(), request.stop(), asked);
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
        ToDoubleFunction<List<Formula>> horizon = some -> some.isEmpty()
                ? system.grid().stop()
                : resolve(system, some).set().lastTime();
        RequestedMeasures asked = RequestedMeasures.of(request, declared, horizon);
        boolean jumps = request.method().equals(Methods.CYCLE_JUMP)
                || (request.method().equals(AutomaticMethod.NAME)
                        && request.settings().replications() == 0
                        && request.tuning().importance() == null
                        && CycleJump.suits(system, horizon.applyAsDouble(asked.measures())));
        RequestedMeasures questions = jumps && request.extras().reported()
                ? asked.overLife(system.grid().start(), horizon)
                : asked;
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
        List<ModelOutline.Setting> parameters = Stream.concat(
                        ownParameters(system),
                        IntStream.range(0, system.components().size())
                                .boxed()
                                .flatMap(component -> parameters(system, component)))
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
        return new SystemJob(
                outline,
                new SystemStudy(
                        measures,
                        outline.measures().size(),
                        request.method(),
                        importance == null ? null : measures.expression(importance)),
                jumps
                        ? new CycleJump(
                                measures,
                                outline.measures().size(),
                                request.tuning().checksStep(),
                                request.extras().reported())
                        : null,
                request);
    }

    private record SystemJob(
            ModelOutline outline,
            SystemStudy study,
            @Nullable CycleJump jump,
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
            if (jump == null) {
                return stepped(settings, monitor);
            }
            long began = System.nanoTime();
            try {
                return jump.run(settings, monitor);
            } catch (NotApplicableException refusal) {
                if (method.equals(Methods.CYCLE_JUMP) || jump.isOnlyWay()) {
                    throw refusal;
                }
                double left = Math.max(maxSeconds / 2, maxSeconds - (double) (System.nanoTime() - began) / 1e9);
                return stepped(settings.withMaxSeconds(left), monitor)
                        .withFirstNote(
                                "No cycles were jumped: " + refusal.reasons().get(0) + ".");
            }
        }

        private Result stepped(Settings settings, Monitor monitor) {
            TrialTiming.warnIfLong(study, settings, monitor, System::nanoTime);
            long saving = componentsThatSave();
            boolean split = request.method().equals(Methods.RESTART) || study.importance() != null;
            String reason = "a component had failed to restore one";
            try {
                Result result = estimate(settings, monitor);
                // A pilot run may have met the failure, and gone on with what it had found before.
                if (!result.converged() || componentsThatSave() == saving) {
                    return result;
                }
            } catch (BadInputException e) {
                if (split || componentsThatSave() == saving) {
                    throw e;
                }
                reason = e.errors().get(0).toString();
            }
            // A component that does not restore its states no longer offers to.
            return estimate(settings, monitor)
                    .withLastNote("The analysis began again without saved states, after " + reason + ".");
        }

        private long componentsThatSave() {
            return study.measures().system().components().stream()
                    .filter(component -> component.model().canSaveState())
                    .count();
        }

        private Result estimate(Settings settings, Monitor monitor) {
            return request.tuning().checksStep()
                    ? study.checked(settings, request.hasErrorGoal() ? settings.error() : UNSTATED_ERROR, monitor)
                    : study.estimate(settings, monitor);
        }

        @Override
        public Result sample(String method, @Nullable Selection selection, Monitor monitor) {
            Settings settings = request.settings().withMaxSeconds(Double.POSITIVE_INFINITY);
            return jump != null && method.equals(Methods.CYCLE_JUMP)
                    ? jump.run(settings, monitor)
                    : study.sample(method, selection, settings, monitor);
        }

        @Override
        public void close() {
            study.measures().system().close();
        }
    }

    private static SystemMeasures resolve(CoupledSystem system, List<Formula> formulas) {
        return SystemMeasures.resolve(
                system, formulas.stream().map(Formula::definition).toList());
    }

    private static Stream<ModelOutline.Setting> ownParameters(CoupledSystem system) {
        return system.parameters().parameters().net().stream()
                .flatMap(compiled -> compiled.net().parameters().stream())
                .map(each -> new ModelOutline.Setting(
                        each.name(),
                        Double.isNaN(each.nominal()) ? "drawn" : Numbers.format(each.nominal()),
                        each.unit(),
                        each.description(),
                        false));
    }

    /** Without the seeds, which change from run to run. */
    private static Stream<ModelOutline.Setting> parameters(CoupledSystem system, int position) {
        Component component = system.components().get(position);
        List<Port> ports = component.model().ports();
        return Arrays.stream(component.model().portsOf(Port.Kind.PARAMETER))
                .filter(index -> !ports.get(index).name().equals("seed"))
                .mapToObj(index -> {
                    Port port = ports.get(index);
                    double value = component.values().getOrDefault(index, port.start());
                    return new ModelOutline.Setting(
                            component.name() + "." + port.name(),
                            system.parameters().settings().stream()
                                            .anyMatch(each -> each.component() == position && each.port() == index)
                                    ? "drawn"
                                    : Double.isNaN(value) ? "calculated" : port.format(value),
                            port.unit(),
                            port.description(),
                            port.fitted());
                });
    }
}
