package org.petrifmu.cosim.master;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.simulation.TokenGame;
import org.petrifmu.formats.system.Scalars;
import org.petrifmu.formats.system.SystemParameters;

/** A system's parameters, and the start values and connections that change from run to run with those that are drawn. */
public record ParameterValues(SystemParameters parameters, List<Setting> settings, List<Transfer> transfers) {
    /** A drawn start value, by the positions of its component and its port. */
    public record Setting(int component, int port, SystemParameters.Use use) {}

    /** The connection at this position has a drawn gain or offset, which acts after the conversion of {@code units}. */
    public record Transfer(int connection, Connection units, Expression gain, Expression offset) {}

    public boolean isRandom() {
        return !settings.isEmpty() || !transfers.isEmpty();
    }

    /** Throws a {@link BadInputException} if a variable cannot take its drawn value. */
    public List<Component> components(List<Component> components, TokenGame drawn) {
        List<Component> changed = new ArrayList<>(components);
        Diagnostics diagnostics = new Diagnostics();
        for (Setting setting : settings) {
            Component component = changed.get(setting.component());
            Model model = component.model();
            Map<Integer, Double> values = new TreeMap<>(component.values());
            values.put(
                    setting.port(),
                    new Scalars(diagnostics)
                            .value(
                                    model.ports().get(setting.port()),
                                    model.timeUnit(),
                                    setting.use().text(drawn),
                                    "set '" + setting.use().variable() + "'"));
            changed.set(setting.component(), component.withValues(values));
        }
        diagnostics.throwIfErrors();
        return changed;
    }

    public List<Connection> connections(List<Connection> connections, TokenGame drawn) {
        List<Connection> changed = new ArrayList<>(connections);
        for (Transfer transfer : transfers) {
            Connection units = transfer.units();
            double gain = SystemParameters.evaluate(transfer.gain(), drawn);
            changed.set(
                    transfer.connection(),
                    new Connection(
                            units.from(),
                            units.to(),
                            gain * units.gain(),
                            gain * units.offset() + SystemParameters.evaluate(transfer.offset(), drawn)));
        }
        return changed;
    }
}
