package org.petrifmu.formats.foreign;

import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.io.xml.XmlElement;

/** Reads a net of TimeNET, GreatSPN, PIPE, Storm or ISO PNML, and tells them apart by the root element. */
public final class ForeignNet {
    private ForeignNet() {}

    /**
     * Throws a {@link BadInputException} with all errors, and adds warnings to the diagnostics.
     *
     * @param page which of the file's nets to read
     * @param stem the name of a net that has none of its own
     */
    public static NetSpec read(XmlElement root, @Nullable String page, String stem, Diagnostics diagnostics) {
        Diagnostics found = new Diagnostics();
        Location file = Location.of(root.location().source());
        try {
            return switch (root.tag()) {
                case "project" -> PnproReader.read(root, page, stem, file, found);
                case "pnml" -> PnmlReader.read(root, page, stem, file, found);
                case "net" -> TimeNetReader.read(root, page, stem, file, found);
                default ->
                    throw new BadInputException(
                            Code.SYNTAX,
                            root.location(),
                            "",
                            "is XML with the root <" + root.tag() + ">, but a net has <net> (TimeNET), <project> "
                                    + "(GreatSPN) or <pnml>; is it the right file?");
            };
        } finally {
            diagnostics.warningsOf(found);
        }
    }
}
