package org.petrifmu.engine.analysis;

import java.util.List;
import java.util.stream.Stream;

/** A way to estimate or solve a net's measures. */
public interface Method extends QuerySupport {
    /** The name by which a user asks for it. */
    String name();

    /** Every reason why this method cannot answer the study, found without running it. Empty if it applies. */
    default List<String> obstacles(Study study) {
        return Stream.concat(
                        modelObstacles(study).stream(), refusals(study.net().measureSet()).stream())
                .toList();
    }

    /** The obstacles that do not lie in the kind of a query. */
    default List<String> modelObstacles(Study study) {
        return List.of();
    }

    /** The first step of {@link #run}. */
    default void check(Study study) {
        NotApplicableException.throwIfAny(name(), obstacles(study));
    }

    /** Throws a {@link NotApplicableException} for the obstacles above, and for those that show only on the way. */
    Result run(Study study, Monitor monitor);
}
