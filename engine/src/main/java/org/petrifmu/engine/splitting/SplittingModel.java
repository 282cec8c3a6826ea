package org.petrifmu.engine.splitting;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.WarmUp;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.engine.trajectory.Trajectory;

/** What RESTART runs on: a net or a co-simulation. */
public interface SplittingModel {
    /** Makes trajectories for one query, and knows their candidates. */
    interface Source {
        Trajectory open();

        /** In words, or as the user wrote it. */
        String importance();

        /** For a message, such as {@code transition 'fail'}. */
        String name(int candidate);

        /** Whether the importance function has weighed this candidate, even where its value does not show that. */
        boolean accountsFor(int candidate);

        /** Whether a candidate is known to bring the rare event nearer, and has a delay that may never run out. */
        boolean isDeadline(int candidate);
    }

    Plan plan();

    /** The same model, with other queries and measures in the same positions. */
    SplittingModel asking(MeasureSet measures);

    /** The time of a query at which a trajectory's own time is 0. */
    default double startTime() {
        return 0;
    }

    /** {@code horizon} is how far the query looks. */
    Source source(Query query, double horizon);

    /** Opens paths that show their markings, if the model has such. */
    Optional<Supplier<MarkedTrajectory>> markedPaths(Query query);

    /** Whether the markings hold all that runs remember, but for delays under way. If not, an importance function may see more. */
    boolean isMarkedInFull();

    /** Whether the user has stated an importance function. */
    boolean hasImportance();

    /** Plain simulation of the queries that are not rare. Its experiments have the numbers of plain ones. */
    List<Experiment> plain(List<Integer> queries);

    /** What splitting cannot make likelier here, so that a way to the event which needs it may be missed. */
    List<String> beyondReach();

    static List<String> drawnParameters(Net net, String prefix) {
        return net.parameters().stream()
                .filter(parameter -> parameter.draw() != null)
                .map(parameter -> "an extreme value of the drawn parameter '" + prefix + parameter.name() + "'")
                .toList();
    }

    /** Where the observations of a query must lie. */
    Interval range(int query);

    /** How long a path has to be for a long-run query. */
    WarmUp warmUp(int query, BooleanSupplier stop);
}
