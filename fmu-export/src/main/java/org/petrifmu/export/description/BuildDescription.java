package org.petrifmu.export.description;

import org.petrifmu.io.xml.XmlWriter;

/** The {@code sources/buildDescription.xml} of an FMU with one C file. */
public final class BuildDescription {
    private BuildDescription() {}

    public static String of(String identifier) {
        XmlWriter xml = new XmlWriter();
        // The file's format belongs to FMI 3, also inside an FMI 2 FMU.
        xml.start("fmiBuildDescription").attribute("fmiVersion", "3.0");
        xml.start("BuildConfiguration").attribute("modelIdentifier", identifier);
        xml.start("SourceFileSet").attribute("language", "C99");
        xml.start("SourceFile").attribute("name", identifier + ".c");
        return xml.end().end().end().end().toString();
    }
}
