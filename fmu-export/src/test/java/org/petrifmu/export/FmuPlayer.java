package org.petrifmu.export;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.simulation.Player;
import org.petrifmu.io.file.TemporaryFolder;

/** Plays a net through the binary in its packaged FMU, and reads the firings from the FMU's event log. */
public final class FmuPlayer extends Player {
    private static final Pattern FIRING = Pattern.compile("(.*) fires at (\\S+) s");
    private static final int CO_SIMULATION = 1;

    /** The FMI 2 logger, less the format arguments that our FMUs never pass. */
    public interface Logger extends Callback {
        void log(Pointer environment, String instance, int status, String category, String message);
    }

    private final TemporaryFolder folder = TemporaryFolder.create();
    private final Logger logger = (environment, name, status, category, message) -> hear(message);
    private final List<Variable> variables;
    private final NativeLibrary library;
    private final Pointer instance;
    private String complaint = "";

    public FmuPlayer(Net net) {
        super(net);
        variables = net.variables();
        Path archive = folder.path().resolve("net.fmu");
        ExportedFmu fmu = FmuExporter.export(net, ExportOptions.host(), archive);
        String name = Platform.host().libraryName(fmu.modelIdentifier());
        Path binary = folder.path().resolve(name);
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            Files.copy(
                    zip.getInputStream(
                            zip.getEntry("binaries/" + Platform.host().fmi2Folder() + "/" + name)),
                    binary);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        library = NativeLibrary.getInstance(binary.toString());
        try (Memory callbacks = new Memory(5L * Native.POINTER_SIZE)) {
            callbacks.clear();
            callbacks.setPointer(0, CallbackReference.getFunctionPointer(logger));
            instance = library.getFunction("fmi2Instantiate")
                    .invokePointer(new Object[] {"net", CO_SIMULATION, fmu.guid(), "", callbacks, 0, 1});
        }
    }

    private void hear(String message) {
        Matcher firing = FIRING.matcher(message);
        if (firing.matches()) {
            firings.add(new Firing(firing.group(1), Double.parseDouble(firing.group(2))));
        } else {
            complaint = message;
        }
    }

    @Override
    protected void setVariable(int variable, double value) {
        ValueType type = variables.get(variable).type();
        Object values = type == ValueType.REAL ? new double[] {value} : new int[] {(int) value};
        call("fmi2Set" + suffix(type), instance, new int[] {variable}, 1L, values);
    }

    @Override
    protected double getVariable(int variable) {
        ValueType type = variables.get(variable).type();
        double[] real = new double[1];
        int[] integer = new int[1];
        call("fmi2Get" + suffix(type), instance, new int[] {variable}, 1L, type == ValueType.REAL ? real : integer);
        return type == ValueType.REAL ? real[0] : integer[0];
    }

    @Override
    protected void initialize(double start) {
        call("fmi2SetupExperiment", instance, 0, 0.0, start, 0, 0.0);
        call("fmi2EnterInitializationMode", instance);
        call("fmi2ExitInitializationMode", instance);
    }

    @Override
    protected void doStep(double from, double size) {
        call("fmi2DoStep", instance, from, size, 1);
    }

    @Override
    protected void resetInstance() {
        call("fmi2Reset", instance);
    }

    /** Turns the state into bytes, resets the instance, and brings the state back from the bytes. */
    @Override
    protected void passThroughBytes() {
        Pointer[] state = new Pointer[1];
        long[] size = new long[1];
        call("fmi2GetFMUstate", instance, state);
        call("fmi2SerializedFMUstateSize", instance, state[0], size);
        byte[] bytes = new byte[(int) size[0]];
        call("fmi2SerializeFMUstate", instance, state[0], bytes, size[0]);
        call("fmi2FreeFMUstate", instance, state);
        resetInstance();
        call("fmi2DeSerializeFMUstate", instance, bytes, size[0], state);
        call("fmi2SetFMUstate", instance, state[0]);
        call("fmi2FreeFMUstate", instance, state);
    }

    @Override
    public void close() {
        library.getFunction("fmi2FreeInstance").invokeVoid(new Object[] {instance});
        library.close();
        folder.close();
    }

    private void call(String function, Object... arguments) {
        if (library.getFunction(function).invokeInt(arguments) != 0) {
            throw new Refusal(complaint);
        }
    }

    private static String suffix(ValueType type) {
        return switch (type) {
            case REAL -> "Real";
            case INTEGER -> "Integer";
            case BOOLEAN -> "Boolean";
        };
    }
}
