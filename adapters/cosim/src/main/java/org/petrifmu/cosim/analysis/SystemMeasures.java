package org.petrifmu.cosim.analysis;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.engine.analysis.QuerySupport;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.QuantityUnit;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.resolve.Dialect;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.engine.resolve.MeasureResolver;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.IntervalArithmetic;
import org.petrifmu.formats.port.Port;

/**
 * A system's measures, in seconds. Their inputs are the system's signals, by index, and a reward is the signal that shows it.
 *
 * @param signals with the range and the named values that each declares
 */
public record SystemMeasures(CoupledSystem system, List<Input> signals, MeasureSet set) {
    private static final Dialect DIALECT = new Dialect(
            "signals can only stand inside a query, such as average(t, x) or at(t, x)",
            "a signal is component.variable",
            SystemMeasures::refusal);

    private static final int LARGEST_NAMED_VALUE = 1000;

    /** For formulas by name. */
    public static SystemMeasures resolve(CoupledSystem system, Map<String, Text> formulas) {
        return resolve(
                system,
                formulas.entrySet().stream()
                        .map(each -> new NetSpec.Definition(
                                new Text(each.getKey(), each.getValue().location()), each.getValue(), "", ""))
                        .toList());
    }

    /** Throws all errors at once, as a {@link BadInputException}. */
    public static SystemMeasures resolve(CoupledSystem system, List<NetSpec.Definition> measures) {
        Diagnostics diagnostics = new Diagnostics();
        if (measures.isEmpty()) {
            diagnostics.error(
                    Code.MISSING,
                    Location.NONE,
                    "system '" + system.name() + "'",
                    "has no measures; add some under 'measures', or give --measure name=expression");
        }
        List<Input> signals = system.signals().stream()
                .map(signal -> input(signal, unit(system, signal)))
                .toList();
        MeasureSet set = resolver(system, signals, diagnostics).resolve(measures);
        set.all().forEach(measure -> checkTimes(set, measure, system.grid(), diagnostics));
        SystemMeasures resolved = new SystemMeasures(system, signals, set);
        for (int i = 0; i < measures.size(); i++) {
            if (measures.get(i).as() != null) {
                resolved.checkConversion(set.all().get(i), diagnostics);
            }
        }
        diagnostics.throwIfErrors();
        return resolved;
    }

    /** Some of them, as a study of their own. */
    SystemMeasures only(Selection selection) {
        return new SystemMeasures(system, signals, selection.from(set));
    }

    /** The same for a variant of the system that has the same signals. */
    SystemMeasures on(CoupledSystem variant) {
        return new SystemMeasures(variant, signals, set);
    }

    /** A system's {@code stop_when}; null after an error, which is left in the diagnostics. */
    public static @Nullable Output stopCondition(List<Signal> signals, Text text, Diagnostics diagnostics) {
        List<Input> inputs = signals.stream()
                .map(signal -> input(signal, signal.port().unit()))
                .toList();
        try {
            return MeasureResolver.overSignals(inputs, Map.of(), DIALECT, new Diagnostics())
                    .expression(text);
        } catch (BadInputException e) {
            e.errors().forEach(error -> diagnostics.error(error.at(error.location(), "stop_when")));
            return null;
        }
    }

    /** An expression over the signals, named by its text. */
    public Output expression(Text text) {
        return resolver(system, signals, new Diagnostics()).expression(text);
    }

    /** Where an expression must lie, by the ranges that the signals declare. */
    public Interval range(Expression expression) {
        Interval range =
                switch (expression.operator()) {
                    case CONSTANT -> Interval.exactly(expression.value());
                    case INPUT ->
                        Interval.between(
                                signals.get(expression.index()).min(),
                                signals.get(expression.index()).max());
                    default ->
                        IntervalArithmetic.apply(
                                expression,
                                expression.operands().stream().map(this::range).toList());
                };
        return Interval.between(range.low(), range.high());
    }

    /** What a query asks about, over the signals. For a total, that is the reward accumulated so far. */
    public Expression operand(Query query) {
        return switch (query.kind()) {
            case AT, AVERAGE -> ((Query.StateMean) query).value();
            case REACH -> ((Query.Passage) query).condition();
            case TOTAL ->
                Expression.reference(
                        Operator.INPUT, ((Query.Total) query).rewards().get(0), ValueType.REAL);
            case STEADY, THROUGHPUT, MEAN_TIME_TO -> throw QuerySupport.undeclared(query);
        };
    }

