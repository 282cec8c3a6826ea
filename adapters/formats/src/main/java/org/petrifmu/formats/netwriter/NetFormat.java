package org.petrifmu.formats.netwriter;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.TimeQuantity;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.engine.spec.NetSpec;

/** The formats in which a net can be written. */
public enum NetFormat {
    YAML("YAML", ".yaml .yml"),
    JSON("JSON", ".json"),
    PNPRO("GreatSPN's PNPRO", ".pnpro"),
    PIPE("PIPE's PNML", ".pnml .xml"),
    PTNET("ISO place/transition PNML", "");

    private final String title;
    private final String extensions;

    NetFormat(String title, String extensions) {
        this.title = title;
        this.extensions = extensions;
    }

    public static Optional<NetFormat> ofFile(String name) {
        String extension = name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> extension.startsWith(".")
                        && List.of(format.extensions.split(" ")).contains(extension))
                .findFirst();
    }

    /**
     * A net file that stands alone, for an FMU to carry; empty if none can be written. A number that was given to a subnet's parameter is
     * left out, since the FMU's description has it.
     */
    public static String carried(LoadedNet loaded) {
        NetSpec spec = loaded.spec();
        Map<String, Text> own = new LinkedHashMap<>(loaded.overrides());
        own.entrySet()
                .removeIf(each -> each.getKey().contains(".")
                        && TimeQuantity.parse(each.getValue().value()).isPresent());
        try {
            return spec == null ? "" : YamlText.of(NetTree.of(spec.withMeasures(List.of()), own, new Losses()));
        } catch (BadInputException nested) {
            return "";
        }
    }

    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return title;
    }

    /** The net must be the spec as resolved with these overrides. The layout serves where the file has no positions. */
    public Conversion write(NetSpec spec, Map<String, Text> overrides, Net net, Function<Net, Positions> layout) {
        Losses losses = new Losses();
        return losses.of(
                switch (this) {
                    case YAML -> YamlText.of(NetTree.of(spec, overrides, losses));
                    case JSON -> JsonText.of(NetTree.of(spec, overrides, losses));
                    case PNPRO -> PnproWriter.text(spec, net, layout, losses);
                    case PIPE -> PipeWriter.text(spec, net, layout, losses);
                    case PTNET ->
                        new PtnetWriter(net, Sketch.of(spec, Phases.none(net), layout, losses), losses).write();
                });
    }
}
