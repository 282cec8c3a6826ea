package org.petrifmu.engine.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.simulation.ParameterSampler;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.engine.trajectory.Streams;

/**
 * A net's trajectory in which the draws that hazards do not show are choices, like those among immediate transitions, and so can be
 * forced: the stratum of each drawn parameter at the start, and the component of a mixture whenever such a delay begins. The options
 * of the pending choice are further candidates, after those of the net.
 */
public final class DrawsAsChoices implements MarkedTrajectory {
    private static final int NONE = -1;

    /** The further counts among the tokens: the components of delays and of parameters, and the depths in the two tails. */
    private static final int COUNTS = 4;

    private final MarkedTrajectory inner;
    private final Stepper stepper;
    private final Net net;
    private final List<ParameterStrata> parameters;
    private final int[] mixtures;
    private final int options;
    private final int[] tokens;
    private final RandomStream random = new RandomStream(0, 0);
    private final List<int[]> saved = new ArrayList<>();

    /** For each of the parameters its stratum, or {@link #NONE} while that has not been chosen. */
    private final int[] chosen;

    private long seed;
    private long stream;

    /** The probability of the last event, if that was one of these choices; else NaN. */
    private double lastChance = Double.NaN;

    /** {@code mixtures} are the transitions that bear on the query and have such a delay. */
    DrawsAsChoices(MarkedTrajectory inner, Stepper stepper, Net net, List<ParameterStrata> parameters, int[] mixtures) {
        this(inner, stepper, net, Map.of(stepper, parameters), mixtures);
    }

    private DrawsAsChoices(
            MarkedTrajectory inner,
            Stepper stepper,
            Net net,
            Map<Stepper, List<ParameterStrata>> drawing,
            int[] mixtures) {
        this.inner = inner;
        this.stepper = stepper;
        this.net = net;
        parameters = drawing.values().stream().flatMap(List::stream).toList();
        this.mixtures = mixtures;
        chosen = new int[parameters.size()];
        options = IntStream.concat(
                        parameters.stream().mapToInt(each -> each.strata().size()),
                        IntStream.of(mixtures)
                                .map(t -> components(net.transitions().get(t))))
                .max()
                .orElse(0);
        tokens = new int[inner.tokens().length + COUNTS];
        int first = 0;
        for (Map.Entry<Stepper, List<ParameterStrata>> each : drawing.entrySet()) {
            drawInStrata(each.getKey(), each.getValue(), first);
            first += each.getValue().size();
        }
    }

    /** For a path on which several nets run, each on its stepper, and whose other parameters may have been set. Only parameters are chosen. */
    public static MarkedTrajectory ofParameters(MarkedTrajectory inner, Map<Stepper, Net> nets) {
        Map<Stepper, List<ParameterStrata>> drawing = new LinkedHashMap<>();
        nets.forEach((stepper, net) -> drawing.put(
                stepper,
                IntStream.range(0, net.parameters().size())
                        .mapToObj(parameter -> ParameterStrata.of(net, parameter, UnaryOperator.identity()))
                        .flatMap(Optional::stream)
                        .toList()));
        drawing.values().removeIf(List::isEmpty);
        return drawing.keySet().stream()
                .findFirst()
                .<MarkedTrajectory>map(any ->
                        new DrawsAsChoices(inner, any, Objects.requireNonNull(nets.get(any)), drawing, new int[0]))
                .orElse(inner);
    }

    private void drawInStrata(Stepper drawing, List<ParameterStrata> own, int first) {
        Map<Integer, Integer> positions = new HashMap<>();
        IntStream.range(0, own.size())
                .forEach(index -> positions.put(own.get(index).parameter(), first + index));
        drawing.game().setParameterSampler((parameter, families, numbers, source) -> {
            int position = positions.getOrDefault(parameter, NONE);
            return position == NONE || chosen[position] == NONE
                    ? ParameterSampler.PLAIN.draw(parameter, families, numbers, source)
                    : stratum(position).draw(families, numbers, source);
        });
    }

    /** Of a transition's delay; 0 if it has none. */
    static int components(Transition transition) {
        return transition.timing() instanceof Timing.Delay delay
                ? delay.distribution().components().size()
                : 0;
    }

    private ParameterStrata.Stratum stratum(int position) {
        return parameters.get(position).strata().get(chosen[position]);
    }

    private boolean isDrawing() {
        return chosen.length > 0 && chosen[chosen.length - 1] == NONE;
    }

    private int nextParameter() {
        int position = 0;
        while (chosen[position] != NONE) {
            position++;
        }
        return position;
    }

    /** A delay is decided once the net's own choices of this instant are over. */
    private int undecidedMixture() {
        for (int i = 0; i < mixtures.length && !stepper.isVanishing(); i++) {
            if (!Double.isNaN(stepper.undecidedWeight(mixtures[i], 0))) {
                return mixtures[i];
            }
        }
        return NONE;
    }

    private boolean isChoosing() {
        return isDrawing() || undecidedMixture() != NONE;
    }