    /** {@code as} converts from seconds, which a bare signal of a net in another unit is unlikely to be in. That holds for a net's FMU too, whose time unit is not known here. */
    private void checkConversion(Measure measure, Diagnostics diagnostics) {
        Expression value = measure.value();
        Expression converted =
                value.operator() == Operator.DIVIDE ? value.operands().get(0) : value;
        double size = QuantityUnit.named(measure.unit()).orElseThrow().convert(1, 1);
        boolean bare = converted.operator() == Operator.QUERY
                && (size == 1
                        ? converted.equals(value)
                        : !converted.equals(value) && value.operands().get(1).isConstant(size));
        Expression operand = bare ? operand(set.query(converted.index())) : value;
        if (operand.operator() != Operator.INPUT
                || !signals.get(operand.index()).unit().isEmpty()) {
            return;
        }
        Signal signal = system.signals().get(operand.index());
        LoadedNet loaded = system.nets().get(signal.component());
        if (loaded == null ? signal.port().role() != null : loaded.net().timeUnit() != TimeUnit.SECOND) {
            TimeUnit likely = loaded == null ? TimeUnit.HOUR : loaded.net().timeUnit();
            String unit = likely.symbol(
                    QuantityUnit.named(measure.unit()).orElseThrow().power());
            diagnostics.error(
                    Code.UNIT,
                    measure.location(),
                    "measure '" + measure.name() + "', as",
                    "the signal '" + signal.name()
                            + "' has no unit, and may be in its net's; multiply it by its unit, as in x * 1 " + unit);
        }
    }

    private static Optional<String> refusal(Query.Kind kind) {
        Optional<String> instead =
                switch (kind) {
                    case AT, AVERAGE, TOTAL, REACH -> Optional.empty();
                    case STEADY -> Optional.of("average(t, x)");
                    case THROUGHPUT -> Optional.of("at(t, component.fired.transition) / t");
                    case MEAN_TIME_TO -> Optional.of("reach(t, condition)");
                };
        return instead.map(other -> kind.keyword()
                + "(...) needs runs without end, but a system's runs end at its stop time; use " + other
                + ", or analyse the net alone with --inputs and --repeat");
    }

    private static void checkTimes(MeasureSet set, Measure measure, TimeGrid grid, Diagnostics diagnostics) {
        measure.value().references(Operator.QUERY).stream().forEach(index -> {
            if (!(set.query(index) instanceof Query.Timed query)) {
                return;
            }
            double time = query.time().value();
            boolean early = query.reading() == Query.Reading.TIME_AVERAGE ? time <= grid.start() : time < grid.start();
            if (early || time > grid.stop() + grid.rounding()) {
                diagnostics.error(
                        Code.INVALID_VALUE,
                        measure.location(),
                        "measure '" + measure.name() + "'",
                        "the time of " + query.kind().keyword() + " is " + Numbers.format(time)
                                + " s, but the system runs from " + Numbers.format(grid.start()) + " s to "
                                + Numbers.format(grid.stop()) + " s; change it, or the system's "
                                + (early ? "start" : "stop"));
            }
        });
    }

    private static MeasureResolver resolver(CoupledSystem system, List<Input> signals, Diagnostics diagnostics) {
        Map<String, Integer> rewards = new LinkedHashMap<>();
        for (int index = 0; index < signals.size(); index++) {
            Signal signal = system.signals().get(index);
            if (signal.port().role() == Variable.Role.REWARD) {
                rewards.put(signal.component() + signal.port().name().replaceFirst("^reward", ""), index);
            }
        }
        return MeasureResolver.overSignals(signals, rewards, DIALECT, diagnostics);
    }

    /**
     * A net's reward that adds up the time in a state is in the net's unit, whether it says so or not, and must not be
     * taken for seconds.
     */
    private static String unit(CoupledSystem system, Signal signal) {
        Port port = signal.port();
        LoadedNet loaded = port.unit().isEmpty() && port.role() == Variable.Role.REWARD
                ? system.nets().get(signal.component())
                : null;
        boolean time = loaded != null
                && loaded.net().rewards().stream()
                        .anyMatch(reward -> port.name().equals("reward." + reward.name())
                                && reward.impulses().isEmpty()
                                && (reward.rate().type() == ValueType.BOOLEAN
                                        || reward.rate().operator() == Operator.PLACE));
        return loaded != null && time ? loaded.net().timeUnit().symbol() : port.unit();
    }

    private static Input input(Signal signal, String unit) {
        Port port = signal.port();
        List<String> labels = namedValues(port.labels());
        Interval range = Interval.UNKNOWN;
        if (!labels.isEmpty() || port.type() == ValueType.BOOLEAN) {
            range = Interval.between(0, labels.isEmpty() ? 1 : labels.size() - 1);
        } else if (port.min() <= port.max()) {
            range = Interval.between(port.min(), port.max());
        }
        ValueType type = labels.isEmpty() ? ValueType.REAL : ValueType.INTEGER;
        return new Input(signal.name(), type, labels, Double.NaN, range.low(), range.high(), unit, "", Location.NONE);
    }

    /** Expressions number named values from 0 and an FMU as it likes, so the gaps are filled with the numbers themselves. */
    private static List<String> namedValues(Map<Integer, String> labels) {
        if (labels.isEmpty() || labels.keySet().stream().anyMatch(value -> value < 0 || value > LARGEST_NAMED_VALUE)) {
            return List.of();
        }
        List<String> names = IntStream.rangeClosed(0, Collections.max(labels.keySet()))
                .mapToObj(value -> labels.getOrDefault(value, Integer.toString(value)))
                .toList();
        return Set.copyOf(names).size() == names.size() ? names : List.of();
    }
}
