package org.petrifmu.cosim.regime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.analysis.Seeds;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.averaging.Member;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.Connection;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.simulation.NetInstance;
import org.petrifmu.engine.simulation.TokenGame;

/** The real system with the slow state held: each net is replaced by its fast part. Its time simply runs on, so no component has to save its state. */
public final class FastSystem {
    private final AveragedSystem averaged;
    private final int division;

    /** In an open loop, the marking of the further nets that drive the plant and never age; else null. */
    private final int @Nullable [] healthy;

    private final List<NetModel> models;
    private final CoupledSystem coupled;

    /** For each of the system's signals its position here, and that of the signal which the plant reads in its place. */
    private final int[] positions;

    private final int[] drivers;

    /** For each merged place, the position of its signal. */
    private final int[] placeSignals;

    public FastSystem(AveragedSystem averaged) {
        this(averaged, averaged.fastParts().stream().map(NetModel::new).toList(), 1, null);
    }

    private FastSystem(AveragedSystem averaged, List<NetModel> models, int division, int @Nullable [] healthy) {
        this.averaged = averaged;
        this.models = models;
        this.division = division;
        this.healthy = healthy;
        CoupledSystem real = averaged.system();
        List<Component> components = withFastParts(real.components());
        List<String> names =
                CoupledSystem.signalsOf(components).stream().map(Signal::name).toList();
        positions = real.signals().stream()
                .mapToInt(each -> names.indexOf(each.name()))
                .toArray();
        drivers = real.signals().stream()
                .mapToInt(each ->
                        names.indexOf(twin(each.component()) + "." + each.port().name()))
                .toArray();
        placeSignals = members().stream()
                .flatMapToInt(member -> member.net().places().stream()
                        .mapToInt(place -> names.indexOf(member.name() + ".marking." + place.name())))
                .toArray();
        double longest = 3.0
                * CycleJumpConstants.MOST_DECAYING_PERIODS
                * averaged.period().seconds();
        TimeGrid grid = new TimeGrid(
                real.grid().start(),
                real.grid().step() / division,
                Math.max(real.grid().stop(), real.grid().start() + longest));
        coupled = new CoupledSystem(
                real.name(),
                "",
                grid,
                real.period(),
                real.seed(),
                components,
                rewired(real.connections()),
                List.of(),
                List.of(),
                real.parameters(),
                null,
                () -> {});
    }

    public FastSystem halved() {
        return new FastSystem(averaged, models, 2 * division, healthy);
    }

    /** The plant is driven by nets that stay in this marking, and so gives the ageing ones a fixed load trace. */
    public FastSystem openLoop(int[] marking) {
        return new FastSystem(averaged, models, division, marking);
    }

    public AveragedSystem averaged() {
        return averaged;
    }

    /** The steps here in one of the system's own. */
    int division() {
        return division;
    }

    double step() {
        return coupled.grid().step();
    }

    private List<Member> members() {
        return averaged.merged().members();
    }

    private static String twin(String name) {
        return name + " (new)";
    }

    private List<Component> withFastParts(List<Component> real) {
        List<Component> all = new ArrayList<>(real);
        for (int i = 0; i < models.size(); i++) {
            Component own = real.get(members().get(i).component());
            NetModel model = models.get(i);
            Function<String, Component> named = name -> new Component(
                    name, own.kind(), own.source(), own.file(), own.location(), model, own.values(), own.texts());
            all.set(members().get(i).component(), named.apply(own.name()));
            if (healthy != null) {
                all.add(named.apply(twin(own.name())));
            }
        }
        return all;
    }

    private List<Connection> rewired(List<Connection> real) {
        List<Connection> all = new ArrayList<>();
        for (Connection each : real) {
            int driver = drivers[each.from()] >= 0 ? drivers[each.from()] : positions[each.from()];
            boolean toTwin = drivers[each.to()] >= 0;
            all.add(new Connection(
                    toTwin ? positions[each.from()] : driver, positions[each.to()], each.gain(), each.offset()));
            if (toTwin) {
                all.add(new Connection(driver, drivers[each.to()], each.gain(), each.offset()));
            }
        }
        return all;
    }

