package org.petrifmu.application.analyze;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.petrifmu.application.Options;
import org.petrifmu.application.RefusedException;
import org.petrifmu.application.study.Extras;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.text.ValueList;
import org.petrifmu.reports.analysis.Sweep;

/** The options for what an analysis is asked. A name such as {@code 2:r} is for the second model alone. */
public final class Questions {
    private static final Pattern FOR_ONE_MODEL = Pattern.compile("(\\d{1,6}):(.+)");

    private final Map<String, Text> measures = new LinkedHashMap<>();
    private final Map<String, Text> curves = new LinkedHashMap<>();
    private final Map<String, Sweep> sweeps = new LinkedHashMap<>();
    private List<Double> times = List.of();
    private boolean figures;
    private double figuresUntil = Double.POSITIVE_INFINITY;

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
                .distinct()
                .sorted()
                .toList();
    }

    public void figures(boolean on) {
        figures = on;
    }

    /** Asks for the figures up to a time, and not in the long run. */
    public void figuresUntil(double time) {
        figuresUntil =
                Options.require("--figures-until", time, time > 0 && Double.isFinite(time), "finite and positive");
    }

    List<Sweep> sweeps() {
        return List.copyOf(sweeps.values());
    }

    Map<String, Text> measures(int number, int models) {
        return forModel(measures, number, models);
    }

    Extras extras(int number, int models, boolean hasFigures) {
        if (!times.isEmpty() && curves.isEmpty()) {
            throw RefusedException.conflict("--times", "gives the times of curves, so it needs a --curve");
        }
        return new Extras(
                forModel(curves, number, models),
                times,
                hasFigures && (figures || Double.isFinite(figuresUntil)),
                figuresUntil);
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

    private static double time(String text) {
        double time = ValueList.number(text);
        if (!(time >= 0)) {
            throw RefusedException.option("--times", "'" + text + "' is not a number from 0 up");
        }
        return ValueList.number(Numbers.format(time, 15));
    }
}
