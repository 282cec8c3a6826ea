package org.petrifmu.reports.view;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.AffineInRewards;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.simulation.TokenGame;

/**
 * A run as the engine played it, in bounded memory: a frame for each firing and each change of the inputs. Between two
 * frames the marking stands still, and clocks and rewards grow at the recorded rates, so a page needs no semantics.
 */
public final class Recording {
    // What led to a frame, where no transition did.
    static final int START = -1;
    static final int INPUTS = -2;
    static final int END = -3;

    /** Frames and entries of series together; some 10 MB of page at worst. */
    static final int MAX_ENTRIES = 400_000;

    /** Changes of the inputs that follow each other within this share of the window are left out. */
    private static final double RESOLUTION = 1 / 20_000.0;

    /** After a {@code gap}, changes of the inputs were left out, so nothing is known until the next frame. */
    private static final class Frame {
        final double time;
        final int cause;
        final boolean injected;
        boolean gap;

        Frame(double time, int cause, boolean injected) {
            this.time = time;
            this.cause = cause;
            this.injected = injected;
        }
    }

    private final CompiledNet compiled;
    private final Net net;
    private final Window window;
    private final String unit;

    /** The run's time units in one of the net's. */
    private final double scale;

    private final List<Frame> frames = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final PiecewiseLinearSeries[] tokens;
    private final PiecewiseLinearSeries[] enabled;
    private final PiecewiseLinearSeries[] clocks;
    private final PiecewiseLinearSeries[] inputs;
    private final PiecewiseLinearSeries[] outputs;
    private final PiecewiseLinearSeries[] rewards;

    /** For each output, how it follows the rewards; empty if not linearly. */
    private final List<Optional<AffineInRewards>> outputTerms;

    private final PiecewiseLinearSeries vanishing = new PiecewiseLinearSeries();
    private int firings;
    private int entries;
    private boolean changed;
    private boolean closed;
    private String cut = "";
    private @Nullable BadInputException error;

    Recording(CompiledNet compiled, Window window, String unit, double scale) {
        this.compiled = compiled;
        this.window = window;
        this.unit = unit;
        this.scale = scale;
        net = compiled.net();
        tokens = series(net.places());
        enabled = series(net.transitions());
        clocks = series(net.transitions());
        inputs = series(net.inputs());
        outputs = series(net.outputs());
        rewards = series(net.rewards());
        outputTerms = net.outputs().stream()
                .map(output -> AffineInRewards.of(output.value()))
                .toList();
    }

    private static PiecewiseLinearSeries[] series(List<?> elements) {
        return Stream.generate(PiecewiseLinearSeries::new)
                .limit(elements.size())
                .toArray(PiecewiseLinearSeries[]::new);
    }

    /** Takes the stepper's present state, which the cause has led to. */
    void add(Stepper stepper, double time, int cause, boolean injected) {
        if (closed) {
            return;
        }
        double now = frames.isEmpty() ? time : Math.max(time, end());
        if (cause == INPUTS && !frames.isEmpty() && !stepper.isVanishing() && isBelowResolution(now)) {
            frames.get(frames.size() - 1).gap |= IntStream.range(0, inputs.length)
                    .anyMatch(i -> !inputs[i].extrapolatesTo(now, stepper.game().input(i), 0));
            return;
        }
        changed = false;
        capture(stepper, now);
        if (changed || cause != INPUTS || frames.get(frames.size() - 1).gap) {
            frames.add(new Frame(now, frames.isEmpty() ? START : cause, injected));
            entries++;
        }
        firings += cause >= 0 ? 1 : 0;
        closed = cause == END;
        if (!closed && firings >= window.firings()) {
            cut("after " + Numbers.count(firings, "firing") + "; --firings records more, and");
        } else if (!closed && entries >= MAX_ENTRIES) {
            cut("where the page is full;");
        }
    }

    private boolean isBelowResolution(double now) {
        Frame last = frames.get(frames.size() - 1);
        double span = window.until() - window.from();
        // Inputs that change just after a firing are kept, so that a single change opens no gap.
        return Double.isFinite(span) && last.cause == INPUTS && now - last.time < RESOLUTION * span;
    }

