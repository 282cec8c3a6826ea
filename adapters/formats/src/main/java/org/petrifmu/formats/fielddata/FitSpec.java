package org.petrifmu.formats.fielddata;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.text.DecimalMark;

/**
 * A fit as the user asked for it, by options or in a net file.
 *
 * @param settings by the keys in {@link #SETTINGS}; a list has commas between its items
 * @param columns a column's name or number, by its role
 * @param inNet whether advice should name keys rather than options
 */
public record FitSpec(
        Path file, Map<String, Text> settings, Map<String, Text> columns, Map<String, Text> fixed, boolean inNet) {
    public static final List<String> SETTINGS = List.of(
            "distribution",
            "method",
            "unit",
            "failed",
            "sheet",
            "decimal",
            "fleet",
            "ages",
            "yearly_mileage",
            "mileage_limit");

    Optional<Text> setting(String key) {
        return Optional.ofNullable(settings.get(key));
    }

    List<String> items(String key) {
        return setting(key).stream()
                .flatMap(text -> Arrays.stream(text.value().split(",", -1)))
                .map(String::strip)
                .toList();
    }

    <E extends Enum<E>> Optional<E> choice(String key, E[] choices) {
        List<String> names = Arrays.stream(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        return setting(key).map(text -> {
            int index = names.indexOf(text.value().toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw error(
                        text, "there is no " + key + " '" + text.value() + "'" + Suggestion.hint(text.value(), names));
            }
            return choices[index];
        });
    }

    /** How the user would write a setting. */
    String advice(String key, String value) {
        return inNet ? "'" + key + ": " + value + "'" : "--" + key.replace('_', '-') + " " + value;
    }

    String columnAdvice(String role, String name) {
        return inNet ? "'columns: {" + role + ": " + name + "}'" : "--column " + role + "=" + name;
    }

    static double number(String word, Text within) {
        double value = DecimalMark.POINT.parsePlain(word.strip());
        if (Double.isNaN(value)) {
            throw error(within, "expected a number, but found '" + word + "'");
        }
        return value;
    }

    static double positive(String word, Text within) {
        double value = number(word, within);
        if (value <= 0) {
            throw error(within, "expected a number above 0, but found '" + word + "'");
        }
        return value;
    }

    static BadInputException error(Text text, String message) {
        return new BadInputException(Code.INVALID_VALUE, text.location(), "", message);
    }
}
