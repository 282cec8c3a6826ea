package org.petrifmu.application.demo;

import java.util.List;
import java.util.Objects;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.Observer;
import org.petrifmu.cosim.master.ScheduledEvent;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.formats.port.Port;

/** Gathers the figures of the demo's summary from a run of the hybrid bench. */
public final class DemoSummary implements Observer {
    /**
     * A result.
     *
     * @param key its name in JSON, which ends in its unit
     */
    public record Result(String key, String label, double value, String unit) {}

    private static final double KMH = 3.6;

    private final List<Signal> signals;
    private final List<String> names;
    private final List<ScheduledEvent> injected;
    private final int demand;
    private final int speed;
    private final int soc;
    private final int temperature;
    private final double[] last;
    private double time;
    private double demandedDistance;
    private double shortfall;
    private double lowestSoc = Double.POSITIVE_INFINITY;
    private double hottest = Double.NEGATIVE_INFINITY;

    DemoSummary(CoupledSystem system) {
        signals = system.signals();
        names = signals.stream().map(Signal::name).toList();
        injected = system.events();
        demand = names.indexOf("vehicle.demand");
        speed = names.indexOf("vehicle.speed");
        soc = names.indexOf("vehicle.soc");
        temperature = names.indexOf("vehicle.temperature");
        last = new double[names.size()];
    }

    @Override
    public void row(double now, double[] values) {
        demandedDistance += last[demand] * (now - time);
        shortfall = Math.max(shortfall, values[demand] - values[speed]);
        lowestSoc = Math.min(lowestSoc, values[soc]);
        hottest = Math.max(hottest, values[temperature]);
        time = now;
        System.arraycopy(values, 0, last, 0, last.length);
    }

    public double duration() {
        return time;
    }

    public List<ScheduledEvent> injected() {
        return injected;
    }

    /** The drive unit's level of degradation at the end. */
    public String driveUnit() {
        Port port = signals.get(names.indexOf("health.drive")).port();
        return port.format(last("health.drive"));
    }

    public List<Result> results() {
        return List.of(
                new Result("power_limit_kw", "Power limit at the end", last("health.power_limit") / 1000, "kW"),
                new Result("shortfall_kmh", "Largest shortfall in speed", shortfall * KMH, "km/h"),
                new Result("distance_km", "Distance driven", last("vehicle.distance") / 1000, "km"),
                new Result("demanded_distance_km", "Distance demanded", demandedDistance / 1000, "km"),
                new Result("lowest_soc_percent", "Lowest state of charge", 100 * lowestSoc, "%"),
                new Result("highest_temperature_degc", "Highest battery temperature", hottest, "degC"),
                new Result("time_below_40_s", "Time below 40 % charge", last("health.reward.time_below_40"), "s"),
                new Result("boost_denied_s", "Boost denied", last("health.reward.boost_denied"), "s"),
                new Result("cost_eur", "Cost", last("health.reward.cost"), "EUR"));
    }

    private double last(String signal) {
        return last[Objects.checkIndex(names.indexOf(signal), last.length)];
    }
}
