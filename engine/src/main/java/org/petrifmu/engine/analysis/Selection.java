package org.petrifmu.engine.analysis;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.MeasureSet;

/**
 * Some of a study's measures, which a method is given as a study of their own. Another process that has the study
 * makes the same smaller one from it.
 *
 * @param measures their positions in the whole study, rising
 * @param decisive how many of them, from the first, are decisive
 */
public record Selection(List<Integer> measures, int decisive) {
    /** These measures of a study in which so many are decisive. */
    public static Selection of(Collection<Integer> measures, int decisiveInWhole) {
        List<Integer> sorted = measures.stream().sorted().toList();
        return new Selection(sorted, (int)
                sorted.stream().filter(each -> each < decisiveInWhole).count());
    }

    /** Without the queries that only other measures use. */
    public MeasureSet from(MeasureSet whole) {
        if (measures.size() == whole.all().size()) {
            return whole;
        }
        List<Measure> chosen = measures.stream().map(whole.all()::get).toList();
        int[] used = chosen.stream()
                .flatMapToInt(each -> each.value().indices(Operator.QUERY))
                .sorted()
                .distinct()
                .toArray();
        UnaryOperator<Expression> renumbered =
                query -> Expression.reference(Operator.QUERY, Arrays.binarySearch(used, query.index()), query.type());
        return new MeasureSet(
                chosen.stream()
                        .map(each -> new Measure(
                                each.name(),
                                each.value().substitute(Operator.QUERY, renumbered),
                                each.text(),
                                each.unit(),
                                each.description(),
                                each.location()))
                        .toList(),
                Arrays.stream(used).mapToObj(whole::query).toList(),
                whole.parameters(),
                whole.timeUnit());
    }

    public Study from(Study whole) {
        MeasureSet chosen = from(whole.net().measureSet());
        return new Study(whole.net().asking(chosen.queries(), chosen.all()), whole.trace(), decisive, whole.settings());
    }
}
