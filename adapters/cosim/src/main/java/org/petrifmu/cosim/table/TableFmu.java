package org.petrifmu.cosim.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.petrifmu.engine.Version;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.export.SourceFmu;
import org.petrifmu.export.description.ModelDescription;
import org.petrifmu.export.source.CText;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.table.SignalTable;
import org.petrifmu.io.file.TemporaryFolder;
import org.petrifmu.io.xml.XmlWriter;

/** Writes a table as an FMI 2 co-simulation FMU, for masters that load only FMUs. */
public final class TableFmu {
    private static final String PLAYER = "table_player.h";

    private TableFmu() {}

    /** Returns the compiler's warnings, or an empty string. */
    public static String export(SignalTable table, String name, Path target) throws IOException {
        String identifier = "table_" + name.replaceAll("\\W", "_");
        String data = data(table);
        byte[] all = (data + description(table, identifier, "")).getBytes(StandardCharsets.UTF_8);
        String guid = "{" + UUID.nameUUIDFromBytes(all) + "}";
        try (TemporaryFolder folder = TemporaryFolder.create();
                InputStream player = TableFmu.class.getResourceAsStream(PLAYER)) {
            Path sources = Files.createDirectory(folder.path().resolve("sources"));
            // One file, so that it cannot clash with the sources of another FMU.
            String code = new String(Objects.requireNonNull(player).readAllBytes(), StandardCharsets.UTF_8);
            Files.writeString(
                    sources.resolve(identifier + ".c"),
                    "#ifndef FMI2_FUNCTION_PREFIX\n#define FMI2_FUNCTION_PREFIX " + identifier + "_\n#endif\n"
                            + "#define TABLE_GUID \"" + guid + "\"\n" + data + "\n" + code);
            Files.writeString(folder.path().resolve("modelDescription.xml"), description(table, identifier, guid));
            return SourceFmu.build(folder.path(), target);
        }
    }

    private static String data(SignalTable table) {
        List<SignalTable.Series> series = table.series();
        double[] times = table.times();
        StringBuilder text = new StringBuilder()
                .append("enum { ROWS = " + times.length + ", COLUMNS = " + series.size())
                .append(", REPEATS = " + (table.repeats() ? 1 : 0) + " };\n")
                .append("static const char held[COLUMNS + 1] = {0")
                .append(series.stream().map(one -> one.held() ? ", 1" : ", 0").collect(Collectors.joining()))
                .append("};\nstatic const double cells[ROWS][COLUMNS + 1] = {\n");
        for (int row = 0; row < times.length; row++) {
            text.append("    {").append(CText.number(times[row]));
            for (SignalTable.Series one : series) {
                text.append(", ").append(CText.number(one.values()[row]));
            }
            text.append("},\n");
        }
        return text.append("};\n").toString();
    }

    private static String description(SignalTable table, String identifier, String guid) {
        XmlWriter xml = new XmlWriter()
                .start("fmiModelDescription")
                .attribute("fmiVersion", "2.0")
                .attribute("modelName", identifier)
                .attribute("guid", guid)
                .attribute("description", "Plays a table of signals over time")
                .attribute("generationTool", "petrifmu " + Version.NUMBER);
        xml.start("CoSimulation")
                .attribute("modelIdentifier", identifier)
                .attribute("canHandleVariableCommunicationStepSize", "true")
                .attribute("canNotUseMemoryManagementFunctions", "true")
                .attribute("canGetAndSetFMUstate", "true");
        xml.start("SourceFiles")
                .start("File")
                .attribute("name", identifier + ".c")
                .end()
                .end()
                .end();
        List<Port> ports = table.ports();
        ModelDescription.defineUnits(
                xml, ports.stream().filter(port -> !unit(port).isEmpty()).map(Port::declaredUnit));
        xml.start("ModelVariables");
        for (int column = 1; column <= ports.size(); column++) {
            variable(xml, table.series().get(column - 1), column);
        }
        xml.end().start("ModelStructure");
        for (String list : ports.isEmpty() ? List.<String>of() : List.of("Outputs", "InitialUnknowns")) {
            xml.start(list);
            for (int column = 1; column <= ports.size(); column++) {
                xml.start("Unknown")
                        .attribute("index", column)
                        .attribute("dependencies", "")
                        .end();
            }
            xml.end();
        }
        return xml.end().end().toString();
    }

    private static void variable(XmlWriter xml, SignalTable.Series series, int column) {
        Port port = series.port();
        xml.start("ScalarVariable")
                .attribute("name", port.name())
                .attribute("valueReference", column)
                .optional("description", port.description())
                .attribute("causality", "output")
                .attribute("variability", series.held() ? "discrete" : "continuous");
        xml.start(port.fmi2Type()).optional("unit", unit(port)).end().end();
    }

    /** Only a Real can have a unit in FMI 2. */
    private static String unit(Port port) {
        return port.type() == ValueType.REAL ? port.unit() : "";
    }
}
