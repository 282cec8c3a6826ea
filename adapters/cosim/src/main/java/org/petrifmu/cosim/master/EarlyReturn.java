package org.petrifmu.cosim.master;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;

/**
 * Early return, as FMI 3 calls the ending of a step at an event within it. The components that are allowed it are the
 * leaders of a system.
 *
 * <p>Leaders step first, each only as far as those before it came, and the others follow to that instant. So every
 * component must take steps of any length, and every leader but the last must be able to roll a step back.
 */
public final class EarlyReturn {
    private EarlyReturn() {}

    /** The leaders in the order in which they step. A warning names each component that cannot be one. */
    public static List<Component> leaders(List<Component> components, Consumer<Diagnostic> warnings) {
        List<Component> candidates = components.stream()
                .filter(component -> component.model().mightReturnEarly())
                .sorted(Comparator.comparing(
                                (Component component) -> !component.model().canSaveState())
                        .thenComparing(Component::name))
                .toList();
        List<String> fixedStep = components.stream()
                .filter(component -> !component.model().canVaryStep())
                .map(component -> "'" + component.name() + "'")
                .toList();
        List<Component> leaders = new ArrayList<>();
        for (Component component : candidates) {
            Component last = leaders.isEmpty() ? null : leaders.get(leaders.size() - 1);
            if (!fixedStep.isEmpty()) {
                warnings.accept(refusal(component, String.join(" and ", fixedStep) + " cannot take a shorter step"));
            } else if (last != null && !last.model().canSaveState()) {
                warnings.accept(
                        refusal(component, "neither it nor '" + last.name() + "' can save its state to step back"));
            } else {
                leaders.add(component);
            }
        }
        return leaders;
    }

    private static Diagnostic refusal(Component component, String reason) {
        return new Diagnostic(
                Code.ASSUMPTION,
                component.location(),
                "component '" + component.name() + "'",
                "its events show only at the end of their step, since " + reason
                        + "; 'early_return: false' says that this is meant");
    }
}
