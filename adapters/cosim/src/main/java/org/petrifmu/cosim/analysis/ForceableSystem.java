package org.petrifmu.cosim.analysis;

import java.util.function.UnaryOperator;
import org.petrifmu.cosim.fmu.CarriedNet;
import org.petrifmu.cosim.fmu.FmuModel;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;

/** Variants of a system, with the same signals, in which more of its rare events can be forced. */
final class ForceableSystem {
    private ForceableSystem() {}

    /** With the same results: the FMUs of ours that keep to whole steps are replaced by the nets that they carry. */
    static CoupledSystem exact(CoupledSystem system) {
        return map(
                system,
                component -> component.model().mightReturnEarly()
                        ? component
                        : CarriedNet.inPlaceOf(component).orElse(component));
    }

    /**
     * For the search alone, which needs only the size of what is rare: no FMU returns early, and one that cannot save its state is replayed.
     */
    static CoupledSystem forSearch(CoupledSystem system) {
        CoupledSystem whole = map(
                system,
                component -> component.model() instanceof FmuModel fmu
                        ? component.withModel(fmu.with(fmu.settings().withoutEarlyReturn()))
                        : component);
        return map(
                exact(whole),
                component -> component.model().canSaveState()
                        ? component
                        : component.withModel(new ReplayedModel(component.model())));
    }

    private static CoupledSystem map(CoupledSystem system, UnaryOperator<Component> change) {
        return system.with(system.components().stream().map(change).toList(), system.connections(), system.events());
    }
}
