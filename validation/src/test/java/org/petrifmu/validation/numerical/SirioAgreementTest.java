package org.petrifmu.validation.numerical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oristool.models.stpn.TransientSolution;
import org.oristool.models.stpn.steady.RegSteadyState;
import org.oristool.models.stpn.trans.TreeTransient;
import org.oristool.models.stpn.trees.StochasticTransitionFeature;
import org.oristool.petrinet.Marking;
import org.oristool.petrinet.PetriNet;
import org.oristool.petrinet.Transition;
import org.petrifmu.api.Estimate;

/**
 * Holds the solvers for general delays to Sirio, the library of the ORIS tool, which integrates stochastic state classes
 * symbolically. A net is a list of moves, each "from to timing arguments", and a place's name ends in its initial tokens.
 */
@Tag("interop")
class SirioAgreementTest {
    private static final String FIXED_REPAIR = "Up3 Down0 rate 0.7; Down0 Up3 deterministic 1";
    private static final String UNIFORM_REPAIR = "Up3 Down0 rate 0.7; Down0 Up3 uniform 0.5 2";
    private static final String ONE_UNIT = "Up1 Down0 rate 0.7; Down0 Up1 uniform 0.5 2";
    private static final String TIME_OUT =
            "Up1 Down0 rate 1; Down0 Up1 rate 0.5; Down0 Reset0 deterministic 1; Reset0 Up1 uniform 0.5 1";
    private static final String RACE =
            "Up1 Down0 uniform 0.5 2; Up1 Care0 deterministic 1.5; Down0 Up1 deterministic 1; Care0 Up1 deterministic 0.25";
    private static final String PHASES =
            "Up2 Down0 rate 0.3; Early1 Late0 deterministic 1; Late0 End0 deterministic 1.25; Down0 Lost0 rate 1";

    @ParameterizedTest
    @ValueSource(strings = {FIXED_REPAIR, UNIFORM_REPAIR, TIME_OUT, RACE})
    void theLongRun(String moves) {
        PetriNet net = new PetriNet();
        Marking initial = sirio(moves, net);
        double expected = RegSteadyState.builder().build().compute(net, initial).getSteadyState().entrySet().stream()
                .mapToDouble(state ->
                        state.getKey().getTokens("Down0") * state.getValue().doubleValue())
                .sum();
        assertSolves(moves, "steady(Down0)", expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {FIXED_REPAIR, ONE_UNIT, RACE, PHASES})
    void aFewDelaysAfterTheStart(String moves) {
        PetriNet net = new PetriNet();
        Marking initial = sirio(moves, net);
        TransientSolution<Marking, Marking> solution = TreeTransient.builder()
                .greedyPolicy(new BigDecimal("2.4"), new BigDecimal("1e-10"))
                .timeStep(new BigDecimal("0.8"))
                .build()
                .compute(net, initial);
        for (int step = 1; step <= 3; step++) {
            double expected = 0;
            for (int state = 0; state < solution.getColumnStates().size(); state++) {
                expected += solution.getColumnStates().get(state).getTokens("Down0")
                        * solution.getSolution()[step][0][state];
            }
            assertSolves(moves, "at(" + step + " * 0.8, Down0)", expected);
        }
    }

    private static void assertSolves(String moves, String query, double expected) {
        StringBuilder text = new StringBuilder("time_unit: h\nplaces:\n");
        places(moves).forEach(place -> text.append("  %s: %d\n".formatted(place, tokens(place))));
        text.append("transitions:\n");
        int index = 0;
        for (List<String> move : parse(moves)) {
            String arguments = String.join(", ", move.subList(3, move.size()));
            String timing = move.get(2).equals("rate")
                    ? "rate: " + arguments
                    : "delay: '" + move.get(2) + "(" + arguments + ")'";
            text.append("  t%d: {in: %s, out: %s, %s}\n".formatted(index++, move.get(0), move.get(1), timing));
        }
        Estimate ours = org.petrifmu.api.PetriNet.parse(text.toString())
                .analysis()
                .method("numerical")
                .measure("m", query)
                .run()
                .estimate("m");
        assertThat(ours.converged()).as(query).isTrue();
        assertThat(ours.value()).as(query).isCloseTo(expected, within(1e-7 * expected));
    }

    /** Fills the net, and returns its initial marking. */
    private static Marking sirio(String moves, PetriNet net) {
        Marking initial = new Marking();
        places(moves).forEach(place -> initial.setTokens(net.addPlace(place), tokens(place)));
        int index = 0;
        for (List<String> move : parse(moves)) {
            Transition transition = net.addTransition("t" + index++);
            net.addPrecondition(net.getPlace(move.get(0)), transition);
            net.addPostcondition(transition, net.getPlace(move.get(1)));
            transition.addFeature(
                    switch (move.get(2)) {
                        case "rate" -> StochasticTransitionFeature.newExponentialInstance(new BigDecimal(move.get(3)));
                        case "deterministic" ->
                            StochasticTransitionFeature.newDeterministicInstance(new BigDecimal(move.get(3)));
                        default ->
                            StochasticTransitionFeature.newUniformInstance(
                                    new BigDecimal(move.get(3)), new BigDecimal(move.get(4)));
                    });
        }
        return initial;
    }

    private static List<List<String>> parse(String moves) {
        return Stream.of(moves.split("; "))
                .map(move -> List.of(move.split(" ")))
                .toList();
    }

    private static Stream<String> places(String moves) {
        return parse(moves).stream().flatMap(move -> move.stream().limit(2)).distinct();
    }

    private static int tokens(String place) {
        return Integer.parseInt(place.substring(place.length() - 1));
    }
}
