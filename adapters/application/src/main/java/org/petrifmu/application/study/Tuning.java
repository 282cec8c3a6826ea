package org.petrifmu.application.study;

import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Text;

/**
 * What the user tells the rare-event methods, which otherwise find it out themselves.
 *
 * @param importance for RESTART
 * @param particles for multi-trajectory simulation; 0 if not given
 */
public record Tuning(@Nullable Text importance, int particles) {
    public static final Tuning NONE = new Tuning(null, 0);
}
