package org.petrifmu.cosim.fmu;

import com.sun.jna.Memory;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.petrifmu.cosim.exchange.HybridModel;

/** The functions of Model Exchange on one instance, in FMI 2 and 3. */
final class ExchangeCalls implements HybridModel {
    /** The flags of {@code fmi2EventInfo} in their order, which the arguments of {@code fmi3UpdateDiscreteStates} share. */
    private enum Flag {
        AGAIN,
        TERMINATE,
        NOMINALS_CHANGED,
        STATES_CHANGED,
        TIME_DEFINED
    }

    private static final String NOMINALS = "GetNominalsOfContinuousStates";

    private final FmuInstance fmu;
    private final ModelDescription.Equations equations;
    private final boolean fmi2;
    private final String derivatives;
    private final Memory vector;
    private final ByteBuffer vectorView;

    /** Room for the flags, each as wide as an int, and for the time that follows them. */
    private final Memory results = new Memory(32);

    ExchangeCalls(FmuInstance fmu) {
        this.fmu = fmu;
        equations = fmu.description.equations();
        fmi2 = fmu.description.version() == 2;
        derivatives = derivatives(fmu.description);
        vector = new Memory(Double.BYTES * (1L + Math.max(stateCount(), indicatorCount())));
        vectorView = vector.getByteBuffer(0, vector.size());
    }

    /** The functions without which this FMU cannot be run. */
    static List<String> needed(ModelDescription description) {
        ModelDescription.Equations equations = description.equations();
        List<String> names = new ArrayList<>(List.of("SetTime", "EnterEventMode", "EnterContinuousTimeMode"));
        names.add(description.version() == 2 ? "NewDiscreteStates" : "UpdateDiscreteStates");
        if (!equations.states().isEmpty()) {
            names.addAll(List.of("GetContinuousStates", "SetContinuousStates", derivatives(description)));
        }
        if (equations.indicators() > 0) {
            names.add("GetEventIndicators");
        }
        return names;
    }

    private static String derivatives(ModelDescription description) {
        return description.version() == 2 ? "GetDerivatives" : "GetContinuousStateDerivatives";
    }

    @Override
    public int stateCount() {
        return equations.states().size();
    }

    @Override
    public int indicatorCount() {
        return equations.indicators();
    }

    @Override
    public String stateName(int state) {
        return equations.states().get(state);
    }

    @Override
    public boolean setTimeAndStates(double time, double[] states) {
        for (int i = 0; i < states.length; i++) {
            if (!Double.isFinite(states[i])) {
                return false;
            }
            vectorView.putDouble(i * Double.BYTES, states[i]);
        }
        return accepted(fmu.invoke("SetTime", time), "SetTime") && pass("SetContinuousStates", states.length);
    }

    @Override
    public boolean getDerivatives(double[] values) {
        return get(derivatives, values);
    }

    @Override
    public boolean getIndicators(double[] values) {
        return get("GetEventIndicators", values);
    }

    @Override
    public void getStates(double[] states) {
        if (!get("GetContinuousStates", states)) {
            fmu.log.check(FmuLog.DISCARD, fmu.binary.symbol("GetContinuousStates"));
        }
    }

    @Override
    public void getNominals(double[] nominals) {
        if (!fmu.binary.has(NOMINALS) || !get(NOMINALS, nominals)) {
            Arrays.fill(nominals, 1);
        }
    }

    @Override
    public Request completedStep() {
        if (!equations.needsCompletedStep() || !fmu.binary.has("CompletedIntegratorStep")) {
            return Request.NONE;
        }
        results.clear();
        fmu.call("CompletedIntegratorStep", fmu.bool(fmu.noRollback()), place(Flag.AGAIN), place(Flag.TERMINATE));
        return isSet(Flag.TERMINATE) ? Request.TERMINATION : isSet(Flag.AGAIN) ? Request.EVENT : Request.NONE;
    }

    @Override
    public void enterEventMode() {
        fmu.call("EnterEventMode");
    }

    @Override
    public EventInfo updateDiscreteStates() {
        // A double is aligned to 8 bytes, except on 32-bit x86 outside of Windows.
        boolean packed = Platform.isIntel() && !Platform.is64Bit() && !Platform.isWindows();
        Pointer time = results.share(packed ? 20 : 24);
        results.clear();
        if (fmi2) {
            fmu.call("NewDiscreteStates", results);
        } else {
            fmu.call(
                    "UpdateDiscreteStates",
                    place(Flag.AGAIN),
                    place(Flag.TERMINATE),
                    place(Flag.NOMINALS_CHANGED),
                    place(Flag.STATES_CHANGED),
                    place(Flag.TIME_DEFINED),
                    time);
        }
        return new EventInfo(
                isSet(Flag.AGAIN),
                isSet(Flag.TERMINATE),
                isSet(Flag.NOMINALS_CHANGED),
                isSet(Flag.TIME_DEFINED) ? time.getDouble(0) : Double.POSITIVE_INFINITY);
    }

    @Override
    public void enterContinuousTimeMode() {
        fmu.call("EnterContinuousTimeMode");
    }

    private Pointer place(Flag flag) {
        return results.share((long) Integer.BYTES * flag.ordinal());
    }

    /** FMI 3 writes one byte of the int, whose others are 0. */
    private boolean isSet(Flag flag) {
        return results.getInt((long) Integer.BYTES * flag.ordinal()) != 0;
    }

    private boolean get(String function, double[] values) {
        boolean known = pass(function, values.length);
        for (int i = 0; i < values.length; i++) {
            values[i] = vectorView.getDouble(i * Double.BYTES);
        }
        return known;
    }

    private boolean pass(String function, int count) {
        return count == 0 || accepted(fmu.invoke(function, vector, Binary.sizeT(count)), function);
    }

    private boolean accepted(int status, String function) {
        if (status == FmuLog.DISCARD) {
            return false;
        }
        fmu.log.check(status, fmu.binary.symbol(function));
        return true;
    }
}
