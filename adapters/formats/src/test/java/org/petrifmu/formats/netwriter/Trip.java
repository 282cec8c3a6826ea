package org.petrifmu.formats.netwriter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.resolve.NetResolver;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.netfile.NetFile;

/** A net, and what it becomes in another format. */
record Trip(Net net, Conversion conversion, Path written) {
    static Trip of(Path source, NetFormat format, Path folder) throws IOException {
        return of(source, Map.of(), format, folder);
    }

    static Trip of(Path source, Map<String, Text> overrides, NetFormat format, Path folder) throws IOException {
        NetSpec spec = NetFile.read(source, new Diagnostics());
        Net net = NetResolver.resolve(spec, overrides, new Diagnostics());
        Conversion conversion = format.write(spec, overrides, net, Trip::inRows);
        return new Trip(
                net, conversion, Files.writeString(folder.resolve("written." + format.keyword()), conversion.text()));
    }

    static Trip of(String yaml, NetFormat format, Path folder) throws IOException {
        return of(Files.writeString(folder.resolve("net.yaml"), yaml), format, folder);
    }

    Net back() {
        return NetFile.load(written, Map.of(), new Diagnostics());
    }

    List<String> changed() {
        return conversion.changes().stream().map(Diagnostic::element).toList();
    }

    List<String> omitted() {
        return conversion.omissions().stream()
                .map(each -> each.element() + ": " + each.message())
                .toList();
    }

    /** Returns the number of markings compared. */
    int assertExact(int steps) {
        assertThat(conversion.changes()).isEmpty();
        return Walk.assertAlike(net, back(), steps);
    }

    /** Stands in for the automatic layout, which belongs to the drawings. */
    private static Positions inRows(Net net) {
        return new Positions(row(net.places().size(), 40), row(net.transitions().size(), 160));
    }

    private static List<NetSpec.Position> row(int count, double y) {
        return IntStream.range(0, count)
                .mapToObj(i -> new NetSpec.Position(40 + 120.0 * i, y))
                .toList();
    }
}
