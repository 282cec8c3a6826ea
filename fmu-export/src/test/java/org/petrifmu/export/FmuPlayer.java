package org.petrifmu.export;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Function;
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
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.simulation.Player;
import org.petrifmu.export.description.FmiVariable;
import org.petrifmu.io.file.TemporaryFolder;

/** Plays a net through the binary in its packaged FMU, and reads the firings from the FMU's event log. */
public final class FmuPlayer extends Player {
    private static final Pattern FIRING = Pattern.compile("(.*) fires at (\\S+) s");
    private static final int CO_SIMULATION = 1;

    /** How an importer of FMI 3 meets events, and whether it sets inputs in Event Mode. */
    public record Mode(boolean eventMode, boolean earlyReturn, boolean inputsInEvent) {
        public static final Mode PLAIN = new Mode(false, false, false);
        public static final List<Mode> ALL = List.of(
                PLAIN,
                new Mode(false, true, false),
                new Mode(true, false, false),
                new Mode(true, true, false),
                new Mode(true, false, true),
                new Mode(true, true, true));
    }

    /** The FMI 3 logger. */
    public interface Logger3 extends Callback {
        void log(Pointer environment, int status, String category, String message);
    }

    /** The FMI 2 logger, less the format arguments that our FMUs never pass. */
    public interface Logger extends Callback {
        void log(Pointer environment, String instance, int status, String category, String message);
    }

    private final TemporaryFolder folder = TemporaryFolder.create();
    private final Logger logger = (environment, name, status, category, message) -> hear(message);
    private final Logger3 logger3 = (environment, status, category, message) -> hear(message);
    private final List<Variable> variables;
    private final boolean fmi3;
    private final String token;
    private final NativeLibrary library;
    private Pointer instance;
    private Mode mode = Mode.PLAIN;
    private boolean stepping;
    private boolean inEvent;
    private String complaint = "";

    public FmuPlayer(Net net) {
        this(CModel.sample(net), FmiVersion.FMI2);
    }

    public FmuPlayer(CModel model, FmiVersion version) {
        super(model.net());
        fmi3 = version == FmiVersion.FMI3;
        variables = model.modelInterface().variables().stream()
                .map(FmiVariable::variable)
                .toList();
        Path archive = folder.path().resolve("net.fmu");
        ExportedFmu fmu = FmuExporter.export(model, new ExportOptions(version, List.of(Platform.host())), archive);
        token = fmu.guid();
        String name = Platform.host().libraryName(fmu.modelIdentifier());
        Path binary = folder.path().resolve(name);
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            Files.copy(
                    zip.getInputStream(zip.getEntry("binaries/" + version.folder(Platform.host()) + "/" + name)),
                    binary);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        library = NativeLibrary.getInstance(binary.toString());
        instance = instantiate();
    }

    /** Goes on with a new instance of an FMI 3 FMU. */
    public FmuPlayer in(Mode other) {
        free();
        mode = other;
        instance = instantiate();
        return this;
    }