    JacobiMaster open() {
        return new JacobiMaster(coupled, warning -> {});
    }

    /** Starts a run with a life's parameters, in its slow state. */
    void start(JacobiMaster master, SlowState state, int seed) {
        CoupledSystem real = averaged.system();
        List<Component> components = new ArrayList<>(real.components());
        List<Connection> connections = real.connections();
        if (real.parameters().isRandom()) {
            CompiledNet own = real.parameters().parameters().net().orElseThrow();
            TokenGame drawn = new TokenGame(own);
            IntStream.range(0, own.net().parameters().size())
                    .forEach(i -> drawn.setParameter(i, state.parameters()[i]));
            components = real.parameters().components(components, drawn);
            connections = real.parameters().connections(connections, drawn);
        }
        components.replaceAll(each -> Seeds.withSeedMoved(each, seed));
        for (int i = 0; i < models.size(); i++) {
            Member member = members().get(i);
            Map<Integer, Double> values =
                    new TreeMap<>(components.get(member.component()).values());
            List<Variable> variables = models.get(i).net().variables();
            IntStream.range(0, variables.size())
                    .filter(port -> variables.get(port).role() == Variable.Role.PARAMETER)
                    .forEach(port -> values.put(
                            port,
                            state.parameters()[
                                    member.firstParameter()
                                            + variables.get(port).index()]));
            components.set(
                    member.component(), components.get(member.component()).withValues(values));
        }
        master.start(withFastParts(components), rewired(connections));
        impose(master, state);
        for (int i = 0; i < models.size() && healthy != null; i++) {
            impose(
                    NetModel.instanceOf(master.instance(real.components().size() + i)),
                    i,
                    new SlowState(state.parameters(), new double[state.rewards().length], healthy));
        }
    }

    /** Changes the slow state. The fast places stay as they are, and the plant learns of it after the next step. */
    void impose(JacobiMaster master, SlowState state) {
        IntStream.range(0, models.size()).forEach(i -> impose(net(master, i), i, state));
    }

    private void impose(NetInstance instance, int position, SlowState state) {
        Member member = members().get(position);
        int first = member.firstPlace();
        int[] marking = instance.stepper().game().marking().clone();
        int[] own = IntStream.range(0, member.net().places().size()).toArray();
        for (int place : own) {
            if (averaged.groups()[first + place] < 0) {
                marking[place] = state.marking()[first + place];
            }
            Integer entry = averaged.entries().get(first + place);
            if (entry != null) {
                fill(
                        marking,
                        Arrays.stream(own)
                                .filter(each -> averaged.groups()[first + each] == first + place)
                                .toArray(),
                        entry - first,
                        state.marking()[first + place]);
            }
        }
        double[] totals = IntStream.range(
                        0, models.get(position).net().rewards().size())
                .mapToDouble(reward -> {
                    Integer slow = reward < member.net().rewards().size()
                            ? averaged.rewards().get(member.firstReward() + reward)
                            : null;
                    return slow == null ? instance.stepper().reward(reward) : state.rewards()[slow];
                })
                .toArray();
        instance.impose(marking, totals);
    }

    /** Brings a mode group to this number of tokens. */
    private static void fill(int[] marking, int[] group, int entry, int tokens) {
        int excess = Arrays.stream(group).map(place -> marking[place]).sum() - tokens;
        marking[entry] += Math.max(0, -excess);
        for (int i = 0; i < group.length && excess > 0; i++) {
            int taken = Math.min(excess, marking[group[i]]);
            marking[group[i]] -= taken;
            excess -= taken;
        }
    }

    NetInstance net(JacobiMaster master, int member) {
        return NetModel.instanceOf(master.instance(members().get(member).component()));
    }

    /** Gives the leaves of a merged expression at the master's present communication point. */
    ToDoubleFunction<Expression> values(JacobiMaster master, SlowState state) {
        return leaf -> leaf.operator() == Operator.INPUT
                ? master.value(positions[leaf.index()])
                : leaf.operator() == Operator.PLACE
                        ? master.value(placeSignals[leaf.index()])
                        : state.applyAsDouble(leaf);
    }

    double signal(JacobiMaster master, int signal) {
        return master.value(positions[signal]);
    }
}
