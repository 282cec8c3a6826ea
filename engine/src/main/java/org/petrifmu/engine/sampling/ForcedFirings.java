package org.petrifmu.engine.sampling;

import java.util.Arrays;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.trajectory.Streams;

/**
 * Tries out what a transition that hardly ever fires would leave behind, by forcing it. A rare failure that is soon
 * repaired cannot change the long run by much; one that lasts can change it altogether.
 */
final class ForcedFirings {

    private long stepsLeft = SamplingConstants.ALL_TRIAL_STEPS;

    private final NetPlan plan;
    private final InstrumentedNet instrumented;
    private final Stepper stepper;
    private final boolean[] brief;

    ForcedFirings(NetPlan plan, InstrumentedNet instrumented) {
        this.plan = plan;
        this.instrumented = instrumented;
        stepper = instrumented.newStepper();
        brief = new boolean[plan.net().transitions().size()];
    }

    /** Whether, in every trial, the places that the transition changes soon hold what they held before. */
    boolean isBrief(int transition, double horizon) {
        for (int trial = 0; !brief[transition] && trial < SamplingConstants.FORCED_TRIALS; trial++) {
            if (!recovers(transition, Streams.of(Streams.Use.FORCED_FIRINGS, trial), horizon)) {
                return false;
            }
        }
        brief[transition] = true;
        return true;
    }

    private boolean recovers(int transition, long stream, double horizon) {
        stepper.start(plan.settings().seed(), stream);
        stepsLeft -= brief.length;
        int steps = 0;
        while (!isAboutToFire(transition)) {
            if (!step(Double.POSITIVE_INFINITY, ++steps)) {
                return false;
            }
        }
        int[] marking = stepper.game().marking();
        int[] places = InfluenceGraph.changedBy(plan.net().transitions().get(transition))
                .toArray();
        int[] before = Arrays.stream(places).map(place -> marking[place]).toArray();
        double deadline = stepper.time() + SamplingConstants.BRIEF * horizon;
        stepper.inject(transition);
        for (steps = 0; !holds(marking, places, before); ) {
            if (!step(deadline, ++steps)) {
                return false;
            }
        }
        return true;
    }

    private boolean isAboutToFire(int transition) {
        return plan.net().transitions().get(transition).isImmediate()
                ? stepper.degree(transition) > 0
                : !stepper.isVanishing()
                        && LongPath.isPending(stepper, instrumented.compiled().rules()[transition], transition);
    }

    private boolean step(double deadline, int steps) {
        return steps <= SamplingConstants.MOST_TRIAL_STEPS
                && stepsLeft-- > 0
                && stepper.fireNext(deadline) != Stepper.NONE;
    }

    private static boolean holds(int[] marking, int[] places, int[] tokens) {
        for (int i = 0; i < places.length; i++) {
            if (marking[places[i]] != tokens[i]) {
                return false;
            }
        }
        return true;
    }
}