    private double chance(int option) {
        if (isDrawing()) {
            List<ParameterStrata.Stratum> strata =
                    parameters.get(nextParameter()).strata();
            return option < strata.size() ? strata.get(option).probability() : 0;
        }
        int transition = undecidedMixture();
        int components = components(net.transitions().get(transition));
        double total = 0;
        for (int component = 0; component < components; component++) {
            total += stepper.undecidedWeight(transition, component);
        }
        return option < components ? stepper.undecidedWeight(transition, option) / total : 0;
    }

    private void choose(int option) {
        if (isDrawing()) {
            chosen[nextParameter()] = option;
            if (!isDrawing()) {
                inner.start(seed, stream);
                inner.branch(random.nextLong());
            }
        } else {
            stepper.decide(undecidedMixture(), option);
        }
    }

    @Override
    public void start(long newSeed, long newStream) {
        seed = newSeed;
        stream = newStream;
        random.seed(Streams.choiceSeed(seed), stream);
        Arrays.fill(chosen, NONE);
        inner.start(seed, stream);
    }

    @Override
    public int advance(double horizon) {
        if (!isChoosing()) {
            lastChance = Double.NaN;
            return inner.advance(horizon);
        }
        int picked = 0;
        double rest = random.uniform();
        for (int option = 0; option < options && rest >= 0; option++) {
            double chance = chance(option);
            if (chance > 0) {
                picked = option;
                lastChance = chance;
                rest -= chance;
            }
        }
        choose(picked);
        return inner.candidates() + picked;
    }

    @Override
    public void force(int candidate, long branch) {
        if (candidate < inner.candidates()) {
            inner.force(candidate, branch);
        } else {
            choose(candidate - inner.candidates());
        }
    }

    @Override
    public double hazard(int candidate) {
        boolean own = candidate >= inner.candidates();
        return own != isChoosing() ? 0 : own ? chance(candidate - inner.candidates()) : inner.hazard(candidate);
    }

    @Override
    public double lastHazard() {
        return Double.isNaN(lastChance) ? inner.lastHazard() : lastChance;
    }

    @Override
    public boolean isVanishing() {
        return inner.isVanishing() || isChoosing();
    }

    @Override
    public int[] tokens() {
        int at = tokens.length - COUNTS;
        System.arraycopy(inner.tokens(), 0, tokens, 0, at);
        Arrays.fill(tokens, at, tokens.length, 0);
        for (int transition : mixtures) {
            tokens[at] += stepper.decided(transition);
        }
        for (int position = 0; position < chosen.length && chosen[position] != NONE; position++) {
            ParameterStrata.Stratum stratum = stratum(position);
            tokens[at + 1] += stratum.component();
            tokens[stratum.depth() > 0 ? at + 2 : at + 3] += Math.abs(stratum.depth());
        }
        return tokens;
    }

    @Override
    public long regenerationPoint() {
        long point = inner.regenerationPoint();
        for (int i = 0; i < mixtures.length && point != NO_REGENERATION; i++) {
            // Several clocks of one transition could hold other components with the same sum.
            point = stepper.degree(mixtures[i]) > 1
                    ? NO_REGENERATION
                    : (31 * point + 2L * stepper.decided(mixtures[i])) | 1;
        }
        return point;
    }

    @Override
    public void save(int slot) {
        inner.save(slot);
        if (slot == saved.size()) {
            saved.add(new int[chosen.length]);
        }
        System.arraycopy(chosen, 0, saved.get(slot), 0, chosen.length);
    }

    @Override
    public void restore(int slot) {
        inner.restore(slot);
        System.arraycopy(saved.get(slot), 0, chosen, 0, chosen.length);
    }

    @Override
    public String name(int candidate) {
        return candidate < inner.candidates() ? inner.name(candidate) : "an unusual draw";
    }

    /** Until the parameters are drawn, the marking is only a stand-in. */
    @Override
    public double value() {
        return isDrawing() ? 0 : inner.value();
    }

    @Override
    public boolean isStuck() {
        return !isChoosing() && inner.isStuck();
    }

    @Override
    public int candidates() {
        return inner.candidates() + options;
    }

    @Override
    public boolean isEnabled(int candidate) {
        return candidate < inner.candidates() && inner.isEnabled(candidate);
    }

    @Override
    public int[] delays() {
        return inner.delays();
    }

    @Override
    public void skipHazards(BitSet candidates) {
        inner.skipHazards(candidates);
    }

    @Override
    public double time() {
        return inner.time();
    }

    @Override
    public double importance() {
        return inner.importance();
    }

    @Override
    public double integral() {
        return inner.integral();
    }

    @Override
    public double impulses() {
        return inner.impulses();
    }

    @Override
    public void branch(long branch) {
        inner.branch(branch);
    }

    @Override
    public double resolution() {
        return inner.resolution();
    }

    @Override
    public void close() {
        inner.close();
    }

    @Override
    public int costOfEvent() {
        return inner.costOfEvent();
    }

    @Override
    public int costOfCopy() {
        return inner.costOfCopy();
    }

    @Override
    public LargestReward largestReward() {
        return inner.largestReward();
    }
}
