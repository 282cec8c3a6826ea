package org.petrifmu.application.study;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.automatic.AutomaticMethod;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.table.TraceSpec;
import org.petrifmu.reports.analysis.ModelOutline;

/**
 * What to analyse, and how.
 *
 * @param model a net or a system file
 * @param source the model as the user named it
 * @param set values of parameters, or of inputs that no trace drives
 * @param measures formulas by name, in order, which replace the file's unless there are none; a formula that is just
 *     its own name stands for the file's measure
 * @param method one of {@link Methods#NAMES}
 * @param step of a system, in seconds; null for the file's, as with {@code stop}
 * @param errorStated whether a fixed number of replications is to be judged by the error of the settings
 */
public record ModelRequest(
        Path model,
        String source,
        Settings settings,
        Map<String, Text> set,
        Map<String, Text> measures,
        String method,
        Tuning tuning,
        @Nullable TraceSpec trace,
        Extras extras,
        @Nullable Double step,
        @Nullable Double stop,
        boolean errorStated) {

    /** The file's own measures, by the method that suits them. */
    public static ModelRequest of(Path model, Settings settings) {
        return new ModelRequest(
                model,
                model.toString(),
                settings,
                Map.of(),
                Map.of(),
                AutomaticMethod.NAME,
                Tuning.NONE,
                null,
                Extras.NONE,
                null,
                null,
                false);
    }

    public ModelRequest withSet(Map<String, Text> values) {
        return new ModelRequest(
                model, source, settings, values, measures, method, tuning, trace, extras, step, stop, errorStated);
    }

    public ModelRequest withMeasures(Map<String, Text> formulas) {
        return new ModelRequest(
                model, source, settings, set, formulas, method, tuning, trace, extras, step, stop, errorStated);
    }

    public ModelRequest withMethod(String name) {
        return new ModelRequest(
                model, source, settings, set, measures, name, tuning, trace, extras, step, stop, errorStated);
    }

    public ModelRequest withTrace(@Nullable TraceSpec spec) {
        return new ModelRequest(
                model, source, settings, set, measures, method, tuning, spec, extras, step, stop, errorStated);
    }

    /** For another machine, which has the files in other places. */
    public ModelRequest on(int threads, UnaryOperator<Path> place) {
        TraceSpec moved = trace == null
                ? null
                : new TraceSpec(place.apply(trace.file()), trace.repeat(), trace.columns(), trace.decimal());
        return new ModelRequest(
                place.apply(model),
                source,
                settings.withThreads(threads),
                set,
                measures,
                method,
                tuning,
                moved,
                extras,
                step,
                stop,
                errorStated);
    }

    public ModelRequest withErrorStated(boolean stated) {
        return new ModelRequest(
                model, source, settings, set, measures, method, tuning, trace, extras, step, stop, stated);
    }

    /** Whether a simulation is held to the error of the settings. */
    public boolean hasErrorGoal() {
        return settings.replications() == 0 || errorStated;
    }

    public Result judged(Result result, ModelOutline outline) {
        return settings.replications() > 0 && errorStated
                ? result.heldTo(settings.error(), outline.measures().size())
                : result;
    }
}
