package org.petrifmu.formats.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.TimeQuantity;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.resolve.NetResolver;
import org.petrifmu.engine.simulation.TokenGame;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.io.document.Node;

/**
 * The section {@code parameters} of a system. They are resolved as those of a net that has nothing else, so they mean the same.
 * Where the file uses one, its text is replaced by the value, which for a drawn one is that of the system's seed.
 */
public final class SystemParameters {
    /** What a {@link Use} gives a value to. */
    public enum Target {
        SET,
        GAIN,
        OFFSET
    }

    /**
     * An expression over the parameters, somewhere in the file.
     *
     * @param variable the {@code component.variable} that is set, or at which the connection ends
     * @param unit {@code s} or {@code 1/s} if the value follows from a quantity, else empty
     * @param label the {@code unit} of a parameter that stands alone, else empty
     */
    public record Use(Target target, String variable, Text written, Expression value, String unit, String label) {
        /** The value as the file could have written it. */
        public Text text(TokenGame drawn) {
            double number = evaluate(value, drawn);
            String digits = number == (int) number ? Integer.toString((int) number) : Double.toString(number);
            return new Text((digits + " " + unit).strip(), written.location());
        }
    }

    private static final Pattern NAME = Pattern.compile("(?<![\\p{L}\\p{N}_.])[\\p{L}_][\\p{L}\\p{N}_.]*+(?!\\s*\\()");

    /** Beyond the 32 bits of a component's stream, so no net draws the same numbers. */
    private static final long STREAM = 1L << 40;

    /** A value that is 0 in so many draws shows no unit. */
    private static final int MOST_PROBES = 100;

    private final List<NetSpec.Parameter> declared;
    private final Map<String, Text> overrides = new LinkedHashMap<>();
    private final Location location;
    private final int seed;
    private final Diagnostics diagnostics;
    private final List<Use> uses = new ArrayList<>();
    private final Set<String> mentioned = new HashSet<>();

    /** Null if there are no parameters, or after an error in them. */
    private final @Nullable CompiledNet compiled;

    SystemParameters(
            List<NetSpec.Parameter> declared, Overrides given, int seed, Location location, Diagnostics diagnostics) {
        this.declared = declared;
        this.location = location;
        this.seed = seed;
        this.diagnostics = diagnostics;
        overrides.putAll(given.values());
        overrides.keySet().retainAll(names());
        declared.stream()
                .flatMap(each -> Stream.of(each.value(), each.draw(), each.min(), each.max()))
                .filter(Objects::nonNull)
                .forEach(this::mentions);
        compiled = declared.isEmpty()
                ? null
                : attempt("", () -> {
                    CompiledNet resolved = compile(spec(TimeUnit.SECOND));
                    start(new TokenGame(resolved), seed);
                    return resolved;
                });
    }

    public List<String> names() {
        return declared.stream().map(each -> each.name().value()).toList();
    }

    /** The net that holds them, if there are any. */
    public Optional<CompiledNet> net() {
        return Optional.ofNullable(compiled);
    }

    public List<Use> uses() {
        return Collections.unmodifiableList(uses);
    }

    public boolean isDrawn(Use use) {
        MeasureSet all = net().orElseThrow().net().measureSet();
        return all.nominal(use.value()).uses(Operator.PARAMETER);
    }

    /** Gives a game of the {@link #net} the values of the run with this seed. */
    public static TokenGame start(TokenGame game, int seed) {
        game.start(new RandomStream(seed, STREAM));
        return game;
    }

    public static double evaluate(Expression value, TokenGame drawn) {
        return value.evaluate(parameter -> drawn.parameter(parameter.index()));
    }

    /** The text itself unless it names a parameter; null after an error. */
    @Nullable
    Text bind(Target target, String variable, @Nullable Text text, String element) {
        if (text == null || !mentions(text)) {
            return text;
        }
        CompiledNet net = compiled;
        return net == null
                ? null
                : attempt(element, () -> {
                    Expression value = NetResolver.expression(spec(TimeUnit.SECOND), overrides, text)
                            .value();
                    String label = declared.stream()
                            .filter(each ->
                                    each.name().value().equals(text.value().strip()))
                            .map(NetSpec.Parameter::unit)
                            .findFirst()
                            .orElse("");
                    Use use = new Use(
                            target, variable, text, value, target == Target.SET ? unit(net, value, text) : "", label);
                    uses.add(use);
                    return use.text(start(new TokenGame(net), seed));
                });
    }

