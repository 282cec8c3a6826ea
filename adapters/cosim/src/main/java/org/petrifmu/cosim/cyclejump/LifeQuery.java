package org.petrifmu.cosim.cyclejump;

import java.util.Optional;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.Observable;
import org.petrifmu.engine.net.Query;

/**
 * A query as a life answers it.
 *
 * @param time from the life's start
 * @param complemented whether it is 1 minus what the observable gives
 */
record LifeQuery(Query.Reading reading, double time, Observable observable, boolean complemented) {
    /** Of one of the system's queries, or of the complement of one. */
    static LifeQuery of(AveragedSystem system, Query query) {
        Query.Timed timed = (Query.Timed) query;
        Observable own = system.observables().get(query);
        Observable observable = own != null
                ? own
                : system.observables().entrySet().stream()
                        .filter(each -> each.getKey().complement().equals(Optional.of(query)))
                        .findFirst()
                        .orElseThrow()
                        .getValue();
        return new LifeQuery(
                timed.reading(), timed.time().value() - system.system().grid().start(), observable, own == null);
    }

    /** For a life that has come to its time. */
    double read(Life life) {
        double value =
                switch (reading) {
                    case INSTANT, REACHED -> life.value(observable.value());
                    case TIME_AVERAGE -> life.stepper().reward(observable.reward()) / time;
                    case ACCUMULATED -> life.stepper().reward(observable.reward());
                };
        return complemented ? 1 - value : value;
    }
}
