package org.petrifmu.cosim.cyclejump;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.cosim.regime.FastSystem;
import org.petrifmu.cosim.regime.Measurement;
import org.petrifmu.cosim.regime.RealRun;
import org.petrifmu.cosim.regime.Regime;
import org.petrifmu.cosim.regime.Scaling;
import org.petrifmu.cosim.regime.SlowState;
import org.petrifmu.engine.analysis.Settings;

/** Where a life finds its regimes. For one thread. */
interface Regimes {
    /** Thrown by those that only know what has been measured. */
    final class Unknown extends RuntimeException {
        final transient SlowState state;

        Unknown(SlowState state) {
            super(null, null, false, false);
            this.state = state;
        }
    }

    Regime find(long key, SlowState state);

    /** Called as a life begins, so that it does not depend on earlier ones. */
    default void forget() {}

    static Regimes only(Map<Long, Regime> table) {
        return (key, state) -> {
            Regime known = table.get(key);
            if (known == null) {
                throw new Unknown(state.copy());
            }
            return known;
        };
    }

    /** A life that comes to a regime too rare to have been measured takes real steps of its own there. */
    static Regimes measuring(Map<Long, Regime> table, FastSystem system, Settings settings) {
        Map<Long, Regime> own = new HashMap<>();
        return new Regimes() {
            @Override
            public Regime find(long key, SlowState state) {
                Regime known = table.get(key);
                return known != null
                        ? known
                        : own.computeIfAbsent(key, absent -> {
                            Measurement found = RealRun.of(state.copy())
                                    .make(system, settings, none -> null, Thread.currentThread()::isInterrupted)
                                    .last();
                            return new Regime(
                                    system.averaged(), List.of(found), new Scaling(List.of(found.features())));
                        });
            }

            @Override
            public void forget() {
                own.clear();
            }
        };
    }
}
