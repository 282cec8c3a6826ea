package org.petrifmu.formats.system;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.port.Port;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;

/**
 * The keys of a component that say how its model is run.
 *
 * @param inputsAtStart whether its unconnected inputs keep their start values
 * @param recorded the local variables to trace; {@code *} stands for any characters
 * @param tolerance for its solver; NaN leaves that of its default experiment
 * @param fmiInterface null takes co-simulation where the FMU offers it
 */
public record ComponentOptions(
        boolean inputsAtStart,
        List<Text> recorded,
        double tolerance,
        @Nullable FmiInterface fmiInterface,
        Isolation isolation) {
    static final ComponentOptions DEFAULTS =
            new ComponentOptions(false, List.of(), Double.NaN, null, Isolation.DEFAULT);
    static final List<String> FMU_KEYS =
            List.of("record", "tolerance", "interface", "isolate", "step_timeout", "allow_nan");
    static final List<String> KEYS =
            Stream.concat(Stream.of("inputs"), FMU_KEYS.stream()).toList();

    /** Below this, rounding errors are as large as the errors that a solver would have to control. */
    private static final double LEAST_TOLERANCE = 1e-14;

    static ComponentOptions read(Fields fields, Diagnostics diagnostics) {
        ComponentOptions options = DEFAULTS;
        for (String key : KEYS) {
            if (key.equals("record") && !(fields.node(key) instanceof Node.Scalar)) {
                options = options.recording(fields.texts(key));
                continue;
            }
            Text text = fields.text(key);
            if (text != null) {
                options = options.with(key, text, fields.element(key), diagnostics);
            }
        }
        return options;
    }

    /** With one of the {@link #KEYS} changed. Names to record are separated by commas, and add to the others. */
    ComponentOptions with(String key, Text text, String element, Diagnostics diagnostics) {
        return switch (key) {
            case "inputs" ->
                new ComponentOptions(isStart(text, element, diagnostics), recorded, tolerance, fmiInterface, isolation);
            // A comma within brackets belongs to a name, as in A[1,3].
            case "record" ->
                recording(Arrays.stream(text.value().split(",(?![^\\[(]*[\\])])", -1))
                        .map(name -> new Text(name.strip(), text.location()))
                        .toList());
            case "tolerance" ->
                new ComponentOptions(
                        inputsAtStart, recorded, tolerance(text, element, diagnostics), fmiInterface, isolation);
            case "interface" ->
                new ComponentOptions(
                        inputsAtStart, recorded, tolerance, fmiInterface(text, element, diagnostics), isolation);
            case "isolate" ->
                isolated(new Isolation(flag(text, element, diagnostics), isolation.timeout(), isolation.allowsNan()));
            case "step_timeout" ->
                isolated(new Isolation(
                        isolation.ownProcess(), timeout(text, element, diagnostics), isolation.allowsNan()));
            case "allow_nan" ->
                isolated(new Isolation(isolation.ownProcess(), isolation.timeout(), flag(text, element, diagnostics)));
            default -> throw new IllegalArgumentException("no key " + key);
        };
    }

    private ComponentOptions recording(List<Text> more) {
        return new ComponentOptions(
                inputsAtStart,
                Stream.concat(recorded.stream(), more.stream()).toList(),
                tolerance,
                fmiInterface,
                isolation);
    }

    private ComponentOptions isolated(Isolation other) {
        return new ComponentOptions(inputsAtStart, recorded, tolerance, fmiInterface, other);
    }

    private static boolean flag(Text text, String element, Diagnostics diagnostics) {
        return new Scalars(diagnostics).value(Port.output("", ValueType.BOOLEAN, "", "", Map.of()), text, element) != 0;
    }

    private static double timeout(Text text, String element, Diagnostics diagnostics) {
        double seconds = new Scalars(diagnostics).seconds(text, element, Double.NaN);
        if (seconds <= 0) {
            diagnostics.error(Code.INVALID_VALUE, text.location(), element, "must be positive, but is " + text.value());
        }
        return seconds;
    }

    private static boolean isStart(Text text, String element, Diagnostics diagnostics) {
        if (!text.value().equals("start")) {
            diagnostics.error(
                    Code.INVALID_VALUE,
                    text.location(),
                    element,
                    "expected 'start', which leaves unconnected inputs at their start values, but found '"
                            + text.value() + "'");
        }
        return true;
    }

    private static double tolerance(Text text, String element, Diagnostics diagnostics) {
        double value = new Scalars(diagnostics).number(text, element, Double.NaN);
        if (value < LEAST_TOLERANCE || value >= 1) {
            diagnostics.error(
                    Code.INVALID_VALUE,
                    text.location(),
                    element,
                    "is a relative error, so it must be below 1 and at least " + Numbers.format(LEAST_TOLERANCE)
                            + ", but is " + text.value());
            return Double.NaN;
        }
        return value;
    }

    private static @Nullable FmiInterface fmiInterface(Text text, String element, Diagnostics diagnostics) {
        FmiInterface chosen = FmiInterface.named(text.value()).orElse(null);
        if (chosen == null) {
            diagnostics.error(
                    Code.UNKNOWN_NAME,
                    text.location(),
                    element,
                    "there is no interface '" + text.value() + "'; use co_simulation or model_exchange");
        }
        return chosen;
    }
}
