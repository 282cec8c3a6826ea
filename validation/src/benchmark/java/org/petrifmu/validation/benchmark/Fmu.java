package org.petrifmu.validation.benchmark;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.petrifmu.export.Platform;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** What a C program needs to step an FMI 2 FMU. */
record Fmu(Path binary, String token, Map<String, Integer> references) {
    static Fmu unpack(Path file, Workbench bench) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Element description = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(Files.newInputStream(zip.getPath("modelDescription.xml")))
                    .getDocumentElement();
            Element cosimulation =
                    (Element) description.getElementsByTagName("CoSimulation").item(0);
            String library = Platform.host().libraryName(cosimulation.getAttribute("modelIdentifier"));
            Path binary = Files.copy(
                    zip.getPath("binaries", Platform.host().fmi2Folder(), library),
                    Files.createTempDirectory(bench.scratch(""), "fmu").resolve(library));
            Map<String, Integer> references = new LinkedHashMap<>();
            NodeList variables = description.getElementsByTagName("ScalarVariable");
            for (int i = 0; i < variables.getLength(); i++) {
                Element variable = (Element) variables.item(i);
                references.put(variable.getAttribute("name"), Integer.valueOf(variable.getAttribute("valueReference")));
            }
            return new Fmu(binary, description.getAttribute("guid"), references);
        } catch (SAXException | ParserConfigurationException e) {
            throw new IOException(file + " has no readable model description", e);
        }
    }

    int reference(String name) {
        return Objects.requireNonNull(references.get(name), "the FMU has no variable " + name);
    }
}
