package org.petrifmu.cosim.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.simulation.Stepper;

/** The random components of a system whose rare events cannot be forced, so that no search can rule them out. */
final class HiddenChance {
    /** A choice at the start this unlikely may be missing from the runs. */
    private static final double RARE_CHOICE = 0.01;

    private static final int MOST_FIRST_FIRINGS = 1000;

    private HiddenChance() {}

    /** Their names, given those of the components that have a seed. */
    static List<String> owners(CoupledSystem system, List<String> seeded) {
        boolean forces = MarkedSystemTrajectory.suits(system);
        return system.components().stream()
                .filter(component -> seeded.contains(component.name()))
                .filter(component ->
                        !(forces && component.model() instanceof NetModel model && !startsWithRareChoice(model)))
                .map(Component::name)
                .toList();
    }

    /** A net makes its first choices while the system is initialised. */
    private static boolean startsWithRareChoice(NetModel model) {
        Stepper stepper = new Stepper(model.compiled());
        try {
            stepper.start(0, 0);
            for (int firing = 0; firing < MOST_FIRST_FIRINGS && stepper.isVanishing(); firing++) {
                if (IntStream.range(0, model.net().transitions().size())
                        .mapToDouble(stepper::hazard)
                        .anyMatch(chance -> chance > 0 && chance < RARE_CHOICE)) {
                    return true;
                }
                stepper.fireNext(0);
            }
            return false;
        } catch (BadInputException e) {
            // It cannot start without the system's values, so nothing is known of its first choices.
            return true;
        }
    }
}