    /** A component's entry with the values under its {@code set} bound. */
    Node.Entry bind(Node.Entry component) {
        return mapEntries(
                component,
                key -> !key.key().value().equals("set")
                        ? key
                        : mapEntries(key, entry -> {
                            String variable =
                                    component.key().value() + "." + entry.key().value();
                            if (!(entry.value() instanceof Node.Scalar scalar)) {
                                return entry;
                            }
                            Text bound = bindSetting(variable, scalar.text());
                            return bound.equals(scalar.text())
                                    ? entry
                                    : new Node.Entry(
                                            entry.key(), new Node.Scalar(bound.value(), bound.location(), true, ""));
                        }));
    }

    /** The overrides that are meant for components, bound. They take the place of what the file sets, so they come after it. */
    Overrides bind(Overrides given) {
        Map<String, Text> bound = new LinkedHashMap<>();
        given.values().forEach((name, text) -> {
            if (!overrides.containsKey(name)) {
                uses.removeIf(
                        use -> use.target() == Target.SET && use.variable().equals(name));
                bound.put(name, name.matches("[^.]+\\.(table|fmu|net)") ? text : bindSetting(name, text));
            }
        });
        return given.withValues(bound);
    }

    private Text bindSetting(String variable, Text text) {
        // After an error any number will do, so that the variable is not also reported as unset.
        return Objects.requireNonNullElse(
                bind(Target.SET, variable, text, "set '" + variable + "'"), new Text("1", text.location()));
    }

    private static Node.Entry mapEntries(Node.Entry entry, UnaryOperator<Node.Entry> change) {
        return entry.value() instanceof Node.Mapping mapping
                ? new Node.Entry(
                        entry.key(),
                        new Node.Mapping(mapping.entries().stream().map(change).toList(), mapping.location()))
                : entry;
    }

    void warnOfUnused() {
        declared.stream()
                .map(NetSpec.Parameter::name)
                .filter(name -> !mentioned.contains(name.value()))
                .forEach(name -> diagnostics.warning(
                        Code.UNUSED,
                        name.location(),
                        "parameter '" + name.value() + "'",
                        "is not used; name it under a component's 'set', or in a connection's gain or offset"));
    }

    private boolean mentions(Text text) {
        List<String> found = NAME.matcher(text.value())
                .results()
                .map(MatchResult::group)
                .filter(names()::contains)
                .toList();
        mentioned.addAll(found);
        return !found.isEmpty() && TimeQuantity.parse(text.value()).isEmpty();
    }

    /** A time is 3,600 times smaller in hours than in seconds, and a rate that much larger, however it is written. */
    private String unit(CompiledNet inSeconds, Expression value, Text text) {
        NetSpec spec = spec(TimeUnit.HOUR);
        CompiledNet inHours = compile(spec);
        Expression other = NetResolver.expression(spec, overrides, text).value();
        for (int probe = 0; probe < MOST_PROBES; probe++) {
            double ratio = evaluate(value, start(new TokenGame(inSeconds), probe))
                    / evaluate(other, start(new TokenGame(inHours), probe));
            if (!Double.isNaN(ratio)) {
                double power = Math.log(ratio) / Math.log(TimeUnit.HOUR.seconds());
                if (!(Math.abs(power - Math.rint(power)) < 1e-9 && Math.abs(power) < 1.5)) {
                    throw new BadInputException(
                            Code.UNIT,
                            text.location(),
                            "",
                            "'" + text.value()
                                    + "' is neither a time, a rate nor a plain number; write each time and rate in it with its unit");
                }
                return power > 0.5 ? "s" : power < -0.5 ? "1/s" : "";
            }
        }
        return "";
    }

    private CompiledNet compile(NetSpec spec) {
        return CompiledNet.of(NetResolver.resolve(spec, overrides, new Diagnostics()));
    }

    private NetSpec spec(TimeUnit unit) {
        // Bounds that are plain numbers hold in seconds alone.
        List<NetSpec.Parameter> parameters = unit == TimeUnit.SECOND
                ? declared
                : declared.stream()
                        .map(each -> new NetSpec.Parameter(
                                each.name(), each.value(), each.draw(), null, null, "", "", false))
                        .toList();
        NetSpec.Place needed = new NetSpec.Place(new Text("_system", location), null, null, "", null);
        return new NetSpec(
                new Text("parameters", location),
                "",
                Text.of(unit.symbol()),
                parameters,
                List.of(),
                List.of(),
                List.of(),
                List.of(needed),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }

    private <T> @Nullable T attempt(String element, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            e.errors()
                    .forEach(error ->
                            diagnostics.error(element.isEmpty() ? error : error.at(error.location(), element)));
            return null;
        }
    }
}
