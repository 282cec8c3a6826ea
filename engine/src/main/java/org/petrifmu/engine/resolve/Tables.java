package org.petrifmu.engine.resolve;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.LookupTable;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.spec.NetSpec;

/** Checks look-up tables. After an error the table has no points. */
final class Tables {
    /** The units of a table's points. */
    record Axes(Dimension x, Dimension y) {}

    private Tables() {}

    static LookupTable resolve(NetSpec.Table table, Scope scope, Context context) {
        String name = table.name().value();
        Site site = Site.in(scope, "table '" + name + "'").at(table.name().location());
        LookupTable invalid = new LookupTable(name, List.of(), List.of(), false);
        if (ExpressionResolver.functionNames().contains(name)
                || DistributionResolver.keywords().contains(name)) {
            context.names.error(Code.DUPLICATE, site, "the name is that of a function; rename the table");
        }
        boolean hold = context.keyword(
                        table.interpolation(),
                        List.of("linear", "hold"),
                        Function.identity(),
                        site.key("interpolation"))
                .filter("hold"::equals)
                .isPresent();
        List<Double> x = numbers(table.x(), site.key("x"), context);
        List<Double> y = numbers(table.y(), site.key("y"), context);
        if (x.isEmpty() || x.size() != y.size()) {
            context.names.error(
                    Code.INVALID_VALUE,
                    site,
                    "x has " + x.size() + " numbers and y has " + y.size()
                            + "; they need the same number, at least one");
            return invalid;
        }
        for (int i = 1; i < x.size(); i++) {
            if (x.get(i) <= x.get(i - 1)) {
                context.names.error(
                        Code.INVALID_VALUE,
                        site.at(table.x().get(i).location()),
                        "x must rise, but " + table.x().get(i).value() + " follows "
                                + table.x().get(i - 1).value());
                return invalid;
            }
        }
        scope.axes.put(
                name,
                new Axes(
                        dimension(table.x(), x, site.key("x"), context),
                        dimension(table.y(), y, site.key("y"), context)));
        return x.contains(Double.NaN) || y.contains(Double.NaN) ? invalid : new LookupTable(name, x, y, hold);
    }

    private static Dimension dimension(List<Text> texts, List<Double> numbers, Site site, Context context) {
        return context.units.oneOf(
                IntStream.range(0, texts.size())
                        .mapToObj(i -> context.dimension(texts.get(i), numbers.get(i), site))
                        .toList(),
                site);
    }

    private static List<Double> numbers(List<Text> texts, Site site, Context context) {
        return texts.stream()
                .map(text -> context.literal(text, 0, Range.FINITE, List.of(), site))
                .toList();
    }
}
