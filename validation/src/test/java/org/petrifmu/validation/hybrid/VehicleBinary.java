package org.petrifmu.validation.hybrid;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.LongByReference;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.petrifmu.export.SourceFmu;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** The packed vehicle, called through its C functions: the master does not serialise a state. */
final class VehicleBinary implements AutoCloseable {
    static final Path SCENARIO = Path.of(System.getProperty("petrifmu.root"), "scenarios", "hybrid");
    static final int OK = 0;
    static final int ERROR = 3;

    /** As the model description declares it; the element is its Real, Integer or Boolean. */
    record Variable(int reference, String causality, Element type) {}

    final Map<String, Variable> variables = new LinkedHashMap<>();
    private final NativeLibrary library;
    private final String guid;

    VehicleBinary(Path folder) throws IOException, ParserConfigurationException, SAXException {
        Path fmu = folder.resolve("vehicle.fmu");
        SourceFmu.build(SCENARIO.resolve("vehicle"), fmu);
        try (FileSystem zip = FileSystems.newFileSystem(fmu);
                Stream<Path> files = Files.walk(zip.getPath("binaries"))) {
            Path binary = files.filter(Files::isRegularFile).findFirst().orElseThrow();
            Path copy = Files.copy(binary, folder.resolve(binary.getFileName().toString()));
            library = NativeLibrary.getInstance(copy.toString());
        }
        Element root = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(SCENARIO.resolve("vehicle/modelDescription.xml").toFile())
                .getDocumentElement();
        guid = root.getAttribute("guid");
        NodeList scalars = root.getElementsByTagName("ScalarVariable");
        for (int i = 0; i < scalars.getLength(); i++) {
            Element scalar = (Element) scalars.item(i);
            Element type = (Element) scalar.getElementsByTagName("*").item(0);
            int reference = Integer.parseInt(scalar.getAttribute("valueReference"));
            variables.put(scalar.getAttribute("name"), new Variable(reference, scalar.getAttribute("causality"), type));
        }
    }

    @Override
    public void close() {
        library.close();
    }

    /** One instance. It initialises itself at its first step. */
    final class Car implements AutoCloseable {
        private final Pointer self =
                library.getFunction("fmi2Instantiate").invokePointer(new Object[] {"car", 1, guid, "", null, 0, 0});
        private boolean started;
        private double time;

        private int call(String function, Object... arguments) {
            Object[] all = new Object[arguments.length + 1];
            all[0] = self;
            System.arraycopy(arguments, 0, all, 1, arguments.length);
            return library.getFunction(function).invokeInt(all);
        }

        private Car check(int status) {
            if (status != OK) {
                throw new AssertionError("status " + status + " at " + time + " s");
            }
            return this;
        }

        int trySet(String name, double value) {
            Variable variable = variables.get(name);
            String type = variable.type().getTagName();
            Object values = type.equals("Real") ? new double[] {value} : new int[] {(int) value};
            return call("fmi2Set" + type, new int[] {variable.reference()}, 1L, values);
        }

        Car set(String name, double value) {
            return check(trySet(name, value));
        }

        double get(String name) {
            Variable variable = variables.get(name);
            String type = variable.type().getTagName();
            double[] real = {0};
            int[] whole = {0};
            check(call("fmi2Get" + type, new int[] {variable.reference()}, 1L, type.equals("Real") ? real : whole));
            return real[0] + whole[0];
        }

        Map<String, Double> outputs() {
            Map<String, Double> outputs = new LinkedHashMap<>();
            variables.forEach((name, variable) -> {
                if (variable.causality().equals("output")) {
                    outputs.put(name, get(name));
                }
            });
            return outputs;
        }

        Car drive(double seconds) {
            if (!started) {
                check(call("fmi2EnterInitializationMode")).check(call("fmi2ExitInitializationMode"));
                started = true;
            }
            check(call("fmi2DoStep", time, seconds, 1));
            time += seconds;
            return this;
        }

        byte[] serialise() {
            PointerByReference state = new PointerByReference();
            LongByReference size = new LongByReference();
            check(call("fmi2GetFMUstate", state)).check(call("fmi2SerializedFMUstateSize", state.getValue(), size));
            byte[] bytes = new byte[(int) size.getValue()];
            check(call("fmi2SerializeFMUstate", state.getValue(), bytes, size.getValue()));
            check(call("fmi2FreeFMUstate", state));
            return bytes;
        }

        int restore(byte[] bytes, double savedAt) {
            PointerByReference state = new PointerByReference();
            int status = call("fmi2DeSerializeFMUstate", bytes, (long) bytes.length, state);
            if (status == OK) {
                check(call("fmi2SetFMUstate", state.getValue())).check(call("fmi2FreeFMUstate", state));
                started = true;
                time = savedAt;
            }
            return status;
        }

        @Override
        public void close() {
            library.getFunction("fmi2FreeInstance").invokeVoid(new Object[] {self});
        }
    }
}
