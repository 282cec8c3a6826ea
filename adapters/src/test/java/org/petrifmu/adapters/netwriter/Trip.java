package org.petrifmu.adapters.netwriter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.petrifmu.adapters.netfile.NetFile;
import org.petrifmu.engine.diagnostic.Fault;
import org.petrifmu.engine.diagnostic.Faults;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.resolve.NetResolver;
import org.petrifmu.engine.spec.NetSpec;

/** A net, and what it becomes in another format. */
record Trip(Net net, Conversion conversion, Path written) {
    static Trip of(Path source, NetFormat format, Path folder) throws IOException {
        return of(source, Map.of(), format, folder);
    }

    static Trip of(Path source, Map<String, Text> overrides, NetFormat format, Path folder) throws IOException {
        NetSpec spec = NetFile.read(source, new Faults());
        Net net = NetResolver.resolve(spec, overrides, new Faults());
        Conversion conversion = format.write(spec, overrides, net);
        return new Trip(
                net, conversion, Files.writeString(folder.resolve("written." + format.keyword()), conversion.text()));
    }

    static Trip of(String yaml, NetFormat format, Path folder) throws IOException {
        return of(Files.writeString(folder.resolve("net.yaml"), yaml), format, folder);
    }

    Net back() {
        return NetFile.load(written, Map.of(), new Faults());
    }

    List<String> changed() {
        return conversion.changes().stream().map(Fault::element).toList();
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
}
