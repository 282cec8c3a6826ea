package org.petrifmu.formats.fielddata;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.lifetime.Fitter;
import org.petrifmu.engine.lifetime.Fleet;
import org.petrifmu.engine.lifetime.LifeData;
import org.petrifmu.engine.lifetime.LifeFamily;

/**
 * A fit's settings, checked, with its data.
 *
 * @param unit of the times; empty if unknown
 * @param estimated how many of the suspensions were estimated from a fleet
 */
public record FitProblem(
        String source,
        LifeData data,
        String unit,
        double estimated,
        List<LifeFamily> families,
        Fitter.Method method,
        Map<String, Double> fixed) {

    public static FitProblem read(FitSpec spec, Diagnostics diagnostics) {
        List<LifeFamily> families =
                spec.choice("distribution", LifeFamily.values()).map(List::of).orElse(List.of(LifeFamily.values()));
        Fitter.Method method = spec.choice("method", Fitter.Method.values()).orElse(Fitter.Method.MLE);
        Map<String, Double> fixed = fixed(spec, families);
        Optional<Fleet> fleet = FleetSettings.read(spec);
        DataFile file = new DataFile(spec, diagnostics);
        LifeData recorded = file.data();
        String source = spec.file().toString();
        LifeData data = fleet.map(known -> known.complete(recorded, Location.of(source)))
                .orElse(recorded);
        return new FitProblem(
                source, data, file.unit(), data.suspensions() - recorded.suspensions(), families, method, fixed);
    }

    public Fitter.Ranking rank(double confidence) {
        return new Fitter(data, method, fixed, confidence).rank(families);
    }

    private static Map<String, Double> fixed(FitSpec spec, List<LifeFamily> families) {
        List<String> names = families.stream()
                .flatMap(family -> family.parameters().stream())
                .distinct()
                .toList();
        Map<String, Double> fixed = new HashMap<>();
        spec.fixed().forEach((name, text) -> {
            if (!names.contains(name)) {
                throw FitSpec.error(text, "there is no parameter '" + name + "' to fix" + Suggestion.hint(name, names));
            }
            double value = FitSpec.number(text.value(), text);
            families.stream()
                    .filter(family -> family.parameters().contains(name))
                    .map(family -> family.role(family.parameters().indexOf(name)))
                    .filter(role -> !role.allows(value))
                    .forEach(role -> {
                        throw FitSpec.error(text, "'" + name + "' must be " + range(role) + ", not " + text.value());
                    });
            fixed.put(name, value);
        });
        return fixed;
    }

    private static String range(LifeFamily.Role role) {
        return switch (role) {
            case SHARE -> "between 0 and 1";
            case LOCATION -> "0 or more";
            default -> "above 0";
        };
    }
}
