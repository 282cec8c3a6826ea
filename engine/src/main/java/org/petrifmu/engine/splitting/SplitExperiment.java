package org.petrifmu.engine.splitting;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.MaskedContributions;
import org.petrifmu.engine.sampling.QueryEstimate;
import org.petrifmu.engine.sampling.RareSearch;
import org.petrifmu.engine.sampling.SamplingConstants;
import org.petrifmu.engine.strata.Exploration;

/**
 * Split runs for queries that differ only in their time. The levels are set for the last time, so at an earlier one the runs can miss what
 * matters most then, such as a unit that is dead on arrival. Each earlier time is therefore checked by a pilot of its own.
 */
abstract class SplitExperiment extends Experiment implements Leveled {
    final SplittingModel model;
    private final double last;
    private final boolean marked;

    SplitExperiment(SplittingModel model, int number, List<Integer> queries, int extraColumns, long[] pairs) {
        super(model.plan(), number, queries, extraColumns, pairs);
        this.model = model;
        last = queries.stream().mapToDouble(plan.measures()::time).max().orElseThrow();
        marked = queries.size() > 1
                && model.markedPaths(plan.measures().query(queries.get(0))).isPresent();
    }

    final boolean isEarlier(int column) {
        return plan.measures().time(queries().get(column)) < last;
    }

    @Override
    protected final boolean hasMinimum() {
        return tally().count() >= SamplingConstants.LEAST_RUNS;
    }

    @Override
    protected final boolean canBeMasked(int column) {
        return marked && isEarlier(column);
    }

    @Override
    protected final Exploration search(int column, BooleanSupplier stop) {
        int query = queries().get(column);
        return RareSearch.withEstimate(
                plan,
                model.markedPaths(plan.measures().query(query)).orElseThrow().get(),
                RareSearch.upTo(plan, query, model.startTime()),
                range(column),
                searchLimit(column),
                stop);
    }

    @Override
    protected final QueryEstimate allowFor(QueryEstimate found, Exploration exploration, int column, double growth) {
        return MaskedContributions.contradiction(
                        found, exploration, range(column), "; ask for this time as a measure of its own")
                .orElse(found);
    }
}
