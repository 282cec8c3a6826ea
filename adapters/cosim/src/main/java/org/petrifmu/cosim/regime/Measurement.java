package org.petrifmu.cosim.regime;

import org.jspecify.annotations.Nullable;

/** What real steps have shown of one state, with the way into it if that was followed. */
public record Measurement(
        long regime,
        SlowState state,
        double[] features,
        Settled settled,
        @Nullable StepResponse entry) {}
