package org.petrifmu.validation.benchmark;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.simulation.TokenGame;
import org.petrifmu.formats.netfile.NetFile;

/** Our Kanban net in plain terms, and in the peers' formats. All its arcs are single and all its transitions one server. */
record Kanban(Net net, int cards, List<Store> places, List<Move> moves) {
    /** The transition whose throughput is asked for. */
    static final String ENTER = "enter";

    record Store(String name, int tokens) {}

    record Move(String name, double rate, List<String> in, List<String> out) {}

    static Kanban of(Path file, int cards) {
        Net net = NetFile.load(file, Map.of("N", Text.of("" + cards)), new Diagnostics());
        TokenGame game = new TokenGame(CompiledNet.of(net));
        game.start(new RandomStream(0, 0));
        // Cell by cell, which keeps decision diagrams small.
        List<Store> places = net.places().stream()
                .map(place -> new Store(
                        plain(place.name()), game.marking()[net.places().indexOf(place)]))
                .sorted(Comparator.comparing(place -> place.name().replaceAll("\\D", "")))
                .toList();
        List<Move> moves = net.transitions().stream()
                .map(each -> move(net, each, game.rate(net.transitions().indexOf(each), 1)))
                .toList();
        return new Kanban(net, cards, places, moves);
    }

    private static Move move(Net net, Transition transition, double rate) {
        return new Move(plain(transition.name()), rate, names(net, transition.in()), names(net, transition.out()));
    }

    private static List<String> names(Net net, List<Arc> arcs) {
        return arcs.stream()
                .map(arc -> plain(net.places().get(arc.place()).name()))
                .toList();
    }

    private static String plain(String name) {
        return name.replace('.', '_');
    }

    Move enter() {
        return moves.stream()
                .filter(move -> move.name().equals(ENTER))
                .findFirst()
                .orElseThrow();
    }

    /** For PRISM and Storm, with the rewards "output" and "firings". */
    String inPrismLanguage() {
        StringBuilder text = new StringBuilder("ctmc\nmodule kanban\n");
        places.forEach(
                place -> text.append("  " + place.name() + " : [0.." + cards + "] init " + place.tokens() + ";\n"));
        for (Move move : moves) {
            String updates = Stream.concat(
                            move.in().stream().map(place -> "(" + place + "'=" + place + "-1)"),
                            move.out().stream().map(place -> "(" + place + "'=" + place + "+1)"))
                    .collect(Collectors.joining(" & "));
            text.append("  [] " + guard(move) + " -> " + move.rate() + " : " + updates + ";\n");
        }
        return text + "endmodule\nrewards \"output\" " + guard(enter()) + " : " + enter().rate() + "; endrewards\n"
                + "rewards \"firings\" [] true : 1; endrewards\n";
    }

    private String guard(Move move) {
        return Stream.concat(
                        move.in().stream().map(place -> place + ">0"),
                        move.out().stream().map(place -> place + "<" + cards))
                .collect(Collectors.joining(" & "));
    }

    /** GreatSPN's {@code .net} file. The zeros are layers and positions in a drawing. */
    String inGreatSpnFormat() {
        StringBuilder text = new StringBuilder("|0|\n|\nf 0 " + places.size() + " 0 " + moves.size() + " 0 0 0\n");
        places.forEach(place -> text.append(place.name() + " " + place.tokens() + " 0 0 0 0 0\n"));
        for (Move move : moves) {
            text.append(move.name() + " " + move.rate() + " 1 0 " + move.in().size() + " 0 0 0 0 0 0 0 0\n")
                    .append(arcs(move.in()) + move.out().size() + "\n" + arcs(move.out()) + "0\n");
        }
        return text.toString();
    }

    private String arcs(List<String> ends) {
        List<String> names = places.stream().map(Store::name).toList();
        return ends.stream()
                .map(place -> "1 " + (names.indexOf(place) + 1) + " 0 0\n")
                .collect(Collectors.joining());
    }
}
