package org.petrifmu.cosim.analysis;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.cosim.master.Connection;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.splitting.Restart;

/** The random parts of a system whose rare events cannot be forced, so that no search can rule them out. */
final class HiddenChance {
    /** A choice or draw this unlikely may be missing from the runs. */
    private static final double RARE_CHOICE = 0.01;

    private static final Set<Family> BOUNDED = Set.of(Family.DETERMINISTIC, Family.UNIFORM, Family.TRIANGULAR);

    private static final int MOST_FIRST_FIRINGS = 1000;

    /** Stands among the names of components. */
    private static final String PARAMETERS = "the system's parameters";

    private HiddenChance() {}

    /** Their names. */
    static List<String> owners(CoupledSystem system) {
        boolean forces = MarkedSystemTrajectory.suits(system);
        return random(system).stream()
                .filter(name -> !forces || !canBeForced(system, name))
                .toList();
    }

    /** All that is random in a system, whether it can be forced or not. */
    static List<String> random(CoupledSystem system) {
        return Stream.concat(
                        new Seeds(system, 0).owners().stream(),
                        system.parameters().isRandom() ? Stream.of(PARAMETERS) : Stream.empty())
                .toList();
    }

    private static boolean canBeForced(CoupledSystem system, String name) {
        return name.equals(PARAMETERS)
                ? !hasRareDraws(
                        system.parameters().parameters().net().orElseThrow().net())
                : system.components().stream()
                        .anyMatch(component -> component.name().equals(name)
                                && component.model() instanceof NetModel model
                                && !hasRareDraws(model.net())
                                && !startsWithRareChoice(model));
    }

    /** Those of these random parts that can act on a query: along the connections, or by way of the stop condition. */
    static List<String> actingOn(SystemMeasures measures, Query query, List<String> random) {
        CoupledSystem system = measures.system();
        List<Signal> signals = system.signals();
        Set<String> upstream = IntStream.concat(measures.operand(query).indices(Operator.INPUT), system.stopSignals())
                .mapToObj(signal -> signals.get(signal).component())
                .collect(Collectors.toCollection(HashSet::new));
        for (int before = 0; before < upstream.size(); ) {
            before = upstream.size();
            for (Connection connection : system.connections()) {
                if (upstream.contains(signals.get(connection.to()).component())) {
                    upstream.add(signals.get(connection.from()).component());
                }
            }
        }
        return random.stream()
                .filter(name -> name.equals(PARAMETERS) || upstream.contains(name))
                .toList();
    }

    /** Takes back the convergence of each measure to which a rare event that cannot be forced might add any amount. */
    static Result judge(Result result, SystemMeasures measures, int decisive, Settings settings) {
        if (result.measures().values().stream().noneMatch(Estimate::converged)
                || (result.levels().isEmpty()
                        && measures.set().queries().stream().allMatch(Query::isIndicator))) {
            return result;
        }
        SystemMeasures searched = measures.on(ForceableSystem.forSearch(measures.system()));
        List<String> unsearched = owners(searched.system());
        List<String> unsplit = result.levels().isEmpty() ? List.of() : owners(ForceableSystem.exact(measures.system()));
        Map<String, Estimate> judged = new LinkedHashMap<>(result.measures());
        for (Measure measure : measures.set().all()) {
            boolean split = result.methodOf(measure.name()).equals(Restart.NAME);
            List<String> hidden = measures.set().queriesOf(measure).stream()
                    .filter(query -> split
                            || (!unsearched.isEmpty()
                                    && !query.range(measures::range).isBounded()
                                    && !Double.isFinite(RewardBounds.largestStep(searched, query, settings))))
                    .flatMap(query -> actingOn(measures, query, split ? unsplit : unsearched).stream())
                    .distinct()
                    .toList();
            judged.computeIfPresent(
                    measure.name(),
                    (name, found) -> hidden.isEmpty() || !found.converged()
                            ? found
                            : new Estimate(found.value(), found.low(), found.high(), false, doubt(hidden, split)));
        }
        return result.withMeasures(judged, decisive);
    }

    private static String doubt(List<String> hidden, boolean split) {
        return cannotBeForced(hidden)
                + (split
                        ? ", so a way to the event that needs one may be missing"
                        : " and nothing bounds this measure, so a costly one may be missing. Bound its expression, as in max(0, min(x, 200))")
                + advice(split);
    }

    static String cannotBeForced(List<String> hidden) {
        return "rare events in " + String.join(", ", hidden) + " cannot be forced";
    }

    static String advice(boolean split) {
        return ". Forcing needs a net, or an FMU that this version has exported, with no rare choice at its start or in a mixture"
                + (split ? ", and 'early_return: false' for every FMU" : "");
    }

    /** A delay's mixture is drawn plainly, and so is a parameter's unless its weights are numbers. Parts with ends and like weights show in the runs. */
    private static boolean hasRareDraws(Net net) {
        Stream<Distribution> delays = net.transitions().stream()
                .flatMap(each ->
                        each.timing() instanceof Timing.Delay delay ? Stream.of(delay.distribution()) : Stream.empty());
        List<Distribution> draws = net.parameters().stream()
                .flatMap(each -> Stream.ofNullable(each.draw()))
                .filter(each -> !each.components().stream()
                        .allMatch(part -> part.weight().isConstant()))
                .toList();
        return delays.anyMatch(each -> hasRareComponent(net, each))
                || draws.stream().anyMatch(each -> isRare(net, each));
    }

    /** Whether a parameter's draw has a tail without end, or a rare part. */
    static boolean drawsRarely(Net net) {
        return net.parameters().stream()
                .flatMap(each -> Stream.ofNullable(each.draw()))
                .anyMatch(each -> isRare(net, each));
    }

    private static boolean isRare(Net net, Distribution draw) {
        return hasRareComponent(net, draw)
                || draw.components().stream().anyMatch(part -> !BOUNDED.contains(part.family()));
    }

    private static boolean hasRareComponent(Net net, Distribution distribution) {
        double[] weights = distribution.components().stream()
                .map(part -> net.measureSet().nominal(part.weight()))
                .mapToDouble(weight -> weight.isConstant() ? weight.value() : Double.NaN)
                .toArray();
        return weights.length > 1
                && Arrays.stream(weights)
                        .anyMatch(weight -> weight != 0
                                && !(weight
                                        >= RARE_CHOICE * Arrays.stream(weights).sum()));
    }

    /** A net makes its first choices while the system is initialised. */
    private static boolean startsWithRareChoice(NetModel model) {
        Stepper stepper = new Stepper(model.compiled());
        try {
            stepper.start(0, 0);
            for (int firing = 0; firing < MOST_FIRST_FIRINGS && stepper.isVanishing(); firing++) {
                if (IntStream.range(0, model.net().transitions().size())
                        .mapToDouble(stepper::hazard)
                        .anyMatch(chance -> chance > 0 && chance < RARE_CHOICE)) {
                    return true;
                }
                stepper.fireNext(0);
            }
            return false;
        } catch (BadInputException e) {
            // It cannot start without the system's values, so nothing is known of its first choices.
            return true;
        }
    }
}
