package org.petrifmu.engine.analysis;

import java.util.List;
import java.util.Set;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Query;

/** A method's declaration of the queries that it answers, and the check that refuses any other. */
@FunctionalInterface
public interface QuerySupport {
    /** List them one by one, so that a new kind of query is refused until the method has learnt it. */
    Set<Query.Kind> answers();

    /** A reason for each measure and each kind of query in it that is not answered. */
    default List<String> refusals(MeasureSet measures) {
        return measures.all().stream()
                .flatMap(measure -> measures.queriesOf(measure).stream()
                        .map(Query::kind)
                        .distinct()
                        .filter(kind -> !answers().contains(kind))
                        .map(kind -> "measure '" + measure.name() + "' uses " + kind.keyword()
                                + ", which this method does not estimate"))
                .toList();
    }

    /** For the case of a switch that the check keeps from being reached. */
    static IllegalStateException undeclared(Query query) {
        return new IllegalStateException(query.kind().keyword() + " has reached a method that does not answer it");
    }
}
