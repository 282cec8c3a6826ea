package org.petrifmu.export.source;

import static org.petrifmu.export.source.CTable.struct;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.engine.compile.CompiledDistribution;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.compile.EnablingFilters;
import org.petrifmu.engine.compile.FiringRule;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.distribution.Sampler;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;

/** Writes a compiled net as the tables that {@code net_types.h} describes. */
final class NetTables {
    /** An instance reserves all its clocks at once; this many doubles are 256 MiB. */
    private static final long MAX_CLOCK_NUMBERS = 1L << 25;

    private static final int EVENT_LIST_BLOCK = 16;
    private static final String NO_SPAN = "{0, 0}";

    private final CompiledNet compiled;
    private final Net net;
    private final CTable components = new CTable("NetComponent", "net_components", "{NET_DETERMINISTIC, {0}}");
    private final CTable delays = new CTable("NetDelay", "net_delays", "{{0, 0}, 0, 0}");
    private final CTable impulses = new CTable("NetImpulse", "net_impulses", NO_SPAN);
    private final CTable dependents = new CTable("int32_t", "net_dependents", "0");
    private long clockNumbers;

    private NetTables(CompiledNet compiled) {
        this.compiled = compiled;
        this.net = compiled.net();
    }

    static String of(CompiledNet compiled) {
        return new NetTables(compiled).write();
    }

    private String write() {
        // The first three fill the tables that follow them.
        List<CTable> tables = List.of(
                rules(),
                parameters(),
                groups(),
                components,
                delays,
                impulses,
                filters(),
                CTable.of("int32_t", "net_scripts", compiled.scripts().words()),
                CTable.of("int32_t", "net_script_starts", compiled.scripts().starts()),
                dependents,
                arcs(),
                places(),
                families(),
                CTable.of("NetTerm", "net_reward_rates", compiled.rewardRates()),
                CTable.of("NetTerm", "net_output_terms", compiled.outputs()),
                CTable.of(
                        "int32_t",
                        "net_output_is_continuous",
                        net.outputs().stream()
                                .mapToInt(output -> output.isContinuous() ? 1 : 0)
                                .toArray()),
                rewardSlots(),
                CTable.of("int32_t", "net_input_groups", compiled.inputGroups()),
                CTable.of("net_ziggurat", RandomStream.zigguratEdges()));
        return sizes() + InterfaceTables.of(net, net.variables(), compiled.terms()) + "\n"
                + tables.stream().map(CTable::toString).collect(Collectors.joining("\n"));
    }

    private String sizes() {
        Map<String, Object> sizes = new LinkedHashMap<>();
        sizes.put("FIRINGS_PER_INSTANT", net.limits().firingsPerInstant());
        sizes.put("FIRINGS_PER_STEP", net.limits().firingsPerStep());
        sizes.put("ARC_COUNT", compiled.arcPlaces().length);
        sizes.put("DELAY_COUNT", delays.size());
        sizes.put("HAS_IMMEDIATES", Math.min(1, compiled.count(FiringRule.Kind.IMMEDIATE)));
        int blocks = Math.max(1, (net.transitions().size() + EVENT_LIST_BLOCK - 1) / EVENT_LIST_BLOCK);
        sizes.put(
                "EVENT_LIST_BLOCK",
                Math.max(1, Math.min(EVENT_LIST_BLOCK, net.transitions().size())));
        sizes.put("EVENT_LIST_LEAVES", Integer.highestOneBit(2 * blocks - 1));
        sizes.put("ALL_INPUTS_GROUP", compiled.allInputsGroup());
        sizes.put(
                "OUTPUTS_READ_INPUTS",
                net.outputs().stream().anyMatch(output -> output.value().uses(Operator.INPUT)) ? 1 : 0);
        sizes.put("REWARD_SLOT_COUNT", compiled.terms().rewardSlots().size());
        sizes.put("CLOCK_NUMBERS", clockNumbers);
        sizes.put(
                "MAX_DRAWN_COMPONENTS",
                Math.max(
                        1,
                        Arrays.stream(compiled.draws())
                                .mapToInt(draw -> draw.families().length)
                                .max()
                                .orElse(0)));
        return CText.defines("NET_", sizes);
    }

