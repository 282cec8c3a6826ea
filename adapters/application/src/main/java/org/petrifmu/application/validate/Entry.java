package org.petrifmu.application.validate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.QuantityUnit;
import org.petrifmu.engine.expression.TimeQuantity;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.text.DecimalMark;

/** An entry of a cases file, seen together with the groups around it, whose keys hold where it has none. */
record Entry(Document document, Fields own, @Nullable Entry group, Diagnostics diagnostics) {

    /** The nearest mapping that has the key; the entry's own if none has. */
    Fields holder(String key) {
        return own.has(key) || group == null || !group.has(key) ? own : group.holder(key);
    }

    boolean has(String key) {
        return holder(key).has(key);
    }

    /** False if a misspelt key may be why something seems to be missing. */
    boolean isUnderstood() {
        return own.isUnderstood() && (group == null || group.isUnderstood());
    }

    String string(String key) {
        return holder(key).string(key);
    }

    /** A mapping from names to single values, laid over those of the groups. */
    Map<String, Text> merged(String key) {
        Map<String, Text> values = group == null ? new LinkedHashMap<>() : group.merged(key);
        for (Node.Entry entry : own.entries(key)) {
            Text value =
                    document.expression(entry.value(), key + ", " + entry.key().value());
            if (value != null) {
                values.put(entry.key().value(), value);
            }
        }
        return values;
    }

    /** A list, or one value in its place. */
    List<Text> list(String key) {
        Fields holder = holder(key);
        if (holder.node(key) instanceof Node.Scalar) {
            Text text = holder.text(key);
            return text == null ? List.of() : List.of(text);
        }
        return new ArrayList<>(holder.texts(key));
    }

    double number(String key, double absent, DoublePredicate valid, String expected) {
        return number(holder(key).text(key), key, absent, valid, expected);
    }

    double number(@Nullable Text text, String key, double absent, DoublePredicate valid, String expected) {
        if (text == null) {
            return absent;
        }
        double value = DecimalMark.POINT.parsePlain(text.value());
        if (Double.isNaN(value)) {
            refuse(text, key, "a number, with a decimal point and no unit");
        } else if (!Double.isFinite(value) || !valid.test(value)) {
            refuse(text, key, expected);
        }
        return value;
    }

    /** A number that may be a quantity, which is then converted to what {@code target} gives for its unit. */
    double quantity(
            String key,
            double absent,
            Function<QuantityUnit, Optional<QuantityUnit>> target,
            DoublePredicate valid,
            String expected) {
        Text text = holder(key).text(key);
        TimeQuantity given =
                text == null ? null : TimeQuantity.withUnit(text.value()).orElse(null);
        QuantityUnit from = given == null ? null : given.unit();
        if (text == null || given == null || from == null) {
            if (text != null && Double.isNaN(DecimalMark.POINT.parsePlain(text.value()))) {
                diagnostics.error(
                        Code.SYNTAX,
                        text.location(),
                        key,
                        TimeQuantity.unknownUnit(text.value())
                                .orElse(
                                        "expected a number with a decimal point, or a quantity such as 10 ms, but found '"
                                                + text.value() + "'"));
                return Double.NaN;
            }
            return number(text, key, absent, valid, expected);
        }
        QuantityUnit to = target.apply(from).orElse(from);
        double value = to.power() == from.power() ? from.convert(given.number(), to) : Double.NaN;
        if (Double.isNaN(value)) {
            refuse(text, key, to.isTime() ? "a time" : "a rate");
        } else if (!Double.isFinite(value) || !valid.test(value)) {
            refuse(text, key, expected);
        }
        return value;
    }

    private void refuse(Text text, String key, String expected) {
        diagnostics.error(
                Code.SYNTAX, text.location(), key, "expected " + expected + ", but found '" + text.value() + "'");
    }
}
