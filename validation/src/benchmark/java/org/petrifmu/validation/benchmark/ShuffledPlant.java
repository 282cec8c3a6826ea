package org.petrifmu.validation.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.formats.netfile.NetFile;

/** The plant written out flat with its transitions in random order: the worst case, as no two neighbours are related. */
final class ShuffledPlant {
    private ShuffledPlant() {}

    static Path write(Path plant, Path file) throws IOException {
        Net net = NetFile.load(plant, Map.of(), new Diagnostics());
        StringBuilder yaml = new StringBuilder("format: 1\nname: shuffled\ntime_unit: s\nplaces:\n");
        for (int p = 0; p < net.places().size(); p++) {
            yaml.append("  P" + p + ": " + value(net.places().get(p).tokens(), net) + "\n");
        }
        List<String> transitions = new ArrayList<>();
        for (Transition each : net.transitions()) {
            transitions.add("  T" + transitions.size() + ": {in: " + places(each.in()) + ", out: " + places(each.out())
                    + ", rate: " + value(((Timing.Rate) each.timing()).rate(), net) + "}\n");
        }
        Collections.shuffle(transitions, new Random(1));
        yaml.append("transitions:\n" + String.join("", transitions) + "rewards:\n  entered:\n    impulse:\n");
        net.rewards()
                .get(0)
                .impulses()
                .forEach(each -> yaml.append("      T" + each.transition() + ": " + value(each.amount(), net) + "\n"));
        return Files.writeString(file, yaml + "measures:\n  early: total(100, entered)\n");
    }

    private static String places(List<Arc> arcs) {
        return arcs.stream().map(arc -> "P" + arc.place()).collect(Collectors.joining(", ", "[", "]"));
    }

    private static double value(Expression expression, Net net) {
        return expression.evaluate(leaf -> leaf.operator() == Operator.INPUT
                ? net.inputs().get(leaf.index()).start()
                : net.parameters().get(leaf.index()).nominal());
    }
}
