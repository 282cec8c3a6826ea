package org.petrifmu.formats.ssp;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.formats.port.PortValues;
import org.petrifmu.io.text.DecimalMark;
import org.petrifmu.io.text.InputFiles;
import org.petrifmu.io.xml.XmlElement;
import org.petrifmu.io.xml.XmlText;

/**
 * Reads what the files of SSP have in common: numbers, transformations and references to files. A bad one adds an error.
 *
 * @param file the SSD, against which references are resolved
 * @param archive the name of the SSP that it was unpacked from, or empty
 */
record Attributes(Path file, String archive, Diagnostics diagnostics) {
    double number(XmlElement element, String attribute, double absent) {
        return element.has(attribute)
                ? finite(element, attribute, element.get(attribute).strip(), absent)
                : absent;
    }

    /** A parameter's value, which may be infinite. */
    double value(XmlElement element, String text) {
        return PortValues.infinity(text.strip()).orElseGet(() -> finite(element, "value", text.strip(), 0));
    }

    private double finite(XmlElement element, String attribute, String text, double instead) {
        double value = DecimalMark.POINT.parsePlain(text);
        if (Double.isNaN(value)) {
            error(
                    Code.INVALID_VALUE,
                    element,
                    "expected one number with a decimal point as its " + attribute + ", but found '" + text + "'");
            return instead;
        }
        return value;
    }

    /** The transformation inside a connection or a mapping entry. */
    LinearTransformation transformation(XmlElement owner) {
        for (XmlElement child : owner.children()) {
            if (child.tag().equals("LinearTransformation")) {
                return new LinearTransformation(number(child, "factor", 1), number(child, "offset", 0));
            }
            long flips = child.all("MapEntry").stream()
                    .filter(entry -> entry.flag("source") != entry.flag("target"))
                    .count();
            if (child.tag().equals("BooleanMappingTransformation") && flips != 1) {
                return flips == 0 ? LinearTransformation.IDENTITY : LinearTransformation.NEGATION;
            }
            if (child.tag().endsWith("Transformation")) {
                unsupported(child, "a transformation other than a linear one or a negation");
            }
        }
        return LinearTransformation.IDENTITY;
    }

    /** The file that {@code source} names; null after an error. Nothing is fetched, and nothing outside an archive. */
    @Nullable
    Path source(XmlElement element) {
        String source = element.get("source").strip();
        if (element.get("sourceBase").equals("component")) {
            unsupported(element, "sourceBase=\"component\"");
            return null;
        }
        try {
            URI uri = new URI(source.replace('\\', '/').replace(" ", "%20"));
            boolean local = uri.getScheme() == null || uri.getScheme().equals("file");
            if (!local
                    || uri.getAuthority() != null
                    || uri.getPath() == null
                    || uri.getPath().isEmpty()) {
                unsupported(element, "the source '" + source + "', which is no local file,");
                return null;
            }
            Path target =
                    InputFiles.seenFrom(file, uri.isAbsolute() ? Path.of(uri) : file.resolveSibling(uri.getPath()));
            if (!archive.isEmpty() && !target.normalize().startsWith(file.getParent())) {
                error(
                        Code.FILE_ACCESS,
                        element,
                        "its source '" + source + "' points outside the archive; do not trust it");
                return null;
            }
            return target;
        } catch (URISyntaxException | IllegalArgumentException e) {
            error(Code.INVALID_VALUE, element, "its source '" + source + "' is no valid address of a file");
            return null;
        }
    }

    /** The root of an SSD, SSV or SSM file, however it was saved. */
    XmlElement read(Path other) {
        String name = nameOf(other);
        Diagnostics decoding = new Diagnostics();
        String text;
        try {
            text = XmlText.read(other, decoding);
        } catch (BadInputException e) {
            Diagnostic error = e.errors().get(0);
            throw new BadInputException(
                    error.at(new Location(name, error.location().line()), ""));
        }
        decoding.warnings()
                .forEach(each -> diagnostics.warning(
                        each.at(new Location(name, each.location().line()), "")));
        return XmlElement.parse(text, name);
    }

    /** What messages call a file, since the folder of an unpacked archive means nothing to the user. */
    String nameOf(Path other) {
        return archive.isEmpty()
                ? other.toString()
                : archive + "/" + file.resolveSibling(".").normalize().relativize(other.normalize());
    }

    void unsupported(XmlElement element, String what) {
        error(Code.UNSUPPORTED, element, what + " is not supported");
    }

    void error(Code code, XmlElement element, String message) {
        diagnostics.error(code, element.location(), label(element), message);
    }

    void warning(Code code, XmlElement element, String message) {
        diagnostics.warning(code, element.location(), label(element), message);
    }

    private static String label(XmlElement element) {
        return element.has("name") ? element.tag() + " '" + element.get("name") + "'" : element.tag();
    }
}
