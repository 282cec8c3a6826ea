package org.petrifmu.cosim.fmu;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.SymbolProvider;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** By JNA's direct mapping, as in {@link DirectCalls}. The methods are tied to addresses, so one class serves both versions. */
final class DirectSolverFunctions implements SolverFunctions {
    private static final AtomicLong BINDINGS = new AtomicLong();

    DirectSolverFunctions() {}

    /** For each method the name of its function. One that the binary lacks must not be called. */
    static SolverFunctions to(Binary binary, Map<String, String> names) {
        SymbolProvider addresses = (handle, method, parent) -> {
            String name = Objects.requireNonNull(names.get(method));
            return Pointer.nativeValue(binary.function(binary.has(name) ? name : "SetTime"));
        };
        // JNA tells libraries apart by the text of their options, which another provider could share.
        Map<String, Object> options =
                Map.of(Library.OPTION_SYMBOL_PROVIDER, addresses, "binding", BINDINGS.incrementAndGet());
        return DirectCalls.copyOf(
                DirectSolverFunctions.class, SolverFunctions.class, NativeLibrary.getProcess(options));
    }

    @Override
    public native int setTime(Pointer instance, double time);

    @Override
    public native int setStates(Pointer instance, Pointer values, Pointer count);

    @Override
    public native int getDerivatives(Pointer instance, Pointer values, Pointer count);

    @Override
    public native int getIndicators(Pointer instance, Pointer values, Pointer count);

    @Override
    public native int completedStep(Pointer instance, int noRollback, Pointer event, Pointer terminate);
}
