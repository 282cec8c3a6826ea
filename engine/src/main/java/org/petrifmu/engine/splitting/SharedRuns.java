package org.petrifmu.engine.splitting;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.sampling.MaskedContributions;
import org.petrifmu.engine.sampling.QueryEstimate;
import org.petrifmu.engine.sampling.RareSearch;
import org.petrifmu.engine.strata.Exploration;

/**
 * Queries that differ only in their time, and share split runs. The levels are set for the last time, so at an earlier one the runs can
 * miss what matters most then, such as a unit that is dead on arrival. Each earlier time is therefore checked by a pilot of its own.
 */
final class SharedRuns {
    private final SplittingModel model;
    private final MeasureSet measures;
    private final List<Integer> queries;
    private final double last;
    private final boolean marked;

    SharedRuns(SplittingModel model, List<Integer> queries) {
        this.model = model;
        this.queries = queries;
        measures = model.plan().measures();
        last = queries.stream().mapToDouble(measures::time).max().orElseThrow();
        marked = queries.size() > 1
                && model.markedPaths(measures.query(queries.get(0))).isPresent();
    }

    boolean isEarlier(int column) {
        return measures.time(queries.get(column)) < last;
    }

    boolean canSearch(int column) {
        return marked && isEarlier(column);
    }

    Exploration search(int column, long limit, BooleanSupplier stop) {
        int query = queries.get(column);
        return RareSearch.withEstimate(
                model.plan(),
                model.markedPaths(measures.query(query)).orElseThrow().get(),
                RareSearch.upTo(model.plan(), query, model.startTime()),
                model.range(query),
                limit,
                stop);
    }

    QueryEstimate checked(QueryEstimate found, Exploration exploration, int column) {
        return MaskedContributions.contradiction(
                        found,
                        exploration,
                        model.range(queries.get(column)),
                        "; ask for this time as a measure of its own")
                .orElse(found);
    }
}
