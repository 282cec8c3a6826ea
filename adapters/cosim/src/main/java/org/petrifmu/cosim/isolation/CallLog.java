package org.petrifmu.cosim.isolation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.petrifmu.cosim.master.ModelInstance;

/** The first calls of an instance from some state, with their results. From the same state, they must give the same again. */
final class CallLog {
    private final List<Call> calls = new ArrayList<>();
    private final List<double[]> results = new ArrayList<>();
    private int stepsLeft;

    /** Where a repetition first differs. The output is counted among the outputs, or -1 for the time that a step reached. */
    record Difference(int output, double before, double now) {}

    CallLog(int steps) {
        stepsLeft = steps;
    }

    /** False once it is full. */
    boolean add(Call call, double[] result) {
        if (call.kind() == Call.Kind.STEP && stepsLeft-- == 0) {
            return false;
        }
        calls.add(call);
        results.add(result);
        return true;
    }

    /** The tolerance is relative to the largest size that a value has in the log. */
    Optional<Difference> repeatOn(ModelInstance instance, double tolerance) {
        for (int i = 0; i < calls.size(); i++) {
            Call.Kind kind = calls.get(i).kind();
            double[] before = results.get(i);
            double[] now = calls.get(i).on(instance);
            for (int k = 0; k < now.length; k++) {
                if (Double.compare(before[k], now[k]) != 0
                        && !(Math.abs(before[k] - now[k]) <= tolerance * scale(kind, k))) {
                    return Optional.of(new Difference(kind == Call.Kind.STEP ? -1 : k, before[k], now[k]));
                }
            }
        }
        return Optional.empty();
    }

    private double scale(Call.Kind kind, int position) {
        return IntStream.range(0, calls.size())
                .filter(i -> calls.get(i).kind() == kind)
                .mapToDouble(i -> Math.abs(results.get(i)[position]))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }
}
