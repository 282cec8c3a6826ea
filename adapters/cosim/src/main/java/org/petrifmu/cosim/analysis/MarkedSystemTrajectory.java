package org.petrifmu.cosim.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.Connection;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.cosim.table.TableModel;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.sampling.NetTrajectories;
import org.petrifmu.engine.simulation.NetInstance;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.trajectory.MarkedTrajectory;

/**
 * A co-simulation as a path for splitting over strata, with its time counted from the system's start. Within a step the nets that
 * run in the engine are played ahead, firing by firing and immediate ones too, so any number of them can be forced at any instant.
 * No other component learns of that before the step's end, so it is as exact as the co-simulation itself.
 */
final class MarkedSystemTrajectory implements MarkedTrajectory {
    private record Saved(
            JacobiMaster.Snapshot run, double time, double integral, double impulses, double value, int[] shown) {}

    /** A net in the engine. Its places have the positions {@code groups} among the tokens, and its transitions are the candidates from {@code first}. */
    private record Inner(String name, NetInstance instance, Net net, int[] groups, int first) {
        Stepper stepper() {
            return instance.stepper();
        }

        double unit() {
            return net.timeUnit().seconds();
        }
    }

    /** A firing this near to the end of a step belongs to it, as in the net's FMU. */
    private static final double SAME_INSTANT = 1e-12;

    /** A firing is counted as rare if its rate gives less than this in a whole run, and up to so many are counted. */
    private static final double RARE = 0.1;

    private static final int MOST_RARE = 8;

    private final boolean remembers;
    private final SystemMeasures measures;
    private final Seeds seeds;
    private final TimeGrid grid;
    private final JacobiMaster run;
    private final Query.Reading reading;
    private final Expression operand;
    private final Map<Integer, Integer> streamPorts;
    private final List<Inner> nets = new ArrayList<>();
    private final List<Inner> netOfCandidate = new ArrayList<>();
    private final List<Saved> saved = new ArrayList<>();
    private final int[] delays;

    /** The present tokens, then those that the other components were last shown, on which they act a step later, then the number of rare firings so far, which an FMU, a reward or a count may remember. */
    private final int[] tokens;

    /** A net's reward is read from the net, since its signal shows an impulse only when the trial that earned it may have ended. */
    private DoubleSupplier ownReward = () -> 0;

    private boolean readsOwnReward;
    private double time;
    private double integral;
    private double impulses;
    private double value;
    private double lastHazard;

    MarkedSystemTrajectory(SystemMeasures measures, Query.Timed query, long seed) {
        this.measures = measures;
        remembers = !isMarkedInFull(measures);
        CoupledSystem system = measures.system();
        seeds = new Seeds(system, seed);
        grid = system.grid();
        run = new JacobiMaster(system, warning -> {});
        reading = query.reading();
        operand = measures.operand(query);
        streamPorts = Seeds.streamPorts(system);
        int groups = 0;
        for (int index = 0; index < system.components().size(); index++) {
            Component component = system.components().get(index);
            if (component.model() instanceof NetModel model) {
                int offset = groups;
                int[] own = Arrays.stream(MarkedTrajectory.groupsOfCopies(model.net(), place -> true))
                        .map(group -> offset + group)
                        .toArray();
                Inner inner = new Inner(
                        component.name(),
                        NetModel.instanceOf(run.instance(index)),
                        model.net(),
                        own,
                        netOfCandidate.size());
                nets.add(inner);
                netOfCandidate.addAll(
                        Collections.nCopies(model.net().transitions().size(), inner));
                groups = Arrays.stream(own).max().orElse(groups - 1) + 1;
                findOwnReward(inner);
            }
        }
        tokens = new int[2 * groups + 1];
        delays = IntStream.range(0, netOfCandidate.size())
                .filter(candidate -> NetTrajectories.remembersAge(transition(candidate)))
                .toArray();
    }

    /** Whether a system has nets to force, and can be saved in mid-step. */
    static boolean suits(CoupledSystem system) {
        return SystemSource.canForce(system)
                && system.components().stream()
                        .allMatch(component -> component.model().canSaveState())
                && system.components().stream().anyMatch(component -> component.model() instanceof NetModel);
    }

