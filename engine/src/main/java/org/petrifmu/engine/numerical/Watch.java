package org.petrifmu.engine.numerical;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.net.Reward;

/**
 * The questions that share one chain: those about the net as it is, or those that wait for one condition. Each is put as
 * a reward. A chain that ends at a condition has a single one, which is 1 until then.
 */
final class Watch {
    /** A question, with the time that it asks about and the reward that answers it. */
    record Item(Question question, Query.Kind kind, double time, int reward) {}

    private record Earning(Expression rate, List<Reward.Impulse> impulses) {}

    private final Net net;
    private final @Nullable Output target;
    private final List<Item> items = new ArrayList<>();
    private final List<Reward> rewards = new ArrayList<>();
    private final Map<Earning, Integer> known = new HashMap<>();
    private int timedRewards;

    private Watch(Net net, @Nullable Output target) {
        this.net = net;
        this.target = target;
    }

    /** The net as it is comes first, if anything is asked about it. */
    static List<Watch> of(Net net) {
        Map<Integer, Measure> askers = new LinkedHashMap<>();
        BitSet complemented = new BitSet();
        for (Measure measure : net.measures()) {
            measure.value().references(Operator.QUERY).stream().forEach(query -> askers.putIfAbsent(query, measure));
            findComplements(measure.value(), complemented);
        }
        Watch plain = new Watch(net, null);
        Map<Expression, Watch> byTarget = new LinkedHashMap<>();
        askers.forEach((index, measure) -> {
            Query query = net.queries().get(index);
            if (query.kind() == Query.Kind.REACH || query.kind() == Query.Kind.MEAN_TIME_TO) {
                Output condition = new Output(
                        measure.name(), query.operand(), ValueType.BOOLEAN, List.of(), "", "", measure.location());
                byTarget.computeIfAbsent(query.operand(), key -> new Watch(net, condition))
                        .add(index, measure, query.kind() == Query.Kind.REACH);
            } else if (query.kind().isTimed()) {
                plain.add(index, measure, complemented.get(index) && isProbability(query));
            }
        });
        plain.timedRewards = plain.rewards.size();
        plain.known.clear();
        askers.forEach((index, measure) -> {
            Query query = net.queries().get(index);
            if (query.kind() == Query.Kind.STEADY || query.kind() == Query.Kind.THROUGHPUT) {
                plain.add(index, measure, complemented.get(index) && isProbability(query));
            }
        });
        List<Watch> watches = new ArrayList<>(byTarget.values());
        if (!plain.items.isEmpty() || askers.isEmpty()) {
            watches.add(0, plain);
        }
        return watches;
    }

    private static void findComplements(Expression expression, BitSet queries) {
        List<Expression> operands = expression.operands();
        if (expression.operator() == Operator.SUBTRACT && operands.get(1).operator() == Operator.QUERY) {
            queries.set(operands.get(1).index());
        }
        operands.forEach(operand -> findComplements(operand, queries));
    }

    static boolean isProbability(Query query) {
        return switch (query.kind()) {
            case REACH -> true;
            case STEADY, AT, AVERAGE -> query.operand().type() == ValueType.BOOLEAN;
            default -> false;
        };
    }

    private void add(int index, Measure asker, boolean withComplement) {
        Query query = net.queries().get(index);
        double time =
                query.time().evaluate(leaf -> net.parameters().get(leaf.index()).nominal());
        items.add(new Item(new Question(index, false), query.kind(), time, reward(earning(query, asker), asker)));
        if (withComplement) {
            Earning opposite = target != null
                    ? earning(query, asker)
                    : new Earning(Expression.of(Operator.NOT, query.operand()), List.of());
            items.add(new Item(new Question(index, true), query.kind(), time, reward(opposite, asker)));
        }
    }

    private Earning earning(Query query, Measure asker) {
        Reward asked = query.asReward(net.rewards(), asker);
        return new Earning(target != null ? Expression.ONE : asked.rate(), asked.impulses());
    }

    private int reward(Earning earning, Measure asker) {
        return known.computeIfAbsent(earning, key -> {
            rewards.add(new Reward(asker.name(), key.rate(), key.impulses(), "", "", asker.location()));
            return rewards.size() - 1;
        });
    }

    /** The net with this watch's rewards, and its condition as the only output. */
    Net observed() {
        return net.observing(rewards, target == null ? List.of() : List.of(target));
    }

    boolean hasTarget() {
        return target != null;
    }

    /** The first measure that waits for the condition. */
    String targetName() {
        return Objects.requireNonNull(target).name();
    }

    /** Those that ask about a time, or the others. */
    List<Item> items(boolean timed) {
        return items.stream().filter(item -> item.kind().isTimed() == timed).toList();
    }

    int rewards() {
        return rewards.size();
    }

    /** The rewards that are asked about at a time come first. */
    int timedRewards() {
        return target != null ? 1 : timedRewards;
    }

    double finite(int reward, double value) {
        if (!Double.isFinite(value)) {
            Location location = rewards.get(reward).location();
            throw new BadInputException(
                    Code.RUN,
                    location,
                    "measure '" + rewards.get(reward).name() + "'",
                    "in a marking that the net can reach, what it asks about " + Range.FINITE.refusal(value));
        }
        return value;
    }
}
