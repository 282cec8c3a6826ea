package org.petrifmu.engine.sampling;

import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;

import org.petrifmu.engine.spec.NetBuilder;

/** Small nets whose measures have closed forms. */
final class ClosedFormNets {
    /** Down at t with probability (1 - exp(-4 t)) / 4. */
    static final NetBuilder MACHINE = machine(1, 3);

    /** Ends in a machine that is down for 1/4 of the time with probability 0.3, and else in one down for 3/4. */
    static final NetBuilder TWO_FATES = net().places("Start", 1, "Good", 0, "Up", 0, "Down", 0)
            .transition("good", rate(0.3).in("Start").out("Good").out("Up"))
            .transition("bad", rate(0.7).in("Start").out("Up"))
            .transition("fail", rate("if(Good > 0, 1, 9)").in("Up").out("Down"))
            .transition("repair", rate(3).in("Down").out("Up"));

    private ClosedFormNets() {}

    static NetBuilder machine(Object failureRate, Object repairRate) {
        return net().places("Up", 1, "Down", 0)
                .transition("fail", rate(failureRate).in("Up").out("Down"))
                .transition("repair", rate(repairRate).in("Down").out("Up"))
                .reward("cost", "2 * Down", "repair", 5);
    }

    /** M/M/1 with service rate 1: the mean number in it is load / (1 - load). */
    static NetBuilder queue(double load, int initial) {
        return net().places("Queue", initial)
                .transition("arrive", rate(load).out("Queue"))
                .transition("serve", rate(1).in("Queue"));
    }

    /** A queue whose server works at rate 4 or 2. It starts in the fast mode, and leaves and regains it slowly. */
    static NetBuilder modulatedQueue(double leave, double regain) {
        return net().places("Queue", 0, "Fast", 1, "Slow", 0)
                .transition("arrive", rate(1).out("Queue"))
                .transition("serve", rate("2 + 2 * Fast").in("Queue"))
                .transition("leave", rate(leave).in("Fast").out("Slow"))
                .transition("regain", rate(regain).in("Slow").out("Fast"));
    }
}
