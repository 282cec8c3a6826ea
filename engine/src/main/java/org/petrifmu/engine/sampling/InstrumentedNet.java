package org.petrifmu.engine.sampling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.trajectory.WorkCounter;

/** A net compiled to show just what some queries ask about: integrals as rewards, and the rest as outputs. */
final class InstrumentedNet {

    private final NetPlan plan;
    private final List<Integer> queries;
    private final CompiledNet compiled;
    private final Reward[] observed;

    /** For each query: whether it counts firings. */
    private final boolean[] counts;

    /** For each query: the rewards or transitions that it adds up, or its one output. */
    private final int[][] sources;

    private final boolean showsRows;

    InstrumentedNet(NetPlan plan, List<Integer> queries) {
        this(plan, plan.runnable(), queries);
    }

    InstrumentedNet(NetPlan plan, Net runnable, List<Integer> queries) {
        this.plan = plan;
        this.queries = queries;
        Net net = plan.net();
        List<Reward> rewards = new ArrayList<>();
        List<Output> outputs = new ArrayList<>();
        Map<List<Object>, Integer> rewardOf = new HashMap<>();
        Map<Expression, Integer> outputOf = new HashMap<>();
        Map<Integer, Measure> askers = plan.measures().askers();
        observed = new Reward[queries.size()];
        counts = new boolean[queries.size()];
        sources = new int[queries.size()][];
        boolean inputInCondition = false;
        for (int column = 0; column < sources.length; column++) {
            Query query = query(column);
            Measure asker = Objects.requireNonNull(askers.get(queries.get(column)));
            observed[column] = query.asReward(net.rewards(), asker);
            Expression x = observed[column].rate();
            inputInCondition |= query instanceof Query.Passage && x.uses(Operator.INPUT);
            sources[column] = switch (query.kind()) {
                case THROUGHPUT -> {
                    counts[column] = true;
                    yield observed[column].impulses().stream()
                            .mapToInt(Reward.Impulse::transition)
                            .toArray();
                }
                case STEADY, AVERAGE, TOTAL ->
                    query.asRewards(net.rewards(), asker).stream()
                            .mapToInt(part -> position(List.of(part.rate(), part.impulses()), part, rewardOf, rewards))
                            .toArray();
                case AT, REACH, MEAN_TIME_TO -> {
                    Output output = new Output(asker.name(), x, x.type(), List.of(), "", "", asker.location());
                    yield new int[] {position(x, output, outputOf, outputs)};
                }
            };
        }
        showsRows = inputInCondition;
        compiled = CompiledNet.of(runnable.observing(rewards, outputs));
    }

    private static <K, T> int position(K key, T item, Map<K, Integer> positions, List<T> items) {
        return positions.computeIfAbsent(key, absent -> {
            items.add(item);
            return items.size() - 1;
        });
    }

    CompiledNet compiled() {
        return compiled;
    }

    Query query(int column) {
        return plan.measures().query(queries.get(column));
    }

    /** What a query observes; the rate is its expression or condition. */
    Reward observed(int column) {
        return observed[column];
    }

    int output(int column) {
        return sources[column][0];
    }

    Stepper newStepper() {
        Stepper stepper = new Stepper(compiled);
        InputTrace trace = plan.study().trace();
        if (trace != null) {
            stepper.follow(trace, showsRows);
        }
        return stepper;
    }

    void start(Stepper stepper, long seed, long stream, WorkCounter workCounter) {
        stepper.start(seed, stream);
        workCounter.add(0, SamplingConstants.START_WORK + compiled.rules().length / 2);
    }

    /** What has accumulated for a query that is an integral or a count. */
    double accumulated(Stepper stepper, int column) {
        double sum = 0;
        for (int source : sources[column]) {
            sum += counts[column] ? (double) stepper.fired(source) : stepper.reward(source);
        }
        return sum;
    }

    double value(Stepper stepper, int output) {
        double value = stepper.game().value(compiled.outputs()[output]);
        if (!Double.isFinite(value)) {
            Output watched = compiled.net().outputs().get(output);
            throw new BadInputException(
                    Code.RUN,
                    watched.location(),
                    "measure '" + watched.name() + "'",
                    "at time " + Numbers.format(stepper.time()) + " "
                            + plan.net().timeUnit().symbol() + ": the expression in its query is " + value
                            + "; guard a division or a logarithm with if(...)");
        }
        return value;
    }

    /** Says so if a replication of this length has to visit very many rows of a repeating trace; else empty. */
    String slowness(double length) {
        InputTrace trace = plan.study().trace();
        double rows = trace == null || !trace.repeats() ? 0 : length / trace.period() * trace.rows().length;
        if (trace == null || rows < SamplingConstants.MANY_ROWS) {
            return "";
        }
        String inputs = IntStream.range(0, plan.net().inputs().size())
                .filter(input -> compiled.inputDependence().entersEnabling(input) && trace.varies(input))
                .mapToObj(input -> "'" + plan.net().inputs().get(input).name() + "'")
                .collect(Collectors.joining(", "));
        if (inputs.isEmpty() && !showsRows) {
            return "";
        }
        return "A replication is slow, since it visits up to " + Experiment.count((long) rows) + " rows of the trace: "
                + (inputs.isEmpty()
                        ? "the condition of a query reads an input"
                        : inputs + " can enable or disable immediate or delayed transitions")
                + ". Rows cost nothing where inputs enter only rates, speeds, rewards and the guards of exponential"
                + " transitions.";
    }

    /** The last firing time that belongs to a time: delays of 0.1 and 0.2 have run out at 0.3, despite rounding. */
    static double due(double time) {
        return time * (1 + SamplingConstants.TIME_ROUNDING);
    }

    /** Runs up to a time with nothing watched on the way. False if the replication's limit came first. */
    static boolean advance(Stepper stepper, double time, WorkCounter workCounter) {
        int steps;
        do {
            steps = 0;
            int rows = 0;
            while (steps < WorkCounter.STRIDE) {
                steps += stepper.fireUpTo(due(time), WorkCounter.STRIDE - steps);
                int fired = steps < WorkCounter.STRIDE ? stepper.fireNext(due(time)) : Stepper.NONE;
                if (fired == Stepper.NONE) {
                    break;
                }
                steps++;
                rows += fired >>> 31;
            }
            workCounter.add(steps - rows, rows);
            if (workCounter.isSpent()) {
                return false;
            }
        } while (steps == WorkCounter.STRIDE);
        stepper.advanceTo(time);
        return true;
    }
}