    /** An FMU has a state of its own, and a reward or a count of firings remembers what a marking forgets. */
    static boolean isMarkedInFull(SystemMeasures measures) {
        CoupledSystem system = measures.system();
        IntStream read = IntStream.concat(
                system.connections().stream().mapToInt(Connection::from),
                measures.set().queries().stream()
                        .filter(query -> query.kind() != Query.Kind.TOTAL)
                        .flatMapToInt(query -> measures.operand(query).indices(Operator.INPUT)));
        return system.components().stream()
                        .allMatch(component -> component.model() instanceof TableModel
                                || (component.model() instanceof NetModel model
                                        && NetTrajectories.isMarkedInFull(model.net())))
                && read.mapToObj(signal -> system.signals().get(signal).port().role())
                        .noneMatch(role -> role == Variable.Role.REWARD || role == Variable.Role.FIRED);
    }

    private void findOwnReward(Inner inner) {
        Signal signal = reading == Query.Reading.ACCUMULATED
                ? measures.system().signals().get(operand.index())
                : null;
        if (signal != null && signal.component().equals(inner.name())) {
            inner.net().variables().stream()
                    .filter(variable -> variable.name().equals(signal.port().name()))
                    .findFirst()
                    .ifPresent(variable -> {
                        ownReward = () -> inner.stepper().reward(variable.index());
                        readsOwnReward = true;
                    });
        }
    }

    @Override
    public void start(long seed, long stream) {
        seeds.start(run, stream);
        time = 0;
        tokens[tokens.length - 1] = 0;
        integral = 0;
        impulses = ownReward.getAsDouble();
        communicate();
    }

    /** Reads the signals at a communication point, and lets the nets take theirs. */
    private void communicate() {
        value = SystemTrajectory.finite(run, measures.system(), operand, "the expression in the query");
        System.arraycopy(tokens(), 0, tokens, tokens.length / 2, tokens.length / 2);
        if (!isOver()) {
            run.presentInputs();
            presentSettings();
        }
    }

    private void presentSettings() {
        double before = ownReward.getAsDouble();
        nets.forEach(inner -> inner.instance().presentSettings());
        impulses += ownReward.getAsDouble() - before;
    }

