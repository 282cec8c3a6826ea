package org.petrifmu.formats.foreign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.resolve.NetResolver;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.io.xml.XmlElement;

/** An imported net, and what is asserted of it. */
record Imported(NetSpec spec, Map<String, Text> set, Diagnostics diagnostics) {
    static Imported of(String xml) {
        return of(xml, null);
    }

    static Imported of(String xml, String page) {
        Diagnostics diagnostics = new Diagnostics();
        return new Imported(
                ForeignNet.read(XmlElement.parse(xml, "f"), page, "stem", diagnostics), Map.of(), diagnostics);
    }

    static String refusal(String xml) {
        BadInputException refusal = catchThrowableOfType(BadInputException.class, () -> of(xml).net());
        assertThat(refusal).as("a refusal").isNotNull();
        return refusal.getMessage();
    }

    Imported with(String name, String value) {
        Map<String, Text> more = new HashMap<>(set);
        more.put(name, Text.of(value));
        return new Imported(spec, more, diagnostics);
    }

    Net net() {
        return NetResolver.resolve(spec, set, diagnostics);
    }

    String warnings() {
        net();
        return diagnostics.warnings().stream().map(Diagnostic::toString).collect(Collectors.joining("\n"));
    }

    NetSpec.Transition transition(String name) {
        return spec.transitions().stream()
                .filter(each -> each.name().value().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Solves the formula, which may use the net's own measures, as the measure {@code asked}. */
    Result solve(String formula) {
        return new NumericalMethod().run(Study.of(asking(formula), Settings.defaults()), Monitor.NONE);
    }

    double simulatedMean(String formula, int replications) {
        Study study = Study.of(asking(formula), Settings.defaults().withReplications(replications));
        return new SimulationMethod()
                .run(study, Monitor.NONE)
                .measures()
                .get("asked")
                .value();
    }

    private Net asking(String formula) {
        List<NetSpec.Definition> measures = new ArrayList<>(spec.measures());
        measures.add(new NetSpec.Definition(Text.of("asked"), Text.of(formula), "", ""));
        return NetResolver.resolve(spec.withMeasures(measures), set, new Diagnostics());
    }

    double value(String formula) {
        return solve(formula).measures().get("asked").value();
    }

    Imported is(String formula, double expected) {
        assertThat(value(formula)).as(formula).isCloseTo(expected, within(1e-6 * Math.abs(expected) + 1e-12));
        return this;
    }
}