    private void capture(Stepper stepper, double now) {
        boolean tangible = !stepper.isVanishing();
        put(vanishing, now, tangible ? 0 : 1, 0);
        int[] marking = stepper.game().marking();
        for (int p = 0; p < tokens.length; p++) {
            put(tokens[p], now, marking[p], 0);
        }
        for (int t = 0; t < enabled.length; t++) {
            int degree = stepper.degree(t);
            if (net.transitions().get(t).isImmediate()) {
                // One of a lower priority, or with no weight, cannot be next.
                put(enabled[t], now, degree == 0 ? 0 : stepper.hazard(t) > 0 ? 1 : -1, 0);
            } else {
                put(enabled[t], now, degree, 0);
                double progress = stepper.progress(t);
                double wait = (stepper.due(t) - stepper.time()) * scale;
                put(clocks[t], now, progress, tangible && wait > 0 && progress < 1 ? (1 - progress) / wait : 0);
            }
        }
        for (int i = 0; i < inputs.length; i++) {
            put(inputs[i], now, stepper.game().input(i), 0);
        }
        // In a vanishing marking, outputs and rates need not make sense.
        for (int i = 0; i < outputs.length && tangible; i++) {
            put(outputs[i], now, stepper.output(i), slope(i, stepper.game()) / scale);
        }
        for (int i = 0; i < rewards.length; i++) {
            double rate = tangible ? stepper.game().value(compiled.rewardRates()[i]) : 0;
            put(rewards[i], now, stepper.reward(i), rate / scale);
        }
    }

    private double slope(int output, TokenGame game) {
        double slope = 0;
        for (Map.Entry<Integer, Expression> term : outputTerms
                .get(output)
                .map(affine -> affine.coefficients().entrySet())
                .orElse(Set.of())) {
            slope += term.getValue()
                            .evaluate(leaf -> leaf.operator() == Operator.PLACE
                                    ? game.marking()[leaf.index()]
                                    : leaf.operator() == Operator.INPUT
                                            ? game.input(leaf.index())
                                            : game.parameter(leaf.index()))
                    * game.value(compiled.rewardRates()[term.getKey()]);
        }
        return slope;
    }

    private void put(PiecewiseLinearSeries series, double now, double value, double slope) {
        if (!series.extrapolatesTo(now, value, slope)) {
            series.add(frames.size(), now, value, slope);
            entries++;
            changed = true;
        }
    }

    /** Ends the recording before its window does. The reason goes on with advice on {@code --from}. */
    void cut(String reason) {
        closed = true;
        cut = "The recording ends at " + time(end()) + ", " + reason + " --from starts it later.";
    }

    /** Keeps what led up to an error, which is what its reader will want to see. */
    void fail(BadInputException cause) {
        if (frames.isEmpty()) {
            throw cause;
        }
        closed = true;
        error = cause;
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    String time(double time) {
        return Numbers.format(time, 7) + " " + unit;
    }

    boolean isClosed() {
        return closed;
    }

    boolean isEmpty() {
        return frames.isEmpty();
    }

    public int firings() {
        return firings;
    }

    public double start() {
        return frames.get(0).time;
    }

    public double end() {
        return frames.get(frames.size() - 1).time;
    }

    public String unit() {
        return unit;
    }

    /** Whether a limit ended it before its window did. */
    public boolean isCut() {
        return !cut.isEmpty();
    }

    /** What ended the run, if it failed. */
    public @Nullable BadInputException error() {
        return error;
    }

    /** How the run came about, and what the recording leaves out. */
    public List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        if (frames.stream().anyMatch(frame -> frame.gap)) {
            all.add("The inputs change too often to keep every change. Every firing is kept, and where changes are"
                    + " left out, time moves in jumps.");
        }
        IntStream.range(0, outputs.length)
                .filter(i -> outputTerms.get(i).isEmpty())
                .forEach(
                        i -> all.add(
                                "The output " + net.outputs().get(i).name()
                                        + " is not linear in the rewards that it reads. It is shown as it was at the last firing or change of the inputs."));
        if (isCut()) {
            all.add(cut);
        }
        return all;
    }

    void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("unit", unit);
        json.writeArrayFieldStart("times");
        for (Frame frame : frames) {
            json.writeNumber(frame.time);
        }
        json.writeEndArray();
        json.writeFieldName("causes");
        json.writeArray(frames.stream().mapToInt(frame -> frame.cause).toArray(), 0, frames.size());
        writeFrames(json, "injected", frame -> frame.injected);
        writeFrames(json, "gaps", frame -> frame.gap);
        json.writeFieldName("vanishing");
        vanishing.write(json);
        write(json, "tokens", tokens);
        write(json, "enabled", enabled);
        write(json, "clocks", clocks);
        write(json, "inputs", inputs);
        write(json, "outputs", outputs);
        write(json, "rewards", rewards);
        json.writeEndObject();
    }

    private void writeFrames(JsonGenerator json, String name, Predicate<Frame> wanted) throws IOException {
        json.writeArrayFieldStart(name);
        for (int i = 0; i < frames.size(); i++) {
            if (wanted.test(frames.get(i))) {
                json.writeNumber(i);
            }
        }
        json.writeEndArray();
    }

    private static void write(JsonGenerator json, String name, PiecewiseLinearSeries[] all) throws IOException {
        json.writeArrayFieldStart(name);
        for (PiecewiseLinearSeries series : all) {
            series.write(json);
        }
        json.writeEndArray();
    }
}
