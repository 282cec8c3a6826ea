package org.petrifmu.formats.fielddata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.lifetime.Fleet;
import org.petrifmu.engine.lifetime.LifeDistribution;
import org.petrifmu.engine.lifetime.LifeFamily;

/** Reads the settings that describe a fleet. */
final class FleetSettings {
    private static final int COHORTS_IN_RANGE = 60;
    private static final Pattern CALL = Pattern.compile("(exponential|weibull|normal|lognormal)\\s*\\((.*)\\)");
    private static final Pattern GROUPED = Pattern.compile("\\.\\d{3}$");

    private FleetSettings() {}

    static Optional<Fleet> read(FitSpec spec) {
        Optional<Text> any = Stream.of("fleet", "ages", "yearly_mileage", "mileage_limit")
                .flatMap(key -> spec.setting(key).stream())
                .findFirst();
        if (any.isEmpty()) {
            return Optional.empty();
        }
        Text ages = spec.settings().get("ages");
        Text mileage = spec.settings().get("yearly_mileage");
        List<String> items = spec.items("ages");
        long counted = items.stream().filter(item -> item.contains("=")).count();
        if (ages == null
                || mileage == null
                || (counted == 0 && spec.setting("fleet").isEmpty())) {
            throw FitSpec.error(
                    any.get(),
                    "to estimate survivors, give all of " + spec.advice("fleet", "SIZE") + ", "
                            + spec.advice("ages", "YEARS") + " and " + spec.advice("yearly_mileage", "DISTRIBUTION"));
        }
        if (counted > 0 && counted < items.size()) {
            throw FitSpec.error(ages, "give a number of units for every age or for none");
        }
        List<Fleet.Cohort> cohorts = new ArrayList<>();
        items.forEach(item -> addCohorts(item, ages, cohorts));
        double size = positive(spec, "fleet").orElse((double)
                Math.round(cohorts.stream().mapToDouble(Fleet.Cohort::share).sum()));
        Text stated = spec.settings().get("fleet");
        if (stated != null
                && (size != Math.rint(size) || GROUPED.matcher(stated.value()).find())) {
            throw FitSpec.error(
                    stated, "expected a whole number without groups of thousands, but found '" + stated.value() + "'");
        }
        if (stated == null && items.stream().anyMatch(item -> item.matches(".*=.*\\.\\d+"))) {
            throw FitSpec.error(
                    ages,
                    "give whole numbers of units without groups of thousands, or shares with "
                            + spec.advice("fleet", "SIZE"));
        }
        double limit = positive(spec, "mileage_limit").orElse(Double.POSITIVE_INFINITY);
        return Optional.of(new Fleet(size, cohorts, distribution(mileage), limit));
    }

    private static Optional<Double> positive(FitSpec spec, String key) {
        return spec.setting(key).map(text -> FitSpec.positive(text.value(), text));
    }

    /** AGE or FROM:TO, perhaps with =UNITS. */
    private static void addCohorts(String item, Text ages, List<Fleet.Cohort> cohorts) {
        String[] sides = item.split("=", 2);
        double share = sides.length == 1 ? 1 : FitSpec.positive(sides[1], ages);
        String[] ends = sides[0].split(":", 2);
        double to = FitSpec.positive(ends[ends.length - 1], ages);
        double from = FitSpec.number(ends[0], ages);
        if (from < 0 || from > to) {
            throw FitSpec.error(ages, "'" + sides[0] + "' is not a rising range of ages from 0 on");
        }
        int count = from == to ? 1 : COHORTS_IN_RANGE;
        for (int i = 0; i < count; i++) {
            cohorts.add(new Fleet.Cohort(from + (i + 0.5) / count * (to - from), share / count));
        }
    }

    private static LifeDistribution distribution(Text text) {
        Matcher call = CALL.matcher(text.value().strip());
        if (!call.matches()) {
            throw FitSpec.error(
                    text,
                    "expected a lognormal, weibull, normal or exponential, such as 'lognormal(mu=9.6, sigma=0.5)'");
        }
        String[] arguments = call.group(2).split(",", -1);
        LifeFamily family = call.group(1).equals("weibull") && arguments.length == 3
                ? LifeFamily.WEIBULL3
                : LifeFamily.named(call.group(1)).orElseThrow();
        List<String> names = family.parameters();
        double[] values = new double[names.size()];
        Arrays.fill(values, Double.NaN);
        for (int i = 0; i < arguments.length && arguments.length == values.length; i++) {
            String[] sides = arguments[i].split("=", 2);
            int index = sides.length == 1 ? i : names.indexOf(sides[0].strip());
            if (index >= 0) {
                values[index] = FitSpec.number(sides[sides.length - 1], text);
            }
        }
        for (int i = 0; i < values.length; i++) {
            if (!family.role(i).allows(values[i])) {
                throw FitSpec.error(
                        text,
                        call.group(1) + " takes " + String.join(", ", names) + "; '" + names.get(i)
                                + "' is missing or out of range");
            }
        }
        return new LifeDistribution(family, values);
    }
}
