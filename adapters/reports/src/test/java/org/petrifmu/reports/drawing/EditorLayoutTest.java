package org.petrifmu.reports.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetSpec.Position;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.netwriter.Positions;
import org.petrifmu.formats.scenario.Scenarios;

/** Positions for editors. */
class EditorLayoutTest {
    @Test
    void nodesKeepTheirDistanceAndTheirPositions() {
        Net net = NetFile.load(Scenarios.net(Path.of("robot_cab")), Map.of(), new Diagnostics());

        assertApart(net);
        assertThat(EditorLayout.of(net)).isEqualTo(EditorLayout.of(net));
    }

    @Test
    void aNetTooLargeForALayoutGetsPositionsToo(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("many.yaml"), """
                time_unit: s
                subnets:
                  unit: {copies: 600, net: {places: {Up: 1}, transitions: {fail: {in: Up, rate: 1}}}}
                """);

        assertApart(NetFile.load(file, Map.of(), new Diagnostics()));
    }

    private static void assertApart(Net net) {
        Positions positions = EditorLayout.of(net);
        assertThat(positions.places()).hasSameSizeAs(net.places());
        assertThat(positions.transitions()).hasSameSizeAs(net.transitions());
        List<Position> all = new ArrayList<>(positions.places());
        all.addAll(positions.transitions());
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < all.size(); i++) {
            for (Position other : all.subList(0, i)) {
                nearest = Math.min(
                        nearest, Point.of(all.get(i)).minus(Point.of(other)).length());
            }
        }
        assertThat(nearest).isGreaterThan(36);
        assertThat(all).allMatch(each -> each.x() > 0 && each.y() > 0);
    }
}