    private CTable rules() {
        CTable table = new CTable("NetRule", "net_rules", "{.kind = NET_IMMEDIATE}");
        for (FiringRule rule : compiled.rules()) {
            int firstImpulse = impulses.size();
            for (int i = 0; i < rule.impulseRewards().length; i++) {
                impulses.add(struct(rule.impulseRewards()[i], rule.impulseAmounts()[i]));
            }
            table.add(struct(
                    CEnums.name(rule.kind()),
                    rule.firstInput(),
                    rule.firstInhibitor(),
                    rule.firstOutput(),
                    rule.endOfArcs(),
                    rule.dynamicArcs(),
                    rule.singleServer(),
                    rule.keepsClocks(),
                    rule.guard(),
                    rule.intensity(),
                    rule.speed(),
                    rule.priority(),
                    rule.servers(),
                    rule.kind() == FiringRule.Kind.DELAY ? delay(rule) : 0,
                    impulses.since(firstImpulse)));
        }
        return table;
    }

    private CTable filters() {
        EnablingFilters filters = compiled.filters();
        CTable table = new CTable("NetFilter", "net_filters", "{.flags = 0}");
        for (int dependent = 0; dependent < compiled.rules().length + compiled.rewardRates().length; dependent++) {
            Object[] bounds = new Object[EnablingFilters.BOUNDS];
            for (int i = 0; i < bounds.length; i++) {
                bounds[i] = struct(
                        filters.place(dependent, i), Integer.toUnsignedString(filters.offset(dependent, i)) + "u");
            }
            table.add(struct(struct(bounds), filters.flags(dependent), filters.rateSlot(dependent)));
        }
        return table;
    }

    private int delay(FiringRule rule) {
        delays.add(struct(mixture(rule.delay()), clockNumbers, rule.clockLimit()));
        clockNumbers += (2L + rule.delay().terms().length) * rule.clockLimit();
        if (clockNumbers > MAX_CLOCK_NUMBERS) {
            throw new BadInputException(
                    Code.LIMIT,
                    net.location(),
                    "limits",
                    "an instance of the FMU would reserve more than "
                            + ((MAX_CLOCK_NUMBERS * Double.BYTES) >> 20) + " MiB for clocks; lower limits: clocks (now "
                            + net.limits().clocks() + "), or give each delay a constant number of servers");
        }
        return delays.size() - 1;
    }

    private String mixture(CompiledDistribution draw) {
        int first = components.size();
        for (int i = 0; i < draw.families().length; i++) {
            int from = i * Sampler.COMPONENT_SIZE;
            Object[] terms = Arrays.stream(draw.terms(), from, from + Sampler.COMPONENT_SIZE)
                    .boxed()
                    .toArray();
            components.add(struct(CEnums.name(draw.families()[i]), struct(terms)));
        }
        return components.since(first);
    }

    private CTable parameters() {
        CTable table = new CTable("NetParameter", "net_parameters", "{0, {0, 0}}");
        for (int i = 0; i < compiled.parameters().length; i++) {
            table.add(struct(compiled.parameters()[i], mixture(compiled.draws()[i])));
        }
        return table;
    }

    private CTable groups() {
        CTable table = new CTable("NetSpan", "net_groups", NO_SPAN);
        for (int[] group : compiled.groups()) {
            int first = dependents.size();
            Arrays.stream(group).forEach(dependents::add);
            table.add(dependents.since(first));
        }
        return table;
    }

    private CTable rewardSlots() {
        CTable table = new CTable("NetRewardSlot", "net_reward_slots", "{0, 0}");
        compiled.terms().rewardSlots().forEach(each -> table.add(struct(each.reward(), each.slot())));
        return table;
    }

    private CTable arcs() {
        return pairs("NetArc", "net_arcs", compiled.arcPlaces(), compiled.arcMultiplicities());
    }

    private CTable places() {
        return pairs("NetPlace", "net_places", compiled.initialTokens(), compiled.withinCapacity());
    }

    private static CTable pairs(String type, String name, int[] firsts, int[] seconds) {
        CTable table = new CTable(type, name, NO_SPAN);
        for (int i = 0; i < firsts.length; i++) {
            table.add(struct(firsts[i], seconds[i]));
        }
        return table;
    }

    private static CTable families() {
        CTable table = new CTable("NetFamilyText", "net_families", "{\"\", \"\", \"\"}");
        for (Family family : Family.values()) {
            String call = family.keyword() + "(" + String.join(", ", family.arguments()) + ")";
            table.add(struct(Stream.of(call, family.requirement(false), family.requirement(true))
                    .map(CText::string)
                    .toArray()));
        }
        return table;
    }
}
