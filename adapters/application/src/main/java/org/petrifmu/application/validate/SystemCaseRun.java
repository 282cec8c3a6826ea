package org.petrifmu.application.validate;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.petrifmu.application.study.AnalysisModel;
import org.petrifmu.application.study.Extras;
import org.petrifmu.application.study.Methods;
import org.petrifmu.application.study.ModelRequest;
import org.petrifmu.application.study.PreparedAnalysis;
import org.petrifmu.application.study.Tuning;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.StepErrors;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.ssp.SspFile;
import org.petrifmu.formats.system.Overrides;
import org.petrifmu.formats.system.SystemReader;

/** A run for cases whose model is a system. It is that of {@code analyze}, with the check of the step. */
final class SystemCaseRun extends CaseRun {
    /** The name of the measure, by the case's text. */
    private final Map<String, String> names = new HashMap<>();

    private final Map<String, Text> formulas = new LinkedHashMap<>();

    SystemCaseRun(List<Case> cases, Diagnostics diagnostics) {
        super(cases);
        List<String> own = ownMeasures(cases.get(0).model()).stream()
                .map(each -> each.name().value())
                .toList();
        for (Case each : cases) {
            String name = own.contains(each.quantity()) ? each.quantity() : "case_" + (names.size() + 1);
            formulas.put(names.computeIfAbsent(each.quantity(), absent -> name), each.formula());
        }
        prepare(Settings.defaults(), Methods.SIMULATION, diagnostics).close();
    }

    static List<NetSpec.Definition> ownMeasures(Case.Model model) {
        if (!SspFile.isOne(model.file())) {
            return SystemReader.read(model.file(), Overrides.NONE, new Diagnostics())
                    .measures();
        }
        try (CoupledSystem system = SystemFile.load(
                model.file(), new Overrides(model.set(), null, model.step(), null), new Diagnostics())) {
            return system.measures();
        }
    }

    private PreparedAnalysis prepare(Settings settings, String method, Diagnostics diagnostics) {
        Case.Model model = cases.get(0).model();
        ModelRequest request = new ModelRequest(
                model.file(),
                model.name(),
                settings,
                model.set(),
                formulas,
                method,
                Tuning.NONE,
                null,
                Extras.NONE,
                model.step(),
                null,
                true);
        return AnalysisModel.open(request, null, diagnostics).prepare(model.set(), diagnostics);
    }

    @Override
    List<Outcome> judge(Settings settings) {
        String method = cases.get(0).method();
        if (method.equals(FmuMethod.NAME)) {
            throw new NotApplicableException(
                    method, List.of("only a net is exported; use simulation, restart, cycle-jump or auto"));
        }
        try (PreparedAnalysis analysis = prepare(settings, method, new Diagnostics())) {
            Result result = analysis.run(settings.maxSeconds(), Monitor.NONE);
            return cases.stream().map(each -> outcome(each, result)).toList();
        }
    }

    private Outcome outcome(Case each, Result result) {
        String name = Objects.requireNonNull(names.get(each.quantity()));
        Estimate ours = Objects.requireNonNull(result.measures().get(name));
        if (!each.reference().tooCoarse()) {
            return Outcome.judge(each, result.methodOf(name), ours);
        }
        StepErrors found = result.stepErrors();
        return Outcome.ofCoarseStep(
                each,
                result.methodOf(name),
                ours,
                found != null && found.tooCoarse().contains(name));
    }
}
