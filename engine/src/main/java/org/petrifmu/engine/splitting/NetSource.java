package org.petrifmu.engine.splitting;

import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.importance.DistanceHeuristic;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.sampling.NetPlan;
import org.petrifmu.engine.sampling.NetTrajectories;
import org.petrifmu.engine.trajectory.Trajectory;

/** One query on a net, with its importance function. */
final class NetSource implements SplittingModel.Source {
    private final NetTrajectories trajectories;
    private final @Nullable Output given;
    private final DistanceHeuristic distance;

    NetSource(NetPlan plan, Query query, double horizon, @Nullable Output given) {
        this.given = given;
        trajectories = new NetTrajectories(plan, plan.runnable(), query, given);
        Reward observed = trajectories.observed();
        int[] counted = observed.impulses().stream()
                .mapToInt(Reward.Impulse::transition)
                .toArray();
        distance = DistanceHeuristic.of(plan.net(), plan.study().trace(), observed.rate(), counted, horizon);
    }

    @Override
    public Trajectory open() {
        return trajectories.open(game -> -distance.from(game));
    }

    @Override
    public String importance() {
        return given == null ? "an importance function derived from the net" : "the importance " + given.name();
    }

    @Override
    public String name(int candidate) {
        return "transition '" + trajectories.transition(candidate).name() + "'";
    }

    @Override
    public boolean accountsFor(int candidate) {
        return given == null && distance.isRelevant(trajectories.indexOf(candidate));
    }

    @Override
    public boolean isDeadline(int candidate) {
        return trajectories.transition(candidate).timing() instanceof Timing.Delay
                && distance.isRelevant(trajectories.indexOf(candidate));
    }
}
