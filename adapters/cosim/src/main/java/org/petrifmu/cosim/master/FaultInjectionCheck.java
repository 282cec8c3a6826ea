package org.petrifmu.cosim.master;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.Variable;

/** Warns of an injected fault that fired nothing, since the run would seem to have survived it. */
final class FaultInjectionCheck {
    private record Pending(ScheduledEvent event, int counter, double before) {}

    private final List<String> names;
    private final Deque<ScheduledEvent> coming = new ArrayDeque<>();
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final Consumer<Diagnostic> warnings;

    FaultInjectionCheck(CoupledSystem system, Consumer<Diagnostic> warnings) {
        this.warnings = warnings;
        names = system.signals().stream().map(Signal::name).toList();
        system.events().stream()
                .filter(event -> event.target().port().role() == Variable.Role.INJECT && event.value() != 0)
                .forEach(coming::add);
    }

    void row(long point, double time, double[] values) {
        while (!pending.isEmpty() && pending.element().event().time() < time) {
            Pending injection = pending.remove();
            ScheduledEvent event = injection.event();
            if (values[injection.counter()] == injection.before()) {
                warnings.accept(new Diagnostic(
                        Code.IGNORED,
                        event.location(),
                        "event at " + Numbers.format(event.time()) + " s",
                        event.target().name() + " fired nothing: the transition was not enabled, or the input was"
                                + " true already"));
            }
        }
        while (!coming.isEmpty() && coming.element().step() <= point) {
            ScheduledEvent event = coming.remove();
            String fired = event.target().port().name().replaceFirst("^inject", "fired");
            int counter = names.indexOf(event.target().component() + "." + fired);
            if (counter >= 0) {
                pending.add(new Pending(event, counter, values[counter]));
            }
        }
    }
}
