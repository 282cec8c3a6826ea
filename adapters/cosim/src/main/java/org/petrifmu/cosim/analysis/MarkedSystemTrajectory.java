package org.petrifmu.cosim.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.Connection;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.table.TableModel;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.sampling.DrawsAsChoices;
import org.petrifmu.engine.sampling.NetTrajectories;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.trajectory.MarkedTrajectory;

/** A co-simulation as a path for splitting over strata. Immediate firings are events too, and any number can be forced within a step. */
final class MarkedSystemTrajectory extends CoupledTrajectory implements MarkedTrajectory {
    private record Marks(double impulses, int[] tokens) {}

    /** A firing this near to the end of a step belongs to it, as in the net's FMU. */
    private static final double SAME_INSTANT = 1e-12;

    /** A firing is counted as rare if its rate gives less than this in a whole run, and up to so many are counted. */
    private static final double RARE = 0.1;

    private static final int MOST_RARE = 8;

    private final boolean remembers;
    private final Supplier<LargestReward> largest;
    private final List<Inner> netOfCandidate = new ArrayList<>();
    private final List<Marks> marks = new ArrayList<>();
    private final List<ReplayedModel.Instance> replayed = new ArrayList<>();
    private final int[] delays;

    /** By component: the positions of a net's places among the tokens, and the candidate of its first transition. */
    private final int[][] groups;

    private final int[] firstCandidate;

    /** The present tokens, then those that the other components were last shown, on which they act a step later, then the number of rare firings so far, which an FMU, a reward or a count may remember. */
    private final int[] tokens;

    /** A net's reward is read from the net, since its signal shows an impulse only when the trial that earned it may have ended. */
    private DoubleSupplier ownReward = () -> 0;

    private boolean readsOwnReward;
    private double impulses;

    private MarkedSystemTrajectory(SystemMeasures measures, Query.Timed query, long seed) {
        super(measures, query, seed);
        remembers = !isMarkedInFull(measures);
        largest = () -> RewardBounds.largestReward(measures, query);
        groups = new int[system.components().size()][];
        firstCandidate = new int[groups.length];
        int count = 0;
        for (Inner inner : nets) {
            int offset = count;
            groups[inner.component()] = Arrays.stream(MarkedTrajectory.groupsOfCopies(inner.net(), place -> true))
                    .map(group -> offset + group)
                    .toArray();
            firstCandidate[inner.component()] = netOfCandidate.size();
            netOfCandidate.addAll(Collections.nCopies(inner.net().transitions().size(), inner));
            count = Arrays.stream(groups[inner.component()]).max().orElse(count - 1) + 1;
            findOwnReward(inner);
        }
        for (int index = 0; index < groups.length; index++) {
            if (run.instance(index) instanceof ReplayedModel.Instance instance) {
                replayed.add(instance);
            }
        }
        tokens = new int[2 * count + 1];
        delays = IntStream.range(0, netOfCandidate.size())
                .filter(candidate -> NetTrajectories.remembersAge(transition(candidate)))
                .toArray();
    }

    /** With the draws of parameters, the system's and its nets', as choices at the start. */
    static MarkedTrajectory open(SystemMeasures measures, Query.Timed query, long seed) {
        MarkedSystemTrajectory path = new MarkedSystemTrajectory(measures, query, seed);
        Map<Stepper, Net> drawing = new LinkedHashMap<>();
        path.seeds
                .draws()
                .ifPresent(stepper -> drawing.put(
                        stepper,
                        path.system
                                .parameters()
                                .parameters()
                                .net()
                                .orElseThrow()
                                .net()));
        // Each draw multiplies the strata, so a net whose draws all show in the runs keeps them.
        path.nets.stream()
                .filter(inner -> HiddenChance.drawsRarely(inner.net()))
                .forEach(inner -> drawing.put(inner.stepper(), inner.net()));
        return DrawsAsChoices.ofParameters(path, drawing);
    }

    /** Whether a system has nets or draws to force, and can be saved in mid-step. */
    static boolean suits(CoupledSystem system) {
        return SystemSource.canForce(system)
                && system.components().stream()
                        .allMatch(component -> component.model().canSaveState())
                && (system.parameters().isRandom()
                        || system.components().stream().anyMatch(component -> component.model() instanceof NetModel));
    }

