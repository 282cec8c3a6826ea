package org.petrifmu.application.analyze;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.Version;
import org.petrifmu.engine.analysis.Averaging;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Levels;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.StepErrors;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.io.text.JsonOutput;
import org.petrifmu.io.text.ValueList;
import org.petrifmu.reports.analysis.AnalysisResults;
import org.petrifmu.reports.analysis.Curve;
import org.petrifmu.reports.analysis.Formula;
import org.petrifmu.reports.analysis.ModelOutline;
import org.petrifmu.reports.analysis.StandardFigures;
import org.petrifmu.reports.analysis.SweepPoint;

/** The document that {@code analyze --json} prints. JSON has no such numbers, so NaN is null and an infinity a string. */
final class AnalysisJson {
    private final JsonGenerator json;
    private final AnalysisResults results;

    private AnalysisJson(JsonGenerator json, AnalysisResults results) {
        this.json = json;
        this.results = results;
    }

    static String of(AnalysisResults results) {
        return JsonOutput.written(json -> new AnalysisJson(json, results).document());
    }

    private void document() throws IOException {
        json.writeStartObject();
        if (results.models().size() == 1) {
            model(0);
        } else {
            totals(results.points());
            json.writeArrayFieldStart("models");
            for (int model = 0; model < results.models().size(); model++) {
                json.writeStartObject();
                model(model);
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        strings(
                "file_warnings",
                results.warnings().stream()
                        .map(Diagnostic::toString)
                        .map(Scenarios::withNames)
                        .toList());
        json.writeStringField("version", Version.NUMBER);
        json.writeEndObject();
    }

    private void model(int model) throws IOException {
        List<SweepPoint> points = results.pointsOf(model);
        json.writeStringField("model", results.modelName(model));
        if (results.sweeps().isEmpty()) {
            point(points.get(0));
            return;
        }
        totals(points);
        json.writeArrayFieldStart("points");
        for (SweepPoint point : points) {
            json.writeStartObject();
            parameters(point);
            point(point);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void totals(List<SweepPoint> points) throws IOException {
        json.writeBooleanField("converged", points.stream().allMatch(SweepPoint::converged));
        json.writeNumberField(
                "seconds", points.stream().mapToDouble(SweepPoint::seconds).sum());
    }

    private void parameters(SweepPoint point) throws IOException {
        json.writeObjectFieldStart("parameters");
        for (Map.Entry<String, String> entry : point.parameters().entrySet()) {
            double value = point.number(entry.getKey());
            json.writeFieldName(entry.getKey());
            if (Double.isNaN(value)) {
                json.writeString(entry.getValue());
            } else if (value == (int) value) {
                json.writeNumber((int) value);
            } else {
                json.writeNumber(value);
            }
        }
        json.writeEndObject();
    }

    private void point(SweepPoint point) throws IOException {
        Result result = point.result();
        ModelOutline outline = point.outline();
        json.writeStringField("method", result == null ? null : result.method());
        json.writeBooleanField("converged", point.converged());
        json.writeNumberField("seed", results.settings().seed());
        json.writeNumberField("seconds", point.seconds());
        json.writeNumberField("firings", result == null ? 0 : result.firings());
        json.writeNumberField("replications", result == null ? 0 : result.replications());
        if (result != null && result.states().isPresent()) {
            json.writeNumberField("states", result.states().getAsLong());
        } else {
            json.writeNullField("states");
        }
        json.writeNumberField("confidence", results.settings().confidence());
        json.writeStringField(
                "time_unit", outline == null ? null : outline.timeUnit().symbol());
        StepErrors stepErrors = result == null ? null : result.stepErrors();
        if (stepErrors != null) {
            stepCheck(stepErrors);
        }
        Averaging averaging = result == null ? null : result.averaging();
        if (averaging != null) {
            averaging(averaging);
        }
        json.writeObjectFieldStart("measures");
        for (Formula measure : point.measures()) {
            json.writeObjectFieldStart(measure.name());
            fields(point, measure.name());
            if (stepErrors != null) {
                stepError(stepErrors.errors().get(measure.name()));
            }
            if (!measure.unit().isEmpty()) {
                json.writeStringField("unit", measure.unit());
            }
            json.writeEndObject();
        }
        json.writeEndObject();
        if (outline != null && !outline.fitted().isEmpty()) {
            json.writeObjectFieldStart("fitted");
            for (ModelOutline.Setting setting : outline.fitted()) {
                double value = ValueList.number(setting.value());
                json.writeFieldName(setting.name());
                if (Double.isNaN(value)) {
                    json.writeNull();
                } else {
                    json.writeNumber(value);
                }
            }
            json.writeEndObject();
        }
        if (!point.curves().isEmpty()) {
            curves(point);
        }
        if (!point.figures().isEmpty()) {
            figures(point);
        }
        if (result != null && !result.levels().isEmpty()) {
            levels(result.levels());
        }
        strings("notes", point.notes());
        strings("warnings", point.warnings());
        strings("errors", point.errors());
    }

    private void averaging(Averaging found) throws IOException {
        json.writeObjectFieldStart("cycle_jump");
        number("period", found.period());
        json.writeNumberField("periods_run", found.periodsRun());
        numbers("averaging_errors", found.errors());
        json.writeArrayFieldStart("regimes");
        for (Averaging.Regime regime : found.regimes()) {
            json.writeStartObject();
            json.writeStringField("name", regime.name());
            number("time_share", regime.timeShare());
            json.writeNumberField("runs", regime.runs());
            numbers("wear_rates", regime.wearRates());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeObjectFieldStart("open_loop");
        for (Map.Entry<String, Estimate> open : found.openLoop().entrySet()) {
            json.writeObjectFieldStart(open.getKey());
            bounds(open.getValue());
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private void numbers(String key, Map<String, Double> values) throws IOException {
        json.writeObjectFieldStart(key);
        for (Map.Entry<String, Double> value : values.entrySet()) {
            number(value.getKey(), value.getValue());
        }
        json.writeEndObject();
    }

    private void bounds(Estimate estimate) throws IOException {
        number("value", estimate.value());
        number("low", estimate.low());
        number("high", estimate.high());
    }

    private void stepCheck(StepErrors found) throws IOException {
        json.writeObjectFieldStart("step_check");
        number("step", found.step());
        json.writeNumberField("runs", found.runs());
        strings("too_coarse", found.tooCoarse());
        number("suggested_step", found.suggestedStep());
        json.writeEndObject();
    }

    private void stepError(@Nullable Estimate error) throws IOException {
        if (error != null) {
            json.writeObjectFieldStart("step_error");
            bounds(error);
            json.writeBooleanField("accepted", error.converged());
            json.writeEndObject();
        }
    }

    private void curves(SweepPoint point) throws IOException {
        json.writeObjectFieldStart("curves");
        for (Curve curve : point.curves()) {
            json.writeArrayFieldStart(curve.formula().name());
            for (double time : curve.times()) {
                json.writeStartObject();
                json.writeNumberField("time", time);
                fields(point, curve.nameAt(time));
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private void levels(List<Levels> all) throws IOException {
        json.writeArrayFieldStart("levels");
        for (Levels levels : all) {
            json.writeStartObject();
            json.writeStringField("measure", levels.measure());
            json.writeArrayFieldStart("steps");
            for (Levels.Step step : levels.steps()) {
                json.writeStartObject();
                number("threshold", step.threshold());
                number("factor", step.factor());
                json.writeNumberField("crossings", step.crossings());
                number("frequency", step.frequency());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void figures(SweepPoint point) throws IOException {
        json.writeObjectFieldStart("places");
        for (String place : point.figures().places()) {
            json.writeObjectFieldStart(place);
            estimate("tokens", point, StandardFigures.tokens(place));
            estimate("marked", point, StandardFigures.marked(place));
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeObjectFieldStart("transitions");
        for (String transition : point.figures().transitions()) {
            json.writeObjectFieldStart(transition);
            estimate("throughput", point, StandardFigures.throughput(transition));
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private void estimate(String key, SweepPoint point, String name) throws IOException {
        json.writeObjectFieldStart(key);
        fields(point, name);
        json.writeEndObject();
    }

    private void fields(SweepPoint point, String name) throws IOException {
        Estimate estimate = point.estimate(name);
        bounds(estimate);
        json.writeBooleanField("converged", estimate.converged());
        json.writeStringField("method", point.methodOf(name));
        if (!estimate.remark().isEmpty()) {
            json.writeStringField("remark", estimate.remark());
        }
    }

    private void number(String key, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(key, value);
        } else {
            json.writeStringField(key, Double.isNaN(value) ? null : Double.toString(value));
        }
    }

    private void strings(String key, List<String> values) throws IOException {
        json.writeFieldName(key);
        json.writeArray(values.toArray(String[]::new), 0, values.size());
    }
}
