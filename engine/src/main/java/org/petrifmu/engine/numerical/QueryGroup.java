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
 * The queries that share one Markov chain: those on the unchanged net, or those on the first passage to one condition,
 * which is made absorbing. Each query is expressed as a reward. An absorbing chain has a single reward, which is 1
 * until absorption.
 */
final class QueryGroup {
    /** A query, with the reward that answers it. */
    record Item(QueryKey key, int reward) {}

    record TimedItem(QueryKey key, int reward, Query.Reading reading, double time) {}

    private record Earning(Expression rate, List<Reward.Impulse> impulses) {}

    private final Net net;
    private final @Nullable Output target;
    private final List<TimedItem> timed = new ArrayList<>();
    private final List<Item> untimed = new ArrayList<>();
    private final List<Reward> rewards = new ArrayList<>();
    private final Map<Earning, Integer> known = new HashMap<>();
    private int timedRewards;

    private QueryGroup(Net net, @Nullable Output target) {
        this.net = net;
        this.target = target;
    }

    /** The net as it is comes first, if anything is asked about it. */
    static List<QueryGroup> of(Net net) {
        Map<Integer, Measure> askers = net.measureSet().askers();
        BitSet complemented = new BitSet();
        net.measures().forEach(measure -> findComplements(measure.value(), complemented));
        QueryGroup plain = new QueryGroup(net, null);
        Map<Expression, QueryGroup> byTarget = new LinkedHashMap<>();
        Map<Integer, Measure> longRun = new LinkedHashMap<>();
        askers.forEach((index, measure) -> {
            Query query = net.queries().get(index);
            Runnable enter =
                    switch (query.kind()) {
                        case AT, AVERAGE, TOTAL -> () -> plain.add(index, measure, complemented.get(index));
                        case STEADY, THROUGHPUT -> () -> longRun.put(index, measure);
                        case REACH, MEAN_TIME_TO ->
                            () -> byTarget.computeIfAbsent(
                                            ((Query.Passage) query).condition(),
                                            condition -> until(net, condition, measure))
                                    .add(index, measure, true);
                    };
            enter.run();
        });
        plain.timedRewards = plain.rewards.size();
        plain.known.clear();
        longRun.forEach((index, measure) -> plain.add(index, measure, complemented.get(index)));
        List<QueryGroup> groups = new ArrayList<>(byTarget.values());
        if (!plain.rewards.isEmpty() || askers.isEmpty()) {
            groups.add(0, plain);
        }
        return groups;
    }

    private static QueryGroup until(Net net, Expression condition, Measure asker) {
        return new QueryGroup(
                net, new Output(asker.name(), condition, ValueType.BOOLEAN, List.of(), "", "", asker.location()));
    }

    static void findComplements(Expression expression, BitSet queries) {
        List<Expression> operands = expression.operands();
        if (expression.operator() == Operator.SUBTRACT && operands.get(1).operator() == Operator.QUERY) {
            queries.set(operands.get(1).index());
        }
        operands.forEach(operand -> findComplements(operand, queries));
    }

    private void add(int index, Measure asker, boolean withComplement) {
        Query query = net.queries().get(index);
        add(new QueryKey(index, false), reward(earning(query, asker), asker));
        if (withComplement && query.isProbability()) {
            // The reward of a chain that ends at a condition is already the complement of having reached it.
            Query opposite = target != null ? query : query.complement().orElseThrow();
            add(new QueryKey(index, true), reward(earning(opposite, asker), asker));
        }
    }

    private void add(QueryKey key, int reward) {
        if (net.queries().get(key.query()) instanceof Query.Timed query) {
            timed.add(
                    new TimedItem(key, reward, query.reading(), net.measureSet().time(key.query())));
        } else {
            untimed.add(new Item(key, reward));
        }
    }

    private Earning earning(Query query, Measure asker) {
        Reward asked = query.asReward(net.rewards(), asker);
        return new Earning(target != null ? Expression.ONE : asked.rate(), asked.impulses());
    }

    private int reward(Earning earning, Measure asker) {
        return known.computeIfAbsent(earning, each -> {
            rewards.add(new Reward(asker.name(), each.rate(), each.impulses(), "", "", asker.location()));
            return rewards.size() - 1;
        });
    }

    /** The net with this group's rewards, and its condition as the only output. */
    Net observed() {
        return net.observing(rewards, target == null ? List.of() : List.of(target));
    }

    /** Takes other rewards that have the same means as its own, and keeps one of each set of equal ones. */
    void replaceRewards(List<Reward> others) {
        int[] numbers = new int[others.size()];
        int timedBefore = timedRewards();
        rewards.clear();
        known.clear();
        for (int r = 0; r < others.size(); r++) {
            if (r == timedBefore) {
                known.clear();
            }
            Reward reward = others.get(r);
            numbers[r] = known.computeIfAbsent(new Earning(reward.rate(), reward.impulses()), unused -> {
                rewards.add(reward);
                return rewards.size() - 1;
            });
            timedRewards = r < timedBefore ? rewards.size() : timedRewards;
        }
        timed.replaceAll(item -> new TimedItem(item.key(), numbers[item.reward()], item.reading(), item.time()));
        untimed.replaceAll(item -> new Item(item.key(), numbers[item.reward()]));
    }

    boolean hasTarget() {
        return target != null;
    }

    /** The first measure that waits for the condition. */
    String targetName() {
        return Objects.requireNonNull(target).name();
    }

    List<TimedItem> timed() {
        return timed;
    }

    List<Item> untimed() {
        return untimed;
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
