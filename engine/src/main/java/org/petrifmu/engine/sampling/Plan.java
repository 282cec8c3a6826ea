package org.petrifmu.engine.sampling;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.statistics.Tally;
import org.petrifmu.engine.strata.Exploration;

/** A sampling plan: the measures to estimate, the accuracy to reach, and how long to wait for an event that does not show. */
public class Plan {
    /** A few seconds of one core. */
    public static final long PATIENCE = SamplingConstants.PATIENCE;

    private final MeasureSet measures;
    private final int decisive;
    private final Settings settings;
    private final long patience;
    private final Map<Query, Exploration> explorations = new HashMap<>();

    private final Map<Query, ModelError> modelErrors = new HashMap<>();
    private boolean splittingTried;

    /** The patience grows in proportion for an error below one per cent. */
    public Plan(MeasureSet measures, int decisive, Settings settings, long basePatience) {
        this.measures = measures;
        this.decisive = decisive;
        this.settings = settings;
        patience = (long) (basePatience
                * Math.min(
                        SamplingConstants.MOST_PATIENCE_GROWTH,
                        Math.max(1, SamplingConstants.USUAL_ERROR / settings.error())));
    }

    public MeasureSet measures() {
        return measures;
    }

    /** The measures that decide when to stop. */
    public List<Measure> decisive() {
        return measures.all().subList(0, decisive);
    }

    public Settings settings() {
        return settings;
    }

    /** In firings, so that where a run gives up does not depend on the machine. */
    public long patience() {
        return patience;
    }

    /** Keeps a pilot's search for the rare contributions to a query with a time, so that plain runs need not repeat it. */
    public void keep(Query query, Exploration exploration) {
        explorations.put(query, exploration);
    }

    Optional<Exploration> explorationOf(int query) {
        return Optional.ofNullable(explorations.get(measures.query(query)));
    }

    /** Has every interval of a query, and of its complement, include an error of the model. */
    public void allowFor(Query query, ModelError error) {
        modelErrors.put(query, error);
        query.complement().ifPresent(other -> modelErrors.putIfAbsent(other, error));
    }

    Optional<ModelError> modelErrorOf(int query) {
        return Optional.ofNullable(modelErrors.get(measures.query(query)));
    }

    /** Notes that the plain runs to come are what a rare-event method has fallen back on. */
    public void markSplittingTried() {
        splittingTried = true;
    }

    /** What a remark advises where plain runs show too little. */
    String advice() {
        return splittingTried
                ? "the numerical method may say more"
                : "a rare-event method or the numerical one can say more";
    }

    public Expression nominal(Expression expression) {
        return measures().nominal(expression);
    }

    /** The queries that the decisive measures use. */
    public BitSet decisiveQueries() {
        return measures().usedByFirst(decisive);
    }

    /** The positions of any two of these queries that meet in a measure. */
    public long[] pairs(List<Integer> queries) {
        int[] columns = new int[measures.queries().size()];
        for (int column = 0; column < queries.size(); column++) {
            columns[queries.get(column)] = column + 1;
        }
        LongStream.Builder pairs = LongStream.builder();
        for (Measure measure : measures.all()) {
            int[] used = measure.value().references(Operator.QUERY).stream()
                    .map(query -> columns[query] - 1)
                    .filter(column -> column >= 0)
                    .toArray();
            for (int a = 0; a < used.length; a++) {
                for (int b = 0; b < a; b++) {
                    pairs.add(Tally.pair(used[a], used[b]));
                }
            }
        }
        return pairs.build().sorted().distinct().toArray();
    }
}
