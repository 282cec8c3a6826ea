package org.petrifmu.application.fit;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.petrifmu.engine.lifetime.ChiSquare;
import org.petrifmu.engine.lifetime.Fit;
import org.petrifmu.engine.lifetime.LifeFamily;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.formats.fielddata.FitProblem;
import org.petrifmu.formats.fielddata.FitResults;
import org.petrifmu.io.text.JsonOutput;

/** The document that {@code fit --json} prints. An open end, or a figure that does not exist, is null. */
final class FitJson {
    private final JsonGenerator json;
    private final FitResults results;

    private FitJson(JsonGenerator json, FitResults results) {
        this.json = json;
        this.results = results;
    }

    static String of(FitResults results) {
        return JsonOutput.written(json -> new FitJson(json, results).document());
    }

    private void document() throws IOException {
        FitProblem job = results.job();
        json.writeStartObject();
        json.writeStringField("method", job.method().name().toLowerCase(Locale.ROOT));
        number("confidence", results.confidence());
        json.writeStringField("unit", job.unit().isEmpty() ? null : job.unit());
        json.writeNumberField("failures", Math.round(job.data().failures()));
        json.writeNumberField("suspensions", Math.round(job.data().suspensions()));
        json.writeNumberField("estimated_suspensions", Math.round(job.estimated()));
        json.writeArrayFieldStart("fits");
        for (FitResults.Entry entry : results.entries()) {
            fit(entry);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("not_fitted");
        for (Map.Entry<LifeFamily, String> refusal : results.refusals().entrySet()) {
            json.writeStartObject();
            json.writeStringField("distribution", refusal.getKey().label());
            json.writeStringField("reason", refusal.getValue());
            json.writeEndObject();
        }
        json.writeEndArray();
        notes(results.notes());
        json.writeEndObject();
    }

    private void fit(FitResults.Entry entry) throws IOException {
        Fit fit = entry.fit();
        json.writeStartObject();
        json.writeStringField("distribution", entry.name());
        number("log_likelihood", fit.logLikelihood());
        number("aic", fit.aic());
        number("r_squared", fit.rSquared());
        json.writeStringField("delay", fit.life().delay());
        json.writeStringField("bounds", fit.hasBounds() ? "likelihood-ratio" : "none");
        json.writeObjectFieldStart("parameters");
        for (int i = 0; i < entry.parameters().size(); i++) {
            json.writeObjectFieldStart(fit.family().parameters().get(i));
            if (fit.isFixed(i)) {
                json.writeBooleanField("fixed", true);
            }
            endWith(entry.parameters().get(i));
        }
        json.writeEndObject();
        json.writeObjectFieldStart("b10");
        endWith(entry.b10());
        json.writeArrayFieldStart("reliability");
        for (int i = 0; i < results.ages().size(); i++) {
            json.writeStartObject();
            number("age", results.ages().get(i));
            endWith(entry.reliabilities().get(i));
        }
        json.writeEndArray();
        json.writeFieldName("chi_square");
        ChiSquare test = entry.test().orElse(null);
        if (test == null) {
            json.writeNull();
        } else {
            json.writeStartObject();
            number("statistic", test.statistic());
            json.writeNumberField("degrees_of_freedom", test.freedom());
            number("p_value", test.probability());
            json.writeEndObject();
        }
        notes(entry.notes());
        json.writeEndObject();
    }

    private void endWith(Interval interval) throws IOException {
        number("value", interval.value());
        number("low", interval.low());
        number("high", interval.high());
        json.writeEndObject();
    }

    private void number(String key, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(key, value);
        } else {
            json.writeNullField(key);
        }
    }

    private void notes(List<String> notes) throws IOException {
        json.writeFieldName("notes");
        json.writeArray(notes.toArray(String[]::new), 0, notes.size());
    }
}