    private Pointer instantiate() {
        if (fmi3) {
            return library.getFunction("fmi3InstantiateCoSimulation").invokePointer(new Object[] {
                "net",
                token,
                "",
                bit(false),
                bit(true),
                bit(mode.eventMode()),
                bit(mode.earlyReturn()),
                null,
                0L,
                null,
                logger3,
                null
            });
        }
        try (Memory callbacks = new Memory(5L * Native.POINTER_SIZE)) {
            callbacks.clear();
            callbacks.setPointer(0, CallbackReference.getFunctionPointer(logger));
            return library.getFunction("fmi2Instantiate")
                    .invokePointer(new Object[] {"net", CO_SIMULATION, token, "", callbacks, 0, 1});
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
        if (stepping && mode.inputsInEvent()) {
            enterEvent();
        }
        try (Memory cell = new Memory(Double.BYTES)) {
            ValueType type = variables.get(variable).type();
            if (type == ValueType.REAL) {
                cell.setDouble(0, value);
            } else if (isByte(type)) {
                cell.setByte(0, bit(value != 0));
            } else {
                cell.setInt(0, (int) value);
            }
            access("Set", variable, cell);
        }
    }

    @Override
    protected double getVariable(int variable) {
        try (Memory cell = new Memory(Double.BYTES)) {
            access("Get", variable, cell);
            ValueType type = variables.get(variable).type();
            return type == ValueType.REAL ? cell.getDouble(0) : isByte(type) ? cell.getByte(0) : cell.getInt(0);
        }
    }

    private boolean isByte(ValueType type) {
        return fmi3 && type == ValueType.BOOLEAN;
    }

    private void access(String verb, int variable, Memory cell) {
        String type =
                switch (variables.get(variable).type()) {
                    case REAL -> fmi3 ? "Float64" : "Real";
                    case INTEGER -> fmi3 ? "Int32" : "Integer";
                    case BOOLEAN -> "Boolean";
                };
        if (fmi3) {
            call(verb + type, new int[] {variable}, 1L, cell, 1L);
        } else {
            call(verb + type, new int[] {variable}, 1L, cell);
        }
    }

    @Override
    protected void initialize(double start) {
        if (fmi3) {
            call("EnterInitializationMode", bit(false), 0.0, start, bit(false), 0.0);
        } else {
            call("SetupExperiment", 0, 0.0, start, 0, 0.0);
            call("EnterInitializationMode");
        }
        call("ExitInitializationMode");
        stepping = true;
        inEvent = mode.eventMode();
        finishEvent();
    }

    @Override
    protected void doStep(double from, double size) {
        double time = advance(from, size);
        while (time < from + size) {
            time = advance(time, from + size - time);
        }
    }

    /** A step up to where the FMU first returns after its start, with any event there handled. Gives the time reached. */
    public double advance(double from, double size) {
        if (!fmi3) {
            call("DoStep", from, size, 1);
            return from + size;
        }
        finishEvent();
        byte[] event = new byte[1];
        double[] reached = {from};
        while (reached[0] == from) {
            call("DoStep", from, size, bit(true), event, new byte[1], new byte[1], reached);
            if (event[0] != 0) {
                enterEvent();
                finishEvent();
            }
        }
        return reached[0];
    }

    private void enterEvent() {
        if (!inEvent) {
            call("EnterEventMode");
            inEvent = true;
        }
    }

    private void finishEvent() {
        if (inEvent) {
            for (byte[] again = {1}; again[0] != 0; ) {
                call("UpdateDiscreteStates", again, new byte[1], new byte[1], new byte[1], new byte[1], new double[1]);
            }
            call("EnterStepMode");
            inEvent = false;
        }
    }

    @Override
    protected void resetInstance() {
        call("Reset");
        stepping = false;
    }

    /** Turns the state into bytes, resets the instance, and brings the state back from the bytes. */
    @Override
    protected void passThroughBytes() {
        String name = fmi3 ? "FMUState" : "FMUstate";
        Pointer[] state = new Pointer[1];
        long[] size = new long[1];
        call("Get" + name, (Object) state);
        call("Serialized" + name + "Size", state[0], size);
        byte[] bytes = new byte[(int) size[0]];
        call("Serialize" + name, state[0], bytes, size[0]);
        call("Free" + name, (Object) state);
        call("Reset");
        call((fmi3 ? "Deserialize" : "DeSerialize") + name, bytes, size[0], state);
        call("Set" + name, state[0]);
        call("Free" + name, (Object) state);
    }

    @Override
    public void close() {
        free();
        library.close();
        folder.close();
    }

    private void free() {
        function("FreeInstance").invokeVoid(new Object[] {instance});
    }

    /** With the instance before the other arguments. */
    private void call(String name, Object... arguments) {
        if (function(name)
                        .invokeInt(Stream.concat(Stream.of(instance), Stream.of(arguments))
                                .toArray())
                != 0) {
            throw new Refusal(complaint);
        }
    }

    private Function function(String name) {
        return library.getFunction((fmi3 ? "fmi3" : "fmi2") + name);
    }

    private static byte bit(boolean value) {
        return (byte) (value ? 1 : 0);
    }
}
