package org.petrifmu.cosim.fmu;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.petrifmu.cosim.exchange.HybridModel;

/** The functions of Model Exchange on one instance, in FMI 2 and 3. */
final class ExchangeCalls implements HybridModel, AutoCloseable {
    /** The flags of {@code fmi2EventInfo} in their order, which the arguments of {@code fmi3UpdateDiscreteStates} share. */
    private enum Flag {
        AGAIN,
        TERMINATE,
        NOMINALS_CHANGED,
        STATES_CHANGED,
        TIME_DEFINED
    }

    private static final String SET_STATES = "SetContinuousStates";
    private static final String INDICATORS = "GetEventIndicators";
    private static final String COMPLETED_STEP = "CompletedIntegratorStep";
    private static final String NOMINALS = "GetNominalsOfContinuousStates";

    private final FmuInstance fmu;
    private final ModelDescription.Equations equations;
    private final boolean fmi2;
    private final boolean completesSteps;
    private final String derivatives;
    private final SolverFunctions direct;
    private final Pointer stateCount;
    private final Pointer indicatorCount;
    private final Memory vector;
    private final ByteBuffer vectorView;

    /** Room for the flags, each as wide as an int, and for the time that follows them. */
    private final Memory results = new Memory(32);

    private final ByteBuffer resultsView = results.getByteBuffer(0, results.size());

    ExchangeCalls(FmuInstance fmu) {
        this.fmu = fmu;
        equations = fmu.description.equations();
        fmi2 = fmu.description.version() == 2;
        derivatives = derivatives(fmu.description);
        direct = DirectSolverFunctions.to(
                fmu.binary,
                Map.of(
                        "setTime",
                        "SetTime",
                        "setStates",
                        SET_STATES,
                        "getDerivatives",
                        derivatives,
                        "getIndicators",
                        INDICATORS,
                        "completedStep",
                        COMPLETED_STEP));
        stateCount = Pointer.createConstant(stateCount());
        indicatorCount = Pointer.createConstant(indicatorCount());
        completesSteps = equations.needsCompletedStep() && fmu.binary.has(COMPLETED_STEP);
        vector = new Memory(Double.BYTES * (1L + Math.max(stateCount(), indicatorCount())));
        vectorView = vector.getByteBuffer(0, vector.size());
    }

    /** The functions without which this FMU cannot be run. */
    static List<String> needed(ModelDescription description) {
        ModelDescription.Equations equations = description.equations();
        List<String> names = new ArrayList<>(List.of("SetTime", "EnterEventMode", "EnterContinuousTimeMode"));
        names.add(description.version() == 2 ? "NewDiscreteStates" : "UpdateDiscreteStates");
        if (!equations.states().isEmpty()) {
            names.addAll(List.of("GetContinuousStates", SET_STATES, derivatives(description)));
        }
        if (equations.indicators() > 0) {
            names.add(INDICATORS);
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
        return accepted(direct.setTime(fmu.instance(), time), "SetTime")
                && (states.length == 0 || accepted(direct.setStates(fmu.instance(), vector, stateCount), SET_STATES));
    }

    @Override
    public boolean getDerivatives(double[] values) {
        return values.length == 0
                || received(direct.getDerivatives(fmu.instance(), vector, stateCount), derivatives, values);
    }

    @Override
    public boolean getIndicators(double[] values) {
        return values.length == 0
                || received(direct.getIndicators(fmu.instance(), vector, indicatorCount), INDICATORS, values);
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
        if (!completesSteps) {
            return Request.NONE;
        }
        resultsView.putLong(0, 0);
        fmu.log.check(
                direct.completedStep(fmu.instance(), fmu.noRollback() ? 1 : 0, results, place(Flag.TERMINATE)),
                fmu.binary.symbol(COMPLETED_STEP));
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
        return resultsView.getInt(Integer.BYTES * flag.ordinal()) != 0;
    }

    private boolean get(String function, double[] values) {
        return values.length == 0
                || received(fmu.invoke(function, vector, Binary.sizeT(values.length)), function, values);
    }

    private boolean received(int status, String function, double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = vectorView.getDouble(i * Double.BYTES);
        }
        return accepted(status, function);
    }

    /** What the FMU has logged with a status of OK waits for the next call that is checked in full. */
    private boolean accepted(int status, String function) {
        if (status != 0 && status != FmuLog.DISCARD) {
            fmu.log.check(status, fmu.binary.symbol(function));
        }
        return status != FmuLog.DISCARD;
    }

    @Override
    public void close() {
        Native.unregister(direct.getClass());
    }
}
