package org.petrifmu.cosim.cyclejump;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.regime.RealRun;
import org.petrifmu.cosim.regime.Regime;
import org.petrifmu.cosim.regime.SlowState;
import org.petrifmu.cosim.regime.StepResponse;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.compile.FiringRule;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.trajectory.Streams;

/** What exploring lives have met: the states of each regime, the ways into it, and what happens there. */
final class Visits implements LifeRun.Listener {
    /** The runs that could measure a state or a change of regime, from plain lives and from forced ones. */
    static final class Pool {
        private final Reservoir<RealRun> plain = new Reservoir<>();
        private final Reservoir<RealRun> forced = new Reservoir<>();

        /** How often a life comes here. */
        double weight;

        /** Forced lives fill in where plain ones seldom come. */
        List<RealRun> runs() {
            return Stream.concat(plain.items.stream(), forced.items.stream())
                    .limit(CycleJumpConstants.POOL)
                    .toList();
        }
    }

    /** The state in which a feature, or its negative, was largest. */
    record Extreme(double value, SlowState state) {}

    /** One regime. */
    static final class Stay {
        final Pool states = new Pool();
        final Map<Long, Pool> entries = new LinkedHashMap<>();

        /** Of plain lives, two for each feature. The pool may miss a rare kind of driver. */
        final Map<Integer, Extreme> extremes = new TreeMap<>();

        /** In all plain lives: the time, each reward's gain, and each transition's time enabled and work done. */
        double time;

        final double[] gains;
        final double[] enabled;
        final double[] work;

        Stay(Net net) {
            gains = new double[net.rewards().size()];
            enabled = new double[net.transitions().size()];
            work = new double[enabled.length];
        }
    }

    final Map<Long, Stay> stays = new LinkedHashMap<>();

    /** For each regime that has not been measured, the first state in which a life came to it. */
    final Map<Long, SlowState> unknown = new LinkedHashMap<>();

    private final AveragedSystem system;
    private final RandomStream random;
    private final double[] rewardRates;
    private final double[] paces;
    private boolean forced;
    private boolean extreme;
    private long changes;
    private double time;
    private @Nullable Stay current;

    Visits(
            AveragedSystem system,
            Map<Long, Regime> table,
            List<Query> queries,
            int[] extremeLives,
            Settings settings,
            BooleanSupplier stop) {
        this.system = system;
        random = new RandomStream(Streams.decisionSeed(settings.seed()), Streams.of(Streams.Use.REAL_RUNS, 0));
        rewardRates = new double[system.net().net().rewards().size()];
        paces = new double[system.causes().length];
        Life life = new Life(
                system, Regimes.only(table), Variation.usual(settings.error()).exploring());
        LifeRun run = new LifeRun(system, life, queries);
        run.setListener(this);
        for (int number : IntStream.concat(
                        IntStream.range(0, 2 * CycleJumpConstants.EXPLORING_LIVES), Arrays.stream(extremeLives))
                .toArray()) {
            if (stop.getAsBoolean()) {
                throw new CancellationException();
            }
            // An extreme life is no fair sample, and so counts as a forced one.
            extreme = number >= 2 * CycleJumpConstants.EXPLORING_LIVES;
            forced = number % 2 == 1 || extreme;
            current = null;
            changes = life.changes();
            try {
                run.run(
                        settings.seed(),
                        Streams.of(Streams.Use.PILOT_LIVES, number),
                        PairedLives.forcedFirings(number),
                        new double[queries.size()]);
            } catch (Regimes.Unknown met) {
                unknown.putIfAbsent(system.key(met.state), met.state);
            }
        }
    }

    /** The numbers of the plain lives with the least and the largest value of each drawn parameter. */
    static int[] extremeLives(AveragedSystem system, long seed) {
        List<Parameter> parameters = system.net().net().parameters();
        int[] drawn = IntStream.range(0, parameters.size())
                .filter(i -> parameters.get(i).draw() != null)
                .toArray();
        int[] numbers = new int[2 * drawn.length];
        double[] largest = new double[numbers.length];
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        Stepper net = new Stepper(system.net());
        for (int life = 0; life < CycleJumpConstants.SCANNED_DRAWS && drawn.length > 0; life++) {
            int number = 2 * (CycleJumpConstants.EXPLORING_LIVES + life);
            net.start(seed, Streams.of(Streams.Use.PILOT_LIVES, number));
            for (int i = 0; i < numbers.length; i++) {
                double value = (i % 2 == 0 ? 1 : -1) * net.game().parameter(drawn[i / 2]);
                if (value > largest[i]) {
                    largest[i] = value;
                    numbers[i] = number;
                }
            }
        }
        return Arrays.stream(numbers).distinct().toArray();
    }

    @Override
    public void moved(Life life, int event, double weight) {
        Stepper net = life.stepper();
        if (current != null && !forced) {
            book(current, net.time() - time);
        }
        time = net.time();
        if (net.isVanishing()) {
            return;
        }
        PlantModel plant = life.plant();
        Stay stay = stays.computeIfAbsent(
                plant.key(), absent -> new Stay(system.net().net()));
        (forced ? stay.states.forced : stay.states.plain)
                .offer(random, () -> RealRun.of(life.state().copy()));
        if (!forced || extreme) {
            noteExtremes(stay, life.state());
        }
        if (life.changes() != changes && plant.origin() != plant.key()) {
            Pool way = stay.entries.computeIfAbsent(plant.origin(), absent -> new Pool());
            way.weight += forced ? Math.min(weight, CycleJumpConstants.RARE_WEIGHT) : 1;
            (forced ? way.forced : way.plain)
                    .offer(
                            random,
                            () -> new RealRun(
                                    life.state().copy(),
                                    plant.origin() == StepResponse.START
                                            ? null
                                            : plant.originState().copy(),
                                    life.cause(),
                                    0,
                                    1,
                                    0));
        }
        changes = life.changes();
        current = stay;
        Arrays.setAll(rewardRates, reward -> net.game().value(system.net().rewardRates()[reward]));
        Arrays.setAll(
                paces,
                t -> net.degree(t) == 0 || system.causes()[t] < 0
                        ? Double.NaN
                        : system.net().rules()[t].kind() == FiringRule.Kind.RATE
                                ? net.hazard(t)
                                : net.game().speed(t));
    }

    private void noteExtremes(Stay stay, SlowState state) {
        double[] features = state.features(system);
        for (int i = 0; i < 2 * features.length; i++) {
            double value = i % 2 == 0 ? features[i / 2] : -features[i / 2];
            Extreme known = stay.extremes.get(i);
            if (known == null || value > known.value()) {
                stay.extremes.put(i, new Extreme(value, state.copy()));
            }
        }
    }

    private void book(Stay stay, double span) {
        stay.time += span;
        Arrays.setAll(stay.gains, reward -> stay.gains[reward] + span * rewardRates[reward]);
        for (int t = 0; t < paces.length; t++) {
            if (!Double.isNaN(paces[t])) {
                stay.enabled[t] += span;
                stay.work[t] += span * paces[t];
            }
        }
    }

    double timeShare(long regime) {
        Stay stay = stays.get(regime);
        return stay == null
                ? 0
                : stay.time
                        / Math.max(
                                Double.MIN_NORMAL,
                                stays.values().stream()
                                        .mapToDouble(each -> each.time)
                                        .sum());
    }
}
