package org.petrifmu.cosim.cyclejump;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.Quantity;
import org.petrifmu.cosim.averaging.SystemObstacles;
import org.petrifmu.cosim.regime.Measurement;
import org.petrifmu.cosim.regime.Settled;
import org.petrifmu.engine.analysis.Averaging;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.io.text.Digits;

/** Tells what a calibration has found, in the user's terms. */
record Summary(Calibration calibration) {
    private static final int MOST_NAMED = 3;

    private AveragedSystem system() {
        return calibration.plant().averaged();
    }

    /** The regime with the most time first. */
    List<Averaging.Regime> regimes() {
        return calibration.table().entrySet().stream()
                .map(each -> new Averaging.Regime(
                        RegimeNames.of(system(), each.getValue().first().state()),
                        calibration.visits().timeShare(each.getKey()),
                        each.getValue().measurements().size(),
                        wearRates(each.getKey())))
                .sorted(Comparator.comparingDouble(regime -> -regime.timeShare()))
                .toList();
    }

    /** Per unit of each net's own time. */
    private Map<String, Double> wearRates(long key) {
        Map<String, Double> rates = new LinkedHashMap<>();
        Visits.Stay stay = calibration.visits().stays.get(key);
        if (stay == null || stay.time == 0) {
            return rates;
        }
        Net net = system().net().net();
        for (int reward : system().rewards().values()) {
            if (net.rewards().get(reward).rate().uses(Operator.INPUT)) {
                put(rates, net.rewards().get(reward).name(), true, stay.gains[reward] / stay.time);
            }
        }
        for (int t = 0; t < stay.work.length; t++) {
            Transition transition = net.transitions().get(t);
            if (stay.enabled[t] > 0) {
                put(
                        rates,
                        transition.name(),
                        transition.timing() instanceof Timing.Rate,
                        stay.work[t] / stay.enabled[t]);
            }
        }
        return rates;
    }

    private void put(Map<String, Double> rates, String name, boolean isRate, double perSecond) {
        TimeUnit unit = system().merged().members().stream()
                .filter(member -> name.startsWith(member.name() + "."))
                .findFirst()
                .orElseThrow()
                .net()
                .timeUnit();
        rates.put(name + (isRate ? " per " + unit.symbol() : " speed"), perSecond * unit.seconds());
    }

    List<String> notes(Map<String, Double> errors) {
        AveragedSystem system = system();
        List<String> notes = new ArrayList<>();
        int regimes = calibration.table().size();
        notes.add("A life has "
                + Digits.count(Math.round(system.life() / system.period().seconds())) + " periods of "
                + Numbers.format(system.period().seconds()) + " s. Real steps were taken for "
                + Digits.count(calibration.periods()) + " periods in all, to measure "
                + (regimes == 1 ? "1 regime." : regimes + " regimes."));
        if (!errors.isEmpty()) {
            notes.add("The intervals include the error of averaging: "
                    + errors.entrySet().stream()
                            .map(each -> "'" + each.getKey() + "' "
                                    + Numbers.format(Math.max(100 * each.getValue(), 1e-3), 2) + " %")
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        List<Settled> first = calibration.table().values().stream()
                .map(regime -> regime.first().settled())
                .toList();
        List<String> drifting = first.stream()
                .flatMap(each -> each.drifting().stream())
                .distinct()
                .toList();
        if (!drifting.isEmpty()) {
            notes.add((first.stream().anyMatch(Settled::irregular)
                            ? "The plant does not repeat exactly, so a slight drift of its own would not show. "
                            : "")
                    + "These outputs keep rising or falling, and are taken not to act on the plant: "
                    + String.join(", ", drifting.subList(0, Math.min(MOST_NAMED, drifting.size())))
                    + (drifting.size() > MOST_NAMED ? " and " + (drifting.size() - MOST_NAMED) + " more." : "."));
        }
        return notes;
    }

    List<String> warnings() {
        return SystemObstacles.seededFmus(system().system()).stream()
                .map(
                        each -> "Component '" + each.name()
                                + "' is random by itself. It is taken to even out within some tens of periods, so a rarer event inside it is missing from the estimate.")
                .toList();
    }

    private Stream<Settled> runs() {
        return calibration.table().values().stream()
                .flatMap(regime -> regime.measurements().stream())
                .map(Measurement::settled);
    }

    private boolean isAlways(int q, double value) {
        return runs().allMatch(run -> run.values()[q] == value && run.spreads()[q] == 0);
    }

    private static boolean isCondition(Quantity quantity) {
        return quantity.kind() == Quantity.Kind.MEAN && quantity.value().type() != ValueType.REAL;
    }

    /** Where the fast part is random, what no real run has shown may just be rare. */
    List<String> unseen() {
        List<Quantity> quantities = system().quantities();
        Set<Integer> shares = quantities.stream().map(Quantity::share).collect(Collectors.toSet());
        return IntStream.range(0, system().random() ? quantities.size() : 0)
                .filter(q -> {
                    Quantity.Kind kind = quantities.get(q).kind();

                    return kind == Quantity.Kind.MARGIN
                            ? runs().allMatch(run -> run.values()[q] < 0 && run.spreads()[q] == 0)
                            : (kind == Quantity.Kind.REWARD || kind == Quantity.Kind.MEAN)
                                    && !shares.contains(q)
                                    && (isAlways(q, 0) || (isCondition(quantities.get(q)) && isAlways(q, 1)));
                })
                .mapToObj(
                        q -> quantities.get(q).name()
                                + " needs a fast event that no real run has shown, and that may be rare; find its rate over a few periods with --method restart, and give a slow transition that rate")
                .distinct()
                .toList();
    }
}
