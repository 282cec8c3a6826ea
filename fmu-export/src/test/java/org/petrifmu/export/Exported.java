package org.petrifmu.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** A net that has been exported, and unpacked into a folder. */
public record Exported(
        Net net, FmiVersion fmi, Path file, Path folder, String identifier, String token, Element description) {
    /** The programs that drive an FMU, and their headers. */
    public static final Path C_SOURCES = Path.of(System.getProperty("petrifmu.root"), "fmu-export/src/test/c");

    public static Exported of(Net net, ExportOptions options, Path scratch) {
        return of(net, options, scratch, System.getenv());
    }

    public static Exported of(Net net, ExportOptions options, Path scratch, Map<String, String> environment) {
        return of(CModel.sample(net), options, scratch, environment);
    }

    static Exported of(CModel model, ExportOptions options, Path scratch) {
        return of(model, options, scratch, System.getenv());
    }

    private static Exported of(CModel model, ExportOptions options, Path scratch, Map<String, String> environment) {
        try {
            Path folder = Files.createTempDirectory(scratch, "fmu");
            Path file = Path.of(folder + ".fmu");
            ExportedFmu result = FmuExporter.export(model, options, file, environment);
            assertThat(result.compilerWarnings()).isEmpty();
            unpack(file, folder);
            Element description = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(folder.resolve("modelDescription.xml").toFile())
                    .getDocumentElement();
            return new Exported(
                    model.net(), options.fmi(), file, folder, result.modelIdentifier(), result.guid(), description);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (SAXException | ParserConfigurationException e) {
            throw new AssertionError(e);
        }
    }

    public Path binary(Platform platform) {
        return folder.resolve("binaries").resolve(fmi.folder(platform)).resolve(platform.libraryName(identifier));
    }

    /** What {@code src/test/c/loader.h} takes: the binary, the token, and the value references of these variables. */
    public List<String> loaderArguments(Platform platform, String... variables) {
        List<String> names = net.variables().stream().map(Variable::name).toList();
        return Stream.concat(
                        Stream.of(binary(platform).toString(), token),
                        Stream.of(variables).map(name -> Integer.toString(names.indexOf(name))))
                .toList();
    }

    static String source(String name) {
        return C_SOURCES.resolve(name).toString();
    }

    List<Element> elements(String tag) {
        return below(description, tag);
    }

    Element variable(String name) {
        return elements("ScalarVariable").stream()
                .filter(variable -> variable.getAttribute("name").equals(name))
                .findFirst()
                .orElseThrow();
    }

    static List<Element> below(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    /** The element that gives a variable its type, start and bounds. */
    static Element typeOf(Element variable) {
        return below(variable, "*").get(0);
    }

    private static void unpack(Path file, Path folder) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                Path target = folder.resolve(entry.getName());
                Files.createDirectories(target.getParent());
                try (InputStream in = zip.getInputStream(entry)) {
                    Files.copy(in, target);
                }
            }
        }
    }
}