    /** An FMU has a state of its own, and a reward or a count of firings remembers what a marking forgets. */
    static boolean isMarkedInFull(SystemMeasures measures) {
        CoupledSystem system = measures.system();
        IntStream read = IntStream.concat(
                IntStream.concat(system.connections().stream().mapToInt(Connection::from), system.stopSignals()),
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
        Signal signal = reading == Query.Reading.ACCUMULATED ? system.signals().get(operand.index()) : null;
        if (signal != null && signal.component().equals(name(inner))) {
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
        super.start(seed, stream);
        tokens[tokens.length - 1] = 0;
        impulses = ownReward.getAsDouble();
        communicate();
    }

    /** Lets the nets take their signals at a communication point. */
    private void communicate() {
        System.arraycopy(tokens(), 0, tokens, tokens.length / 2, tokens.length / 2);
        if (!run.isOver()) {
            run.presentInputs();
            presentSettings();
        }
    }

    private void presentSettings() {
        double before = ownReward.getAsDouble();
        nets.forEach(inner -> inner.instance().presentSettings());
        impulses += ownReward.getAsDouble() - before;
    }

    @Override
    int advanceInStep(double horizon, double end, boolean whole) {
        Inner first = vanishing();
        if (first != null) {
            return fire(first);
        }
        first = firstBefore(whole ? end + Math.min(grid.rounding(), SAME_INSTANT * end) : horizon);
        if (first != null) {
            playAheadTo(Math.max(time(), Math.min(first.nextFiring(), end)), first);
            return fire(first);
        }
        playAheadTo(whole ? end : horizon, null);
        if (!whole) {
            return NO_EVENT;
        }
        double before = ownReward.getAsDouble();
        run.step();
        impulses += ownReward.getAsDouble() - before;
        readSignals();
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
        return firstCandidate[inner.component()] + transition;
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
        return !run.isOver() && vanishing() != null;
    }

    @Override
    public double importance() {
        return 0;
    }

    @Override
    public double impulses() {
        return reading == Query.Reading.ACCUMULATED && !readsOwnReward ? super.impulses() : impulses;
    }

    @Override
    public int[] tokens() {
        Arrays.fill(tokens, 0, tokens.length / 2, 0);
        for (Inner inner : nets) {
            int[] marking = inner.stepper().game().marking();
            int[] own = groups[inner.component()];
            for (int place = 0; place < own.length; place++) {
                tokens[own[place]] += marking[place];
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
        return "'" + name(netOfCandidate.get(candidate)) + "."
                + transition(candidate).name() + "'";
    }

    private String name(Inner inner) {
        return system.components().get(inner.component()).name();
    }

    private Transition transition(int candidate) {
        Inner inner = netOfCandidate.get(candidate);
        return inner.net().transitions().get(candidate - firstCandidate[inner.component()]);
    }

    @Override
    public void save(int slot) {
        super.save(slot);
        marks.subList(slot, marks.size()).clear();
        marks.add(new Marks(impulses, tokens.clone()));
    }

    @Override
    public void restore(int slot) {
        super.restore(slot);
        impulses = marks.get(slot).impulses();
        System.arraycopy(marks.get(slot).tokens(), 0, tokens, 0, tokens.length);
    }

    @Override
    public void branch(long stream) {
        super.branch(stream);
        if (!run.isOver()) {
            presentSettings();
        }
    }

    /** With the steps that have been taken again since the last event. */
    @Override
    public int costOfEvent() {
        int cost = costOfStep();
        for (ReplayedModel.Instance instance : replayed) {
            cost += CoupledRuns.STEP_WORK * instance.takeRepeatedSteps();
        }
        return cost;
    }

    @Override
    public int costOfCopy() {
        return super.costOfCopy() + netOfCandidate.size();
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
        if (run.isOver() || (vanishing != null && vanishing != inner)) {
            return 0;
        }
        return inner.stepper().hazard(candidate - firstCandidate[inner.component()])
                / (vanishing == null ? inner.unit() : 1);
    }

    @Override
    public boolean isEnabled(int candidate) {
        Inner inner = netOfCandidate.get(candidate);
        return inner.stepper().degree(candidate - firstCandidate[inner.component()]) > 0;
    }

    @Override
    public void force(int candidate, long stream) {
        Inner inner = netOfCandidate.get(candidate);
        count(hazard(candidate), !isVanishing());
        double before = ownReward.getAsDouble();
        inner.stepper().force(candidate - firstCandidate[inner.component()], stream);
        impulses += ownReward.getAsDouble() - before;
    }

    @Override
    public LargestReward largestReward() {
        return largest.get();
    }
}
