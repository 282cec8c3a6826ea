package org.petrifmu.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.petrifmu.application.fit.FitRequest;

/** The options of {@code petrifmu fit}, with its defaults. Each option changes this object, which is for one thread. */
public final class Fit {
    private final FitRequest request;

    private Fit(Path data) {
        request = new FitRequest(data);
    }

    /** A CSV or xlsx file of field or test data. */
    public static Fit of(Path data) {
        return new Fit(data);
    }

    /** By default all are fitted, and ranked by AIC. */
    public Fit distribution(String name) {
        request.setting("distribution", name);
        return this;
    }

    /** {@code mle}, the default, or {@code regression}. */
    public Fit method(String name) {
        request.setting("method", name);
        return this;
    }

    /** Holds a parameter at a value. */
    public Fit fix(String parameter, double value) {
        request.fix(Map.of(parameter, Double.toString(value)));
        return this;
    }

    /** The ages at which the reliability is wanted. */
    public Fit at(double... ages) {
        Refusals.ofRange(() ->
                request.ages(Arrays.stream(ages).mapToObj(Double::toString).toList()));
        return this;
    }

    public Fit confidence(double fraction) {
        Refusals.ofRange(() -> request.confidence(fraction));
        return this;
    }

    /** The column, by name or number, for a role such as {@code time} or {@code state}. */
    public Fit column(String role, String column) {
        request.columns(Map.of(role, column));
        return this;
    }

    /** The states that are failures; all others are suspensions. */
    public Fit failed(String... states) {
        request.setting("failed", String.join(",", states));
        return this;
    }

    /** Of the times, if the header lacks it. */
    public Fit unit(String unit) {
        request.setting("unit", unit);
        return this;
    }

    public Fit sheet(String name) {
        request.setting("sheet", name);
        return this;
    }

    /** {@code point} or {@code comma}. */
    public Fit decimal(String mark) {
        request.setting("decimal", mark);
        return this;
    }

    /** Estimates the mileages of the survivors among this many units. */
    public Fit fleet(long size) {
        request.setting("fleet", Long.toString(size));
        return this;
    }

    /** The fleet's ages in years, such as {@code 0.5:3}. */
    public Fit ages(String years) {
        request.setting("ages", years);
        return this;
    }

    /** Such as {@code lognormal(mu=9.6, sigma=0.5)}. */
    public Fit yearlyMileage(String distribution) {
        request.setting("yearly_mileage", distribution);
        return this;
    }

    /** Failures beyond it were not recorded. */
    public Fit mileageLimit(double mileage) {
        request.setting("mileage_limit", Double.toString(mileage));
        return this;
    }

    /** Writes an HTML report with charts. */
    public Fit report(Path file) {
        request.report(file);
        return this;
    }

    /** Throws a {@link NetException} for bad data, or if no distribution has a fit. */
    public FitResult run() {
        return new FitResult(Result.run(request));
    }
}
