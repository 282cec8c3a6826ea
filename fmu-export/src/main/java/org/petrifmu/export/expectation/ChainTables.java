package org.petrifmu.export.expectation;

import static org.petrifmu.export.source.CTable.struct;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.export.source.CTable;
import org.petrifmu.export.source.CText;
import org.petrifmu.export.source.InterfaceTables;

/** Writes a chain as the tables that {@code chain_types.h} describes. */
final class ChainTables {
    /** An instance reserves three dense matrices of this size: 6 MiB. */
    private static final int LARGEST_MATRIX = 512;

    /** The factors of a loop of n vanishing states take n (n + 1) numbers: room for one of 255, or many of 30. */
    private static final int LOOP_NUMBERS = 1 << 16;

    private static final int LOOP_NUMBERS_PER_STATE = 32;

    private final Net net;
    private final ParametricChain chain;
    private final List<Expression> formulas;
    private final CTable impulses = new CTable("ChainImpulse", "chain_impulses", "{0, 0}");
    private final CTable readers = new CTable("int32_t", "chain_readers", "0");

    private ChainTables(Net net, ParametricChain chain) {
        this.net = net;
        this.chain = chain;
        formulas = List.copyOf(chain.formulas.keySet());
    }

    static String of(Net net, List<Variable> variables, ParametricChain chain) {
        return new ChainTables(net, chain).write(variables);
    }

    private String write(List<Variable> variables) {
        CompiledNet compiled = compileFormulas();
        int[] markings = IntStream.range(0, chain.states.size())
                .flatMap(state ->
                        Arrays.stream(chain.states.get(state), 0, net.places().size()))
                .toArray();
        // The first two fill the tables that follow them.
        Stream<CTable> tables = Stream.of(
                actions(),
                readersOfInputs(),
                impulses,
                readers,
                formulas(compiled),
                CTable.of("NetTerm", "chain_parameters", compiled.parameters()),
                rows(
                        "ChainState",
                        "chain_states",
                        chain.starts.stream().mapToInt(Integer::intValue),
                        3,
                        struct(chain.edges.size(), 0, 0)),
                rows(
                        "ChainEdge",
                        "chain_edges",
                        chain.edges.stream().flatMapToInt(edge -> IntStream.of(edge.target(), edge.action())),
                        2,
                        "{0, 0}"),
                rows(
                        "ChainClock",
                        "chain_clocks",
                        chain.scheduled.stream()
                                .flatMapToInt(rule -> IntStream.of(
                                        rule.index,
                                        chain.formula(
                                                ParametricChain.clockOf(rule).delay()))),
                        2,
                        "{0, 0}"),
                holds(),
                rows(
                        "ChainRewardTerm",
                        "chain_reward_terms",
                        chain.rewardTerms.stream()
                                .flatMapToInt(term -> IntStream.of(term.output(), term.reward(), term.formula())),
                        3,
                        "{0, 0, 0}"),
                CTable.of(
                        "int32_t",
                        "chain_after_instant",
                        chain.afterInstant.stream().mapToInt(Integer::intValue).toArray()),
                CTable.of("int32_t", "chain_markings", markings),
                CTable.of(
                        "int32_t",
                        "chain_observations",
                        chain.observations.build().toArray()));
        return sizes() + InterfaceTables.of(net, variables, compiled.terms()) + "\n"
                + tables.map(CTable::toString).collect(Collectors.joining("\n"));
    }

    /** As the outputs of a net that has nothing else but the parameters and the inputs. */
    private CompiledNet compileFormulas() {
        List<Output> outputs = formulas.stream()
                .map(formula -> new Output("", formula, ValueType.REAL, List.of(), "", "", net.location()))
                .toList();
        return CompiledNet.of(net.withTransitions(List.of()).observing(List.of(), outputs));
    }

    private String sizes() {
        long vanishing = chain.vanishing;
        Map<String, Number> sizes = new TreeMap<>(Map.of(
                "STATE_COUNT",
                chain.states.size(),
                "VANISHING_COUNT",
                vanishing,
                "EDGE_COUNT",
                chain.edges.size(),
                "CLOCK_COUNT",
                chain.scheduled.size(),
                "FORMULA_COUNT",
                formulas.size(),
                "REWARD_TERM_COUNT",
                chain.rewardTerms.size(),
                "MATRIX_SIZE",
                Math.max(1, Math.min(chain.tangible, LARGEST_MATRIX)),
                "LOOP_NUMBERS",
                Math.min(vanishing * (vanishing + 1), LOOP_NUMBERS + LOOP_NUMBERS_PER_STATE * vanishing)));
        return CText.defines("CHAIN_", sizes);
    }

    private static CTable rows(String type, String name, IntStream fields, int width, String last) {
        int[] all = fields.toArray();
        CTable table = new CTable(type, name, last);
        for (int from = 0; from < all.length; from += width) {
            table.add(struct(Arrays.stream(all, from, from + width).boxed().toArray()));
        }
        return table;
    }

    private CTable holds() {
        CTable table = new CTable("ChainHold", "chain_holds", "{CHAIN_IDLE, 0}");
        for (int at = 0; at < chain.whenDue.size(); at++) {
            ScheduledClock clock = ParametricChain.clockOf(chain.scheduled.get(at % chain.scheduled.size()));
            table.add(
                    struct("CHAIN_" + clock.in(chain.states.get(at / chain.scheduled.size())), chain.whenDue.get(at)));
        }
        return table;
    }

    private CTable actions() {
        CTable table = new CTable("ChainAction", "chain_actions", "{.fires = false}");
        for (ParametricChain.Action action : chain.actions.keySet()) {
            int first = impulses.size();
            action.impulses().forEach(impulse -> impulses.add(struct(impulse.reward(), impulse.formula())));
            table.add(struct(
                    action.transition(), action.formula(), action.rank(), action.fires(), impulses.since(first)));
        }
        return table;
    }

    private CTable formulas(CompiledNet compiled) {
        boolean[] rates = new boolean[formulas.size()];
        boolean[] weights = new boolean[formulas.size()];
        for (ParametricChain.Action action : chain.actions.keySet()) {
            rates[action.formula()] |= action.kind() == ParametricChain.Kind.TIMED;
            weights[action.formula()] |= action.kind() == ParametricChain.Kind.IMMEDIATE;
        }
        CTable table = new CTable("ChainFormula", "chain_formulas", "{0, false, false}");
        for (int formula = 0; formula < formulas.size(); formula++) {
            table.add(struct(compiled.outputs()[formula], rates[formula], weights[formula]));
        }
        return table;
    }

    private CTable readersOfInputs() {
        List<IntStream.Builder> byInput =
                net.inputs().stream().map(input -> IntStream.builder()).toList();
        for (int formula = 0; formula < formulas.size(); formula++) {
            for (int input :
                    formulas.get(formula).references(Operator.INPUT).stream().toArray()) {
                byInput.get(input).add(formula);
            }
        }
        CTable table = new CTable("NetSpan", "chain_readers_of", "{0, 0}");
        for (IntStream.Builder own : byInput) {
            int first = readers.size();
            own.build().forEach(readers::add);
            table.add(readers.since(first));
        }
        return table;
    }
}
