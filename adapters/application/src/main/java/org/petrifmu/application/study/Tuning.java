package org.petrifmu.application.study;

import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Text;

/**
 * What the user tells the methods, which otherwise decide it themselves.
 *
 * @param importance for RESTART
 * @param particles for multi-trajectory simulation; 0 if not given
 * @param checksStep whether a system's communication step is checked
 */
public record Tuning(@Nullable Text importance, int particles, boolean checksStep) {
    public static final Tuning NONE = new Tuning(null, 0, true);
}
