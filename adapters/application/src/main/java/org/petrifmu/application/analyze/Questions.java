package org.petrifmu.application.analyze;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.Options;
import org.petrifmu.application.RefusedException;
import org.petrifmu.application.study.Extras;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.TimeQuantity;
import org.petrifmu.io.text.ValueList;
import org.petrifmu.reports.analysis.Sweep;

/** The options for what an analysis is asked. A name such as {@code 2:r} is for the second model alone. */
public final class Questions implements Serializable {
    private static final Pattern FOR_ONE_MODEL = Pattern.compile("(\\d{1,6}):(.+)");

    private final Map<String, Text> measures = new LinkedHashMap<>();
    private final Map<String, Text> curves = new LinkedHashMap<>();
    private final Map<String, Sweep> sweeps = new LinkedHashMap<>();
    private List<TimeQuantity> times = List.of();
    private boolean figures;
    private @Nullable TimeQuantity figuresUntil;

    Questions() {}

    /** Once there is one, the model's own are left out. A formula that is just the name picks one of those. */
    public void measure(String name, String formula) {
        add(measures, "measure", name, Options.text("--measure", formula));
    }

    /** A formula in {@code t}, or a measure's name. */
    public void curve(String name, String formula) {
        add(curves, "curve", name, Options.text("--curve", formula));
    }

    /** Values are {@code FROM:TO:COUNT}, {@code FROM:TO:COUNT:log} or {@code A,B,C}. */
    public void sweep(String name, String values) {
        add(
                sweeps,
                "sweep",
                name,
                RefusedException.translating(() -> Sweep.parse(name, Options.text("--sweep", values))));
    }

    /** Those of the curves, written as a sweep's values are. */
    public void times(String values) {
        times = RefusedException.translating(() -> ValueList.parse(Options.text("--times", values), "")).stream()
                .map(Questions::time)
                .toList();
    }

    public void figures(boolean on) {
        figures = on;
    }

    /** Asks for the figures up to a time, and not in the long run. */
    public void figuresUntil(double time) {
        figuresUntil(TimeQuantity.plain(time));
    }

    /** The same with a time that may have a unit. */
    public void figuresUntil(String time) {
        figuresUntil(Options.time("--figures-until", time));
    }

    private void figuresUntil(TimeQuantity time) {
        Options.require(
                "--figures-until",
                time.number(),
                time.number() > 0 && Double.isFinite(time.number()),
                "finite and positive");
        figuresUntil = time;
    }

    List<Sweep> sweeps() {
        return List.copyOf(sweeps.values());
    }

    Map<String, Text> measures(int number, int models) {
        return forModel(measures, number, models);
    }

    /** {@code unit} gives the model's time unit in seconds; it is asked only if a time has a unit. */
    Extras extras(int number, int models, boolean hasFigures, DoubleSupplier unit, boolean reported) {
        if (!times.isEmpty() && curves.isEmpty()) {
            throw RefusedException.conflict("--times", "gives the times of curves, so it needs a --curve");
        }
        double seconds =
                Stream.concat(times.stream(), Stream.ofNullable(figuresUntil)).anyMatch(time -> time.unit() != null)
                        ? unit.getAsDouble()
                        : 1;
        // The times go into formulas with 15 digits.
        List<Double> points = times.stream()
                .map(time -> ValueList.number(Numbers.format(time.in(seconds), 15)))
                .distinct()
                .sorted()
                .toList();
        return new Extras(
                forModel(curves, number, models),
                points,
                hasFigures && (figures || figuresUntil != null),
                figuresUntil == null ? Double.POSITIVE_INFINITY : figuresUntil.in(seconds),
                reported);
    }

    /** What is given for this model alone replaces what is given for all. Models are numbered from 1. */
    static Map<String, Text> forModel(Map<String, Text> values, int number, int models) {
        Map<String, Text> own = new LinkedHashMap<>();
        values.forEach((key, value) -> {
            Matcher prefixed = FOR_ONE_MODEL.matcher(key);
            if (!prefixed.matches()) {
                own.putIfAbsent(key, value);
                return;
            }
            int meant = Integer.parseInt(prefixed.group(1));
            if (meant < 1 || meant > models) {
                throw RefusedException.option(
                        value.location().source(), "'" + key + "' is for model " + meant + ", but there is none such");
            }
            if (meant == number) {
                String name = prefixed.group(2);
                own.put(name, value.value().equals(key) ? new Text(name, value.location()) : value);
            }
        });
        return own;
    }

    private static <T> void add(Map<String, T> given, String kind, String name, T value) {
        if (given.putIfAbsent(name, value) != null) {
            throw RefusedException.of(Code.DUPLICATE, "", "the " + kind + " '" + name + "' is given twice");
        }
    }

    private static TimeQuantity time(String text) {
        TimeQuantity time = Options.time("--times", text);
        if (time.number() < 0 || !Double.isFinite(time.number())) {
            throw RefusedException.option("--times", "'" + text + "' is not a number from 0 up");
        }
        return time;
    }
}