    private boolean isOver() {
        return run.isOver();
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public int advance(double horizon) {
        if (isOver()) {
            moveTo(Math.max(time, horizon));
            return NO_EVENT;
        }
        double end = grid.time(run.stepsDone() + 1) - grid.start();
        boolean whole = end <= horizon + grid.rounding();
        double until = whole ? end + Math.min(grid.rounding(), SAME_INSTANT * end) : horizon;
        Inner first = vanishing();
        if (first != null) {
            return fire(first);
        }
        for (Inner inner : nets) {
            double due = inner.stepper().nextFiringTime() * inner.unit();
            if (due < until) {
                until = due;
                first = inner;
            }
        }
        if (first != null) {
            playAheadTo(Math.max(time, Math.min(until, end)), first);
            return fire(first);
        }
        playAheadTo(whole ? end : horizon, null);
        if (!whole) {
            return NO_EVENT;
        }
        double before = ownReward.getAsDouble();
        run.step();
        impulses += ownReward.getAsDouble() - before;
        communicate();
        return OTHER_EVENT;
    }

    private int fire(Inner inner) {
        Stepper stepper = inner.stepper();
        boolean timed = !stepper.isVanishing();
        double before = ownReward.getAsDouble();
        int transition = stepper.select(Double.POSITIVE_INFINITY);
        integral += ownReward.getAsDouble() - before;
        lastHazard = stepper.hazard(transition) / (timed ? inner.unit() : 1);
        count(lastHazard, timed);
        before = ownReward.getAsDouble();
        stepper.inject(transition);
        impulses += ownReward.getAsDouble() - before;
        return inner.first() + transition;
    }

    private void count(double hazard, boolean timed) {
        boolean rare = (timed ? hazard * (grid.stop() - grid.start()) : hazard) < RARE;
        tokens[tokens.length - 1] += rare && remembers && tokens[tokens.length - 1] < MOST_RARE ? 1 : 0;
    }

    /** A net stops short of a firing of its own that is due at the same instant. */
    @SuppressWarnings("ReferenceEquality") // one of this path's own nets
    private void playAheadTo(double later, @Nullable Inner firing) {
        double before = ownReward.getAsDouble();
        for (Inner inner : nets) {
            if (inner != firing) {
                inner.stepper()
                        .advanceTo(Math.min(
                                later / inner.unit(),
                                Math.nextDown(inner.stepper().nextFiringTime())));
            }
        }
        integral += ownReward.getAsDouble() - before;
        moveTo(later);
    }

    private void moveTo(double later) {
        integral += reading == Query.Reading.TIME_AVERAGE ? value * (later - time) : 0;
        time = later;
    }

    private @Nullable Inner vanishing() {
        for (Inner inner : nets) {
            if (inner.stepper().isVanishing()) {
                return inner;
            }
        }
        return null;
    }

    @Override
    public boolean isVanishing() {
        return !isOver() && vanishing() != null;
    }

    @Override
    public double importance() {
        return 0;
    }

    @Override
    public double value() {
        return reading == Query.Reading.ACCUMULATED ? 0 : value;
    }

    @Override
    public double integral() {
        return integral;
    }

    @Override
    public double impulses() {
        return reading == Query.Reading.ACCUMULATED && !readsOwnReward ? value : impulses;
    }

    @Override
    public int[] tokens() {
        Arrays.fill(tokens, 0, tokens.length / 2, 0);
        for (Inner inner : nets) {
            int[] marking = inner.stepper().game().marking();
            for (int place = 0; place < inner.groups().length; place++) {
                tokens[inner.groups()[place]] += marking[place];
            }
        }
        return tokens;
    }

    @Override
    public double resolution() {
        return grid.step();
    }

    @Override
    public int[] delays() {
        return delays;
    }

    @Override
    public String name(int candidate) {
        return "'" + netOfCandidate.get(candidate).name() + "."
                + transition(candidate).name() + "'";
    }

    private Transition transition(int candidate) {
        Inner inner = netOfCandidate.get(candidate);
        return inner.net().transitions().get(candidate - inner.first());
    }

    @Override
    public void save(int slot) {
        while (saved.size() > slot) {
            saved.remove(saved.size() - 1).run().close();
        }
        saved.add(new Saved(run.save(), time, integral, impulses, value, tokens.clone()));
    }

    @Override
    public void restore(int slot) {
        Saved state = saved.get(slot);
        run.restore(state.run());
        time = state.time();
        integral = state.integral();
        impulses = state.impulses();
        value = state.value();
        System.arraycopy(state.shown(), 0, tokens, 0, tokens.length);
    }

    @Override
    public void branch(long stream) {
        SystemTrajectory.branch(run, measures.system(), streamPorts, stream);
        if (!isOver()) {
            presentSettings();
        }
    }

    @Override
    public int costOfEvent() {
        return CoupledRuns.STEP_WORK * measures.system().components().size();
    }

    @Override
    public int costOfCopy() {
        return 4 * costOfEvent() + netOfCandidate.size();
    }

    @Override
    public int candidates() {
        return netOfCandidate.size();
    }

    @SuppressWarnings("ReferenceEquality") // one of this path's own nets
    @Override
    public double hazard(int candidate) {
        Inner inner = netOfCandidate.get(candidate);
        Inner vanishing = vanishing();
        if (isOver() || (vanishing != null && vanishing != inner)) {
            return 0;
        }
        return inner.stepper().hazard(candidate - inner.first()) / (vanishing == null ? inner.unit() : 1);
    }

    @Override
    public boolean isEnabled(int candidate) {
        Inner inner = netOfCandidate.get(candidate);
        return inner.stepper().degree(candidate - inner.first()) > 0;
    }

    @Override
    public double lastHazard() {
        return lastHazard;
    }

    @Override
    public void force(int candidate, long stream) {
        Inner inner = netOfCandidate.get(candidate);
        count(hazard(candidate), !isVanishing());
        double before = ownReward.getAsDouble();
        inner.stepper().force(candidate - inner.first(), stream);
        impulses += ownReward.getAsDouble() - before;
    }

    @Override
    public void close() {
        saved.forEach(state -> state.run().close());
        run.close();
    }
}
