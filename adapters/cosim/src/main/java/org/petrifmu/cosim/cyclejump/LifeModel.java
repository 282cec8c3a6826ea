package org.petrifmu.cosim.cyclejump;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.petrifmu.cosim.analysis.SystemMeasures;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.regime.FastSystem;
import org.petrifmu.cosim.regime.Regime;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.ModelError;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.WarmUp;
import org.petrifmu.engine.splitting.SplittingModel;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.engine.trajectory.Trajectory;

/** Lives on a table of regimes, as the sampling methods see them. */
final class LifeModel implements SplittingModel {
    private final SystemMeasures measures;
    private final FastSystem plant;
    private final Map<Long, Regime> table;
    private final Map<Query, ModelError> errors;
    private final Plan plan;
    private final Variation usual;

    LifeModel(
            SystemMeasures measures,
            int decisive,
            FastSystem plant,
            Map<Long, Regime> table,
            Variation usual,
            Map<Query, ModelError> errors,
            Settings settings) {
        this.measures = measures;
        this.plant = plant;
        this.table = table;
        this.usual = usual;
        this.errors = errors;
        plan = new Plan(measures.set(), decisive, settings, CycleJumpConstants.PATIENCE * Plan.PATIENCE);
        errors.forEach(plan::allowFor);
    }

    AveragedSystem system() {
        return plant.averaged();
    }

    Life newLife() {
        return new Life(system(), Regimes.measuring(table, plant, plan.settings()), usual);
    }

    private LifeTrajectory open(Query query) {
        return new LifeTrajectory(system(), this::newLife, plan.measures(), query);
    }

    @Override
    public Plan plan() {
        return plan;
    }

    @Override
    public SplittingModel asking(MeasureSet others) {
        return new LifeModel(
                new SystemMeasures(measures.system(), measures.signals(), others),
                plan.decisive().size(),
                plant,
                table,
                usual,
                errors,
                plan.settings());
    }

    @Override
    public double startTime() {
        return measures.system().grid().start();
    }

    @Override
    public Source source(Query query, double horizon) {
        return new Source() {
            @Override
            public Trajectory open() {
                return LifeModel.this.open(query);
            }

            @Override
            public String importance() {
                return "the number of tokens that have left their places";
            }

            @Override
            public String name(int candidate) {
                return "transition '"
                        + system().net().net().transitions().get(candidate).name() + "'";
            }

            @Override
            public boolean accountsFor(int candidate) {
                return false;
            }

            @Override
            public boolean isDeadline(int candidate) {
                return false;
            }
        };
    }

    @Override
    public Optional<Supplier<MarkedTrajectory>> markedPaths(Query query) {
        return Optional.of(() -> open(query).withDraws(plan.settings()));
    }

    /** No importance function is derived for a life, so the markings are the better guide. */
    @Override
    public boolean isMarkedInFull() {
        return true;
    }

    @Override
    public boolean hasImportance() {
        return false;
    }

    @Override
    public List<Experiment> plain(List<Integer> queries) {
        return queries.isEmpty() ? List.of() : List.of(new PlainLives(this, queries));
    }

    @Override
    public List<String> beyondReach() {
        return SplittingModel.drawnParameters(system().net().net(), "");
    }

    @Override
    public Interval range(int query) {
        return plan.measures().query(query).range(measures::range);
    }

    @Override
    public WarmUp warmUp(int query, BooleanSupplier stop) {
        throw new IllegalArgumentException("a system has no long-run queries");
    }
}
