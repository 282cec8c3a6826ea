package org.petrifmu.engine.analysis;

import java.util.List;

/** A way to estimate or solve a net's measures. */
public interface Method {
    /** As in {@code --method}. */
    String name();

    /** Every reason why this method cannot answer the study, found without running it. Empty if it applies. */
    List<String> obstacles(Study study);

    /** Throws a {@link NotApplicableException} for the obstacles above, and for those that show only on the way. */
    Result run(Study study, Monitor monitor);
}
