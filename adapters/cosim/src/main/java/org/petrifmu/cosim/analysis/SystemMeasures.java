package org.petrifmu.cosim.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.engine.analysis.QuerySupport;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.resolve.NetResolver;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.port.Port;

/**
 * A system's measures, resolved and checked as those of a net that does nothing and has the signals for its inputs.
 *
 * @param net in seconds; each reward of a component is one of its rewards, with the signal that shows it as the rate
 */
public record SystemMeasures(CoupledSystem system, Net net) {
    private static final Pattern ENDLESS = Pattern.compile("(?<![\\w.`])(steady|throughput|mean_time_to)\\s*\\(");
    private static final Map<String, String> INSTEAD = Map.of(
            "steady", "average(t, x)",
            "throughput", "at(t, component.fired.transition) / t",
            "mean_time_to", "reach(t, condition)");

    /** What a net can take as a name. A signal with another cannot be used in a measure. */
    private static final Pattern NAME = Pattern.compile("(?!\\s)[^`\\p{Cc}]{1,200}(?<!\\s)");

    private static final int LARGEST_NAMED_VALUE = 1000;

    /** Throws all faults at once, as a {@link BadInputException}. */
    public static SystemMeasures resolve(CoupledSystem system, Map<String, Text> measures) {
        Diagnostics diagnostics = new Diagnostics();
        if (measures.isEmpty()) {
            diagnostics.error(
                    Code.MISSING,
                    Location.NONE,
                    "system '" + system.name() + "'",
                    "has no measures; add some under 'measures', or give --measure name=expression");
        }
        List<NetSpec.Definition> definitions = new ArrayList<>();
        measures.forEach((name, text) -> definitions.add(
                new NetSpec.Definition(new Text(name, text.location()), finite(name, text, diagnostics), "", "")));
        try {
            Net net = NetResolver.resolve(declare(system, definitions), Map.of(), new Diagnostics());
            net.measures().forEach(measure -> checkTimes(net, measure, system.grid(), diagnostics));
            if (!diagnostics.hasErrors()) {
                return new SystemMeasures(system, net);
            }
        } catch (BadInputException e) {
            e.errors()
                    .forEach(fault -> diagnostics.error(
                            Code.INVALID_EXPRESSION, fault.location(), fault.element(), reworded(fault.message())));
        }
        throw new BadInputException(diagnostics.errors());
    }

    /** An expression over the signals, named by its text. */
    public Output expression(Text text) {
        try {
            return NetResolver.expression(declare(system, List.of()), Map.of(), text);
        } catch (BadInputException e) {
            throw new BadInputException(e.errors().stream()
                    .map(fault -> new Diagnostic(
                            Code.INVALID_EXPRESSION, fault.location(), fault.element(), reworded(fault.message())))
                    .toList());
        }
    }

    /** What a query asks about, over the net's inputs. For a total, that is the reward accumulated so far. */
    public Expression operand(Query query) {
        return switch (query.kind()) {
            case AT, AVERAGE -> ((Query.StateMean) query).value();
            case REACH -> ((Query.Passage) query).condition();
            case TOTAL ->
                net.rewards().get(((Query.Total) query).rewards().get(0)).rate();
            case STEADY, THROUGHPUT, MEAN_TIME_TO -> throw QuerySupport.undeclared(query);
        };
    }

    /** The measure itself, or a stand-in if it has a query that needs runs without end. */
    private static Text finite(String name, Text measure, Diagnostics diagnostics) {
        Matcher endless = ENDLESS.matcher(measure.value());
        if (!endless.find()) {
            return measure;
        }
        diagnostics.error(
                Code.UNSUPPORTED,
                measure.location(),
                "measure '" + name + "'",
                endless.group(1) + "(...) needs runs without end, but a system's runs end at its stop time; use "
                        + INSTEAD.get(endless.group(1)) + ", or analyse the net alone with --inputs and --repeat");
        return new Text("1", measure.location());
    }

    private static String reworded(String message) {
        return message.replace("places and inputs can", "signals can")
                .replace("steady(x) or at(t, x)", "average(t, x) or at(t, x)")
                .replace("declare it as a parameter, input, definition or place", "a signal is component.variable");
    }

    private static void checkTimes(Net net, Measure measure, TimeGrid grid, Diagnostics diagnostics) {
        measure.value().references(Operator.QUERY).stream().forEach(index -> {
            if (!(net.queries().get(index) instanceof Query.Timed query)) {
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

    private static NetSpec declare(CoupledSystem system, List<NetSpec.Definition> measures) {
        List<NetSpec.Input> inputs = new ArrayList<>();
        List<NetSpec.Reward> rewards = new ArrayList<>();
        for (Signal signal : system.signals()) {
            if (NAME.matcher(signal.name()).matches()) {
                inputs.add(input(signal));
                if (signal.port().role() == Variable.Role.REWARD) {
                    String name = signal.component() + signal.port().name().replaceFirst("^reward", "");
                    Text shown = Text.of("`" + signal.name() + "`");
                    rewards.add(new NetSpec.Reward(Text.of(name), shown, List.of(), "", ""));
                }
            }
        }
        return new NetSpec(
                Text.of(system.name()),
                system.description(),
                Text.of("s"),
                List.of(),
                inputs,
                List.of(),
                List.of(),
                List.of(new NetSpec.Place(Text.of("(a net needs one place)"), null, null, "", null)),
                List.of(),
                List.of(),
                rewards,
                List.of(),
                measures,
                List.of());
    }

    private static NetSpec.Input input(Signal signal) {
        Port port = signal.port();
        List<Text> values = namedValues(port.labels());
        boolean truth = port.type() == ValueType.BOOLEAN;
        boolean bounded = values.isEmpty() && !truth && port.min() <= port.max();
        return new NetSpec.Input(
                Text.of(signal.name()),
                null,
                values,
                null,
                truth ? Text.of("0") : bound(bounded, port.min()),
                truth ? Text.of("1") : bound(bounded, port.max()),
                "",
                "");
    }

    private static @Nullable Text bound(boolean wanted, double value) {
        return wanted && Double.isFinite(value) ? Text.of(Double.toString(value)) : null;
    }

    /** A net numbers its values from 0 and an FMU as it likes, so the gaps are filled with the numbers themselves. */
    private static List<Text> namedValues(Map<Integer, String> labels) {
        if (labels.isEmpty() || labels.keySet().stream().anyMatch(value -> value < 0 || value > LARGEST_NAMED_VALUE)) {
            return List.of();
        }
        List<String> names = IntStream.rangeClosed(0, Collections.max(labels.keySet()))
                .mapToObj(value -> labels.getOrDefault(value, Integer.toString(value)))
                .toList();
        boolean usable =
                Set.copyOf(names).size() == names.size() && names.stream().allMatch(NAME.asMatchPredicate());
        return usable ? names.stream().map(Text::of).toList() : List.of();
    }
}
