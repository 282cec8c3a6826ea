package org.petrifmu.application.validate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.resolve.NetResolver;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.netfile.NetFile;

/** A run for cases whose model is a net. */
final class NetCaseRun extends CaseRun {
    private final Net net;

    /** The name of the net's measure, by the case's text. */
    private final Map<String, String> names = new HashMap<>();

    /** Reads the model; throws a {@link BadInputException} for its errors and those of the cases' measures. */
    NetCaseRun(List<Case> cases, Diagnostics diagnostics) {
        super(cases);
        Case.Model model = cases.get(0).model();
        NetSpec spec = NetFile.read(model.file(), diagnostics);
        List<NetSpec.Definition> measures = new ArrayList<>(spec.measures());
        for (Case each : cases) {
            if (each.measure() == null || names.containsKey(each.quantity())) {
                continue;
            }
            String name = each.quantity();
            if (spec.measures().stream().noneMatch(own -> own.name().value().equals(each.quantity()))) {
                name = "case " + (names.size() + 1);
                measures.add(new NetSpec.Definition(new Text(name, each.location()), each.formula(), "", ""));
            }
            names.put(each.quantity(), name);
        }
        net = askingOnly(NetResolver.resolve(spec.withMeasures(measures), model.set(), diagnostics));
    }

    /** Leaves out the net's other measures and their queries, which may be costly or out of the method's reach. */
    private Net askingOnly(Net whole) {
        List<Query> queries = new ArrayList<>();
        List<Measure> measures = new ArrayList<>();
        for (Measure measure : whole.measures()) {
            if (names.containsValue(measure.name())) {
                Expression value = measure.value().substitute(Operator.QUERY, reference -> {
                    Query query = whole.queries().get(reference.index());
                    if (!queries.contains(query)) {
                        queries.add(query);
                    }
                    return Expression.reference(Operator.QUERY, queries.indexOf(query), reference.type());
                });
                measures.add(new Measure(
                        measure.name(),
                        value,
                        measure.text(),
                        measure.unit(),
                        measure.description(),
                        measure.location()));
            }
        }
        return whole.asking(queries, measures);
    }

    @Override
    List<Outcome> judge(Settings settings) {
        Result result = CaseMethods.of(cases.get(0), settings).run(Study.of(net, settings), Monitor.NONE);
        return cases.stream()
                .map(each -> Outcome.judge(each, result.method(), estimate(each, result, settings)))
                .toList();
    }

    private Estimate estimate(Case each, Result result, Settings settings) {
        if (each.measure() != null) {
            return Objects.requireNonNull(result.measures().get(names.get(each.quantity())));
        }
        double states = result.states().isPresent() ? (double) result.states().getAsLong() : Double.NaN;
        if (states < each.reference().value()) {
            states = unlumpedStates((long) each.reference().value(), settings).orElse(states);
        }
        return new Estimate(states, states, states, result.states().isPresent(), "");
    }

    /** A reference may count the states of interchangeable copies apart. Empty if those are far more than it says. */
    private OptionalDouble unlumpedStates(long expected, Settings settings) {
        try {
            return NumericalMethod.unlumped(2 * expected).run(Study.of(net, settings), Monitor.NONE).states().stream()
                    .asDoubleStream()
                    .findFirst();
        } catch (NotApplicableException tooLarge) {
            return OptionalDouble.empty();
        }
    }
}
