package org.petrifmu.application.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Net;
import org.petrifmu.io.text.ValueList;
import org.petrifmu.reports.analysis.Curve;
import org.petrifmu.reports.analysis.Formula;

/**
 * The measures and curves that a request asks of a model.
 *
 * @param measures these decide when the analysis stops; a curve with a formula of its own is among them at its last time
 */
record RequestedMeasures(List<Formula> measures, List<Curve> curves) {
    private static final int STEPS = 50;

    /** Fewer, since they come unasked and each may need a search for rare contributions. */
    private static final int LIFE_STEPS = 20;

    private static final int LONGEST_FORMULA = 1_000_000;

    /** Takes the model's own measures, and a way to the last time that some measures ask about (0 if there is none). */
    static RequestedMeasures of(ModelRequest request, List<Formula> declared, ToDoubleFunction<List<Formula>> horizon) {
        Map<String, Text> wanted = request.extras().curves();
        boolean ownCurves = wanted.entrySet().stream().anyMatch(curve -> !isName(curve.getKey(), curve.getValue()));
        List<Formula> measures = new ArrayList<>(request.measures().isEmpty() && !ownCurves ? declared : List.of());
        request.measures()
                .forEach((name, text) -> measures.add(
                        isName(name, text) ? standalone(text, declared) : new Formula(name, text, "", "")));
        List<Formula> given = List.copyOf(measures);
        List<Curve> curves = new ArrayList<>();
        wanted.forEach((name, text) -> {
            List<Formula> known = has(given, name) ? given : declared;
            if (isName(name, text)) {
                Formula measure = standalone(text, known);
                Formula formula = overTime(measure, text.location());
                curves.add(new Curve(formula, times(request, () -> horizon.applyAsDouble(List.of(measure)))));
                if (!has(given, name)) {
                    measures.add(measure);
                }
                return;
            }
            if (!FormulaText.usesTime(text.value())) {
                throw error(text.location(), name, "does not use the time t; write it as in " + name + "=at(t, x)");
            }
            List<Double> times = times(request, () -> horizon.applyAsDouble(given.isEmpty() ? declared : given));
            Curve curve = new Curve(new Formula(name, text, "", ""), times);
            curves.add(curve);
            if (!has(given, name)) {
                Formula last = at(curve, times.get(times.size() - 1));
                measures.add(last.with(name, last.text().value()));
            }
        });
        return new RequestedMeasures(List.copyOf(measures), List.copyOf(curves));
    }

    /** With a curve also for each measure that asks about one time and has none yet, over a life that begins at {@code start}. */
    RequestedMeasures overLife(double start, ToDoubleFunction<List<Formula>> horizon) {
        List<Curve> all = new ArrayList<>(curves);
        for (Formula measure : measures) {
            Formula alone = standalone(new Text(measure.name(), measure.text().location()), measures);
            if (hasOneTime(alone.text().value())
                    && curves.stream().noneMatch(curve -> curve.formula().name().equals(measure.name()))) {
                List<Double> times = ValueList.even(start, horizon.applyAsDouble(List.of(alone)), LIFE_STEPS + 1);
                all.add(new Curve(
                        overTime(alone, alone.text().location()),
                        times.stream().skip(1).distinct().toList()));
            }
        }
        return new RequestedMeasures(measures, List.copyOf(all));
    }

    private static boolean hasOneTime(String formula) {
        List<String> times = FormulaText.times(formula);
        return times.size() == 1
                && !FormulaText.mentions(formula, times.get(0))
                && !FormulaText.mentions(formula, FormulaText.TIME);
    }

    List<Formula> points() {
        return curves.stream()
                .flatMap(curve -> curve.times().stream().map(time -> at(curve, time)))
                .toList();
    }

    private static Formula at(Curve curve, double time) {
        return curve.formula()
                .with(curve.nameAt(time), FormulaText.at(curve.formula().text().value(), time));
    }

    /** The last time that a query asks about. */
    static double horizon(Net net) {
        return net.measureSet().lastTime();
    }

    static BadInputException nothingToMeasure(ModelRequest request, String example) {
        return new BadInputException(
                Code.MISSING,
                Location.of(request.source()),
                "",
                "has no measures; add some under 'measures', or ask for one as in --measure " + example);
    }

    private static boolean isName(String name, Text text) {
        return text.value().equals(name);
    }

    private static boolean has(List<Formula> formulas, String name) {
        return formulas.stream().anyMatch(formula -> formula.name().equals(name));
    }

    /** A measure with the earlier ones that it uses written out. */
    private static Formula standalone(Text name, List<Formula> known) {
        Map<String, String> earlier = new LinkedHashMap<>();
        for (Formula formula : known) {
            String text = FormulaText.inline(formula.text().value(), earlier);
            if (text.length() > LONGEST_FORMULA) {
                throw new BadInputException(
                        Code.LIMIT,
                        formula.text().location(),
                        "measure '" + formula.name() + "'",
                        "is too long to write out");
            }
            if (formula.name().equals(name.value())) {
                return formula.with(formula.name(), text);
            }
            earlier.put(formula.name(), text);
        }
        throw new BadInputException(
                Code.UNKNOWN_NAME,
                name.location(),
                "",
                "'" + name.value() + "' is neither NAME=FORMULA nor one of the model's measures"
                        + Suggestion.hint(name.value(), earlier.keySet()));
    }

    private static Formula overTime(Formula measure, Location asked) {
        String text = measure.text().value();
        List<String> times = FormulaText.times(text);
        String advice = "; write the curve with t, as in --curve '" + measure.name() + "=at(t, x)'";
        if (times.isEmpty()) {
            throw error(asked, measure.name(), text + " does not depend on a time" + advice);
        }
        if (!hasOneTime(text)) {
            throw error(asked, measure.name(), "it is not clear which times in " + text + " are to vary" + advice);
        }
        return measure.with(measure.name(), FormulaText.overTime(text));
    }

    private static List<Double> times(ModelRequest request, DoubleSupplier horizon) {
        if (!request.extras().times().isEmpty()) {
            return request.extras().times();
        }
        double end = horizon.getAsDouble();
        if (!(end > 0)) {
            throw new BadInputException(
                    Code.MISSING,
                    Location.of("--curve"),
                    "",
                    "no measure says how far to go; add --times FROM:TO:COUNT");
        }
        return ValueList.even(0, end, STEPS + 1);
    }

    private static BadInputException error(Location location, String curve, String message) {
        return new BadInputException(Code.INVALID_EXPRESSION, location, "curve '" + curve + "'", message);
    }
}
