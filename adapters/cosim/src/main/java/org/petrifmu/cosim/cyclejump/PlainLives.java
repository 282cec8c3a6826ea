package org.petrifmu.cosim.cyclejump;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.RareSearch;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.strata.Exploration;
import org.petrifmu.engine.trajectory.WorkCounter;

/** Independent lives, each of which answers all queries. */
final class PlainLives extends Experiment {
    private final LifeModel model;

    PlainLives(LifeModel model, List<Integer> queries) {
        super(model.plan(), 0, queries, 0);
        this.model = model;
    }

    @Override
    public Replicator newReplicator() {
        Life life = model.newLife();
        LifeRun run = new LifeRun(
                model.system(),
                life,
                queries().stream().map(plan.measures()::query).toList());
        return new Replicator() {
            @Override
            public Batch.End replicate(Batch batch, long stream, double[] row, WorkCounter work) {
                long jumps = life.jumps();
                run.run(batch.seed(), stream, 0, row);
                work.add(run.firings(), (life.jumps() - jumps) * CycleJumpConstants.JUMP_WORK);
                return Batch.End.COMPLETE;
            }

            @Override
            public double time() {
                return life.stepper().time();
            }
        };
    }

    @Override
    protected Interval range(int column) {
        return model.range(queries().get(column));
    }

    @Override
    protected boolean canBeMasked(int column) {
        return !isIndicator(column);
    }

    @Override
    protected Exploration search(int column, BooleanSupplier stop) {
        int query = queries().get(column);
        return RareSearch.run(
                plan,
                model.markedPaths(plan.measures().query(query)).orElseThrow().get(),
                RareSearch.upTo(plan, query, model.startTime()),
                range(column),
                searchLimit(column),
                stop);
    }

    @Override
    protected String note() {
        return "Plain sampling took " + count(tally().count()) + " independent lives.";
    }
}
