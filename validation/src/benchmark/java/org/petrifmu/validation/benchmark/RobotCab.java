package org.petrifmu.validation.benchmark;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.particles.MultiTrajectoryMethod;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.splitting.RestartMethod;
import org.petrifmu.formats.netfile.NetFile;

/**
 * The CPU time in which each method finds the robot cab's {@code crashed} to one per cent, as the state space grows and
 * as failures get rarer.
 */
final class RobotCab {
    private static final OperatingSystemMXBean SYSTEM =
            ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    private static final Settings SETTINGS = Settings.defaults().withThreads(1);
    private static final List<Method> METHODS = List.of(
            new MultiTrajectoryMethod(128),
            new MultiTrajectoryMethod(),
            new NumericalMethod(),
            new RestartMethod(),
            new SimulationMethod());

    private RobotCab() {}

    static void measure(Workbench bench, Table table) {
        Path file = bench.scenario("robot_cab/robot_cab.yaml");
        double limit = bench.size(2, 1);
        // The first runs pay for compiling the code.
        METHODS.forEach(method -> measure(method, cab(file, "queue", 316), limit));
        table.append(table(file, "queue", limit, 10, 32, 100, 316, 1000, 3162));
        table.append(table(file, "norm_fail", limit, 50_000, 250_000, 450_000, 650_000, 850_000));
    }

    private static String table(Path file, String parameter, double limit, int... values) {
        StringBuilder rows = new StringBuilder("| `" + parameter
                + "` | `crashed` | 128 particles | Off by | Own budget | Numerical | RESTART | Simulation |\n"
                + "|---".repeat(8) + "|");
        for (int value : values) {
            Net net = cab(file, parameter, value);
            List<Timing> row =
                    METHODS.stream().map(method -> measure(method, net, limit)).toList();
            Estimate solved = row.get(2).estimate();
            double exact = solved.converged()
                    ? solved.value()
                    : measure(METHODS.get(2), net, Double.POSITIVE_INFINITY)
                            .estimate()
                            .value();
            row.stream()
                    .map(Timing::estimate)
                    .filter(Estimate::converged)
                    .forEach(estimate -> Answers.requireNear(parameter + "=" + value, estimate, exact));
            rows.append(String.format(
                    Locale.ROOT,
                    "\n| %,d | %.4e | %s | %+.2f %% | %s | %s | %s | %s |",
                    value,
                    exact,
                    row.get(0).cell(),
                    100 * (row.get(0).estimate().value() / exact - 1),
                    row.get(1).cell(),
                    row.get(2).cell(),
                    row.get(3).cell(),
                    row.get(4).cell()));
        }
        return rows.toString();
    }

    /** With two drive units, and no measure but {@code crashed}. */
    private static Net cab(Path file, String parameter, int value) {
        Location here = Location.of("benchmark");
        Map<String, Text> settings = Map.of("N", new Text("2", here), parameter, new Text("" + value, here));
        Net net = NetFile.load(file, settings, new Diagnostics());
        return net.asking(
                net.queries(),
                net.measures().stream()
                        .filter(measure -> measure.name().equals("crashed"))
                        .toList());
    }

    private record Timing(Estimate estimate, double seconds) {
        String cell() {
            double percent = 50 * (estimate.high() - estimate.low()) / estimate.value();
            return estimate.converged()
                    ? String.format(Locale.ROOT, "%.2f", seconds)
                    : percent < 100 ? String.format(Locale.ROOT, "(±%.1f %%)", percent) : "(none)";
        }
    }

    private static Timing measure(Method method, Net net, double limit) {
        double began = seconds();
        Monitor limited = new Monitor() {
            private volatile long nextLook = System.nanoTime();
            private volatile boolean spent;

            /** Reading the CPU time is a system call, and methods ask often. */
            @Override
            public boolean stopRequested() {
                if (System.nanoTime() - nextLook > 0) {
                    nextLook = System.nanoTime() + 20_000_000;
                    spent = seconds() - began > limit;
                }
                return spent;
            }
        };
        Estimate estimate =
                method.run(Study.of(net, SETTINGS), limited).measures().get("crashed");
        return new Timing(estimate, seconds() - began);
    }

    private static double seconds() {
        return SYSTEM.getProcessCpuTime() / 1e9;
    }
}
