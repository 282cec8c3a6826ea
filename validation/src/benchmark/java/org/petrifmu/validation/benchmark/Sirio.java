package org.petrifmu.validation.benchmark;

import java.math.BigDecimal;
import org.oristool.analyzer.log.NoOpLogger;
import org.oristool.models.gspn.GSPNSteadyState;
import org.oristool.models.stpn.trees.StochasticTransitionFeature;
import org.oristool.petrinet.Marking;
import org.oristool.petrinet.PetriNet;
import org.oristool.petrinet.Transition;
import org.oristool.simulator.Sequencer;
import org.oristool.simulator.SequencerObserver;
import org.oristool.simulator.stpn.STPNSimulatorComponentsFactory;

/** Kanban in Sirio, the library of the ORIS tool. */
final class Sirio {
    private final PetriNet net = new PetriNet();
    private final Marking initial = new Marking();
    private final Kanban.Move enter;
    private double time;
    private long entered;

    Sirio(Kanban kanban) {
        enter = kanban.enter();
        kanban.places().forEach(place -> initial.setTokens(net.addPlace(place.name()), place.tokens()));
        for (Kanban.Move move : kanban.moves()) {
            Transition transition = net.addTransition(move.name());
            transition.addFeature(StochasticTransitionFeature.newExponentialInstance(BigDecimal.valueOf(move.rate())));
            move.in().forEach(place -> net.addPrecondition(net.getPlace(place), transition));
            move.out().forEach(place -> net.addPostcondition(transition, net.getPlace(place)));
        }
    }

    /** One run from the start, which adds to {@link #time} and {@link #entered}. */
    void simulate(int firings) {
        Sequencer sequencer = new Sequencer(net, initial, new STPNSimulatorComponentsFactory(), NoOpLogger.INSTANCE);
        // It runs for as long as anybody watches.
        SequencerObserver observer = new SequencerObserver() {
            @Override
            public void update(Sequencer.SequencerEvent event) {
                if (event == Sequencer.SequencerEvent.FIRING_EXECUTED) {
                    entered +=
                            sequencer.getLastSuccession().getEvent().getName().equals(enter.name()) ? 1 : 0;
                    if (sequencer.getCurrentRunFirings() == firings) {
                        sequencer.removeCurrentRunObserver(this);
                        sequencer.removeObserver(this);
                    }
                }
            }
        };
        sequencer.addObserver(observer);
        sequencer.addCurrentRunObserver(observer);
        sequencer.simulate();
        Answers.require(sequencer.getCurrentRunFirings() == firings, "Sirio's run ended early");
        time += sequencer.getCurrentRunElapsedTime().doubleValue();
    }

    double time() {
        return time;
    }

    long entered() {
        return entered;
    }

    double solve() {
        return GSPNSteadyState.builder().build().compute(net, initial).entrySet().stream()
                .filter(state ->
                        enter.in().stream().allMatch(place -> state.getKey().getTokens(place) > 0))
                .mapToDouble(state -> state.getValue() * enter.rate())
                .sum();
    }
}
